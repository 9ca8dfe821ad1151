// The one warning, for every paged format, of a table that fits only in very small type.
import { warning } from '../../base/diagnostics.js';
import { slice } from '../../base/ranges.js';
import type { Manuscript } from '../manuscript.js';

/** In points. Journals take nothing smaller. */
export const READABLE_SIZE = 8;

export interface WideTable {
  /** The text of its first rows, by which it is found in the source. */
  readonly text: string;
  /** In points. */
  readonly size: number;
  readonly fits: boolean;
  readonly isLandscape: boolean;
}

export function warnOfWideTable(manuscript: Manuscript, { text, size, fits, isLandscape }: WideTable): void {
  if (fits && size >= READABLE_SIZE) return;
  const type = `${Number(size.toFixed(1))} pt type`;
  const message = fits ? `the table fits the page only in ${type}` : `the table is too wide even in ${type}`;
  const remedy = isLandscape
    ? 'Split it, or shorten its longest words.'
    : 'Put it between the lines `::: landscape` and `:::`, or split it.';
  const words = text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const candidates = manuscript.sections.flatMap((section) =>
    section.scan.tables.map((table) => {
      const own = new Set(slice(section.text, table).match(/[\p{L}\p{N}]+/gu));
      return { place: section.place(table.start), shared: words.filter((word) => own.has(word)).length };
    }),
  );
  const [best] = candidates.sort((a, b) => b.shared - a.shared);
  const place = best && best.shared > words.length / 2 ? best.place : {};
  manuscript.job.diagnostics.push(warning('wide-table', message, { ...place, remedy }));
}

/** `note` is what tables.tex and tables.typ say of a table: its text in hexadecimal, the size, and two flags. */
export function warnOfShrunkTables(manuscript: Manuscript, notes: string): void {
  const found = notes.matchAll(/rev-shrunk ([\da-f]*) ([\d.]+) (fits|overflows) (landscape|portrait)/g);
  for (const [, hex = '', size, outcome, orientation] of new Map(
    [...found].map((note) => [note[1], note]),
  ).values())
    warnOfWideTable(manuscript, {
      text: Buffer.from(hex, 'hex').toString(),
      size: Number(size),
      fits: outcome === 'fits',
      isLandscape: orientation === 'landscape',
    });
}
