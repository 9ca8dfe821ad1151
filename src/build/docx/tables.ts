// Ruled tables. Widths go in twips on the table, its grid and each cell, which alone holds in every editor.
import { displayWidth } from '../../base/width.js';
import { child, childElements, descendants, valueOf, type XmlElement } from '../../docx/xml.js';
import { bookmarkIn, EMU_PER_TWIP, ensureChild, setProperties, w, wordsOf } from './build-xml.js';
import { MARKERS } from './fields.js';
import { textArea } from './page.js';
import { styleId, type Parts } from './parts.js';

/** A generous guess at a character's width, so that a word which should fit does. */
const CHARACTER = 118;
const CELL_PADDING = 280;
/** A centred equation needs this room on both sides. */
const EQUATION_NUMBER = 600;
/** A longer word, such as a URL, may break. */
const LONGEST_WORD = 22;
/** In characters. A row that may be taller than a page must be free to break. */
const LONG_ROW = 600;
const SPACE_AFTER = 240;

interface Cell {
  readonly node: XmlElement;
  readonly column: number;
  readonly span: number;
}

export function layOutTables(parts: Parts): void {
  const { width } = textArea(parts);
  const tables = parts.all['w:tbl'];
  const nested = new Set(tables.flatMap((table) => descendants(table, 'w:tbl')));
  // A table that the author wrote as raw XML has a style of its own, or none.
  for (const table of tables.filter(
    (found) => !nested.has(found) && /^(?:Figure)?Table$/.test(valueOf(found, 'w:tblPr', 'w:tblStyle') ?? ''),
  )) {
    setWidths(table, width);
    if (!parts.hasOwnStyles) drawRules(parts, table);
  }
  if (!parts.hasOwnStyles) spaceAfterTables(parts.body);
}

function cellsOf(row: XmlElement): Cell[] {
  let next = 0;
  return childElements(row, 'w:tc').map((node) => {
    const span = Number(valueOf(node, 'w:tcPr', 'w:gridSpan') ?? 1);
    return { node, span, column: (next += span) - span };
  });
}

function setWidths(table: XmlElement, room: number): void {
  const cells = childElements(table, 'w:tr').flatMap(cellsOf);
  const count = cells.reduce((most, { column, span }) => Math.max(most, column + span), 0);
  const needs = Array.from({ length: count }, () => ({
    least: CELL_PADDING + CHARACTER,
    most: CELL_PADDING + CHARACTER,
  }));
  for (const { node, column } of cells.filter(({ span }) => span === 1)) {
    const [need, { least, most }] = [needs[column]!, measure(node)];
    Object.assign(need, { least: Math.max(need.least, least), most: Math.max(need.most, most) });
  }
  const widths = share(needs, writtenShares(table, count), room).map(Math.floor);
  const twips = (from: number, to: number): Record<string, string | number> => ({
    w: sum(widths.slice(from, to)),
    type: 'dxa',
  });
  const properties = ensureChild(table, 'w:tblPr');
  setProperties(properties, w('tblW', twips(0, count)), w('tblLayout', { type: 'fixed' }));
  const grid = w(
    'tblGrid',
    {},
    widths.map((width) => w('gridCol', { w: width })),
  );
  table.children = [
    properties,
    grid,
    ...childElements(table).filter(({ name }) => name !== 'w:tblPr' && name !== 'w:tblGrid'),
  ];
  for (const { node, column, span } of cells)
    setProperties(ensureChild(node, 'w:tcPr'), w('tcW', twips(column, column + span)));
}

