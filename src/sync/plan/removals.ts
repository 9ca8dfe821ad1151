// Decides which blocks, figures, notes, rows and tables go as a whole.
import { groupBy } from '../../base/lists.js';
import type { Range } from '../../base/ranges.js';
import { Sign } from '../../docx/stream.js';
import { JOINS } from '../../markdown/tables.js';
import type { Block, Table, TableRow } from '../../markdown/types.js';
import type { PlacedEdit } from '../place/place-edit.js';
import { lineAt, type Line } from '../../document/projection.js';
import type { EditedLines } from './edited-lines.js';
import type { SplicePlan } from './operation.js';
import { blockRemovals, rowRemoval, type Removal } from './remove-blocks.js';

/** Plans the removals, and returns the lines that need no further marks. */
export function planRemovals(edited: EditedLines, plan: SplicePlan): Set<Line> {
  const { today } = edited;
  const settled = new Set(spareEmptiedNotes(edited, plan));
  const removals = today.scans.map((): Removal[] => []);

  for (const [owner, lines] of linesByOwner(edited)) {
    if (lines.some((line) => settled.has(line))) continue;
    const { file, role } = lines[0]!;
    const gone = lines.filter((line) => edited.isGone(line));
    const remove = ({ start, end }: Range, own: readonly Line[]): void => {
      removals[file]!.push({ start, end, edits: editsOf(edited, own) });
      for (const line of own) settled.add(line);
    };
    if (role === 'code') {
      for (const placed of editsOf(edited, lines)) plan.failed.add(placed);
      for (const line of lines) settled.add(line);
    } else if (gone.length === lines.length) {
      remove(owner, lines);
      if ('rows' in owner && owner.caption) remove(owner.caption, lines);
    } else if ('rows' in owner) {
      const [caption, cells] = [gone.filter(({ row }) => !row), gone.filter(({ row }) => row)];
      // While its paragraph stays, so do its number and the label that references need.
      const keepsLabel = owner.caption?.attributes?.id && !caption.some((line) => edited.of(line).endedBy);
      if (caption.length > 0 && !keepsLabel) remove(owner.caption!, caption);
      planRowRemovals(owner, cells, edited, plan);
      // A cell that goes without its row can only be emptied, so a comment says the rest.
      for (const line of lines.filter((own) => today.text[own.end] === Sign.cellEnd && !edited.isGone(own))) {
        const { endedBy } = edited.of(line);
        if (endedBy) plan.failed.add(endedBy);
      }
      for (const line of cells) settled.add(line);
    }
  }
  // A note goes with its mark: an inline one is part of it, and a defined one may have other marks.
  for (const { line } of edited.all)
    if (line.mark !== undefined && isDeleted(edited, line.mark)) settled.add(line);

  removals.forEach((ranges, file) => {
    for (const removal of blockRemovals(today.scans[file]!, ranges))
      plan.changes.push({ ...removal, text: '', file });
  });
  return settled;
}

/** A table that stays needs its header, and one row at least. */
function planRowRemovals(table: Table, gone: readonly Line[], edited: EditedLines, plan: SplicePlan): void {
  const rows = groupBy(gone, ({ row }) => row!.row);
  for (const [row, lines] of rows) {
    const { file } = lines[0]!;
    const edits = editsOf(edited, lines);
    if (row.header || rows.size === table.rows.length) for (const placed of edits) plan.failed.add(placed);
    else {
      const range = rowRemoval(edited.today.scans[file]!, table, row, (other) => !rows.has(other));
      const signs = orphanedSigns(edited.today.scans[file]!.text, table, row, (other) => !rows.has(other));
      for (const own of [range, ...signs]) plan.changes.push({ ...own, text: '', file, edits });
    }
  }
}

/** Each `^^` that goes on with a cell which starts in this row, and without it would join a cell further up. */
function orphanedSigns(
  text: string,
  table: Table,
  row: TableRow,
  stays: (row: TableRow) => boolean,
): Range[] {
  const below = table.rows.slice(table.rows.indexOf(row) + 1);
  return row.cells.flatMap(({ joins }, column) => {
    const next = below.find((other) => stays(other) || other.cells[column]?.joins !== 'up');
    const cell = joins ? undefined : next?.cells[column];
    const start = cell?.joins === 'up' ? text.indexOf(JOINS.up, cell.slots[0]?.start) : -1;
    return start < 0 ? [] : { start, end: start + JOINS.up.length };
  });
}

/** A mark that stays must not lead to an empty note, so that deletion becomes a comment. Returns the spared lines. */
function spareEmptiedNotes(edited: EditedLines, plan: SplicePlan): Line[] {
  const notes = groupBy(edited.today.lines, ({ mark }) => mark);
  return [...notes].flatMap(([mark, lines]) => {
    const isEmptied = mark !== undefined && lines.every((line) => edited.isGone(line));
    if (!isEmptied || isDeleted(edited, mark)) return [];
    for (const placed of editsOf(edited, lines)) plan.failed.add(placed);
    return lines;
  });
}

function editsOf(edited: EditedLines, lines: readonly Line[]): PlacedEdit[] {
  return [...new Set(lines.flatMap((line) => edited.of(line).hunks.map(({ placed }) => placed)))];
}

/** All the lines of each table or block that an edit touches. */
function linesByOwner({ all, today }: EditedLines): Map<Table | Block, Line[]> {
  const captions = new Map(
    today.scans.flatMap(({ tables }) => tables.map((table) => [table.caption, table])),
  );
  const ownerOf = (line: Line): Table | Block | undefined =>
    line.role === 'inline-note' ? undefined : (line.row?.table ?? captions.get(line.block) ?? line.block);
  const groups = new Map(
    all.flatMap(({ line }) => ownerOf(line) ?? []).map((owner) => [owner, [] as Line[]]),
  );
  for (const line of today.lines) groups.get(ownerOf(line)!)?.push(line);
  return groups;
}

function isDeleted(edited: EditedLines, offset: number): boolean {
  return !edited.keepsText(lineAt(edited.today, offset)!, { start: offset, end: offset + 1 });
}
