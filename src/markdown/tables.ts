// Pandoc's four kinds of table, and their captions.
import { slice, type Range } from '../base/ranges.js';
import { columnOffsets } from '../base/width.js';
import { trailingAttributes } from './attributes.js';
import { isPunctuationAt } from './characters.js';
import type { BlockRule, LineReader } from './line-reader.js';
import { bracketsAndBars } from './literals.js';
import type { Block, Table, TableCell, TableRow } from './types.js';

/** A table as line numbers, before its cells are read. */
interface Layout {
  readonly kind: Table['kind'];
  readonly columns: number;
  readonly end: number;
  readonly rules: readonly number[];
  readonly rows: readonly { from: number; to: number; header: boolean }[];
  /** Cuts one line into a slot for each cell. */
  readonly cut: (line: Range) => Range[];
  readonly joins?: (line: number, column: number) => TableCell['joins'];
}

/** What a cell of a pipe table holds to join its neighbour. */
export const JOINS = { left: '<<', up: '^^' } as const;
/** A row of `===` further down is a divider that the author typed, and stays text. */
export const MOST_HEADER_ROWS = 4;

const CAPTION = /^ {0,3}(?:[Tt]able:|:)[ \t]*/;
const PIPE_RULE = /^ {0,3}\|?[ \t]*:?-+:?[ \t]*(?:[|+][ \t]*:?-+:?[ \t]*)*\|?[ \t]*$/;
const HEADER_END = /^[ \t]*\|?(?:[ \t]*:?={3,}:?[ \t]*(?:\||$))+[ \t]*$/;
const DASHES = /^ {0,3}-+(?:[ \t]+-+)*[ \t]*$/;
const GRID_RULE = /^\+(?::?[-=]+:?\+)+[ \t]*$/;

export const table: BlockRule = (reader, index) => {
  const captionEnd = opensCaption(reader.at(index)) ? reader.nextBlank(index) : undefined;
  const first = captionEnd === undefined ? index : reader.nextFilled(captionEnd);
  const layout = pipeLayout(reader, first) ?? gridLayout(reader, first) ?? dashedLayout(reader, first);
  if (!layout) return undefined;

  const above = captionEnd === undefined ? undefined : readCaption(reader, index, captionEnd);
  const rows = layout.rows.map((row) => readRow(reader, layout, row));
  const { caption, end } = above ? { caption: above, end: layout.end } : captionAfter(reader, layout.end);
  reader.found.tables.push({
    kind: layout.kind,
    start: reader.lines[first]!.start,
    end: reader.lines[layout.end - 1]!.end,
    columns: layout.columns,
    rows,
    rules: layout.rules.map((rule) => reader.lines[rule]!),
    caption,
    containers: reader.containers,
  });
  return end;
};

/** The caption that may follow a table, and the line after both. */
export function captionAfter(reader: LineReader, tableEnd: number): { caption?: Block; end: number } {
  const after = reader.nextFilled(tableEnd);
  if (!opensCaption(reader.at(after))) return { end: tableEnd };
  const end = reader.find(after + 1, (line, at) => reader.isBlank(at) || line.startsWith(':::'));
  return { caption: readCaption(reader, after, end), end };
}

/** True for a table whose columns are told by where the characters stand, so that an edit must pad it again. */
export function isAligned({ kind }: Table): boolean {
  return kind !== 'pipe' && kind !== 'html';
}

/** A bare colon before punctuation, as in `:::` or `:---`, opens none. */
function opensCaption(line: string): boolean {
  return CAPTION.test(line) && !(line.trimStart()[0] === ':' && isPunctuationAt(line, line.indexOf(':') + 1));
}

