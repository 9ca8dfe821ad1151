// Threads and changes as plain data, for `--json` and the library.
import type { Diagnostic } from '../base/diagnostics.js';
import type { Change, Comment } from '../critic/marks.js';
import { authorsOf } from './authors.js';
import { sidesOf, threadContext } from './context.js';
import { Ledger } from './ledger.js';
import type { Marked, MarkedProject, NumberedChange, NumberedThread } from './marked.js';

type Place = { readonly number: number; readonly file: string; readonly line: number };
type Said = { readonly author: string | null; readonly content: string };

export type ThreadData = Place & Said & { resolved: boolean; anchor: string | null; replies: Said[] };
export type ChangeData = Place & { type: Change['kind']; old: string; new: string; authors: string[] };
export type ListedChanges = { changes: ChangeData[]; warnings: readonly Diagnostic[] };

export function listThreads({ threads }: Pick<Marked, 'threads'>): ThreadData[] {
  return threads.map(threadData);
}

export function listChanges({ project, changes }: MarkedProject): ListedChanges {
  const ledger = new Ledger(project.root);
  return { changes: changes.map((change) => changeData(change, ledger)), warnings: ledger.warnings };
}

export function threadData(thread: NumberedThread): ThreadData {
  const said = ({ author, text }: Comment): Said => ({ author: author ?? null, content: text });
  const { number, file, line, resolved, root, replies } = thread;
  const anchor = threadContext(thread, 1).anchor || null;
  return { ...said(root), line, resolved, number, file: file.name, anchor, replies: replies.map(said) };
}

export function changeData(change: NumberedChange, ledger: Ledger): ChangeData {
  const { number, file, line, kind } = change;
  return {
    number,
    file: file.name,
    line,
    type: kind,
    ...sidesOf(change),
    authors: authorsOf(change, ledger),
  };
}