/** The width of a cell's longest word, and of its longest line. */
function measure(cell: XmlElement): { least: number; most: number } {
  const paragraphs = descendants(cell, 'w:p');
  const lines = paragraphs.map(wordsOf);
  const longest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, displayWidth(text)), 0);
  const word = Math.min(LONGEST_WORD, longest(lines.flatMap((line) => line.split(' '))));
  const picture = Math.max(
    0,
    ...descendants(cell, 'wp:extent').map(({ attributes }) => Number(attributes['cx']) / EMU_PER_TWIP),
  );
  const hasNumber = paragraphs.some((line) => bookmarkIn(line, MARKERS.equation));
  const margins = CELL_PADDING + (hasNumber ? 2 * EQUATION_NUMBER : 0);
  const width = (characters: number): number => margins + Math.max(characters * CHARACTER, picture);
  return { least: width(word), most: width(longest(lines)) };
}

/** The proportions that the author drew with dashes. Equal ones say nothing, since most tables are typed that way. */
function writtenShares(table: XmlElement, count: number): number[] | undefined {
  const shares = childElements(child(table, 'w:tblGrid')).map(({ attributes }) => Number(attributes['w:w']));
  const isWritten = child(table, 'w:tblPr', 'w:tblW')?.attributes['w:type'] === 'pct';
  return isWritten && shares.length === count && new Set(shares).size > 1 ? shares : undefined;
}

/** Each column gets its longest word, and the rest of the room goes to those that want more. */
function share(
  needs: readonly { least: number; most: number }[],
  written: number[] | undefined,
  room: number,
): number[] {
  const least = needs.map((need) => need.least);
  if (sum(least) >= room) return least.map((width) => (width * room) / sum(least));
  const wanted = needs.map(({ most }, column) =>
    written ? (written[column]! * room) / sum(written) : Math.min(most, room),
  );
  if (!written && sum(wanted) <= room) return wanted;
  const more = wanted.map((width, column) => Math.max(0, width - least[column]!));
  return least.map((width, column) => width + ((room - sum(least)) * more[column]!) / (sum(more) || 1));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Rules above, below and under the head. They are set on the table itself, since not every editor reads table styles. */
function drawRules(parts: Parts, table: XmlElement): void {
  if (valueOf(table, 'w:tblPr', 'w:tblStyle') !== 'Table') return;
  const rule = (side: string, eighths: number): XmlElement =>
    w(side, { val: 'single', sz: eighths, space: 0, color: '000000' });
  setProperties(child(table, 'w:tblPr')!, w('tblBorders', {}, [rule('top', 8), rule('bottom', 8)]));
  const [compact, text, heading] = ['Compact', 'Table Text', 'Table Heading'].map((name) =>
    styleId(parts, name),
  );
  for (const row of childElements(table, 'w:tr')) {
    const isHead = child(row, 'w:trPr', 'w:tblHeader') !== undefined;
    if (wordsOf(row).length < LONG_ROW) keepOnOnePage(row);
    for (const { node } of cellsOf(row)) {
      if (isHead)
        setProperties(
          child(node, 'w:tcPr')!,
          w('tcBorders', {}, [rule('bottom', 4)]),
          w('vAlign', { val: 'bottom' }),
        );
      for (const properties of childElements(node, 'w:p').map((line) => ensureChild(line, 'w:pPr'))) {
        if ((valueOf(properties, 'w:pStyle') ?? compact) === compact)
          setProperties(properties, w('pStyle', { val: (isHead ? heading : text)! }));
      }
    }
  }
}

function keepOnOnePage(row: XmlElement): void {
  if (!child(row, 'w:tblPrEx')) setProperties(ensureChild(row, 'w:trPr'), w('cantSplit'));
}

/** A table has no space of its own, so the body text after it takes some. */
function spaceAfterTables(body: XmlElement): void {
  const blocks = childElements(body).filter(({ name }) => name === 'w:p' || name === 'w:tbl');
  blocks.forEach((block, index) => {
    const isText = /^(?:BodyText|FirstParagraph|BlockText|Compact|SourceCode)$/.test(
      valueOf(block, 'w:pPr', 'w:pStyle') ?? '',
    );
    if (isText && blocks[index - 1]?.name === 'w:tbl')
      setProperties(child(block, 'w:pPr')!, w('spacing', { before: SPACE_AFTER }));
  });
}