function readCaption(reader: LineReader, from: number, to: number): Block {
  const lines = reader.lines.slice(from, to);
  lines[0] = { start: lines[0]!.start + CAPTION.exec(reader.at(from))![0].length, end: lines[0]!.end };
  const last = reader.trim(lines.at(-1)!);
  const attributes = trailingAttributes(reader.text, last.start, last.end);
  if (attributes) lines[lines.length - 1] = { start: last.start, end: attributes.start };
  return reader.add({ kind: 'caption', ...reader.span(from, to), lines, attributes });
}

function readRow(reader: LineReader, layout: Layout, row: Layout['rows'][number]): TableRow {
  const lines = reader.lines.slice(row.from, row.to);
  const cuts = lines.map(layout.cut);
  const cells = Array.from({ length: layout.columns }, (_, column): TableCell => {
    const slots = cuts.flatMap((cut) => cut[column] ?? []);
    const filled = slots.map((slot) => reader.trim(slot)).filter(({ start, end }) => start < end);
    if (filled.length === 0) return { slots, blocks: [] };
    const joins = layout.joins?.(row.from, column);
    if (joins) return { slots, blocks: [], joins };
    const range = { start: filled[0]!.start, end: filled.at(-1)!.end };
    const before = reader.found.blocks.length;
    const unpadded = slots.map((slot) => ({
      start: reader.text[slot.start] === ' ' ? slot.start + 1 : slot.start,
      end: reader.trim(slot).end,
    }));
    const inside = reader.inside({ kind: 'cell', ...range }, unpadded);
    if (layout.kind === 'grid' && filled.length > 1) reader.readBlocks(inside);
    else inside.add({ kind: 'paragraph', ...range, lines: filled });
    return { slots, blocks: reader.found.blocks.slice(before) };
  });
  return { start: lines[0]!.start, end: lines.at(-1)!.end, header: row.header, cells };
}

function eachLine(from: number, to: number): Layout['rows'] {
  return Array.from({ length: to - from }, (_, n) => ({ from: from + n, to: from + n + 1, header: false }));
}

function pipeLayout(reader: LineReader, index: number): Layout | undefined {
  const rule = reader.at(index + 1);
  if (!reader.at(index).includes('|') || !rule.includes('|') || !PIPE_RULE.test(rule)) return undefined;
  const end = reader.find(index + 2, (line) => !line.includes('|'));
  const cut = (line: Range): Range[] => cutAtPipes(reader.text, reader.trim(line));
  const cellsAt = (at: number): string[] =>
    cut(reader.lines[at]!).map((slot) => slice(reader.text, slot).trim());
  const body = eachLine(index + 2, end);
  const closer = body.slice(0, MOST_HEADER_ROWS).find(({ from }) => HEADER_END.test(reader.at(from)))?.from;
  const rows = [{ from: index, to: index + 1, header: true }, ...body.filter(({ from }) => from !== closer)];
  // An empty header is not shown, so nothing can join it.
  const top = rows[/[^\s|]/.test(reader.at(index)) ? 0 : 1]?.from ?? end;
  const joinsUp = (at: number): boolean =>
    at > top && reader.at(at).includes(JOINS.up) && cellsAt(at).includes(JOINS.up);
  // No cell reaches from the header into the body, so the header takes the rows that join it.
  const bodyStart = rows.slice(1).find(({ from }) => from > (closer ?? 0) && !joinsUp(from))?.from ?? end;
  return {
    kind: 'pipe',
    columns: rule.match(/-+/g)!.length,
    end,
    rules: [index + 1, ...(closer === undefined ? [] : [closer])],
    rows: rows.map((row) => ({ ...row, header: row.from < bodyStart })),
    cut,
    joins: (at, column) => {
      if (column > 0 && reader.at(at).includes(JOINS.left) && cellsAt(at)[column] === JOINS.left)
        return 'left';
      return joinsUp(at) && cellsAt(at)[column] === JOINS.up ? 'up' : undefined;
    },
  };
}

