// What every command that reads marks starts with.
import { readMarked, type MarkedProject } from '../../../review/marked.js';
import type { Io } from '../../io.js';
import { listedSections, refuseSections } from '../../shared/outputs.js';
import { shellWord } from '../../shared/paths.js';
import { openScope, type Scope } from '../../shared/scope.js';

export function openMarked(io: Io, file: string | readonly string[] | undefined): MarkedProject {
  return markScope(io, openScope(io, file), typeof file === 'string');
}

export function markScope(io: Io, { project, files }: Scope, isNamed: boolean): MarkedProject {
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
