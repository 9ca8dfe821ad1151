// What the actions of `rev doi` share.
import { resolve } from 'node:path';
import { RevError } from '../../../base/diagnostics.js';
import { DEFAULT_BIBLIOGRAPHY, openProject, type Project } from '../../../project/project.js';
import { bibliographyPaths, readBibliography, type Bibliography } from '../../../references/bibliography.js';
import type { Input } from '../../input.js';
import type { Io } from '../../io.js';
import { locate } from '../../shared/paths.js';

const BAR_WIDTH = 20;

/** The named files, else `--bib`, else those of rev.yaml, else references.bib. */
export function openBibliographies(
  input: Input<'doi'>,
  named: readonly string[],
  io: Io,
): { project: Project; paths: [string, ...string[]] } {
  const project = openProject();
  io.warn(...project.warnings);
  const typed = named.length > 0 ? named : [input.bib ?? input.file ?? []].flat();
  const [first = resolve(project.root, DEFAULT_BIBLIOGRAPHY), ...rest] =
    typed.length > 0
      ? typed.map((name) => resolve(locate(name, project.root) ?? name))
      : bibliographyPaths(project);
  return { project, paths: [first, ...rest] };
}

/** Reports what could not be read. A file that cannot be read at all fails the command. */
export async function loadBibliography(
  input: Input<'doi'>,
  io: Io,
): Promise<Bibliography & { project: Project }> {
  const { project, paths } = openBibliographies(input, input.input, io);
  const bibliography = await readBibliography(paths);
  const [problem] = bibliography.diagnostics;
  if (problem && bibliography.files.length === 0) {
    const { rule, message, file, line, remedy } = problem;
    const advice = rule === 'missing-file' ? 'Name the bibliography with --bib, or in rev.yaml.' : remedy;
    throw new RevError(rule, message, { file, line, remedy: advice });
  }
  io.warn(...bibliography.diagnostics);
  if (bibliography.files.length < new Set(paths).size) io.fail();
  return { ...bibliography, project };
}

export function withProgressBar<T>(
  io: Io,
  label: string,
  work: (onProgress: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  return io.progress(label, (relabel) =>
    work((done, total) => {
      const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
      relabel(`${label} ${bar} ${done}/${total}`);
    }),
  );
}
