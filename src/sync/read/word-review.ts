// A returned Word file, compared with what was sent.
import { basename, extname } from 'node:path';
import type { Match } from '../../base/align.js';
import { contains, type Range } from '../../base/ranges.js';
import type { WordDocument } from '../../docx/model.js';
import { rejectedText, type RejectedText } from '../../docx/sent-text.js';
import { streamOf, type Stream } from '../../docx/stream.js';
import { threadsIn } from '../../docx/threads.js';
import type { SentText } from '../../project/snapshots.js';
import { Correspondence, exactLink } from '../place/correspondence.js';
import type { Discussion, Review } from '../review.js';
import { readable } from '../wording.js';
import { kindChanges } from './kind-changes.js';
import { KnownChanges } from './known-changes.js';
import { addedNotes } from './match-sent.js';
import { readEdits } from './word-edits.js';

export interface ReturnedFile {
  readonly document: WordDocument;
  readonly stream: Stream;
  readonly returned: RejectedText;
}

export function layOut(document: WordDocument): ReturnedFile {
  const stream = streamOf(document);
  return { document, stream, returned: rejectedText(stream, document) };
}

interface Against {
  readonly sent: SentText;
  /** From the returned text to the sent one. */
  readonly matches: readonly Match[];
  /** For untracked edits. */
  readonly reviewer: string;
}

export function wordReview(file: ReturnedFile, { sent, matches, reviewer }: Against): Review {
  const known = new KnownChanges(sent.text, sent.changes);
  const links = new Correspondence(matches.map(exactLink));
  const added = addedNotes(file.returned, links);
  const untracked = { author: reviewer, date: undefined };
  const found = readEdits({ ...file, sent, matches, added, untracked }, known);
  const kinds = kindChanges({ ...file, sent, links, untracked });
  const discussions = threadsIn(file.document, file.stream).map(({ comments, range }): Discussion => {
    if (!range) return { comments, range, quote: '' };
    const pieces = file.stream.pieces.slice(range.start, range.end);
    const inReturned = { start: file.returned.offsets[range.start]!, end: file.returned.offsets[range.end]! };
    // An added note is typed at its mark, and so is a comment in it.
    const note = added.find((own) => contains(own, inReturned));
    const visible = pieces.some((piece) => !piece.deleted)
      ? pieces.filter((piece) => !piece.deleted)
      : pieces;
    return {
      comments,
      range: inSent(links, note ? { start: note.mark, end: note.mark + 1 } : inReturned, sent.text.length),
      quote: readable(visible.map((piece) => piece.text).join('')),
      startsTyped: note !== undefined || pieces[0]?.inserted !== undefined,
      endsTyped: pieces.at(-1)?.inserted !== undefined,
    };
  });
  return {
    sent,
    ...known.settle([...found.edits, ...kinds]),
    discussions,
    known: known.count,
    cosmetic: found.cosmetic,
  };
}

/** An end that lies in an untracked edit widens to take in what that edit replaced. */
function inSent(links: Correspondence, { start, end }: Range, length: number): Range {
  const from =
    links.point(start, start === end ? 'left' : 'right') ?? links.neighbour(start, 'left')?.at ?? 0;
  const to = links.point(end, 'left') ?? links.neighbour(end, 'right')?.at ?? length;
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
