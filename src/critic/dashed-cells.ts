// Which text of a line belongs to which column of a simple or multiline table.
import { matchRanges, slice, type Range } from '../base/ranges.js';
import { columnAt, columnOffsets } from '../base/width.js';
import { trimmed, type CutLine, type TableLine, type EditedTable } from './edited-table.js';

/** In display columns. */
export interface Column {
  readonly start: number;
  readonly dashes: number;
}

export interface DashedLine extends CutLine {
  /** The text of each cell with all changes rejected; none for an inserted row. */
  readonly earlier: readonly Range[];
}

export function cutLine(edited: EditedTable, line: TableLine, columns: readonly Column[]): DashedLine {
  const { before } = edited;
  const { was } = line;
  const starts = columns.map((column) => column.start);
  const offsets = was ? columnOffsets(before.text, was, starts) : [];
  const earlier = offsets.map((start, n) => trimmed(before.text, { start, end: offsets[n + 1] ?? was!.end }));
  const cuts = [
    line.start + /^[ \t>]*/.exec(edited.text.slice(line.start, line.start + starts[0]!))![0].length,
  ];
  const isReached = (at: number, n: number): boolean =>
    at < was!.end || (before.text[at - 1] === ' ' && columnAt(before.text, at) === starts[n + 1]);
  for (const offset of offsets.slice(1).filter(isReached)) {
    const spaced = /[ \t]/.test(before.text[offset - 1]!) && edited.survives(offset - 1);
    const cut = spaced ? edited.carry(offset - 1) + 1 : edited.carry(offset);
    cuts.push(Math.min(Math.max(cut, cuts.at(-1)!), line.end));
  }
  const reached = cuts.length;
  const known = was ? Math.min(edited.carry(was.end - 1), line.end) : 0;
  const rest = { start: Math.max(cuts.at(-1)!, known), end: line.end };
  cuts.push(...cutsBySpacing(edited.text, rest, columns.slice(cuts.length - 1), !was), line.end);
  // A pending change at the end of a short line is in the last cell that the line reaches.
  const last = cuts.findLastIndex((cut, n) => n < reached || cut < line.end);
  const cells = columns.map((_, n) => {
    const hadText = earlier[n] !== undefined && earlier[n].start < earlier[n].end;
    if (n > last) return { start: -1, end: -1, empty: true, emptied: hadText };
    return edited.cellIn({ start: cuts[n]!, end: cuts[n + 1]! }, hadText, n === last);
  });
  return { ...line, cells, earlier };
}

/**
 * Where each column but the first starts in inserted text. Its cells stand in their columns, and one that is
 * too long pushes the rest along, two spaces ahead of it. `isRow` is false for the end of a short line.
 */
function cutsBySpacing(text: string, range: Range, columns: readonly Column[], isRow: boolean): number[] {
  const spaced = matchRanges(slice(text, range), /\S+(?: \S+)*/g, range.start);
  const pieces =
    isRow && spaced.length < columns.length ? partedAtTightColumns(text, spaced, columns) : spaced;
  const cuts: number[] = [];
  let pushed = 0;
  pieces.forEach(({ start, end }, nth) => {
    const placed = columnOf(columns, columnAt(text, start) - pushed);
    const continues = !isRow && (placed <= 0 || (nth === 0 && start - range.start < 3));
    const earliest = nth === 0 ? 0 : cuts.length + 1;
    const latest = columns.length - (pieces.length - nth);
    const column = Math.min(continues ? 0 : Math.max(earliest, Math.min(placed, latest)), columns.length - 1);
    while (cuts.length < column) cuts.push(start);
    pushed = pushAfter(columnAt(text, end), columns[column + 1], pushed);
  });
  return columns.slice(1).map((_, n) => cuts[n] ?? range.end);
}

/** How far the cells of an inserted row are pushed along after one that ends at the display column `end`. */
export function pushAfter(end: number, next: Column | undefined, pushed: number): number {
  return next && end - pushed >= next.start ? end + 2 - next.start : pushed;
}

function columnOf(columns: readonly Column[], displayColumn: number): number {
  return columns.findLastIndex(({ start }) => start <= displayColumn);
}

/** Where one space parts the columns, one space may part cells, provided that they all fit. */
function partedAtTightColumns(
  text: string,
  pieces: readonly Range[],
  columns: readonly Column[],
): readonly Range[] {
  const parted: Range[] = [];
  for (const piece of pieces) {
    const from = columnAt(text, piece.start);
    let { start } = piece;
    for (let n = columnOf(columns, from) + 1; n <= columnOf(columns, columnAt(text, piece.end) - 1); n++) {
      const [left, right] = [columns[n - 1], columns[n]!];
      const at = columnOffsets(text, piece, [right.start - from])[0]!;
      if (!left || left.start + left.dashes + 1 !== right.start || text[at - 1] !== ' ') return pieces;
      parted.push({ start, end: at - 1 });
      start = at;
    }
    parted.push({ start, end: piece.end });
  }
  return parted;
}
