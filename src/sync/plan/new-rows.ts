// Typed table rows: as a new pipe table, or in the syntax of the table that they join.
import { slice } from '../../base/ranges.js';
import { displayWidth } from '../../base/width.js';
import { pipeRule } from '../../document/write/blocks.js';
import { Sign, type Piece } from '../../docx/stream.js';
import { child, valueOf } from '../../docx/xml.js';
import { JOINS } from '../../markdown/tables.js';
import type { Table } from '../../markdown/types.js';
import { withoutSentinels } from './sentinels.js';
import { inlineMarkdown, type TypedLine, type TypingContext } from './typed.js';

/** Only a pipe table can join cells. In any other they are empty. */
export function cellsOf(row: TypedLine, context: TypingContext, kind: Table['kind'] = 'pipe'): string[] {
  const cells: string[] = [];
  let [own, index]: [Piece[], number] = [[], 0];
  for (const piece of row.pieces) {
    if (!piece.text.startsWith(Sign.cellEnd)) own.push(piece);
    else {
      const merge = child(piece.row?.cells[index++]?.element, 'w:tcPr', 'w:vMerge');
      const joinsUp = kind === 'pipe' && merge !== undefined && valueOf(merge) !== 'restart';
      const spanned = Array<string>(piece.text.length - 1).fill(kind === 'pipe' ? JOINS.left : '');
      cells.push(inlineMarkdown(own, context) || (joinsUp ? JOINS.up : ''), ...spanned);
      own = [];
    }
  }
  return cells;
}

/** The lines of a new table, whose first row is its header. */
export function pipeTable(rows: readonly string[][]): string[] {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const [header, ...body] = rows.map((row) =>
    pipeRow(Array.from({ length: columns }, (_, column) => row[column] ?? '')),
  );
  return [header!, pipeRule(Array.from({ length: columns }, () => ({ width: 3 }))), ...body];
}

/** The lines of one more row of the table, with the rule that closes it in a grid. `text` holds the table. */
export function rowLines(table: Table, text: string, cells: readonly string[]): string[] {
  if (table.kind === 'pipe') return [pipeRow(cells)];
  if (table.kind === 'html') return [`<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`];
  const rules = table.rules.map((rule) => slice(text, rule));
  // The outer rules of a multiline table are unbroken, and show no columns.
  const ruler = rules.findLast((rule) => table.kind === 'grid' || /-\s+-/.test(rule)) ?? rules[0]!;
  return table.kind === 'grid'
    ? [gridRow(cells, ruler), ruler.replace(/[=:]/g, '-')]
    : [alignedRow(cells, ruler)];
}

function pipeRow(cells: readonly string[]): string {
  // A row of `===` would close the header.
  return `| ${cells.map((cell) => cell.replace(/^(:?)===/, '$1\\===')).join(' | ')} |`;
}

function padded(cell: string, width: number, least: number): string {
  return cell + ' '.repeat(Math.max(least, width - displayWidth(withoutSentinels(cell))));
}

function gridRow(cells: readonly string[], ruler: string): string {
  const widths = ruler
    .trim()
    .split('+')
    .slice(1, -1)
    .map((dashes) => dashes.length);
  return `|${cells.map((cell, column) => padded(` ${cell}`, widths[column]!, 1)).join('|')}|`;
}

function alignedRow(cells: readonly string[], ruler: string): string {
  const starts = [...ruler.matchAll(/-+/g)].map(({ index }) => index);
  const row = cells.map((cell, column) =>
    column + 1 < cells.length ? padded(cell, starts[column + 1]! - starts[column]!, 2) : cell,
  );
  return (' '.repeat(starts[0]!) + row.join('')).trimEnd();
}
