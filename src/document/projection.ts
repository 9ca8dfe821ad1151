// The manuscript as the text that Word shows, laid out like `docx/stream.ts`, with the way back to the source.
//
//   ![A *map*](m.png){#fig:m}      →      image ¶  A map ¶
import { firstIndex, type Range } from '../base/ranges.js';
import type { QuotedText } from '../markdown/quoted.js';
import type { Block, Container, Scan, Table, TableRow } from '../markdown/types.js';
import type { Leaf } from './leaves.js';

export type Role =
  /** A whole paragraph, heading or table caption. */
  | 'block'
  /** Part of a paragraph that display math divides. */
  | 'part'
  | 'figure'
  | 'figure-caption'
  | 'inline-note'
  /** A code block, or a line that a chunk or the front matter gives. */
  | 'code'
  | 'cell'
  | 'row-end';

/** One paragraph in Word. Its range in the projected text leaves out the sign that ends it. */
export interface Line extends Range {
  readonly index: number;
  readonly file: number;
  readonly role: Role;
  /** Absent for an empty cell and the end of a row. */
  readonly block: Block | undefined;
  readonly leaves: readonly Leaf[];
  /** Where its content is written. */
  readonly source: Range;
  readonly row?: { readonly table: Table; readonly row: TableRow };
  /** For a line of a note, the offset of the note's mark in the projected text. */
  readonly mark?: number;
  /** The string that holds the line: a chunk's caption, or the title or abstract in the front matter. */
  readonly quoted?: QuotedText;
  /** An empty line in the place of whatever a chunk prints. */
  readonly output?: true;
}

export interface Projection {
  readonly text: string;
  readonly lines: readonly Line[];
  readonly scans: readonly Scan[];
  /** Empty where the sections' names are not known. */
  readonly names: readonly string[];
}

/** The line that holds an offset of the projected text, or the sign that ends it. */
export function lineAt({ lines }: Projection, offset: number): Line | undefined {
  return lines[firstIndex(lines, (line) => line.end >= offset)];
}

/** The range line by line. A part is empty where the range holds only the sign that ends its line. */
export function partsByLine({ lines }: Projection, range: Range): (Range & { line: Line })[] {
  const first = firstIndex(lines, (line) => line.end >= range.start);
  const end = firstIndex(lines, (line) => line.start >= range.end);
  return lines
    .slice(first, end)
    .map((line) => ({ start: Math.max(line.start, range.start), end: Math.min(line.end, range.end), line }));
}

/** The leaves of a line, each with its offset in the projected text. */
export function* placedLeaves(line: Line): Generator<[Leaf, number]> {
  let at = line.start;
  for (const leaf of line.leaves) {
    yield [leaf, at];
    at += leaf.text.length;
  }
}

export function leafAt(line: Line, offset: number): [Leaf, number] | undefined {
  for (const placed of placedLeaves(line)) if (placed[1] + placed[0].text.length > offset) return placed;
  return undefined;
}

/** A whole paragraph, heading or caption. */
export type BlockLine = Line & { readonly block: Block };

export function isBlockLine(line: Line | undefined): line is BlockLine {
  return line?.role === 'block';
}

export function isItem(line: Line | undefined): boolean {
  return line?.block?.containers.at(-1)?.kind === 'item';
}

/** Whether the line is a later paragraph of a list item. */
export function continuesItem({ block }: Line): boolean {
  const item = block?.containers.at(-1);
  return item?.kind === 'item' && block!.start > item.start + item.marker.length;
}

export function footnoteOf(block: Block | undefined): (Container & { label: string }) | undefined {
  return block?.containers.find((container) => container.kind === 'footnote');
}
