// What every command that reads marks starts with.
import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { realTarget } from '../../project/files.js';
import type { Project } from '../../project/project.js';
import { readMarked, type Marked } from '../../review/marked.js';
import type { Io } from '../io.js';
import { openScope, type Scope } from '../shared/scope.js';

export interface Opened extends Marked {
  readonly project: Project;
  /** A command line with the same scope, and so the same numbers: `command('reply')` is `rev reply intro.md`. */
  command(name: string): string;
}

export function openMarked(io: Io, file: string | readonly string[] | undefined): Opened {
  return markScope(io, openScope(io, file), typeof file === 'string');
}

export function markScope(io: Io, { project, files }: Scope, isNamed: boolean): Opened {
  const marked = readMarked(files);
  io.warn(...marked.warnings);
  const scope = isNamed ? ` ${shellWord(io.path(files[0]!.path))}` : '';
  return { ...marked, project, command: (name) => `rev ${name}${scope}` };
}

/** A path as it can be pasted into a shell. */
export function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function requireTerminal(io: Io, remedy: string): void {
  if (!io.interactive) throw new RevError('no-terminal', 'there is no terminal to ask on', { remedy });
}

/** A report is never written over the text that it is about, or over a section that rev.yaml lists. */
export function refuseAsOutput({ project, files }: Opened, output: string): void {
  const sources = [
    ...files.filter(({ marks }) => marks.length > 0).map(({ path }) => path),
    ...(project.written.sections ?? []).map((name) => resolve(project.root, name)),
  ];
  if (!sources.map(realTarget).includes(realTarget(resolve(output)))) return;
  throw new RevError('output-is-source', 'this file is part of the manuscript, so it is not overwritten', {
    file: output,
    remedy: 'Choose another name.',
  });
}
