// How changes and threads look on the terminal.
import { withPilcrows } from '../../../base/text.js';
import { count, excerpt, shortened } from '../../../base/words.js';
import type { Comment } from '../../../critic/marks.js';
import { sidesOf, threadContext } from '../../../review/context.js';
import {
  ANONYMOUS,
  authorOf,
  pendingOf,
  type Numbered,
  type NumberedChange,
  type NumberedThread,
} from '../../../review/marked.js';
import type { Io } from '../../io.js';

/** Characters of a comment, or of one side of a change, in a listing. */
export const LISTED_LENGTH = 60;
/** Characters on each side of a mark that is shown by itself. */
export const CARD_REACH = 120;

export function placeOf(io: Io, { file, line }: Numbered): string {
  return `${io.path(file.path)}:${line}`;
}

/** `#3 ○ [Ana] L12 Why not daily?` */
export function threadRow(io: Io, thread: NumberedThread, length = LISTED_LENGTH): string {
  const { bold, cyan, dim, green, yellow } = io.style;
  const state = thread.resolved ? green('✓') : yellow('○');
  const author = cyan(`[${authorOf(thread)}]`);
  return `${bold(`#${thread.number}`)} ${state} ${author} ${dim(`L${thread.line}`)} ${excerpt(thread.root.text, length)}`;
}

export function contextLine(io: Io, thread: NumberedThread, reach: number): string {
  const { before, anchor, after } = threadContext(thread, reach);
  const marked = anchor.trim() ? `[${anchor.length > 4 * reach ? excerpt(anchor, 4 * reach) : anchor}]` : '‸';
  return io.style.dim(before) + io.style.yellow(marked) + io.style.dim(after);
}

export function replyLine(io: Io, reply: Pick<Comment, 'author' | 'text'>, length = Infinity): string {
  return `${io.style.cyan(`↪ ${reply.author ?? ANONYMOUS}:`)} ${excerpt(reply.text, length)}`;
}

/** A thread in full. */
export function threadCard(io: Io, thread: NumberedThread): string[] {
  const { bold, cyan, dim, green } = io.style;
  const state = thread.resolved ? ` ${green('✓ resolved')}` : '';
  return [
    `${bold(`#${thread.number}`)} ${cyan(`[${authorOf(thread)}]`)} ${dim(placeOf(io, thread))}${state}`,
    '',
    `  ${contextLine(io, thread, CARD_REACH)}`,
    '',
    ...thread.root.text.split('\n').map((line) => `  ${line}`.trimEnd()),
    ...thread.replies.map((reply) => `  ${replyLine(io, reply)}`),
  ];
}

export function threadTotals(threads: readonly NumberedThread[]): string {
  const pending = pendingOf(threads).length;
  return `${count(threads.length, 'comment')}: ${pending} pending, ${threads.length - pending} resolved`;
}

/** `[-old-]{+new+}`, which reads without colour too. A paragraph break shows as ¶. */
export function changeText(io: Io, change: NumberedChange, length = LISTED_LENGTH): string {
  const shown = (side: string): string => shortened(withPilcrows(side), length);
  const sides = sidesOf(change);
  const removed = change.kind === 'insertion' ? '' : io.style.red(`[-${shown(sides.old)}-]`);
  return removed + (change.kind === 'deletion' ? '' : io.style.green(`{+${shown(sides.new)}+}`));
}

/** The lines of each item, under the name of its file. */
export function byFile<Item extends Numbered>(
  io: Io,
  items: readonly Item[],
  linesOf: (item: Item) => string | string[],
): string[] {
  return items.flatMap((item, n) => [
    ...(item.file === items[n - 1]?.file
      ? []
      : [...(n > 0 ? [''] : []), io.style.bold(io.path(item.file.path))]),
    ...[linesOf(item)].flat().map((line) => `  ${line}`),
  ]);
}

/** The threads that a confirmation is about, so that a wrong number shows at once. */
export function quotedThreads(
  io: Io,
  threads: readonly NumberedThread[],
  numbers: readonly number[],
): string[] {
  return threads
    .filter(({ number }) => numbers.includes(number))
    .map(
      (thread) =>
        `  #${thread.number} ${io.style.cyan(`[${authorOf(thread)}]`)} "${excerpt(thread.root.text, LISTED_LENGTH)}"`,
    );
}

/** `comment #3`, or `4 comments`. */
export function naming(numbers: readonly number[], noun: string): string {
  return numbers.length === 1 ? `${noun} #${numbers[0]}` : count(numbers.length, noun);
}
