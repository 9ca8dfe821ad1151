// Which column of one version of a table is which column of another. A column is paired as a row whose first cell is its heading.
import { Sign } from '../../../docx/stream.js';
import { sameRows, type RowPair } from './row-pairs.js';
import type { TextRow } from './tables.js';

/** Indices of a cell in each version. */
export interface ColumnPair {
  readonly a: number;
  readonly b: number;
}

/** In the order of the first version. The first pair of rows gives the number of columns. */
export function sameColumns(rows: readonly RowPair[]): ColumnPair[] {
  const [headA, headB] = rows[0]!;
  const regular = rows.filter((pair) => isAsWide(pair, rows[0]!));
  const columnsOf = (side: 0 | 1): TextRow[] =>
    rows[0]![side].cells.map((_, column) => {
      const cells = regular.map((pair) => pair[side].cells[column]!);
      return { start: column, text: cells.join(Sign.cellEnd), cells };
    });
  const pairs = sameRows(columnsOf(0), columnsOf(1)).map(([a, b]) => ({ a: a.start, b: b.start }));
  const noneMoved = headA.cells.length === headB.cells.length && pairs.every(({ a, b }) => a === b);
  return noneMoved ? inPlace(headA) : pairs.sort((x, y) => x.a - y.a);
}

export function inPlace({ cells }: TextRow): ColumnPair[] {
  return cells.map((_, column) => ({ a: column, b: column }));
}

export function isAsWide([a, b]: RowPair, [otherA, otherB]: RowPair): boolean {
  return a.cells.length === otherA.cells.length && b.cells.length === otherB.cells.length;
}
