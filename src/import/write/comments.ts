// Puts each thread after the words that it is about.
//
// A highlight holds no half of a pair of delimiters and no end of a block. Where the commented words
// do, it takes their longest stretch that does not, and the ledger keeps the exact words.
import { contains, type Range } from '../../base/ranges.js';
import { formatComment } from '../../critic/comment-body.js';
import type { Stream } from '../../docx/stream.js';
import type { WordThread } from '../../docx/threads.js';
import { placeBetween } from './changes.js';
import { textOfPieces, type Piece } from './piece.js';

const HIGHLIGHT = '==';
/** A thread that the text never refers to goes to the end. */
const NOWHERE = { start: Number.MAX_SAFE_INTEGER, end: Number.MAX_SAFE_INTEGER };

export function addComments(pieces: Piece[], threads: readonly WordThread[], stream: Stream): void {
  const placed = threads.map((thread) => ({ thread, range: thread.range ?? NOWHERE }));
  // Wider ranges go first, so that narrower ones nest inside them.
  for (const { thread, range } of placed.sort(
    (a, b) => a.range.start - b.range.start || b.range.end - a.range.end,
  )) {
    const covers = ({ token }: Piece): boolean =>
      token?.pieces !== undefined && token.pieces.start < range.end && range.start < token.pieces.end;
    const covered = { start: pieces.findIndex(covers), end: pieces.findLastIndex(covers) + 1 };
    const whole = covered.start < 0 ? undefined : widened(pieces, covered);
    const anchor = whole && longestStretch(pieces, whole, covers);
    const isExact = anchor && contains(anchor, covered);
    const comments = commentsOf(thread, isExact ? undefined : quoteOf(pieces, whole, range, stream));
    if (anchor) highlight(pieces, anchor, comments);
    else {
      const at = placeBetween(
        pieces,
        (token) => token.pieces!.start,
        range.end,
        stream.pieces[range.start]?.paragraph,
      );
      pieces.splice(afterComments(pieces, at), 0, ...comments);
    }
  }
  keepThreadsApart(pieces);
}

function commentsOf({ comments }: WordThread, quote: string | undefined): Piece[] {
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
  pieces: readonly Piece[],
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
  const shown = pieces.slice(covered.start, covered.end).filter(({ mark, added }) => !mark && !added);
  return textOfPieces(shown) || undefined;
}

function widened(pieces: readonly Piece[], { start, end }: Range): Range {
  while (pieces[start - 1]?.opens && pieces[start - 1]!.opens !== HIGHLIGHT) start--;
  while (pieces[end]?.closes && pieces[end]!.closes !== HIGHLIGHT) end++;
  return { start, end };
}

function longestStretch(
  pieces: readonly Piece[],
  range: Range,
  covers: (piece: Piece) => boolean,
): Range | undefined {
  const edges = [range.start - 1, ...barriersIn(pieces, range), range.end];
  const stretches = edges.slice(1).map((end, index) => {
    const start = Math.min(afterComments(pieces, edges[index]! + 1), end);
    return { start, end, size: textOfPieces(pieces.slice(start, end).filter(covers)).trim().length };
  });
  return stretches.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size)[0];
}

/** The indices of the pieces that a highlight cannot hold, in order. */
function barriersIn(pieces: readonly Piece[], { start, end }: Range): number[] {
  const barriers: number[] = [];
  // Each open delimiter, with the arrow of a substitution after it.
  let open: number[][] = [];
  for (let index = start; index < end; index++) {
    const { opens, closes, block, arrow } = pieces[index]!;
    const innermost = open.at(-1);
    const opener = innermost && pieces[innermost[0]!]!.opens;
    if (opens && !block) open.push([index]);
    else if (closes && closes === opener) open.pop();
    else if (arrow && opener === '~~') innermost!.push(index);
    else if (block || closes || arrow) {
      barriers.push(...open.flat(), index);
      open = [];
    }
  }
  return [...barriers, ...open.flat()].sort((a, b) => a - b);
}

/** Threads on the same words share one highlight. */
function highlight(pieces: Piece[], { start, end }: Range, comments: readonly Piece[]): void {
  const isShared = pieces[start - 1]?.opens === HIGHLIGHT && pieces[end]?.closes === HIGHLIGHT;
  if (isShared) return void pieces.splice(afterComments(pieces, end + 1), 0, ...comments);
  pieces.splice(end, 0, { text: `${HIGHLIGHT}}`, closes: HIGHLIGHT, mark: true }, ...comments);
  pieces.splice(start, 0, { text: `{${HIGHLIGHT}`, opens: HIGHLIGHT, mark: true });
}

function afterComments(pieces: readonly Piece[], index: number): number {
  while (pieces[index]?.comment) index++;
  return index;
}

/** A comment that only spaces part from the one before reads as a reply, so it moves before those spaces. */
function keepThreadsApart(pieces: Piece[]): void {
  for (let index = 0; index < pieces.length; index++) {
    if (!pieces[index]!.comment) continue;
    let start = index;
    while (/^ +$/.test(pieces[start - 1]?.text ?? '')) start--;
    if (start < index && pieces[start - 1]?.comment) pieces.splice(start, 0, ...pieces.splice(index, 1));
  }
}
