// A table whose columns are set by spaces, as it reads once some of its changes are accepted.
//
// The text with every change rejected is aligned, so it tells which cell each character is in.
// A draft carries that over to the accepted text, and collects edits to it as splices of the source.
import { lineRanges, lineStart, nextLineStart } from '../base/lines.js';
import { contains, slice, type Range, type Splice } from '../base/ranges.js';
import type { View } from '../base/view.js';
import type { Table } from '../markdown/types.js';
import { holdsRows, type Change } from './marks.js';

/** Renders as nothing. It stands where an emptied line would end a row or part a cell's text. */
const FILLER = '<!-- -->';

/** A line of the accepted text, with the prefix of any list or quotation around the table. */
export interface TableLine extends Range {
  /** The same line with all changes rejected. Absent for an inserted row. */
  readonly was: Range | undefined;
  readonly changed: boolean;
  /** Part of an inserted row that is not accepted yet. */
  readonly pending: boolean;
}

/** One line of a cell. Its range is -1 to -1 when it holds neither text nor a pending change. */
export interface EditedCell extends Range {
  readonly empty: boolean;
  /** An accepted change took all of its text on this line. */
  readonly emptied: boolean;
  filler?: string;
}

export interface CutLine extends TableLine {
  readonly cells: readonly EditedCell[];
  dropped?: boolean;
}

export class EditedTable {
  readonly splices: Splice[] = [];
  readonly lines: readonly TableLine[];
  readonly text: string;
  /** The pending changes within cells, as ranges of the source. */
  readonly #inCells: readonly Change[];

  /** `after` shows pending rows, so that they are kept in step with the columns, and no other pending text. */
  constructor(
    readonly table: Table,
    readonly before: View,
    readonly after: View,
    pending: readonly Change[],
  ) {
    this.text = after.text;
    this.#inCells = pending.filter((change) => !holdsRows(before.source, change));
    const rows = pending.filter((change) => holdsRows(before.source, change));
    this.lines = this.#readLines(rows.map((change) => this.#shown(change.new)));
  }

  /** Where the character at an offset of the rejected text is, or would be, in the accepted text. */
  carry(offset: number): number {
    return this.after.fromSource(this.before.toSource(offset));
  }

  survives(offset: number): boolean {
    return this.after.toSource(this.carry(offset)) === this.before.toSource(offset);
  }

  /** The line that a line of the rejected text became. */
  lineFrom(range: Range): TableLine | undefined {
    return this.lines.find(({ was }) => was?.end === range.end);
  }

  /**
   * The text of a slot without its padding, but with the place of any pending change in it.
   * A change at the very end of the slot is the next one's, unless it follows text or the slot `isClosed`.
   */
  cellIn(slot: Range, hadText: boolean, isClosed: boolean): EditedCell {
    const written = slice(this.text, slot);
    const empty = written.trim() === '';
    const parts = this.#inCells
      .map((change) => this.#shown(change))
      .filter(({ start, end }) => {
        const follows = start === end && /[^\s|>]/.test(this.text[start - 1] ?? '');
        const at = follows ? start - 1 : start;
        return end <= slot.end && at >= slot.start && (at < slot.end || isClosed);
      });
    if (!empty) parts.push(trimmed(this.text, slot));
    const end = Math.max(-1, ...parts.map((part) => part.end));
    const start = Math.min(end, ...parts.map((part) => part.start));
    return { start, end, empty, emptied: empty && hadText };
  }

  /** Replaces padding, leaving any mark that lies in it. */
  replace(range: Range, text: string): void {
    if (slice(this.text, range) === text) return;
    if (range.start === range.end) {
      const at = this.#outsideChanges(range.start);
      this.splices.push({ start: at, end: at, text });
    }
    for (let offset = range.start; offset < range.end; offset++) {
      const start = this.after.toSource(offset);
      this.splices.push({ start, end: start + 1, text: offset === range.start ? text : '' });
    }
  }

  /** Takes out the lines of a row that were emptied, and fills the holes that remain in its cells. */
  closeHoles(row: readonly CutLine[]): void {
    const isBlank = (line: CutLine): boolean => line.cells.every((cell) => cell.empty);
    const isVacant = (line: CutLine): boolean =>
      line.cells.every((cell) => cell.end < 0) && line.cells.some((cell) => cell.emptied);
    const first = Math.max(
      0,
      row.findIndex((line) => !isVacant(line)),
    );
    row.forEach((line, index) => {
      if (index !== first && isVacant(line)) {
        line.dropped = true;
        const [start, end] =
          index < first ? [line.start, row[index + 1]!.start] : [row[index - 1]!.end, line.end];
        return this.replace({ start, end }, '');
      }
      const hasText = (lines: readonly CutLine[], column: number): boolean =>
        lines.some(({ cells }) => cells[column]?.empty === false);
      const inGrid = this.table.kind === 'grid';
      line.cells.forEach((cell, column) => {
        if (!cell.emptied || !hasText(row.slice(index + 1), column)) return;
        if (!inGrid || hasText(row.slice(0, index), column)) cell.filler = FILLER;
      });
      const emptied = line.cells.find((cell) => cell.emptied);
      if (emptied && !inGrid && isBlank(line)) emptied.filler = FILLER;
    });
  }

  #shown(range: Range): Range {
    return { start: this.after.fromSource(range.start), end: this.after.fromSource(range.end) };
  }

