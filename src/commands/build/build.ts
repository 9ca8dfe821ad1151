import { resolve } from 'node:path';
import type { BuildOptions, BuildResult } from '../../build/types.js';
import { requireProject, type Project } from '../../project/project.js';
import { buildProject } from '../../redline/build.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(input: Input<'build'>, io: Io): Promise<void> {
  // The options decide whether a build is up to date, so they hold neither flags such as --quiet nor defaults.
  const { formats, journal, toc, dual, showChanges, theme, colortheme, aspectratio, output, force } = input;
  const project = requireProject(input.dir);
  io.warn(...project.warnings);
  const result = await buildWithProgress(project, io, {
    formats,
    journal,
    toc,
    dual,
    showChanges,
    theme,
    colortheme,
    aspectratio,
    output,
    force,
    strict: input.strict,
    crossref: input.crossref ? undefined : false,
    scripts: input.scripts ? undefined : false,
    reference: input.reference && resolve(input.reference),
    pandocArgs: input.pandocArg,
    onLog: input.verbose ? (line) => io.note(line) : undefined,
  });
  reportBuild(result, io);
  if (!result.ok) io.fail();
}

/** `buildProject` behind a spinner that names the formats still at work. */
export function buildWithProgress(project: Project, io: Io, options: BuildOptions): Promise<BuildResult> {
  return io.progress('Building', (relabel) =>
    buildProject(project, { ...options, onProgress: (pending) => relabel(`Building ${pending.join(', ')}`) }),
  );
}

export function reportBuild(result: BuildResult, io: Io): void {
  io.warn(...result.formats.flatMap(({ diagnostics }) => diagnostics), ...result.diagnostics);
  const words = { built: io.style.green('Built'), unchanged: io.style.dim('Up to date:'), failed: 'Kept' };
  io.done(result, () =>
    result.formats.flatMap(({ status, outputs }) =>
      outputs.map((path) => `${words[status]} ${io.path(path)}`),
    ),
  );
  const failed = result.formats.filter(({ status }) => status === 'failed').map(({ format }) => format);
  if (failed.length > 0) io.note(`Failed: ${failed.join(', ')}`);
}
