// Reads an annotated PDF: its text in reading order, and each annotation with its place in that text.
import { byPosition, slice, type Range } from '../base/ranges.js';
import { readBytes } from '../project/files.js';
import { caretOffset, furnitureUnder, noteOffset, rangesUnder } from './anchors.js';
import { readAnnotations, type StoredAnnotation } from './annotations.js';
import { mapPages } from './document.js';
import { readGlyphs } from './glyphs.js';
import { withOwnNotes } from './own-notes.js';
import { readText, type ReadPage } from './reading.js';
import { threadsOf, type StoredThread } from './threads.js';

export interface PdfRemark {
  /** Empty when the PDF names nobody. */
  readonly author: string;
  /** ISO 8601, in the reviewer's time zone. */
  readonly date: string | undefined;
  /** What the reviewer wrote, perhaps nothing. Text to be inserted is in `replacement`, not here. */
  readonly note: string;
}

export interface PdfAnnotation extends PdfRemark {
  /** The PDF subtype: `Text`, `Highlight`, `Caret`, `Ink`, … A replacement is a `StrikeOut`. */
  readonly type: string;
  /** Counted from 1. */
  readonly page: number;
  /** The marked words. Empty for a point, such as a sticky note. */
  readonly marked: string;
  /** In the review's `text`. Empty for a point. Exact to the character, spaces too, when there is a `replacement`. */
  readonly range: Range;
  /** What should stand in place of `range`: `''` for a lone strike-out. Absent when no change is proposed. */
  readonly replacement?: string;
  readonly replies: readonly PdfRemark[];
  /** `Accepted`, `Rejected`, `Cancelled` or `Completed`. Each of them makes the thread resolved. */
  readonly state: string | undefined;
  readonly resolved: boolean;
}

export interface PdfReview {
  /** Lines joined by spaces, ligatures expanded, hyphenation undone; no line numbers, heads or page numbers. */
  readonly text: string;
  /** In reading order. */
  readonly annotations: readonly PdfAnnotation[];
}

type Placement = Pick<PdfAnnotation, 'type' | 'marked' | 'range' | 'replacement' | 'note'>;

const TEXT_MARKUP = new Set(['Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Redact']);
const FRAMES = new Set(['Square', 'Circle']);

export async function readPdfReview(path: string): Promise<PdfReview> {
  const bytes = readBytes(path);
  const drawn = await mapPages(path, bytes, async (page) => ({
    glyphs: await readGlyphs(page),
    view: page.view,
    annotations: await readAnnotations(page),
  }));
  const stored = drawn.flatMap((page) => page.annotations);
  const { text, pages } = readText(drawn);
  const annotations = threadsOf(await withOwnNotes(stored, { path, bytes })).flatMap((thread) =>
    annotationsOf(thread, pages, text),
  );
  return { text, annotations: annotations.sort((a, b) => a.page - b.page || byPosition(a.range, b.range)) };
}

function annotationsOf(thread: StoredThread, pages: readonly ReadPage[], text: string): PdfAnnotation[] {
  const { author, date, page } = thread.group[0];
  const replies = thread.replies.map((reply) => ({
    author: reply.author,
    date: reply.date,
    note: reply.note.trim(),
  }));
  return place(thread.group, pages, text).map((placement, index) => ({
    ...{ author, date, page, ...placement },
    replies: index === 0 ? replies : [],
    state: thread.state,
    resolved: thread.state !== undefined,
  }));
}

/** One placement, or one for each stretch of a strike-out that skips words, such as a footnote at a page break. */
function place(group: StoredThread['group'], pages: readonly ReadPage[], text: string): Placement[] {
  const [first] = group;
  const pageOf = ({ page }: StoredAnnotation): ReadPage => pages[page - 1]!;
  const caret = group.find(({ type }) => type === 'Caret');
  const struck = group.filter(({ type }) => type === 'StrikeOut');
  const marks =
    struck.length > 0 ? struck : group.filter(({ type }) => TEXT_MARKUP.has(type) || FRAMES.has(type));
  const areasOf = ({ quads, rect }: StoredAnnotation): StoredAnnotation['quads'] =>
    quads.length > 0 ? quads : [rect];
  const ranges = marks.flatMap((mark) => rangesUnder(areasOf(mark), pageOf(mark), text)).sort(byPosition);
  const words = ranges.map((range) => slice(text, range).trim());
  const notes = new Set(group.map(({ note }) => note.trim()).filter(Boolean));
  // Some viewers fill the note with a copy of the marked words.
  const remark = [...notes]
    .filter((note) => note !== caret?.note.trim() && letters(note) !== letters(words.join('')))
    .join('\n');

  if (struck.length > 0 && ranges.length > 0) {
    return ranges.map((range, index) => ({
      ...{ type: 'StrikeOut', range, marked: words[index]! },
      ...(index === 0 ? { note: remark, replacement: caret?.note ?? '' } : { note: '', replacement: '' }),
    }));
  }
  if (caret?.note && struck.length === 0 && pageOf(caret).glyphs.length > 0) {
    const range = point(caretOffset(caret.rect, pageOf(caret)));
    return [{ type: 'Caret', range, marked: '', note: remark, replacement: caret.note }];
  }
  const marked = words.join(' ').trim();
  const { type } = struck[0] ?? first;
  if (marked !== '' && !caret) return [{ type, range: trimmed(ranges, text), marked, note: remark }];
  const range = point(noteOffset(areasOf(first)[0]!, pageOf(first), text));
  const outside = marks.map((mark) => furnitureUnder(areasOf(mark), pageOf(mark))).join(' ');
  return [{ type, range, marked: outside.trim(), note: [...notes].join('\n') }];
}

function point(offset: number): Range {
  return { start: offset, end: offset };
}

/** From the first marked letter to the last. */
function trimmed(ranges: readonly Range[], text: string): Range {
  const whole = { start: ranges[0]!.start, end: Math.max(...ranges.map(({ end }) => end)) };
  const words = slice(text, whole);
  return { start: whole.end - words.trimStart().length, end: whole.start + words.trimEnd().length };
}

function letters(words: string): string {
  return words.normalize('NFKC').replace(/[\s\u00ad-]/g, '');
}
