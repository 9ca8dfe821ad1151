// Ruled tables. Widths go in twips on the table, its grid and each cell, which alone holds in every editor.
import { Formatting } from '../../docx/formatting.js';
import { isLandscape, textAreaOf } from '../../docx/sections.js';
import { child, childElements, descendants, valueOf, type XmlElement } from '../../docx/xml.js';
import { warnOfWideTable } from '../tables/too-wide.js';
import { ensureChild, setProperties, w, wordsOf } from './build-xml.js';
import { CellMeter } from './cell-widths.js';
import { fitColumns, sum, type Fit } from './column-widths.js';
import { styleId, type Parts } from './parts.js';
import { sectionFinder } from './sections.js';

/** Word's own, on each side of a cell. */
export const CELL_PADDING = 108;
/** In characters. A row that may be taller than a page must be free to break. */
const LONG_ROW = 600;
const SPACE_AFTER = 240;
const TEXT_STYLES = ['Body Text', 'First Paragraph', 'Block Text', 'Compact', 'Source Code'];
const ROWS_QUOTED = 3;

interface Cell {
  readonly node: XmlElement;
  readonly column: number;
  readonly span: number;
}

export function layOutTables(parts: Parts): void {
  const tables = parts.all['w:tbl'];
  if (tables.length === 0) return;
  const nested = new Set(tables.flatMap((table) => descendants(table, 'w:tbl')));
  const [sectionOf, formatting] = [sectionFinder(parts), new Formatting(parts.styles, parts.theme)];
  const plain = styleId(parts, 'Table');
  // A reference document with a style for pandoc's tables decides how they look.
  const isRuled = parts.houseStyles.has('Table');
  const hasCellStyles = isRuled || !parts.houseStyles.has('Table Text');
  for (const table of tables) {
    const style = valueOf(table, 'w:tblPr', 'w:tblStyle');
    // A table that the author wrote as raw XML has a style of its own, or none.
    if (nested.has(table) || (style !== plain && style !== 'FigureTable')) continue;
    if (isRuled && style === plain) drawRules(table);
    if (hasCellStyles && style === plain) styleCells(parts, table);
    const section = sectionOf(table);
    const fit = fitTable(table, new CellMeter(formatting, style), textAreaOf(section).width);
    if (fit.scale === 1 && fit.fits) continue;
    const rows = childElements(table, 'w:tr').slice(0, ROWS_QUOTED);
    const text = rows.flatMap((row) => descendants(row, 'w:p').map(wordsOf)).join(' ');
    warnOfWideTable(parts.manuscript, { ...fit, text, isLandscape: isLandscape(section) });
  }
  setOffFromText(parts, hasCellStyles);
}

function cellsOf(row: XmlElement): Cell[] {
  let next = 0;
  return childElements(row, 'w:tc').map((node) => {
    const span = Number(valueOf(node, 'w:tcPr', 'w:gridSpan') ?? 1);
    return { node, span, column: (next += span) - span };
  });
}

function isHeader(row: XmlElement | undefined): boolean {
  return child(row, 'w:trPr', 'w:tblHeader') !== undefined;
}

function fitTable(table: XmlElement, meter: CellMeter, room: number): Fit {
  const cells = childElements(table, 'w:tr').flatMap((row) =>
    cellsOf(row).map((cell) => ({ ...cell, ...meter.measure(cell.node, isHeader(row)) })),
  );
  const count = cells.reduce((most, { column, span }) => Math.max(most, column + span), 0);
  const margin = meter.formatting.inStyle(meter.tableStyle, 'w:tblPr', 'w:tblCellMar', 'w:left');
  const padding = Number(margin?.attributes['w:w'] ?? CELL_PADDING) || 0;
  const fit = fitColumns(cells, room, padding, writtenShares(table, count));
  setWidths(table, cells, fit.widths);
  if (fit.padding !== padding) {
    const sides = ['left', 'right'].map((side) => w(side, { w: fit.padding, type: 'dxa' }));
    setProperties(ensureChild(table, 'w:tblPr'), w('tblCellMar', {}, sides));
  }
  if (fit.scale < 1) shrinkType(table, meter, fit.scale);
  return fit;
}

function setWidths(table: XmlElement, cells: readonly Cell[], widths: readonly number[]): void {
  const twips = (from: number, to?: number): Record<string, string | number> => ({
    w: sum(widths.slice(from, to)),
    type: 'dxa',
  });
  const properties = ensureChild(table, 'w:tblPr');
  setProperties(properties, w('tblW', twips(0)), w('tblLayout', { type: 'fixed' }));
  const grid = widths.map((width) => w('gridCol', { w: width }));
  table.children = [
    properties,
    w('tblGrid', {}, grid),
    ...childElements(table).filter(({ name }) => name !== 'w:tblPr' && name !== 'w:tblGrid'),
  ];
  for (const { node, column, span } of cells)
    setProperties(ensureChild(node, 'w:tcPr'), w('tcW', twips(column, column + span)));
}

