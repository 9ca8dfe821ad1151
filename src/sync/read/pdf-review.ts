// An annotated PDF as a review: strike-outs and carets are edits, and every other annotation is a comment.
import { byPosition, type Range, type Splice } from '../../base/ranges.js';
import { nothingSent } from '../../docx/sent-text.js';
import { Sign, type Piece } from '../../docx/stream.js';
import { readPdfReview, type PdfAnnotation, type PdfRemark } from '../../pdf/review.js';
import { summaryOf } from '../../review/pdf-notes.js';
import type { ReviewThread, Edit, ReviewComment, Review } from '../review.js';

// eslint-disable-next-line no-control-regex -- a note's line ends and control characters are no part of a word
const CONTROL = /[\0-\x1f\ufdd0-\ufdef]+/g;

export async function pdfReview(path: string, reviewer: string): Promise<Review> {
  const { text, annotations } = await readPdfReview(path);
  const nameOf = ({ author }: PdfRemark): string => author.trim() || reviewer;

  const edits = annotations.flatMap((annotation): Edit[] => {
    const { range, replacement, date } = annotation;
    if (replacement === undefined) return [];
    const inserted = { author: nameOf(annotation), date };
    const { start, end, text: words } = spaced(text, range, replacement);
    const typed = words
      .split(/(\n\s*\n)/)
      .map((part, index): Piece => ({
        text: index % 2 === 1 ? Sign.lineEnd : part.replace(CONTROL, ' '),
        inserted,
        paragraph: undefined,
      }))
      .filter((piece) => piece.text !== '');
    return [{ start, end, typed, by: [{ author: inserted.author, date }], tracked: true }];
  });

  const threads = annotations.flatMap((annotation, index): ReviewThread[] => {
    const { note, replies, replacement, page, range, marked, resolved } = annotation;
    if (note === '' && replacement !== undefined && replies.length === 0) return [];
    const remark = (said: PdfRemark, words: string): ReviewComment => ({
      id: String(index + 1),
      author: nameOf(said),
      date: said.date,
      text: words,
      resolved,
    });
    const root = remark(annotation, `[p.${page}] ${note || defaultNote(annotation)}`);
    return [{ comments: [root, ...replies.map((reply) => remark(reply, reply.note))], range, quote: marked }];
  });
  return {
    sent: { ...nothingSent(), text },
    flat: true,
    edits: withOverlapsFlagged(edits),
    threads,
    decisions: [],
    known: 0,
    cosmetic: 0,
  };
}

function defaultNote(annotation: PdfAnnotation): string {
  return annotation.marked && annotation.replacement === undefined ? 'Marked.' : summaryOf(annotation, false);
}

/** On paper nobody marks spaces: a word at a caret gets one, and a struck word takes one along. */
function spaced(text: string, { start, end }: Range, typed: string): Splice {
  const [before, after] = [text[start - 1] ?? ' ', text[end] ?? ' '];
  const isWord = /^[\p{L}\p{N}(]/u.test(typed) && !/\s$/.test(typed);
  if (typed === '' && before === ' ' && after === ' ') return { start, end: end + 1, text: '' };
  if (typed === '' && before === ' ' && /[.,;:!?)]/.test(after) && start > 0)
    return { start: start - 1, end, text: '' };
  if (start < end || !isWord) return { start, end, text: typed };
  if (before === ' ' && after !== ' ') return { start, end, text: `${typed} ` };
  // At the end of a word, only a common ending joins it.
  const isEnding = /^(?:e?s|e?d|ly|ing)$/.test(typed) && /\p{L}/u.test(before);
  return { start, end, text: /[\s.,;:!?)]/.test(after) && before !== ' ' && !isEnding ? ` ${typed}` : typed };
}

/** Several people may mark one PDF. Where their edits overlap, the later one becomes a comment. */
function withOverlapsFlagged(edits: readonly Edit[]): Edit[] {
  let reached = 0;
  return edits.toSorted(byPosition).map((edit) => {
    const overlapped = edit.start < reached;
    reached = Math.max(reached, edit.end);
    return { ...edit, overlapped };
  });
}
