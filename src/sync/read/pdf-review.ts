// An annotated PDF as a review: strike-outs and carets are edits, and every other annotation is a comment.
import { readPdfReview, type PdfAnnotation, type PdfRemark } from '../../pdf/review.js';
import { NOTHING_SENT, type Discussion, type Edit, type Remark, type Review } from '../review.js';

const WORDLESS: Readonly<Record<string, string>> = {
  Highlight: 'Highlighted.',
  Underline: 'Underlined.',
  Squiggly: 'Underlined.',
};

export async function pdfReview(path: string, reviewer: string): Promise<Review> {
  const { text, annotations } = await readPdfReview(path);
  const nameOf = ({ author }: PdfRemark): string => author.trim() || reviewer;

  const edits = annotations.flatMap((annotation): Edit[] => {
    const { range, replacement, date } = annotation;
    if (replacement === undefined) return [];
    const inserted = { author: nameOf(annotation), date, move: false };
    // eslint-disable-next-line no-control-regex -- a note's line ends and control characters are no part of a word
    const typed = replacement.replace(/[\0-\x1f\ufdd0-\ufdef]+/g, ' ');
    return [
      {
        ...range,
        typed: typed ? [{ text: typed, inserted, paragraph: undefined }] : [],
        by: [{ author: inserted.author, date }],
        tracked: true,
      },
    ];
  });

  const discussions = annotations.flatMap((annotation, index): Discussion[] => {
    const { note, replies, replacement, page, range, marked, resolved } = annotation;
    if (note === '' && replacement !== undefined && replies.length === 0) return [];
    const remark = (said: PdfRemark, words: string): Remark => ({
      id: String(index + 1),
      author: nameOf(said),
      date: said.date,
      text: words,
      resolved,
    });
    const root = remark(annotation, `[p.${page}] ${note || unspoken(annotation)}`);
    return [{ comments: [root, ...replies.map((reply) => remark(reply, reply.note))], range, quote: marked }];
  });
  return {
    sent: { ...NOTHING_SENT, text },
    flat: true,
    edits,
    discussions,
    decisions: [],
    known: 0,
    cosmetic: 0,
  };
}

function unspoken({ type, replacement }: PdfAnnotation): string {
  return replacement === undefined ? (WORDLESS[type] ?? `Marked (${type}).`) : 'Changed.';
}
