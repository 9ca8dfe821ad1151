// The files that commands make of other files: their names, and writing them so that `rev undo` can take it back.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { isSameFile, writeGenerated } from '../../project/files.js';
import { findRoot, openProject, type Project } from '../../project/project.js';
import { statePath } from '../../project/state.js';
import { commit, replacement, type FileChange } from '../../project/transaction.js';
import { currentRoot } from './paths.js';

/** `besideAs('a/paper.docx', '-accepted.docx')` is `a/paper-accepted.docx`. */
export function besideAs(file: string, ending: string): string {
  return join(dirname(file), basename(file, extname(file)) + ending);
}

/** Keeps a slip in the order of the arguments from writing Word's bytes over a manuscript. */
export function wordFileName(path: string): string {
  if (/\.do[ct][xm]$/i.test(path)) return path;
  throw new RevError('not-word', 'a Word file can only be written under a name that ends in .docx', {
    file: path,
    remedy: 'Name a .docx file.',
  });
}

/** Outside a project, files that are all new are simply written, so that a stray folder gets no `.rev`. */
export async function saveFiles(label: string, changes: readonly FileChange[]): Promise<void> {
  const root = currentRoot();
  const keepsUndoLog = findRoot(root) !== undefined || existsSync(statePath(root));
  if (keepsUndoLog || changes.some(({ path }) => existsSync(path))) await commit(root, label, changes);
  else for (const { path, after } of changes) writeGenerated(path, after!);
}

/** Saves what a command made of `input`, over neither that nor a section that rev.yaml lists. */
export async function saveResult(
  label: string,
  input: string,
  output: string,
  content: string | Uint8Array,
): Promise<void> {
  refuseInput(input, output);
  const root = existsSync(output) ? findRoot(dirname(output)) : undefined;
  if (root) refuseSections(listedSections(openProject(root)), output);
  await saveFiles(label, [replacement(resolve(output), content)]);
}

export function refuseInput(input: string, output: string): void {
  if (!isSameFile(input, output)) return;
  throw new RevError('output-is-input', 'the output would replace the input', {
    file: output,
    remedy: 'Name another file with --output.',
  });
}

export function listedSections({ root, written, sections }: Project): string[] {
  // The list may hold patterns, or spell a name otherwise than the disk does.
  return (written.sections?.length ? [...written.sections, ...sections] : []).map((name) =>
    resolve(root, name),
  );
}

export function refuseSections(sections: readonly string[], output: string): void {
  if (!sections.some((section) => isSameFile(section, output))) return;
  throw new RevError('output-is-source', 'this file is part of the manuscript, so it is not overwritten', {
    file: output,
    remedy: 'Choose another name.',
  });
}
