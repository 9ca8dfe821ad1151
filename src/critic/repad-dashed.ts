// Brings the cells of a simple or multiline table back into the columns that its line of dashes sets.
//
// Pandoc reads a column's alignment from where its heading stands over the dashes, so that is kept too:
// flush right is right, flush left is left, flush with neither is centred, and with both is the default.
import { slice, type Range } from '../base/ranges.js';
import { columnAt, displayWidth } from '../base/width.js';
import { cutLine, pushAfter, type Column, type DashedLine } from './dashed-cells.js';
import { runsBetween, trimmed, type TableLine, type EditedTable } from './edited-table.js';

type ColumnAlignment = 'left' | 'right' | 'centre' | 'default';

/** The part of a column's spare room that goes before its text. */
const LEAD: Readonly<Record<ColumnAlignment, number>> = { left: 0, default: 0, centre: 0.5, right: 1 };
/** The spaces that a heading needs over its dashes to show the alignment. */
const MARGIN: Readonly<Record<ColumnAlignment, number>> = { default: 0, left: 1, right: 1, centre: 2 };

interface ColumnLayout extends Column {
  readonly was: Column;
  readonly alignment: ColumnAlignment;
  /** Its heading no longer shows the alignment. */
  readonly misread: boolean;
}

export function repadDashed(edited: EditedTable): void {
  const { table, before, text } = edited;
  const first = table.rows[0]!;
  const ruler = table.rules.find((rule) => !first.header || rule.start > first.start);
  const rulerLine = ruler && edited.lineFrom(ruler);
  const rules = new Set(table.rules.map((rule) => edited.lineFrom(rule)));
  // A change to the dashes themselves is the author's own layout.
  if (!ruler || !rulerLine || [...rules].some((rule) => !rule || rule.changed)) return;
  const columns = [...slice(before.text, ruler).matchAll(/-+/g)].map(({ index, 0: dashes }) => ({
    start: columnAt(before.text, ruler.start + index),
    dashes: dashes.length,
  }));
  const hadText = ({ was }: TableLine): boolean => /[^\s>]/.test(was ? slice(before.text, was) : '');
  const parts = (line: TableLine): boolean =>
    rules.has(line) || (!hadText(line) && !/[^\s>]/.test(slice(text, line)));
  const rows = runsBetween(edited.lines, parts)
    .flatMap((run) => (table.kind === 'simple' ? run.map((line) => [line]) : [run]))
    .map((row) => row.map((line) => cutLine(edited, line, columns)));
  for (const row of rows) edited.closeHoles(row);

  const lines = rows.flat().filter((line) => !line.dropped);
  const heading = first.header
    ? lines.filter((line) => line.start < rulerLine.start)
    : lines.filter((line) => !line.pending).slice(0, 1);
  const plans = planColumns(edited, columns, lines, heading);
  const moved = plans.some(({ start, dashes, was }) => start !== was.start || dashes !== was.dashes);
  for (const line of lines) {
    const isHeading = heading.includes(line);
    const misplaced =
      line.changed && !line.pending && columns.some((_, n) => !standsIn(text, line, n, columns));
    if (moved || misplaced || (isHeading && plans.some((plan) => plan.misread)))
      layOut(edited, line, plans, isHeading);
  }
  for (const rule of rules) if (rule && moved) redraw(edited, rule, plans);
  if (table.kind === 'multiline' && !first.header) keepMultiline(edited, rows);
}

function planColumns(
  edited: EditedTable,
  columns: readonly Column[],
  lines: readonly DashedLine[],
  heading: readonly DashedLine[],
): ColumnLayout[] {
  const { text, before, table } = edited;
  const first = table.rows[0]!;
  let shift = 0;
  return columns.map((was, n) => {
    const slots = first.cells[n]!.slots.slice(0, first.header ? undefined : 1);
    const alignment = alignmentOf(before.text, slots, was);
    const widths = (some: readonly DashedLine[]): number[] => some.map((line) => widthOf(text, line, n));
    const titled = heading.filter((line) => widthOf(text, line, n) > 0);
    const titles = titled.map((line) => line.cells[n]!);
    const misread =
      titled.some((line) => line.changed && !standsIn(text, line, n, columns)) ||
      (titles.length > 0 && alignmentOf(text, titles, was) !== alignment);
    const grown = lines.filter((line) => widthOf(text, line, n) > earlierWidth(edited, line, n));
    const room = (columns[n + 1]?.start ?? Infinity) - was.start - 1;
    const overflows = widths(grown.filter((line) => !line.pending)).some((width) => width > room);
    const width = Math.max(
      was.dashes,
      ...(overflows ? widths(grown) : []),
      ...(misread && alignment !== 'default' ? widths(titled).map((title) => title + MARGIN[alignment]) : []),
    );
    // A default column grows in the gap after its dashes, which its heading must go on covering.
    const covers = alignment === 'default' && titled.length > 0;
    const dashes = covers ? Math.min(was.dashes, ...(misread ? widths(titled) : [])) : width;
    const plan = { start: was.start + shift, dashes, was, alignment, misread };
    shift += width - was.dashes;
    return plan;
  });
}

