// A returned Word file as a review: its edits and comments, with their places in the text as sent.
import { basename, extname } from 'node:path';
import { contains, type Range } from '../../base/ranges.js';
import { threadsIn, type WordThread } from '../../docx/threads.js';
import type { SentText } from '../../project/snapshots.js';
import type { ReviewThread, Review } from '../review.js';
import { readable } from '../../document/text.js';
import type { Comparison, ReturnedFile } from './comparison.js';
import { withHiddenText } from './hidden-text.js';
import { KnownChanges } from './known-changes.js';
import { readEdits } from './word-edits.js';

export function wordReview(comparison: Comparison): Review {
  const { document, stream, sent } = comparison;
  const known = new KnownChanges(sent.text, sent.changes);
  const { edits, cosmetic } = readEdits(comparison, known);
  const threads = threadsIn(document, stream).map((thread) => threadOf(comparison, thread));
  return { sent, ...known.settle(withHiddenText(comparison, edits)), threads, known: known.count, cosmetic };
}

function threadOf(comparison: Comparison, { comments, range }: WordThread): ReviewThread {
  if (!range) return { comments, range, quote: '' };
  const { stream, returned, added } = comparison;
  const pieces = stream.pieces.slice(range.start, range.end);
  const staying = pieces.filter((piece) => !piece.deleted);
  const inReturned = { start: returned.offsets[range.start]!, end: returned.offsets[range.end]! };
  // An added note is typed at its mark, and so is a comment in it.
  const note = added.find((own) => contains(own, inReturned));
  return {
    comments,
    range: inSent(comparison, note ? { start: note.mark, end: note.mark + 1 } : inReturned),
    quote: readable((staying.length > 0 ? staying : pieces).map((piece) => piece.text).join('')),
    startsTyped: note !== undefined || pieces[0]?.inserted !== undefined,
    endsTyped: pieces.at(-1)?.inserted !== undefined,
  };
}

/** An end that lies in an untracked edit widens to take in what that edit replaced. */
function inSent({ links, sent }: Comparison, { start, end }: Range): Range {
  const from =
    links.point(start, start === end ? 'left' : 'right') ?? links.neighbour(start, 'left')?.at ?? 0;
  const to = links.point(end, 'left') ?? links.neighbour(end, 'right')?.at ?? sent.text.length;
  return { start: from, end: start === end ? from : Math.max(from, to) };
}

/** The one person whose marks are new in the file, else who saved it, else the end of its name (`draft_Ana.docx`). */
export function likelyReviewer({ document, returned }: ReturnedFile, sent: SentText, path: string): string {
  const earlier = new Set([...sent.changes, ...sent.comments].map(({ author }) => author));
  const names = new Set(
    [...returned.changes, ...returned.comments]
      .map(({ author }) => author)
      .filter((author) => !earlier.has(author)),
  );
  if (names.size === 1) return [...names][0]!;
  return document.lastAuthor ?? /_(\p{L}+)$/u.exec(basename(path, extname(path)))?.[1] ?? 'Reviewer';
}
