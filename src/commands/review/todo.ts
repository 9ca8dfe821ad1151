import { groupBy } from '../../base/lists.js';
import { count, excerpt } from '../../base/words.js';
import { threadData } from '../../review/listing.js';
import { authorOf, pendingOf, type NumberedThread } from '../../review/marked.js';
import { openIfPresent } from './shared/navigate.js';
import { byFile, placeOf, threadRow } from './shared/show.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

const TEXT_LENGTH = 50;

export function run({ file, byAuthor }: Input<'todo'>, io: Io): void {
  const pending = pendingOf(openIfPresent(io, file)?.threads ?? []);
  const answered = (thread: NumberedThread): string =>
    thread.replies.length > 0 ? io.style.dim(` (${count(thread.replies.length, 'reply', 'replies')})`) : '';
  const underAuthors = (): string[] =>
    [...groupBy(pending, authorOf)].flatMap(([author, threads], n) => [
      ...(n > 0 ? [''] : []),
      io.style.bold(`${author} (${threads.length})`),
      ...threads.map(
        (thread) =>
          `  #${thread.number} ${io.style.dim(placeOf(io, thread))} ${excerpt(thread.root.text, TEXT_LENGTH)}${answered(thread)}`,
      ),
    ]);
  io.report({ comments: pending.map(threadData) }, () => {
    if (pending.length === 0) return 'No pending comments.';
    const rows = byAuthor
      ? underAuthors()
      : byFile(io, pending, (thread) => threadRow(io, thread, TEXT_LENGTH) + answered(thread));
    return [...rows, '', count(pending.length, 'pending comment')];
  });
}