/** Of several lines of a heading, the one that ends first decides. */
function alignmentOf(text: string, cells: readonly Range[], column: Column): ColumnAlignment {
  const [shortest] = cells
    .map((cell) => trimmed(text, cell))
    .filter(({ start, end }) => start < end)
    .map(({ start, end }) => ({ start: columnAt(text, start), end: columnAt(text, end) }))
    .sort((a, b) => a.end - b.end);
  if (!shortest) return 'default';
  const spaceAfter = shortest.end < column.start + column.dashes;
  if (shortest.start > column.start) return spaceAfter ? 'centre' : 'right';
  return spaceAfter ? 'left' : 'default';
}

function widthOf(text: string, line: DashedLine, column: number): number {
  const cell = line.cells[column]!;
  return displayWidth(slice(text, cell) + (cell.filler ?? ''));
}

function earlierWidth(edited: EditedTable, line: DashedLine, column: number): number {
  const earlier = line.earlier[column];
  return earlier ? displayWidth(slice(edited.before.text, earlier)) : 0;
}

function standsIn(text: string, line: DashedLine, n: number, columns: readonly Column[]): boolean {
  const { start, end, filler } = line.cells[n]!;
  if (filler !== undefined) return false;
  const next = columns[n + 1]?.start ?? Infinity;
  return end < 0 || (columnAt(text, start) >= columns[n]!.start && columnAt(text, end) < next);
}

/** The display column at which a cell's text is to start. Text that did not change keeps its place in its column. */
function placeOf(
  edited: EditedTable,
  line: DashedLine,
  n: number,
  plan: ColumnLayout,
  isHeading: boolean,
): number {
  const { start, dashes, was, alignment } = plan;
  const [cell, earlier] = [line.cells[n]!, line.earlier[n]];
  const lead = (room: number): number => Math.floor(Math.max(0, room) * LEAD[alignment]);
  const moved = (column: number): number => column - was.start + start + lead(dashes - was.dashes);
  if (isHeading && !plan.misread && !cell.empty) return moved(columnAt(edited.text, cell.start));
  if (!isHeading && !cell.empty && earlier && slice(edited.before.text, earlier) === slice(edited.text, cell))
    return moved(columnAt(edited.before.text, earlier.start));
  return start + lead(dashes - Math.max(1, widthOf(edited.text, line, n)));
}

function layOut(
  edited: EditedTable,
  line: DashedLine,
  plans: readonly ColumnLayout[],
  isHeading: boolean,
): void {
  const { text } = edited;
  let from =
    line.start + /^(?:[ \t]*>)*/.exec(text.slice(line.start, line.start + plans[0]!.start))![0].length;
  let column = columnAt(text, from);
  let [padding, pushed] = ['', 0];
  line.cells.forEach((cell, n) => {
    if (cell.end < 0 && cell.filler === undefined) return;
    const wanted = placeOf(edited, line, n, plans[n]!, isHeading) + pushed - column;
    const parted = line.pending && from > line.start;
    const spaces = Math.max(wanted, parted ? 2 : 0);
    padding += ' '.repeat(spaces);
    column += spaces + widthOf(text, line, n);
    if (line.pending) pushed = pushAfter(column, plans[n + 1], pushed);
    if (cell.end >= 0) {
      edited.replace({ start: from, end: cell.start }, padding);
      [from, padding] = [cell.end, ''];
    }
    padding += cell.filler ?? '';
  });
  if (padding !== '') edited.replace({ start: from, end: line.end }, padding);
}

function redraw(edited: EditedTable, rule: TableLine, plans: readonly ColumnLayout[]): void {
  const { index, 0: dashes } = /-.*-|-/.exec(slice(edited.text, rule))!;
  const columns = plans.reduce(
    (drawn, plan) => drawn.padEnd(plan.start - plans[0]!.start) + '-'.repeat(plan.dashes),
    '',
  );
  const start = rule.start + index;
  edited.replace(
    { start, end: start + dashes.length },
    /\s/.test(dashes) ? columns : '-'.repeat(columns.length),
  );
}

/** Without a heading, only a blank line tells a multiline table from a simple one. */
function keepMultiline(edited: EditedTable, rows: readonly (readonly DashedLine[])[]): void {
  const [row, ...others] = rows.filter((lines) => !lines[0]!.pending);
  const [last, close] = [rows.at(-1)?.at(-1), edited.lines.at(-1)!];
  if (!row || row.length < 2 || others.length > 0 || edited.lines.at(-2)!.start !== last!.start) return;
  const first = edited.text.indexOf('-', close.start);
  const at = edited.after.toSource(first);
  const indent = edited.text.slice(close.start, first);
  edited.splices.push({ start: at, end: at, text: edited.text.slice(last!.end, close.start) + indent });
}
