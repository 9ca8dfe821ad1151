// What the commands on Word files share: naming, and writing so that `rev undo` can take it back.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import type { Signature } from '../../docx/edit/revisions.js';
import { writeGenerated } from '../../project/files.js';
import { findRoot } from '../../project/project.js';
import { commit, type FileChange } from '../../project/transaction.js';
import type { Io } from '../io.js';
import { signingName } from './scope.js';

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

/** Outside a project, files that are all new are simply written, and leave no `.rev` folder behind. */
export function saveFiles(label: string, changes: readonly FileChange[]): void {
  const root = findRoot('.');
  if (root || changes.some(({ path }) => existsSync(path))) commit(root ?? process.cwd(), label, changes);
  else for (const { path, after } of changes) writeGenerated(path, after!);
}

export function signedNow(io: Io, author: string | undefined, fallback: string): Signature {
  return { author: signingName(io, author, fallback), date: new Date().toISOString() };
}
