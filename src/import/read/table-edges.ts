// What a Word table holds beside its cells: a caption or a note in a row that runs its whole width.
import { Style, type WordRow } from '../../docx/model.js';
import { merged } from '../../docx/tracking.js';
import { child, valueOf } from '../../docx/xml.js';
import { captionLabel } from '../caption-label.js';
import { reading, revisionIn, textOfParagraph } from '../tracked.js';
import type { CellJoin, TrackedBlock, TrackedParagraph, TrackedTable } from '../tracked.js';

type Row = TrackedTable['rows'][number];

const NOTE_OPENING =
  /^(?:(?:notes?|abbreviations?|sources?)\s*[.:]|(?:values|data) (?:are|represent)\b|[*†‡]+\s*\S)/i;

/** For each row, how each of its columns joins a neighbour. */
export function joinsOf(rows: readonly WordRow[]): CellJoin[][] {
  /** The row in which the cell that is open in each column began. */
  let origins: (number | undefined)[] = [];
  return rows.map((row, index) => {
    const joins: CellJoin[] = Array.from({ length: row.firstColumn }, () => ({}));
    for (const { element, columnSpan } of row.cells) {
      const state = (name: string): string | undefined =>
        child(element, 'w:tcPr', name) && (valueOf(element, 'w:tcPr', name) ?? 'continue');
      const above = state('w:vMerge') === 'continue' ? origins[joins.length] : undefined;
      joins.push({
        left: state('w:hMerge') === 'continue',
        origin: state('w:vMerge') ? (above ?? index) : undefined,
      });
      for (let covered = 1; covered < columnSpan; covered++) joins.push({ left: true });
    }
    origins = joins.map(({ origin }) => origin);
    return joins;
  });
}

/** Takes captions and notes out of the tables, and gives the notes their role. */
export function withEdgesApart(blocks: readonly TrackedBlock[]): TrackedBlock[] {
  const filled = blocks.filter((block) => block.kind === 'table' || reading(block).length > 0);
  const result = blocks.flatMap((block) => {
    if (block.kind === 'paragraph') return block;
    const before = filled[filled.indexOf(block) - 1];
    return takeEdges(block, before?.kind === 'paragraph' && isTableCaption(before));
  });
  result.forEach((block, index) => {
    const previous = result[index - 1];
    if (!previous || block.kind === 'table' || block.role.kind !== 'text' || !readsAsNote(block)) return;
    if (previous.kind === 'table') block.role = { kind: 'note', table: previous.id };
    else if (previous.role.kind === 'note') block.role = previous.role;
  });
  return result;
}

function takeEdges(table: TrackedTable, hasCaption: boolean): TrackedBlock[] {
  const columns = Math.max(...table.rows.map(({ cells }) => cells.length));
  // A ragged grid may leave a sliver beside a row that looks as wide as the table.
  const isFullWidth = ({ cells, joins }: Row): boolean =>
    cells.length > Math.max(1, columns / 2) && joins.slice(1).every(({ left }) => left);
  const [first, last] = [
    table.rows.findIndex((row) => !isFullWidth(row)),
    table.rows.findLastIndex((row) => !isFullWidth(row)),
  ];
  if (first < 0) return [table];
  const [top] = table.rows;
  // Such rows further down are subheadings, and so is the first unless it says "Table 1".
  const hasSubheadings = table.rows.slice(first, last).some(isFullWidth);
  const heading = top && first > 0 ? asOne(paragraphsOf(top)) : [];
  const isLabelled = heading.some(isTableCaption);
  const caption = isLabelled || (!hasCaption && !hasSubheadings) ? heading : [];
  const below = table.rows.slice(last + 1).flatMap(paragraphsOf);
  const rows = table.rows.slice(caption.length > 0 ? 1 : 0, last + 1);
  return [
    ...caption.map((paragraph) => (isLabelled ? paragraph : inCaptionStyle(paragraph))),
    { ...table, id: caption.length > 0 && rows[0] ? rows[0].id - 0.5 : table.id, rows },
    ...below.map((paragraph): TrackedParagraph =>
      isTableCaption(paragraph) ? paragraph : { ...paragraph, role: { kind: 'note', table: table.id } },
    ),
  ];
}

/** They take over the row's revisions. */
function paragraphsOf(row: Row): TrackedParagraph[] {
  const paragraphs = row.cells.flat().filter(({ tokens }) => tokens.length > 0);
  return paragraphs.map((paragraph, index) => ({
    ...paragraph,
    // The mark that ends a cell joins nothing to it, whatever is tracked on it.
    ...merged(index === paragraphs.length - 1 ? {} : paragraph, row),
    tokens: paragraph.tokens.map((token) => ({ ...token, ...merged(token, row) })),
  }));
}

/** A caption is one paragraph. */
function asOne(paragraphs: readonly TrackedParagraph[]): TrackedParagraph[] {
  const [first] = paragraphs;
  if (!first || paragraphs.some(revisionIn)) return [...paragraphs];
  const tokens = paragraphs.flatMap(({ id, tokens: [start, ...rest] }, index) => {
    if (!start) return [];
    const space = { ...start, id, kind: 'space', text: ' ', pieces: undefined, link: undefined } as const;
    return [...(index > 0 ? [space] : []), start, ...rest];
  });
  return [{ ...first, tokens }];
}

function inCaptionStyle(paragraph: TrackedParagraph): TrackedParagraph {
  const source = { ...paragraph.source, styleName: 'table caption', headingLevel: undefined };
  return { ...paragraph, source, tokens: paragraph.tokens.map((token) => ({ ...token, paragraph: source })) };
}

function isTableCaption(paragraph: TrackedParagraph): boolean {
  return captionLabel(reading(paragraph))?.kind === 'tbl';
}

function readsAsNote(paragraph: TrackedParagraph): boolean {
  const isRaised = ((reading(paragraph)[0]?.style ?? 0) & Style.superscript) > 0;
  const hasStyle = /table ?(?:foot)?note/.test(paragraph.source.styleName);
  return isRaised || hasStyle || NOTE_OPENING.test(textOfParagraph(paragraph));
}
