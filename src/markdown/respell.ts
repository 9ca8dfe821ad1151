// Putting other Markdown in the place of an inline.
import { overlaps, slice, type Range, type Splice } from '../base/ranges.js';
import { isAligned } from './tables.js';
import type { Scan } from './types.js';

const LONGEST_KEY = 100;

/** A bracketed span for the offset `at` of `text`, kept from joining what stands before it into an image, a note, a link or a citation's locator. */
export function spanAt(text: string, at: number, content: string, attributes: string): string {
  const wouldJoin = /(?:[!^\]]|@[^\s\]]+[\s>]+)$/.test(text.slice(Math.max(0, at - LONGEST_KEY), at));
  return `${wouldJoin ? '<!---->' : ''}[${content}]{${attributes}}`;
}

/** The text of an inline on one line. */
export function writtenText(scanned: Scan, range: Range): string {
  return linesOf(scanned, range)
    .map((line) => slice(scanned.text, line).trim())
    .join(' ');
}

/** Leaves alone what stands between the inline's lines in a table: the neighbouring cells. */
export function replaceInline(scanned: Scan, { start, end }: Range, text: string): Splice[] {
  const lines = linesOf(scanned, { start, end });
  const inTable =
    scanned.text.slice(start, end).includes('\n') &&
    scanned.tables.some((table) => isAligned(table) && overlaps(table, { start, end }));
  if (!inTable) return [{ start, end, text }];
  if (lines.length === 0) return [{ start, end: start, text }];
  return lines.map((line, index) => ({ ...line, text: index === lines.length - 1 ? text : '' }));
}

function linesOf({ text, blocks }: Scan, range: Range): Range[] {
  if (!slice(text, range).includes('\n')) return [range];
  const holder = blocks.find(({ lines }) =>
    lines.some(({ start, end }) => start <= range.start && range.start <= end),
  );
  return (holder?.lines ?? [range])
    .filter((line) => overlaps(line, range))
    .map(({ start, end }) => ({ start: Math.max(start, range.start), end: Math.min(end, range.end) }));
}
