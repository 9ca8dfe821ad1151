// Where new blocks and table rows go.
import { lineAbove, lineBelow, lineStart, nextLineStart } from '../../base/lines.js';
import { spanOf, type Range, type Splice } from '../../base/ranges.js';
import { itemMarker } from '../../markdown/containers.js';
import type { Scan, Table, TableRow } from '../../markdown/types.js';
import { continuesItem, type Line } from '../../document/projection.js';
import { isTight, margin, newBlocks, separator, shapeOf, type NewBlock, type Shape } from './new-blocks.js';
import { cellsOf, rowLines } from './new-rows.js';
import { authorSentinel } from './sentinels.js';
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
  return spanOf([table, table.caption ?? table]);
}

function shapeOfLine(line: Line, scan: Scan): Shape {
  return shapeOf(tableOf(line, scan) ?? line.block);
}

export function joinBlocks(first: Shape, blocks: readonly NewBlock[], tight: boolean): string {
  return blocks
    .map(
      (block, index) =>
        authorSentinel(block.author) +
        separator(blocks[index - 1] ?? first, block, tight) +
        block.lead +
        block.markdown,
    )
    .join('');
}

/** `above` is the block that the line ends up in, where a join or a split has changed that. */
export function insertAfter(
  line: Line,
  scan: Scan,
  typed: readonly TypedLine[],
  context: TypingContext,
  above?: Shape,
): Splice | undefined {
  const shape = shapeOfLine(line, scan);
  const blocks = newBlocks(typed, shape, context, continuesItem(line));
  if (blocks.length === 0) return undefined;
  const { end } = extentOf(line, scan);
  const next = nextLineStart(scan.text, end);
  const following = lineBelow(scan.text, end).replace(/^[\s>]*/, '');
  const continuesList = blocks.at(-1)!.frames.at(-1)?.kind === 'item' && itemMarker(following) !== undefined;
  const closing =
    following === '' || continuesList
      ? ''
      : `\n${margin(shape.frames.filter(({ kind }) => kind === 'quote')).trimEnd()}`;
  const text = joinBlocks(above ?? shape, blocks, isTight(scan, line.block)) + closing;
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
  const previous = lineAbove(scan.text, start).replace(/[\s>]+/g, '');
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
  const rows = typed.map((line) => cellsOf(line, context, table.kind));
  if (rows.some((cells) => cells.length !== table.columns)) return undefined;
  const ruleBelow = table.rules.find(
    (rule) => lineStart(scan.text, rule.start) === nextLineStart(scan.text, above.end),
  );
  const { end } = ruleBelow && (above.header || table.kind === 'grid') ? ruleBelow : above;
  const lineEnd = `\n${margin(shapeOf(table).frames)}`;
  const written = rows.map((cells) => {
    const row = lineEnd + rowLines(table, scan.text, cells).join(lineEnd);
    if (table.kind !== 'multiline') return row;
    const blankLine = lineEnd.trimEnd() || '\n';
    return above.header ? row + blankLine : blankLine + row;
  });
  return { start: end, end, text: written.join('') };
}
