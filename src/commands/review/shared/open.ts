// What every command that reads marks starts with.
import { resolve } from 'node:path';
import { nameIn, openProject } from '../../../project/project.js';
import { decodeTextFile } from '../../../project/text-file.js';
import { readMarked, type MarkedProject } from '../../../review/marked.js';
import type { Io } from '../../io.js';
import { listedSections, refuseSections } from '../../shared/outputs.js';
import { locate, shellWord } from '../../shared/paths.js';
import { openScope, type ChosenFiles } from '../../shared/scope.js';

export function openMarked(io: Io, file: string | readonly string[] | undefined): MarkedProject {
  return markScope(io, openScope(io, file), typeof file === 'string');
}

export function isWordFile(name: string | undefined): name is string {
  return /\.(?:doc[xm]?|odt|rtf)$/i.test(name ?? '');
}

/** As `openMarked`, for commands that only read, and so can take a Word file too. */
export async function openToRead(io: Io, file: string | undefined): Promise<MarkedProject> {
  if (!isWordFile(file)) return openMarked(io, file);
  const project = openProject();
  const path = resolve(locate(file, project.root) ?? file);
  const { text, warnings } = await (await import('../../../import/marked-text.js')).readMarkedText(path);
  io.warn(...project.warnings, ...warnings);
  const section = { ...decodeTextFile(path, Buffer.from(text)), name: nameIn(project.root, path) };
  return markScope(io, { project, files: [section] }, true);
}

export function markScope(io: Io, { project, files }: ChosenFiles, isNamed: boolean): MarkedProject {
  const marked = readMarked(files);
  io.warn(...marked.warnings);
  const scope = isNamed ? ` ${shellWord(io.path(files[0]!.path))}` : '';
  return { ...marked, project, command: (name) => `rev ${name}${scope}` };
}

/** A report is never written over the text that it is about, or over a section that rev.yaml lists. */
export function refuseAsOutput({ project, files }: MarkedProject, output: string): void {
  const marked = files.filter(({ marks }) => marks.length > 0).map(({ path }) => path);
  refuseSections([...marked, ...listedSections(project)], output);
}