/** The proportions that the author drew with dashes. Equal ones say nothing, since most tables are typed that way. */
function writtenShares(table: XmlElement, count: number): number[] | undefined {
  const shares = childElements(child(table, 'w:tblGrid')).map(({ attributes }) => Number(attributes['w:w']));
  const isWritten = child(table, 'w:tblPr', 'w:tblW')?.attributes['w:type'] === 'pct';
  return isWritten && shares.length === count && new Set(shares).size > 1 ? shares : undefined;
}

/** The mark of each paragraph shrinks too, so that a reviewer who types into an empty cell gets the same size. */
function shrinkType(table: XmlElement, meter: CellMeter, scale: number): void {
  for (const paragraph of descendants(table, 'w:p')) {
    const properties = ensureChild(paragraph, 'w:pPr');
    const runs = descendants(paragraph).filter(({ name }) => name === 'w:r' || name === 'm:r');
    for (const holder of [properties, ...runs]) {
      const own = child(holder, 'w:rPr') ?? w('rPr');
      const val = Math.round(2 * meter.fontOf(properties, own).size * scale);
      if (!child(holder, 'w:rPr')) holder.children.splice(child(holder, 'm:rPr') ? 1 : 0, 0, own);
      setProperties(own, w('sz', { val }), w('szCs', { val }));
    }
  }
}

/**
 * Rules above, below, under the head and under a heading of several columns. They are set on the table itself,
 * since not every editor reads table styles.
 */
function drawRules(table: XmlElement): void {
  const rule = (side: string, eighths: number): XmlElement =>
    w(side, { val: 'single', sz: eighths, space: 0, color: '000000' });
  setProperties(child(table, 'w:tblPr')!, w('tblBorders', {}, [rule('top', 8), rule('bottom', 8)]));
  const rows = childElements(table, 'w:tr');
  rows.forEach((row, index) => {
    if (!isHeader(row)) return;
    const below = rows[index + 1];
    for (const { node, span } of cellsOf(row)) {
      const isUnderlined = !isHeader(below) || (span > 1 && wordsOf(node) !== '');
      const borders = isUnderlined || isMerged(node) ? [w('tcBorders', {}, [rule('bottom', 4)])] : [];
      setProperties(ensureChild(node, 'w:tcPr'), ...borders, w('vAlign', { val: 'bottom' }));
    }
  });
}

/** LibreOffice takes the border under a cell of several rows from its first, and Word from its last. */
function isMerged(cell: XmlElement): boolean {
  return valueOf(cell, 'w:tcPr', 'w:vMerge') === 'restart';
}

function styleCells(parts: Parts, table: XmlElement): void {
  const [compact = '', text = '', heading = ''] = ['Compact', 'Table Text', 'Table Heading'].map((name) =>
    styleId(parts, name),
  );
  for (const row of childElements(table, 'w:tr')) {
    if (wordsOf(row).length < LONG_ROW) keepOnOnePage(row);
    for (const paragraph of cellsOf(row).flatMap(({ node }) => childElements(node, 'w:p'))) {
      const properties = ensureChild(paragraph, 'w:pPr');
      if ((valueOf(properties, 'w:pStyle') ?? compact) === compact)
        setProperties(properties, w('pStyle', { val: isHeader(row) ? heading : text }));
    }
  }
}

function keepOnOnePage(row: XmlElement): void {
  if (!child(row, 'w:tblPrEx')) setProperties(ensureChild(row, 'w:trPr'), w('cantSplit'));
}

/** A table has no space of its own, so the body text after it takes some. A note stays on the page of the last row. */
function setOffFromText(parts: Parts, addsSpace: boolean): void {
  const texts = TEXT_STYLES.map((name) => styleId(parts, name));
  const note = styleId(parts, 'Table Note');
  const blocks = childElements(parts.body).filter(({ name }) => name === 'w:p' || name === 'w:tbl');
  blocks.forEach((table, index) => {
    const properties = table.name === 'w:tbl' ? child(blocks[index + 1], 'w:pPr') : undefined;
    const style = valueOf(properties, 'w:pStyle') ?? '';
    if (properties && addsSpace && texts.includes(style))
      setProperties(properties, w('spacing', { before: SPACE_AFTER }));
    const lastRow = style === note ? childElements(table, 'w:tr').slice(-1) : [];
    for (const line of lastRow.flatMap((row) => descendants(row, 'w:p')))
      setProperties(ensureChild(line, 'w:pPr'), w('keepNext'));
  });
}
