// Paragraphs that a deleted paragraph end joins. The joined text takes the first one's place and kind.
import { lineBelow } from '../../base/lines.js';
import type { NonEmpty } from '../../base/non-empty.js';
import { firstIndex } from '../../base/ranges.js';
import type { PlacedEdit } from '../place/place-edit.js';
import {
  footnoteOf,
  isBlockLine,
  type BlockLine,
  type Line,
  type Projection,
} from '../../document/projection.js';
import type { EditedLines } from './edited-lines.js';
import type { PlannedChange, Planning } from './operation.js';

/** The line, and the surviving lines that are joined to it. A join that Markdown cannot make fails. */
export function joinedFrom(first: Line, { edited, removed, plan }: Planning): NonEmpty<Line> {
  const { today } = edited;
  const lines: NonEmpty<Line> = [first];
  for (let last = first; ;) {
    const { endedBy } = edited.of(last);
    let next = today.lines[last.index + 1];
    while (next && removed.has(next) && edited.of(next).endedBy) next = today.lines[next.index + 1];
    if (!endedBy || !next || removed.has(next)) return lines;
    if (!canJoin(today, last, next)) {
      const bordersDisplayMath = last.role === 'part' || next.role === 'part';
      if (!bordersDisplayMath && edited.keepsText(last)) plan.failed.add(endedBy);
      return lines;
    }
    // The join deletes everything between the two, so the removals planned there are not needed.
    const [from, to] = [last.source.end, next.block!.start];
    const isBetween = ({ file, start }: PlannedChange): boolean =>
      file === first.file && from <= start && start < to;
    plan.changes = [
      ...plan.changes.filter((change) => !isBetween(change)),
      ...partFromList(first, next, edited, endedBy),
    ];
    lines.push((last = next));
  }
}

/** Nothing may stand between them that Word did not show, and neither may carry a label. */
function canJoin({ lines, scans }: Projection, first: Line, second: Line): boolean {
  const isPlain = (line: Line): line is BlockLine =>
    isBlockLine(line) && line.block.kind !== 'caption' && !line.block.attributes;
  if (!isPlain(first) || !isPlain(second) || first.file !== second.file) return false;
  if (footnoteOf(first.block) !== footnoteOf(second.block)) return false;
  const { blocks } = scans[first.file]!;
  const between = new Set(lines.slice(first.index + 1, second.index).map((line) => line.block));
  const indexOf = (line: BlockLine): number => firstIndex(blocks, ({ start }) => start >= line.block.start);
  const [from, to] = [indexOf(first), indexOf(second)];
  return from < to && blocks.slice(from + 1, to).every((block) => between.has(block));
}

/** When a list item joins the paragraph above, the items that stay need a blank line before them. */
function partFromList(first: Line, second: Line, edited: EditedLines, cause: PlacedEdit): PlannedChange[] {
  const { kind, containers } = first.block!;
  const { end } = second.block!;
  const runsOn =
    /[^\s>]/.test(lineBelow(edited.today.scans[first.file]!.text, end)) && !edited.of(second).endedBy;
  const mayRunOn = kind === 'heading' || containers.some((container) => container.kind === 'item');
  return runsOn && !mayRunOn
    ? [{ start: end, end, text: '\n', file: first.file, edits: [cause], rank: 1 }]
    : [];
}
