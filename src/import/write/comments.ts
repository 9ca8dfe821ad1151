// Puts each thread after the words that it is about.
//
// A highlight holds no half of a pair of delimiters and no end of a block. Where the commented words
// do, it takes their longest stretch that does not, and the ledger keeps the exact words.
import { contains, type Range } from '../../base/ranges.js';
import { formatComment } from '../../critic/comment-body.js';
import { textOfFragments } from '../../document/write/fragments.js';
import type { Stream } from '../../docx/stream.js';
import type { WordThread } from '../../docx/threads.js';
import { placeBetween } from './changes.js';
import type { TrackedFragment } from './fragment.js';

const HIGHLIGHT = '==';
/** A thread that the text never refers to goes to the end. */
const NOWHERE = { start: Number.MAX_SAFE_INTEGER, end: Number.MAX_SAFE_INTEGER };

export function addComments(
  fragments: TrackedFragment[],
  threads: readonly WordThread[],
  stream: Stream,
): void {
  const placed = threads.map((thread) => ({ thread, range: thread.range ?? NOWHERE }));
  // Wider ranges go first, so that narrower ones nest inside them.
  for (const { thread, range } of placed.sort(
    (a, b) => a.range.start - b.range.start || b.range.end - a.range.end,
  )) {
    const covers = ({ token }: TrackedFragment): boolean =>
      token?.pieces !== undefined && token.pieces.start < range.end && range.start < token.pieces.end;
    const covered = { start: fragments.findIndex(covers), end: fragments.findLastIndex(covers) + 1 };
    const whole = covered.start < 0 ? undefined : widened(fragments, covered);
    const anchor = whole && longestStretch(fragments, whole, covers);
    const isExact = anchor && contains(anchor, covered);
    const comments = commentsOf(thread, isExact ? undefined : quoteOf(fragments, whole, range, stream));
    if (anchor) highlight(fragments, anchor, comments);
    else {
      const at = placeBetween(
        fragments,
        (token) => token.pieces?.start,
        range.end,
        stream.pieces[range.start]?.paragraph,
      );
      fragments.splice(afterComments(fragments, at), 0, ...comments);
    }
  }
  keepThreadsApart(fragments);
}

function commentsOf({ comments }: WordThread, quote: string | undefined): TrackedFragment[] {
  return comments.map((source, index) => {
    const { author, text, resolved } = source;
    const reply = index > 0;
    return {
      text: formatComment({ author, text, resolved, reply }),
      mark: true,
      comment: { source, reply, quote: reply ? undefined : quote },
    };
  });
}

/** The commented Markdown with changes rejected, or the words of what the import left out. */
function quoteOf(
  fragments: readonly TrackedFragment[],
  covered: Range | undefined,
  range: Range,
  stream: Stream,
): string | undefined {
  if (!covered) {
    const typed = stream.pieces
      .slice(range.start, range.end)
      .filter(({ content, inserted }) => content?.kind === 'text' && !inserted);
    return typed.map(({ text }) => text).join('') || undefined;
  }
  const shown = fragments.slice(covered.start, covered.end).filter(({ mark, added }) => !mark && !added);
  return textOfFragments(shown) || undefined;
}

function widened(fragments: readonly TrackedFragment[], { start, end }: Range): Range {
  const isPair = (name: string | undefined): boolean => name !== undefined && name !== HIGHLIGHT;
  while (isPair(fragments[start - 1]?.opens)) start--;
  while (isPair(fragments[end]?.closes)) end++;
  return { start, end };
}

function longestStretch(
  fragments: readonly TrackedFragment[],
  range: Range,
  covers: (fragment: TrackedFragment) => boolean,
): Range | undefined {
  const edges = [range.start - 1, ...barriersIn(fragments, range), range.end];
  const stretches = edges.slice(1).map((end, index) => {
    const start = Math.min(afterComments(fragments, (edges[index] ?? 0) + 1), end);
    return { start, end, size: textOfFragments(fragments.slice(start, end).filter(covers)).trim().length };
  });
  return stretches.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size)[0];
}

/** The indices of the fragments that a highlight cannot hold, in order. */
function barriersIn(fragments: readonly TrackedFragment[], { start, end }: Range): number[] {
  const barriers: number[] = [];
  // Each open delimiter, with the arrow of a substitution after it.
  let open: { name: string; indices: number[] }[] = [];
  const unclosed = (): number[] => open.flatMap(({ indices }) => indices);
  fragments.slice(start, end).forEach(({ opens, closes, block, arrow }, offset) => {
    const [index, innermost] = [start + offset, open.at(-1)];
    if (opens && !block) open.push({ name: opens, indices: [index] });
    else if (closes && closes === innermost?.name) open.pop();
    else if (arrow && innermost?.name === '~~') innermost.indices.push(index);
    else if (block || closes || arrow) {
      barriers.push(...unclosed(), index);
      open = [];
    }
  });
  return [...barriers, ...unclosed()].sort((a, b) => a - b);
}

/** Threads on the same words share one highlight. */
function highlight(
  fragments: TrackedFragment[],
  { start, end }: Range,
  comments: readonly TrackedFragment[],
): void {
  const isShared = fragments[start - 1]?.opens === HIGHLIGHT && fragments[end]?.closes === HIGHLIGHT;
  if (isShared) return void fragments.splice(afterComments(fragments, end + 1), 0, ...comments);
  fragments.splice(end, 0, { text: `${HIGHLIGHT}}`, closes: HIGHLIGHT, mark: true }, ...comments);
  fragments.splice(start, 0, { text: `{${HIGHLIGHT}`, opens: HIGHLIGHT, mark: true });
}

function afterComments(fragments: readonly TrackedFragment[], index: number): number {
  while (fragments[index]?.comment) index++;
  return index;
}

/** A comment that only spaces part from the one before reads as a reply, so it moves before those spaces. */
function keepThreadsApart(fragments: TrackedFragment[]): void {
  for (let index = 0; index < fragments.length; index++) {
    if (!fragments[index]?.comment) continue;
    let start = index;
    while (/^ +$/.test(fragments[start - 1]?.text ?? '')) start--;
    if (start < index && fragments[start - 1]?.comment)
      fragments.splice(start, 0, ...fragments.splice(index, 1));
  }
}
