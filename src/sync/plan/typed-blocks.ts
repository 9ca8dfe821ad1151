// Whole paragraphs and rows that were typed between two lines. They follow the line before them
// where they can, so that they stay in its file and its list.
import type { Splice } from '../../base/ranges.js';
import type { PlacedEdit } from '../place/place-edit.js';
import { isItem, type Line } from '../../document/projection.js';
import type { TypedBlocks } from './edited-lines.js';
import { insertAfter, insertAtEnd, insertBefore, insertRows } from './insert-blocks.js';
import type { SplicePlan, Planning } from './operation.js';
import { withoutSentinels } from './sentinels.js';
import { isEmptyLine } from './typed.js';

export function planTypedBlocks(planning: Planning, { before, typed, placed }: TypedBlocks): void {
  const { edited, context, plan } = planning;
  const { lines, scans } = edited.today;
  const { previous, next } = neighboursAt(planning, before);
  const firstParagraph = typed.findIndex((line) => !line.isRow);
  const rows = firstParagraph < 0 ? typed : typed.slice(0, firstParagraph);
  const followsRow = lines[before - 1]?.role === 'row-end';
  const above =
    followsRow && previous?.row?.table === lines[before - 1]!.row!.table ? previous.row : undefined;

  if (rows.length > 0 && (above || next?.row)) {
    const splice = above && insertRows(above.table, above.row, scans[previous!.file]!, rows, context);
    if (!splice) return void plan.failed.add(placed);
    addBlocks(plan, previous!.file, splice, placed);
    typed = typed.slice(rows.length);
  }
  const endsInItem = typed.findLast((line) => !isEmptyLine(line))?.paragraph?.list !== undefined;
  const opensList = endsInItem && isItem(next) && !isItem(previous);
  const opensFile = next !== undefined && previous?.file !== next.file && lines[before]?.file === next.file;
  const replacesOpening = opensFile && lines[before] !== next;
  if (previous && !opensList && !replacesOpening)
    addBlocks(plan, previous.file, insertAfter(previous, scans[previous.file]!, typed, context), placed);
  else if (next) addBlocks(plan, next.file, insertBefore(next, scans[next.file]!, typed, context), placed);
  else addBlocks(plan, 0, insertAtEnd(scans[0]!, typed, context), placed);
}

/** The nearest lines that stay on each side: of the same note if the place is inside one, else of the body. */
function neighboursAt({ edited, removed }: Planning, before: number): { previous?: Line; next?: Line } {
  const { lines } = edited.today;
  const mark = lines[before - 1]?.mark === lines[before]?.mark ? lines[before]?.mark : undefined;
  const stays = (line: Line): boolean => line.mark === mark && (!removed.has(line) || line.role === 'code');
  return {
    previous: lines.findLast((line) => line.index < before && stays(line)),
    next: lines.find((line) => line.index >= before && stays(line)),
  };
}

export function addBlocks(
  plan: SplicePlan,
  file: number,
  splice: Splice | undefined,
  placed: PlacedEdit,
): void {
  if (!splice) return;
  const rank = withoutSentinels(splice.text).startsWith('\n') ? 1 : -1;
  plan.changes.push({ ...splice, file, rank, edits: [placed] });
}
