// Decides which blocks, figures, notes, rows and tables go as a whole.
import type { Block, Table } from '../../markdown/types.js';
import type { PlacedEdit } from '../place/place-edit.js';
import { footnoteOf, lineAt, type Line } from '../projection.js';
import type { Fates } from './fates.js';
import type { Plan } from './operation.js';
import { blockRemovals, rowRemoval, type Doomed } from './remove-blocks.js';

/** Plans the removals, and returns the lines that need no further marks. */
export function planRemovals(fates: Fates, plan: Plan): Set<Line> {
  const { today } = fates;
  const settled = new Set<Line>();
  const doomed = today.scans.map((): Doomed<PlacedEdit>[] => []);
  const causesOf = (lines: readonly Line[]): PlacedEdit[] => [
    ...new Set(lines.flatMap((line) => fates.of(line).strokes.map(({ placed }) => placed))),
  ];
  const settle = (lines: readonly Line[]): void => lines.forEach((line) => settled.add(line));
  const groups = linesByOwner(fates);

  for (const [owner, lines] of groups) {
    const { file, block, mark } = lines[0]!;
    const gone = lines.filter((line) => fates.isGone(line));
    if ('rows' in owner) {
      const rows = new Set(gone.flatMap(({ row }) => row?.row ?? []));
      if (gone.length === lines.length)
        doomed[file]!.push(
          ...[owner, owner.caption ?? owner].map(({ start, end }) => ({
            start,
            end,
            causes: causesOf(lines),
          })),
        );
      else {
        for (const row of rows) {
          const edits = causesOf(gone.filter((line) => line.row?.row === row));
          if (row.header || rows.size === owner.rows.length)
            edits.forEach((placed) => plan.failed.add(placed));
          else
            plan.changes.push({
              ...rowRemoval(today.scans[file]!, owner, row, (other) => !rows.has(other)),
              text: '',
              file,
              edits,
            });
        }
        const caption = gone.filter((line) => !line.row);
        if (caption.length > 0)
          doomed[file]!.push({
            start: owner.caption!.start,
            end: owner.caption!.end,
            causes: causesOf(caption),
          });
      }
      settle(gone);
    } else if (lines[0]!.role === 'code') {
      causesOf(lines).forEach((placed) => plan.failed.add(placed));
      settle(lines);
    } else if (gone.length === lines.length && (mark === undefined || canGo(fates, lines))) {
      doomed[file]!.push({ start: block!.start, end: block!.end, causes: causesOf(lines) });
      settle(lines);
    }
  }
  // A note goes with its mark: an inline one is part of it, and a defined one may have other marks.
  for (const { line } of fates.all)
    if (line.mark !== undefined && isDeleted(fates, line.mark)) settled.add(line);

  doomed.forEach((ranges, file) => {
    for (const { causes, ...range } of blockRemovals(today.scans[file]!, ranges))
      plan.changes.push({ ...range, text: '', file, edits: causes });
  });
  return settled;
}

/** All the lines of each table or block that an edit touches. */
function linesByOwner({ all, today }: Fates): Map<Table | Block, Line[]> {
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

function isDeleted(fates: Fates, offset: number): boolean {
  return !fates.keepsText(lineAt(fates.today, offset)!, { start: offset, end: offset + 1 });
}

/** A note whose mark stays must keep its definition, or the mark would show as `[^label]`. */
function canGo(fates: Fates, lines: readonly Line[]): boolean {
  const note = footnoteOf(lines[0]!.block);
  const hasOtherText = fates.today.lines.some(
    (line) => line.mark === lines[0]!.mark && footnoteOf(line.block) === note && !fates.isGone(line),
  );
  return hasOtherText || lines.every(({ mark }) => isDeleted(fates, mark!));
}
