// The manuscript's comment threads as Word comments.
import { spanOf, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import type { Comment } from '../critic/marks.js';
import { resolvedView } from '../critic/resolve.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import type { NewComment, NewThread } from '../docx/edit/comments.js';
import type { EditableDocx } from '../docx/edit/editable.js';
import type { SectionLayout } from '../document/section-layout.js';
import { fold } from '../document/text.js';
import type { Signing } from './signing.js';
import { SourcePlaces } from './source-places.js';

/** A quote that is further from its comment than this is other words that happen to be the same. */
const QUOTE_REACH = 500;

/** Each thread with its range in the document, which shows these sections. */
export function placeThreads(
  texts: readonly string[],
  editable: EditableDocx,
  { ledger, user }: Signing,
  layout?: SectionLayout,
): NewThread[] {
  const threads = texts.map((text) => threadsOf(text));
  if (threads.flat().length === 0) return [];
  const accepted = new SourcePlaces(texts, 'accept', editable, layout);
  const readings = [accepted];
  if (accepted.reading.text !== editable.text)
    readings.push(new SourcePlaces(texts, 'reject', editable, layout));
  return threads.flatMap((inFile, file) => {
    const text = texts[file]!;
    const findQuote = quoteFinder(text);
    return inFile.map((thread) => {
      const quoted = findQuote(ledger.commentRecord(text, thread.root)?.quote, thread);
      const source = quoted ?? thread.anchor?.inner ?? { start: thread.start, end: thread.start };
      const ranges = readings.map((places) => places.rangeOf(file, source));
      const covering = ranges.filter(({ start, end }) => start < end);
      const signed = (comment: Comment): NewComment => ({
        author: comment.author ?? user.author,
        date: ledger.commentRecord(text, comment)?.date,
        text: comment.text,
        resolved: thread.resolved || comment.resolved,
      });
      const range = covering.length > 0 ? spanOf(covering) : ranges[0]!;
      return { range, comments: [thread.root, ...thread.replies].map(signed) };
    });
  });
}

function quoteFinder(text: string): (quote: string | undefined, thread: Thread) => Range | undefined {
  const view = resolvedView(text, 'reject');
  return (quote, thread) => {
    if (!quote) return undefined;
    const at = view.fromSource(thread.start);
    const distance = (start: number): number => Math.max(0, start - at, at - start - quote.length);
    const found = [view.text.lastIndexOf(quote, at - 1), view.text.indexOf(quote, at)];
    const [start] = found
      .filter((index) => index >= 0 && distance(index) <= QUOTE_REACH)
      .sort((a, b) => distance(a) - distance(b));
    return start === undefined ? undefined : view.rangeToSource({ start, end: start + quote.length });
  };
}

/** Takes out of `pool`, and returns, the first comment that says the same under the same name. */
export function takeSame<T extends NewComment & { characters?: string }>(
  pool: T[],
  { author, text }: NewComment,
): T | undefined {
  const plain = (words: string): string => oneLine(fold(words));
  const index = pool.findIndex(
    (other) =>
      plain(other.author) === plain(author) &&
      [other.text, other.characters ?? other.text].map(plain).includes(plain(text)),
  );
  return index < 0 ? undefined : pool.splice(index, 1)[0];
}