  /** At the start of a line padding goes before the changes there, and elsewhere after them. */
  #outsideChanges(offset: number): number {
    const leads = offset === 0 || this.text[offset - 1] === '\n';
    let at = this.after.toSource(offset, leads ? 'right' : 'left');
    for (const { start, end } of leads ? this.#inCells.toReversed() : this.#inCells) {
      if (leads && start < at && at <= end) at = start;
      if (!leads && start <= at && at < end && (start < at || this.#shown({ start, end }).end === offset))
        at = end;
    }
    return at;
  }

  #readLines(pendingRows: readonly Range[]): TableLine[] {
    const origins = new Map<number, Range>();
    for (const was of linesIn(this.before.text, this.table)) {
      let at = was.start;
      while (at < was.end && !this.survives(at)) at++;
      const start = this.carry(was.start - 1) + 1;
      const isEmptied =
        this.survives(was.start - 1) && this.survives(at) && /[\r\n]/.test(this.text[start] ?? '');
      if (at < was.end) origins.set(lineStart(this.text, this.carry(at)), was);
      else if (isEmptied) origins.set(start, was);
    }
    const known = [...origins.keys()];
    if (known.length === 0) return [];
    const start = Math.min(known[0]!, this.carry(this.table.start));
    const end = this.after.fromSource(this.before.toSource(this.table.end));
    const lines = linesIn(this.text, { start, end });
    // What is inserted after a blank line below the table is no part of it.
    const stop = lines.findIndex(
      (line) => line.start > known.at(-1)! && /^[\s>]*$/.test(slice(this.text, line)),
    );
    return lines.slice(0, stop < 0 ? undefined : stop).map((line) => {
      const was = origins.get(line.start);
      const changed = !was || slice(this.before.text, was) !== slice(this.text, line);
      return { ...line, was, changed, pending: !was && pendingRows.some((row) => contains(row, line)) };
    });
  }
}

/** The range without the spaces at its ends. */
export function trimmed(text: string, range: Range): Range {
  const written = slice(text, range);
  const end = range.start + written.trimEnd().length;
  return { start: Math.min(end, range.end - written.trimStart().length), end };
}

/** The runs of items between those that `parts` them. */
export function runsBetween<Item>(items: readonly Item[], parts: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (parts(item)) runs.push([]);
    else runs.at(-1)!.push(item);
  }
  return runs.filter((run) => run.length > 0);
}

function linesIn(text: string, range: Range): Range[] {
  const from = lineStart(text, range.start);
  const whole = text.slice(from, nextLineStart(text, range.end)).replace(/\r?\n$/, '');
  return lineRanges(whole).map(({ start, end }) => ({ start: from + start, end: from + end }));
}
