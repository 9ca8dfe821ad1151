// Where new blocks and table rows go.
import { lineStart, nextLineStart } from '../../base/lines.js';
import { slice, type Range, type Splice } from '../../base/ranges.js';
import { displayWidth } from '../../base/width.js';
import { itemMarker } from '../../markdown/containers.js';
import type { Scan, Table, TableRow } from '../../markdown/types.js';
import { continuesItem, type Line } from '../projection.js';
import {
  cellsOf,
  isTight,
  margin,
  newBlocks,
  pipeRow,
  separator,
  shapeOf,
  type NewBlock,
  type Shape,
} from './new-blocks.js';
import { authorCue, withoutCues } from './tokens.js';
import type { TypedLine, TypingContext } from './typed.js';

/** The table of a line that is a cell, a row's end or a caption. */
function tableOf(line: Line, scan: Scan): Table | undefined {
  return (
    line.row?.table ??
    (line.block?.kind === 'caption' ? scan.tables.find(({ caption }) => caption === line.block) : undefined)
  );
}

/** The top-level thing that a line belongs to: its table with the caption, or its block. */
function extentOf(line: Line, scan: Scan): Range {
  const table = tableOf(line, scan);
  if (!table) return line.block!;
  return {
    start: Math.min(table.start, table.caption?.start ?? Infinity),
    end: Math.max(table.end, table.caption?.end ?? 0),
  };
}

function shapeOfLine(line: Line, scan: Scan): Shape {
  const table = tableOf(line, scan);
  return shapeOf(table ? { ...line.block!, containers: table.containers } : line.block);
}

export function joinBlocks(first: Shape, blocks: readonly NewBlock[], tight: boolean): string {
  return blocks
    .map(
      (block, index) =>
        authorCue(block.author) +
        separator(blocks[index - 1] ?? first, block, tight) +
        block.lead +
        block.markdown,
    )
    .join('');
}

export function insertAfter(
  line: Line,
  scan: Scan,
  typed: readonly TypedLine[],
  context: TypingContext,
): Splice | undefined {
  const shape = shapeOfLine(line, scan);
  const blocks = newBlocks(typed, shape, context, continuesItem(line));
  if (blocks.length === 0) return undefined;
  const { end } = extentOf(line, scan);
  const next = nextLineStart(scan.text, end);
  const following = scan.text.slice(next, nextLineStart(scan.text, next)).replace(/^[\s>]*/, '');
  const continuesList = blocks.at(-1)!.frames.at(-1)?.kind === 'item' && itemMarker(following) !== undefined;
  const closing =
    following === '' || continuesList
      ? ''
      : `\n${margin(shape.frames.filter(({ kind }) => kind === 'quote')).trimEnd()}`;
  const text = joinBlocks(shape, blocks, isTight(scan, line.block)) + closing;
  // A mark on the last line of a code block would be part of the code, so it starts on the line below.
  if (line.role === 'code' && next > end)
    return { start: next, end: next, text: `${text.replace('\n', '')}\n` };
  return { start: end, end, text };
}

export function insertBefore(
  line: Line,
  scan: Scan,
  typed: readonly TypedLine[],
  context: TypingContext,
): Splice | undefined {
  const shape = shapeOfLine(line, scan);
  // A new first item takes the number that the old one has.
  const counted = {
    ...shape,
    frames: shape.frames.map((frame) => ({
      ...frame,
      marker: frame.marker.replace(/\d+/, (number) => String(Math.max(0, Number(number) - 1))),
    })),
  };
  const [first, ...rest] = newBlocks(typed, counted, context);
  if (!first) return undefined;
  const start = lineStart(scan.text, extentOf(line, scan).start);
  const tight = isTight(scan, line.block);
  const previous = scan.text
    .slice(lineStart(scan.text, Math.max(0, start - 1)), start)
    .replace(/[\s>]+/g, '');
  const opening =
    previous === '' || (first.frames.at(-1)?.kind === 'item' && shape.frames.length > 0) ? '' : '\n';
  const text =
    opening +
    first.lead +
    first.markdown +
    joinBlocks(first, rest, tight) +
    separator(rest.at(-1) ?? first, shape, tight);
  return { start, end: start, text };
}

/** For a file that shows nothing yet. */
export function insertAtEnd(
  { text }: Scan,
  typed: readonly TypedLine[],
  context: TypingContext,
): Splice | undefined {
  const [first, ...rest] = newBlocks(typed, shapeOf(undefined), context);
  const opening = text.trim() === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n';
  return (
    first && {
      start: text.length,
      end: text.length,
      text: `${opening}${first.lead}${first.markdown}${joinBlocks(first, rest, true)}\n`,
    }
  );
}

/** New rows below a row. Nothing, when they have another number of cells than the table. */
export function insertRows(
  table: Table,
  above: TableRow,
  scan: Scan,
  typed: readonly TypedLine[],
  context: TypingContext,
): Splice | undefined {
  const rows = typed.map((line) => cellsOf(line, context));
  if (rows.some((cells) => cells.length !== table.columns)) return undefined;
  const ruleBelow = table.rules.find(
    (rule) => lineStart(scan.text, rule.start) === nextLineStart(scan.text, above.end),
  );
  const { end } = ruleBelow && (above.header || table.kind === 'grid') ? ruleBelow : above;
  const lineEnd = `\n${margin(shapeOf({ ...above.cells[0]!.blocks[0]!, containers: table.containers }).frames)}`;
  const ruler = slice(
    scan.text,
    table.rules.findLast((rule) => table.kind === 'grid' || /-\s+-/.test(slice(scan.text, rule))) ??
      table.rules[0]!,
  );
  const written = rows.map((cells) => {
    if (table.kind === 'pipe') return lineEnd + pipeRow(cells);
    if (table.kind === 'grid') return lineEnd + gridRow(cells, ruler) + lineEnd + ruler.replace(/[=:]/g, '-');
    const row = lineEnd + alignedRow(cells, ruler);
    return table.kind === 'simple'
      ? row
      : above.header
        ? row + lineEnd.trimEnd().padEnd(1, '\n')
        : lineEnd.trimEnd().padEnd(1, '\n') + row;
  });
  return { start: end, end, text: written.join('') };
}

function padded(cell: string, width: number, least: number): string {
  return cell + ' '.repeat(Math.max(least, width - displayWidth(withoutCues(cell))));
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
