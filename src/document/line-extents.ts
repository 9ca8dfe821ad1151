// Where the lines of a projection begin and end in the source.
import type { Range } from '../base/ranges.js';
import type { Table, TableRow } from '../markdown/types.js';
import type { Leaf } from './leaves.js';

/** Where text would go in an empty cell: after one space of padding, or at the row's end if the row stops short of it. */
export function emptySpot(table: Table, row: TableRow, slot: Range | undefined): Range {
  const padding = slot && slot.start < slot.end && (table.kind === 'pipe' || table.kind === 'grid') ? 1 : 0;
  const at = (slot?.start ?? row.end) + padding;
  return { start: at, end: at };
}

export function extentOf(leaves: readonly Leaf[]): Range {
  const [first, last] = [leaves[0]!, leaves.at(-1)!];
  return { start: (first.wrappers[0] ?? first).start, end: (last.wrappers[0] ?? last).end };
}

/** Word gives display math a paragraph of its own. Parts that show nothing are left out. */
export function splitAtDisplayMath(leaves: readonly Leaf[]): Leaf[][] {
  const parts: Leaf[][] = [[]];
  for (const leaf of leaves) {
    if (leaf.inline.kind === 'math' && leaf.inline.display && leaf.wrappers.length === 0)
      parts.push([leaf], []);
    else parts.at(-1)!.push(leaf);
  }
  return parts
    .filter(
      (part) =>
        part.some((leaf) => leaf.text.trim() !== '' && leaf.inline.kind !== 'tex') ||
        part.some(takesArgument),
    )
    .map((part) =>
      part.slice(part[0]!.kind === 'space' ? 1 : 0, part.at(-1)!.kind === 'space' ? -1 : undefined),
    );
}

/** A LaTeX command alone in a paragraph shows in Word only if it is a macro, and those take an argument. */
function takesArgument({ inline }: Leaf): boolean {
  return inline.kind === 'tex' && inline.groups.length === 1;
}
