import { RevError } from '../../base/diagnostics.js';
import type { Answer } from '../../review/answer.js';
import { nameKey, pendingOf, pick, type NumberedThread } from '../../review/marked.js';
import { openMarked } from './shared/open.js';
import { followAnswers, saveAnswers } from './shared/save.js';
import { naming, threadCard } from './shared/show.js';
import type { Input } from '../input.js';
import { noTerminal, type Io } from '../io.js';
import { signingName } from '../shared/signing.js';

export async function run(
  { file, message, number, all, dryRun, ...input }: Input<'reply'>,
  io: Io,
): Promise<void> {
  const opened = openMarked(io, file);
  const author = signingName(io, input.author);
  if (message?.trim() === '' || (all && message === undefined))
    throw new RevError('no-message', 'the reply has no text', { remedy: 'Give it with -m "…".' });
  const awaitsUs = (thread: NumberedThread): boolean =>
    nameKey((thread.replies.at(-1) ?? thread.root).author) !== nameKey(author);
  const threads =
    number && !all
      ? pick(opened.threads, number, 'comment', opened.command('comments'))
      : pendingOf(opened.threads).filter(awaitsUs);

  const answers =
    threads.length === 0 || (message !== undefined && (number || all))
      ? threads.map((thread) => ({ thread, reply: { author, text: message! } }))
      : followAnswers(io, opened, await askForReplies(io, threads, author));
  await saveAnswers(io, opened, answers, { label: 'reply', dryRun });
  const replies = answers.map(({ thread, reply }) => ({
    number: thread.number,
    author,
    content: reply!.text,
  }));
  io.done({ dryRun: dryRun ?? false, replies }, () => {
    if (answers.length === 0)
      return threads.length > 0 ? 'No replies.' : 'No pending comment awaits your reply.';
    const answered = naming(
      answers.map(({ thread }) => thread),
      'comment',
    );
    return `${dryRun ? 'Would reply' : 'Replied'} to ${answered} as ${author}.`;
  });
}

async function askForReplies(io: Io, threads: readonly NumberedThread[], author: string): Promise<Answer[]> {
  if (!io.interactive) throw noTerminal('Give the reply with -m, and the comment with -n or --all.');
  const answers: Answer[] = [];
  for (const thread of threads) {
    io.print(['', ...threadCard(io, thread), ''].join('\n'));
    const text = await io.ask('Reply (Enter skips, q stops and saves):');
    if (text === 'q') break;
    if (text !== '') answers.push({ thread, reply: { author, text } });
  }
  return answers;
}
