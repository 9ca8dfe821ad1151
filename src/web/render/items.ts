// A section's changes, threads and conflicts, with what the ledger knows of them.
import { contentHash } from '../../base/hash.js';
import { groupBy } from '../../base/lists.js';
import { oneLine } from '../../base/text.js';
import { sidesOf } from '../../review/context.js';
import type { Ledger } from '../../review/ledger.js';
import {
  ANONYMOUS,
  authorOf,
  type Marked,
  type NumberedChange,
  type NumberedThread,
} from '../../review/marked.js';
import { conflictLabel, type Conflict } from '../../sync/conflict-store.js';
import type { ChangeItem, ReviewItem, ThreadItem } from '../protocol.js';
import { looseRuns, type ProjectContext } from './runs.js';

export interface Records {
  readonly ledger: Ledger;
  readonly conflicts: readonly Conflict[];
}

export function itemsOf(
  { changes, threads }: Marked,
  records: Records,
  around: ProjectContext,
): ReviewItem[] {
  const placed = [
    ...threads.map((thread) => ({
      at: (thread.anchor ?? thread).start,
      item: threadItem(thread, records, around),
    })),
    ...changes.map((change) => ({ at: change.start, item: changeItem(change, records.ledger) })),
  ];
  const items = placed.sort((a, b) => a.at - b.at).map(({ item }) => item);
  // Marks with the same wording are told apart by their order. When their number changes, so do all their keys,
  // since nothing says which of them went.
  const alike = groupBy(items, ({ key }) => key);
  return items.map((item) => {
    const same = alike.get(item.key) ?? [];
    return { ...item, key: `${contentHash(item.key)}-${same.indexOf(item) + 1}-${same.length}` };
  });
}

function changeItem(change: NumberedChange, ledger: Ledger): ChangeItem {
  const { start, end, file } = change;
  const signatures = ledger.authorsOf(file.text, change);
  const authors = [...new Set(signatures.map(({ author }) => author))];
  const sides = sidesOf(change);
  const key = JSON.stringify([file.name, sides]);
  return {
    type: 'change',
    key,
    start,
    end,
    ...sides,
    authors: authors.length > 0 ? authors : [ANONYMOUS],
    date: signatures[0]?.date,
  };
}

function threadItem(
  thread: NumberedThread,
  { ledger, conflicts }: Records,
  around: ProjectContext,
): ThreadItem {
  const { start, end, file, root, replies, resolved } = thread;
  const comments = [root, ...replies].map((comment) => ({
    start: comment.start,
    end: comment.end,
    author: comment.author ?? ANONYMOUS,
    text: comment.text,
    date: ledger.commentRecord(file.text, comment)?.date,
  }));
  const quote = ledger.commentRecord(file.text, root)?.quote;
  const key = JSON.stringify([file.name, root.author, root.text]);
  const item = { key, start, end, comments, authors: [authorOf(thread)], quote: quote && oneLine(quote) };
  if (resolved) return { ...item, type: 'resolved' };
  const conflict = conflicts.find(({ id }) => root.text.startsWith(conflictLabel(id)));
  if (!conflict)
    return { ...item, type: (replies.at(-1) ?? root).author === root.author ? 'unanswered' : 'answered' };
  const runs = (markdown: string): ReturnType<typeof looseRuns> => looseRuns(markdown, around);
  const { id, before, original, after, changes } = conflict;
  const wordings = changes.map(({ reviewer, newText }) => ({ author: reviewer, runs: runs(newText) }));
  return {
    ...item,
    type: 'conflict',
    authors: wordings.map(({ author }) => author),
    conflict: { id, before: runs(before), original: runs(original), after: runs(after), wordings },
  };
}
