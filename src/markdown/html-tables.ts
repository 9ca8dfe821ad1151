// An HTML `<table>`, read as a grid like a pipe table's. Its cells hold Markdown, as they do for pandoc.
import { firstIndex, slice, type Range } from '../base/ranges.js';
import { attributesOfTag, closingTag, tagAt, tagsIn, type Tag } from './html.js';
import type { BlockRule, LineReader } from './line-reader.js';
import { captionAfter } from './tables.js';
import type { Block, TableCell, TableRow } from './types.js';

/** A caption or a cell. End tags may be left out, so its content runs to the table's next tag. */
interface Content {
  readonly tag: Tag;
  readonly inner: Range;
}

interface WrittenRow {
  readonly start: number;
  end: number;
  readonly inHead: boolean;
  readonly cells: Content[];
}

const STRUCTURE = /^(?:table|caption|colgroup|col|thead|tbody|tfoot|tr|th|td)$/;
/** A span beyond this is a slip, and would only fill the memory. */
const WIDEST_SPAN = 100;

export const htmlTable: BlockRule = (reader, index) => {
  if (!/^ {0,3}<table[\s>]/i.test(reader.at(index))) return undefined;
  const { text, lines } = reader;
  const open = tagAt(text, reader.span(index, index + 1).start);
  const close = open && closingTag(text, open, lines.at(-1)?.end ?? 0);
  const isQuoted = reader.containers.some(({ kind }) => kind === 'quote' || kind === 'cell');
  if (!open || !close || isQuoted) return undefined;
  const last = firstIndex(lines, (line) => line.end >= close.end);
  const written = readStructure(text, { start: open.end, end: close.end });
  if (!written || text.slice(close.end, lines[last]?.end).trim() !== '') return undefined;

  const own = written.caption && addBlock(reader, written.caption.inner, 'caption', open);
  const rows = gridOf(reader, written.rows);
  const { caption, end } = own ? { caption: own, end: last + 1 } : captionAfter(reader, last + 1);
  const columns = rows[0]?.cells.length ?? 0;
  const { containers } = reader;
  reader.found.tables.push({
    kind: 'html',
    start: open.start,
    end: close.end,
    columns,
    rows,
    rules: [],
    caption,
    containers,
  });
  return end;
};

/** Nothing for a table that holds another, or has text outside its cells. */
function readStructure(text: string, range: Range): { caption?: Content; rows: WrittenRow[] } | undefined {
  const tags = [...tagsIn(text, range)].filter(({ name }) => STRUCTURE.test(name));
  const rows: WrittenRow[] = [];
  let caption: Content | undefined;
  let inHead = false;
  for (const [index, tag] of tags.slice(0, -1).entries()) {
    const inner = { start: tag.end, end: tags[index + 1]?.start ?? tag.end };
    const row = rows.at(-1);
    const opens = tag.closes ? '' : tag.name;
    if (tag.name === 'table') return undefined;
    if (tag.name === 'thead') inHead = !tag.closes;
    if (opens === 'tbody') inHead = false;
    if (opens === 'tr') rows.push({ start: tag.start, end: tag.end, inHead, cells: [] });
    else if (row && /^t[rdh]$/.test(tag.name))
      row.end = tag.closes ? tag.end : tag.end + slice(text, inner).trimEnd().length;
    if (opens === 'caption' && !row) caption = { tag, inner };
    else if (row && /^t[dh]$/.test(opens)) row.cells.push({ tag, inner });
    else if (
      slice(text, inner)
        .replace(/<!--[^]*?-->/g, '')
        .trim() !== ''
    )
      return undefined;
  }
  const hasLooseText = /[^\s]/.test(text.slice(range.start, tags[0]?.start).replace(/<!--[^]*?-->/g, ''));
  return hasLooseText || !rows.some(({ cells }) => cells.length > 0) ? undefined : { caption, rows };
}

/** Each place that a cell spans gets a cell that joins its neighbour. */
function gridOf(reader: LineReader, rows: readonly WrittenRow[]): TableRow[] {
  const grid = rows.map((): (TableCell | undefined)[] => []);
  rows.forEach(({ cells }, top) => {
    let left = 0;
    for (const { tag, inner } of cells) {
      while (grid[top]?.[left]) left++;
      const span = (name: string): number =>
        Math.min(WIDEST_SPAN, Math.max(1, parseInt(tag.values[name] ?? '') || 1));
      const block = addBlock(reader, inner, 'paragraph');
      grid.slice(top, top + span('rowspan')).forEach((places, down) => {
        for (let across = 0; across < span('colspan'); across++) {
          const covered = { slots: [], blocks: [], joins: down > 0 ? 'up' : 'left' } as const;
          places[left + across] ??=
            down + across > 0 ? covered : { slots: [inner], blocks: block ? [block] : [] };
        }
      });
    }
  });
  const length = grid.reduce((most, places) => Math.max(most, places.length), 0);
  const firstBody = rows.findIndex(
    ({ inHead, cells }) =>
      !inHead && cells.some(({ tag, inner }) => tag.name === 'td' && inner.end > inner.start),
  );
  return rows.map(({ start, end }, top) => ({
    start,
    end,
    header: top < (firstBody < 0 ? 1 : firstBody),
    cells: Array.from({ length }, (_, left) => grid[top]?.[left] ?? { slots: [], blocks: [] }),
  }));
}

function addBlock(
  reader: LineReader,
  inner: Range,
  kind: 'caption' | 'paragraph',
  table?: Tag,
): Block | undefined {
  const first = firstIndex(reader.lines, (line) => line.end >= inner.start);
  const lines = reader.lines
    .slice(
      first,
      firstIndex(reader.lines, (line) => line.start >= inner.end),
    )
    .map((line) =>
      reader.trim({ start: Math.max(line.start, inner.start), end: Math.min(line.end, inner.end) }),
    )
    .filter(({ start, end }) => start < end);
  if (!lines[0]) return undefined;
  const range = { start: lines[0].start, end: (lines.at(-1) ?? lines[0]).end };
  const holder = table ? reader : reader.inside({ kind: 'cell', ...range }, lines);
  return holder.add({ kind, ...range, lines, attributes: table && attributesOfTag(table) });
}
