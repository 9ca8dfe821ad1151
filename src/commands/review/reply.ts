import { replyToThreads, saveAnswers, threadsToAnswer } from '../../review/actions.js';
import type { Answer } from '../../review/answer.js';
import type { NumberedThread } from '../../review/marked.js';
import { warnOfOtherNumbers } from './shared/numbering.js';
import { openMarked } from './shared/open.js';
import { followAnswers } from './shared/follow.js';
import { naming, quotedThreads, threadCard } from './shared/show.js';
import type { Input } from '../input.js';
import { noTerminal, type Io } from '../io.js';
import { requireName } from '../shared/signing.js';

export async function run(
  { file, message, number, all, dryRun, ...input }: Input<'reply'>,
  io: Io,
): Promise<void> {
  const opened = openMarked(io, file);
  const author = await requireName(io, input.author);
  const chosen = number && !all ? number : 'all';
  if (!all) warnOfOtherNumbers(io, opened, 'threads', number);
  const threads = threadsToAnswer(opened, chosen, author);
  const asks = !all && (message === undefined || (!number && message.trim() !== ''));
  const { replies, warnings } = asks
    ? await saveAnswers(opened, followAnswers(io, opened, await askForReplies(io, threads, author)), {
        label: 'reply',
        dryRun,
      })
    : await replyToThreads(opened, chosen, { author, text: message ?? '', dryRun });
  io.warn(...warnings);
  io.done({ dryRun: dryRun ?? false, replies }, () => {
    if (replies.length === 0)
      return threads.length > 0 ? 'No replies.' : 'No pending comment awaits your reply.';
    const numbers = replies.map((reply) => reply.number);
    return [
      `${dryRun ? 'Would reply' : 'Replied'} to ${naming(numbers, 'comment')} as ${author}.`,
      ...quotedThreads(io, opened.threads, numbers),
    ];
  });
}

async function askForReplies(io: Io, threads: readonly NumberedThread[], author: string): Promise<Answer[]> {
  if (!io.interactive && threads.length > 0)
    throw noTerminal('Give the reply with -m, and the comment with -n or --all.');
  const answers: Answer[] = [];
  for (const thread of threads) {
    io.print(['', ...threadCard(io, thread), ''].join('\n'));
    const text = await io.ask('Reply (Enter skips, q stops and saves):');
    if (text === 'q') break;
    if (text !== '') answers.push({ thread, reply: { author, text } });
  }
  return answers;
}
