// A table of one view as a pipe table, the only kind whose cells can hold marks of any length.
import { displayWidth } from '../../base/width.js';
import { pipeRule } from '../../document/write/blocks.js';
import { textOfFragments } from '../../document/write/fragments.js';
import { child, childElements, valueOf } from '../../docx/xml.js';
import { revisionIn, textOfTokens, type TrackedTable } from '../tracked.js';
import type { ViewTable, ViewParagraph, ViewBlock } from '../views.js';
import type { Pictures } from '../pictures.js';
import { writeInline } from './inline.js';
import type { TrackedFragment } from './fragment.js';
import { shapeOf } from './spans.js';

/** The spaces keep words apart in a format that does not know the tag. */
const CELL_BREAK = ' <br> ';
/** Columns are lined up in the source unless that makes a row wider than this. */
const WIDEST_PADDED = 120;
/** Pandoc takes the widths of columns from their dashes, which otherwise share out at most this many. */
const DASHES = 60;
const FEWEST_DASHES = 3;

export function writeTable(
  grid: ViewTable,
  previous: ViewBlock | undefined,
  pictures: Pictures,
): TrackedFragment[] {
  const syntax = (text: string, part: string): TrackedFragment => ({
    text,
    key: `${grid.id} ${part}`,
    block: true,
  });
  const rows = writeRows(grid, pictures);
  if (!grid.caption) return rows;
  const { line, label } = grid.caption;
  const words = writeInline(line.tokens, pictures, 'inline');
  const caption = [syntax('Table: ', 'caption'), ...words, syntax(label ? ` {#${label}}` : '', 'label')];
  // Between two tables a caption goes to the first, if that has none.
  const isAbove = line.id < grid.id && !(previous?.kind === 'table' && !previous.caption);
  return isAbove
    ? [...caption, syntax('\n\n', 'gap'), ...rows]
    : [...rows, syntax('\n\n', 'gap'), ...caption];
}

function writeRows(grid: ViewTable, pictures: Pictures): TrackedFragment[] {
  const { table, rows } = grid;
  const { signs, headerEnd } = shapeOf(grid);
  const columns = Math.max(...table.rows.map(({ cells }) => cells.length));
  const written = rows.map((row, index) => ({
    row,
    cells: Array.from({ length: columns }, (_, column): TrackedFragment[] => {
      const sign = signs[index]?.[column];
      if (!sign) return writeCell(row.cells[column] ?? [], pictures);
      return [{ text: sign, key: `${row.id} sign ${column}`, block: true, revision: revisionIn(row) }];
    }),
  }));
  const sizeOf = (cell: readonly TrackedFragment[] = []): number => displayWidth(textOfFragments(cell));
  const widths = Array.from({ length: columns }, (_, column) =>
    written.reduce((most, { cells }) => Math.max(most, sizeOf(cells[column])), FEWEST_DASHES),
  );
  const isPadded = !hasChanges(table) && widths.reduce((sum, width) => sum + width + 3, 1) <= WIDEST_PADDED;
  const rule = ruleOf(table, isPadded ? widths.map((width) => width + 2) : sharesOf(table, columns));
  return written.flatMap(({ row, cells }, index) => {
    const syntax = (text: string, part: string | number): TrackedFragment => ({
      text,
      key: `${row.id} ${part}`,
      block: true,
      revision: revisionIn(row),
    });
    const padded = cells.flatMap((cell, column) => {
      const padding = isPadded ? ' '.repeat((widths[column] ?? 0) - sizeOf(cell)) : '';
      return [
        ...cell,
        column < columns - 1
          ? syntax(`${padding} | `, column)
          : { ...syntax(`${padding} |`, column), closes: '|' },
      ];
    });
    const line: TrackedFragment[] = [{ ...syntax('| ', 'start'), opens: '|' }, ...padded];
    if (index === headerEnd)
      line.push({ ...syntax(`\n${rule.replace(/[-:]/g, '=')}`, 'header'), revision: undefined });
    return index === 0
      ? [...line, { ...syntax(`\n${rule}`, 'rule'), revision: undefined }]
      : [syntax('\n', 'gap'), ...line];
  });
}

function writeCell(lines: readonly ViewParagraph[], pictures: Pictures): TrackedFragment[] {
  return lines.flatMap(({ tokens, key, role, splitBy }, index) => {
    const marker = role.kind === 'item' && role.number === undefined ? '• ' : '';
    const text = (index > 0 ? CELL_BREAK : '') + marker;
    // A bar would end the cell, even inside an equation.
    const safe = tokens.map((token) =>
      token.kind.endsWith('math')
        ? {
            ...token,
            kind: 'math' as const,
            text: token.text.replace(/\\\|/g, '\\Vert{}').replaceAll('|', '\\vert{}'),
          }
        : token,
    );
    const words = writeInline(safe, pictures, 'inline', CELL_BREAK);
    return text ? [{ text, key: `${key} start`, block: true, revision: splitBy }, ...words] : words;
  });
}

function hasChanges({ rows }: TrackedTable): boolean {
  const paragraphs = rows.flatMap(({ cells }) => cells.flat());
  return [...rows, ...paragraphs, ...paragraphs.flatMap(({ tokens }) => tokens)].some(revisionIn);
}

/** Each column's share of the dashes, by its width in Word. */
function sharesOf({ source, rows }: TrackedTable, columns: number): number[] {
  const grid = childElements(child(source.element, 'w:tblGrid'), 'w:gridCol');
  const widths = Array.from(
    { length: columns },
    (_, column) => Math.abs(parseFloat(grid[column]?.attributes['w:w'] ?? '')) || 1,
  );
  const total = widths.reduce((sum, width) => sum + width);
  const dashes = Math.min(
    DASHES,
    Math.max(...rows.map(({ cells }) => textOfTokens(cells.flat().flatMap(({ tokens }) => tokens)).length)),
  );
  return widths.map((width) => Math.max(FEWEST_DASHES, Math.round((dashes * width) / total)));
}

/** A column is aligned as its cell in the last row is. */
function ruleOf({ rows }: TrackedTable, lengths: readonly number[]): string {
  const alignmentOf = (column: number): string | undefined =>
    valueOf(rows.at(-1)?.cells[column]?.[0]?.source.element, 'w:pPr', 'w:jc');
  return pipeRule(lengths.map((width, column) => ({ width, alignment: alignmentOf(column) })));
}
