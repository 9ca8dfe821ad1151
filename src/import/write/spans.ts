// The joined cells and the header of a table, as one view shows them.
import { JOINS, MOST_HEADER_ROWS } from '../../markdown/tables.js';
import type { ViewTable } from '../views.js';

export interface TableShape {
  /** For each row and column: `<<`, `^^` or nothing. */
  readonly signs: readonly (readonly (string | undefined)[])[];
  /** The index of the header's last row, where a row of `===` must say so. */
  readonly headerEnd: number | undefined;
}

export function shapeOf({ rows }: ViewTable): TableShape {
  const signs = rows.map(({ cells, joins }, index) =>
    joins.map(({ left, origin }, column) => {
      // Word hides the text of a cell that is merged away. We keep it.
      if (cells[column]?.length) return undefined;
      if (left && column > 0) return JOINS.left;
      return origin !== undefined && origin === rows[index - 1]?.joins[column]?.origin ? JOINS.up : undefined;
    }),
  );
  const joinsUp = (index: number): boolean => signs[index]?.includes(JOINS.up) ?? false;
  const closed = (count: number): number => (joinsUp(count) ? closed(count + 1) : count);
  const isHeader = (count: number): boolean => count <= MOST_HEADER_ROWS && count < rows.length;
  // A cell that runs from the first row far into the table would make all of those rows its header.
  if (!isHeader(closed(1)))
    signs[1]?.forEach((sign, column, row) => (row[column] = sign === JOINS.up ? undefined : sign));
  const repeated = rows.findIndex(({ header }) => !header);
  const dividesHeading = (index: number): boolean =>
    signs[index]?.some((sign, column) => column > 0 && !sign && signs[index - 1]?.[column] === JOINS.left) ??
    false;
  const namesColumns = (index: number): boolean =>
    rows[index]?.cells.every((lines) => !/^[\s\d.,±%()−-]*\d[\s\d.,±%()−-]*$/.test(textOf(lines))) ?? false;
  const count = closed(repeated > 1 ? repeated : dividesHeading(1) && namesColumns(1) ? 2 : 1);
  return { signs, headerEnd: isHeader(count) && count > closed(1) ? count - 1 : undefined };
}

function textOf(lines: ViewTable['rows'][number]['cells'][number]): string {
  return lines.flatMap(({ tokens }) => tokens.map(({ text }) => text)).join('');
}