function cutAtPipes(text: string, line: Range): Range[] {
  const slots: Range[] = [];
  let start = text[line.start] === '|' ? line.start + 1 : line.start;
  for (const at of bracketsAndBars(text, { start, end: line.end })) {
    if (text[at] !== '|') continue;
    slots.push({ start, end: at });
    start = at + 1;
  }
  return start < line.end ? [...slots, { start, end: line.end }] : slots;
}

function gridLayout(reader: LineReader, index: number): Layout | undefined {
  if (!GRID_RULE.test(reader.at(index)) || !reader.at(index + 1).startsWith('|')) return undefined;
  const end = reader.find(index, (line) => !/^[+|]/.test(line));
  const rules = Array.from({ length: end - index }, (_, n) => index + n).filter(
    (at) => reader.at(at)[0] === '+',
  );
  const edges = [...reader.at(index).matchAll(/\+/g)].map((corner) => corner.index);
  const headerEnd = rules.find((rule) => rule > index && reader.at(rule).includes('=')) ?? index;
  return {
    kind: 'grid',
    columns: edges.length - 1,
    end,
    rules,
    rows: rules
      .map((rule, n) => ({ from: rule + 1, to: rules[n + 1] ?? end, header: rule < headerEnd }))
      .filter(({ from, to }) => from < to),
    cut: (line) => {
      const offsets = columnOffsets(reader.text, line, edges);
      const close = reader.trim(line).end;
      offsets[offsets.length - 1] = reader.text[close - 1] === '|' ? close - 1 : close;
      return offsets.slice(1).map((stop, n) => {
        const start = reader.text[offsets[n]!] === '|' ? offsets[n]! + 1 : offsets[n]!;
        return { start: Math.min(start, stop), end: stop };
      });
    },
  };
}

/**
 * Simple and multiline tables, whose columns are those of a line of dashes, the ruler. A table is `framed` when
 * it opens with dashes, and must then close with them. Without a heading, those first dashes are the ruler.
 *
 *   -----------    frame
 *   Site    n      heading
 *   ----    ---    ruler
 *   Fen     52
 *   -----------    close
 */
function dashedLayout(reader: LineReader, index: number): Layout | undefined {
  const isColumns = (at: number): boolean => DASHES.test(reader.at(at)) && /-\s+-/.test(reader.at(at));
  const nextDashes = (from: number, stop: number): number =>
    Math.min(
      stop,
      reader.seek('dashes', from, (line) => DASHES.test(line)),
    );
  const framed = DASHES.test(reader.at(index));
  if (framed ? reader.isBlank(index + 1) : !isColumns(index + 1)) return undefined;

  const blank = reader.nextBlank(index);
  const second = nextDashes(index + 1, blank);
  const headed = !framed || (second + 1 < blank && isColumns(second));
  const ruler = headed ? second : index;
  if (!isColumns(ruler)) return undefined;
  const close = nextDashes(ruler + 1, framed ? reader.lines.length : blank);
  const closed = DASHES.test(reader.at(close));
  if (close === ruler + 1 || (framed && !closed)) return undefined;

  const multiline = framed && (headed || blank < close);
  const rows = headed ? [{ from: framed ? index + 1 : index, to: ruler, header: true }] : [];
  for (let from = ruler + 1; from < close;) {
    const to = multiline ? Math.min(reader.nextBlank(from), close) : from + 1;
    rows.push({ from, to, header: false });
    from = reader.nextFilled(to);
  }
  const starts = [...reader.at(ruler).matchAll(/-+/g)].map((dashes) => dashes.index);
  return {
    kind: multiline ? 'multiline' : 'simple',
    columns: starts.length,
    end: closed ? close + 1 : close,
    rules: [...new Set([...(framed ? [index] : []), ruler, ...(closed ? [close] : [])])],
    rows,
    cut: (line) => {
      const offsets = [line.start, ...columnOffsets(reader.text, line, starts.slice(1)), line.end];
      return starts.map((_, n) => ({ start: offsets[n]!, end: offsets[n + 1]! }));
    },
  };
}
