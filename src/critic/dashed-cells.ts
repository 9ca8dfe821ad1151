// Which text of a line belongs to which column of a simple or multiline table.
import { slice, type Range } from '../base/ranges.js';
import { columnAt, columnOffsets } from '../base/width.js';
import { trimmed, type CutLine, type Line, type TableDraft } from './table-draft.js';

/** In display columns. */
export interface Column {
  readonly start: number;
  readonly dashes: number;
}

export interface DashedLine extends CutLine {
  /** The text of each cell with all changes rejected; none for an inserted row. */
  readonly earlier: readonly Range[];
}

export function cutLine(draft: TableDraft, line: Line, columns: readonly Column[]): DashedLine {
  const { before } = draft;
  const { was } = line;
  const starts = columns.map((column) => column.start);
  const offsets = was ? columnOffsets(before.text, was, starts) : [];
  const earlier = offsets.map((start, n) => trimmed(before.text, { start, end: offsets[n + 1] ?? was!.end }));
  const cuts = [
    line.start + /^[ \t>]*/.exec(draft.text.slice(line.start, line.start + starts[0]!))![0].length,
  ];
  const isReached = (at: number, n: number): boolean =>
    at < was!.end || (before.text[at - 1] === ' ' && columnAt(before.text, at) === starts[n + 1]);
  for (const offset of offsets.slice(1).filter(isReached)) {
    const spaced = /[ \t]/.test(before.text[offset - 1]!) && draft.survives(offset - 1);
    const cut = spaced ? draft.carry(offset - 1) + 1 : draft.carry(offset);
    cuts.push(Math.min(Math.max(cut, cuts.at(-1)!), line.end));
  }
  const reached = cuts.length;
  const known = was ? Math.min(draft.carry(was.end - 1), line.end) : 0;
  const rest = { start: Math.max(cuts.at(-1)!, known), end: line.end };
  cuts.push(...cutsBySpacing(draft.text, rest, columns.slice(cuts.length - 1), !was), line.end);
  // A pending change at the end of a short line is in the last cell that the line reaches.
  const last = cuts.findLastIndex((cut, n) => n < reached || cut < line.end);
  const cells = columns.map((_, n) => {
    const hadText = earlier[n] !== undefined && earlier[n].start < earlier[n].end;
    if (n > last) return { start: -1, end: -1, empty: true, emptied: hadText };
    return draft.cellIn({ start: cuts[n]!, end: cuts[n + 1]! }, hadText, n === last);
  });
  return { ...line, cells, earlier };
}

/**
 * Where each column but the first starts in inserted text, whose cells stand in their columns
 * where they fit and are otherwise parted by two spaces. `isRow` is false for the end of a short line.
 */
function cutsBySpacing(text: string, range: Range, columns: readonly Column[], isRow: boolean): number[] {
  if (columns.length < 2) return [];
  const pieces = [...slice(text, range).matchAll(/\S+(?: \S+)*/g)].map(({ index, 0: words }) => ({
    start: range.start + index,
    end: range.start + index + words.length,
  }));
  if (isRow && pieces.length === columns.length) return pieces.slice(1).map((piece) => piece.start);
  const columnOf = (at: number): number => columns.findLastIndex(({ start }) => start <= columnAt(text, at));
  // Where one space parts the columns, one space may part cells that fit.
  const tight = columns.flatMap(({ start }, n) => {
    const [at] = columnOffsets(text, range, [start - columnAt(text, range.start)]);
    const isTight = n > 0 && columns[n - 1]!.start + columns[n - 1]!.dashes + 1 === start;
    return isRow && isTight && /^\S \S$/.test(text.slice(at! - 2, at! + 1)) ? at! : [];
  });
  const fits = pieces.every(
    ({ start, end }) =>
      tight.filter((at) => start < at && at < end).length === columnOf(end - 1) - columnOf(start),
  );
  const starts = [...pieces.map((piece) => piece.start), ...(fits ? tight : [])].sort((a, b) => a - b);
  const cuts: number[] = [];
  starts.forEach((at, nth) => {
    const continues = !isRow && nth === 0 && at - range.start < 3;
    const earliest = nth === 0 || (!isRow && columnOf(at) === 0) ? 0 : cuts.length + 1;
    const latest = columns.length - (starts.length - nth);
    const column = continues ? 0 : Math.max(earliest, Math.min(columnOf(at), latest));
    while (cuts.length < Math.min(column, columns.length - 1)) cuts.push(at);
  });
  return columns.slice(1).map((_, n) => cuts[n] ?? range.end);
}
