import { count } from '../../base/words.js';
import { commit, replacement } from '../../project/transaction.js';
import { commentsCsv } from '../../review/csv.js';
import { listThreads } from '../../review/listing.js';
import { nameKey } from '../../review/marked.js';
import { openMarked, openToRead, refuseAsOutput } from './shared/open.js';
import { byFile, contextLine, LISTED_LENGTH, replyLine, threadRow, threadTotals } from './shared/show.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

/** Characters on each side of the commented words. */
const REACH = 30;

export async function run(input: Input<'comments'>, io: Io): Promise<void> {
  if (input.interactive || input.tui) {
    const { answerByKeys } = await import('./shared/comment-session.js');
    return answerByKeys(io, openMarked(io, input.file), { author: input.author, tui: input.tui });
  }
  const opened = await openToRead(io, input.file);
  const threads = opened.threads
    .filter((thread) => input.pending === input.resolved || thread.resolved === Boolean(input.resolved))
    .filter((thread) => nameKey(thread.root.author).includes(nameKey(input.author ?? '')));
  const comments = listThreads({ threads });

  if (input.export !== undefined) {
    const path = input.export;
    refuseAsOutput(opened, path);
    await commit(opened.project.root, 'comments --export', [replacement(path, commentsCsv(threads))]);
    return io.done(
      { output: path, comments },
      () => `Wrote ${count(threads.length, 'comment')} to ${io.path(path)}`,
    );
  }
  io.report({ comments }, () => {
    if (threads.length === 0) return opened.threads.length > 0 ? 'No comments match.' : 'No comments.';
    const rows = byFile(io, threads, (thread) => [
      threadRow(io, thread),
      `   ${contextLine(io, thread, REACH)}`,
      ...thread.replies.map((reply) => `   ${replyLine(io, reply, LISTED_LENGTH)}`),
    ]);
    return [...rows, '', threadTotals(threads)];
  });
}
