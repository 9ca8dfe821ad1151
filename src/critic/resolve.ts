// Accepting and rejecting marks.
import { contains, firstIndex, overlaps, slice, type Range, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { scanBlocks } from '../markdown/blocks.js';
import { isAligned } from '../markdown/tables.js';
import { holdsRows, isChange, isComment, type Change, type Mark } from './marks.js';
import { delimitersOf, parseMarks } from './parse.js';
import { repadDashed } from './repad-dashed.js';
import { repadGrid } from './repad-grid.js';
import { EditedTable } from './edited-table.js';

/** Found in every simple, multiline and grid table, and cheaper to look for than the tables. */
const COLUMN_RULE = /-[ \t]+-|[-=:]\+/;

export type Verdict = 'accept' | 'reject';

export interface Resolution {
  /** One verdict for all changes, or one for each; a change without a verdict stays a mark. */
  readonly changes?: Verdict | ((change: Change) => Verdict | undefined);
  /** `drop` also unwraps highlights. Kept comments outlive the discarded text that held them. */
  readonly comments: 'keep' | 'drop';
}

export function resolveMarks(text: string, resolution: Resolution): string {
  return resolveToView(text, resolution).text;
}

/** Plain Markdown as it reads with all changes accepted or rejected, with offsets that map back to the file. */
export function resolvedView(text: string, changes: Verdict = 'accept'): View {
  return resolveToView(text, { changes, comments: 'drop' });
}

/** `marks`, when given, must be those of `text`. */
export function resolveToView(
  text: string,
  resolution: Resolution,
  marks: readonly Mark[] = parseMarks(text).marks,
): View {
  const splices = resolvingSplices(text, marks, resolution);
  return new View(text, splices.concat(paddingSplices(text, marks, resolution)));
}

/** Marks go into a table without padding, so accepting them moves its cells. These splices move them back. */
function paddingSplices(text: string, marks: readonly Mark[], { changes }: Resolution): Splice[] {
  if (changes === undefined || changes === 'reject' || !COLUMN_RULE.test(text)) return [];
  const all = marks.filter(isChange);
  const verdicts = new Map(all.map((change) => [change, changes === 'accept' ? changes : changes(change)]));
  const accepted = all.filter((change) => verdicts.get(change) === 'accept');
  if (accepted.length === 0) return [];
  const viewOf = (verdict: Resolution['changes']): View =>
    new View(text, resolvingSplices(text, marks, { changes: verdict, comments: 'drop' }));
  const before = viewOf('reject');
  const after = viewOf(
    (change) =>
      verdicts.get(change) ?? (change.kind === 'insertion' && holdsRows(text, change) ? 'accept' : 'reject'),
  );
  let reached = 0;
  return scanBlocks(before.text).tables.flatMap((table) => {
    const range = { start: before.toSource(table.start, 'left'), end: before.toSource(table.end) };
    const isNested = table.containers.some((container) => container.kind === 'cell');
    if (!isAligned(table) || isNested || !accepted.some((change) => overlaps(change, range))) return [];
    const pending = all.filter((change) => overlaps(change, range) && !verdicts.get(change));
    const edited = new EditedTable(table, before, after, pending);
    // A deletion that runs from one table into the next joins them, and only the first is padded.
    if ((edited.lines[0]?.start ?? -1) < reached) return [];
    reached = edited.lines.at(-1)!.end + 1;
    (table.kind === 'grid' ? repadGrid : repadDashed)(edited);
    return edited.splices;
  });
}

function resolvingSplices(text: string, marks: readonly Mark[], resolution: Resolution): Splice[] {
  const { changes, comments } = resolution;
  const kept = comments === 'keep' ? marks.filter(isComment) : [];
  const splices: Splice[] = [];
  const discarded: Range[] = [];
  const remove = (range: Range): void => {
    const inside = kept.slice(
      firstIndex(kept, ({ start }) => start >= range.start),
      firstIndex(kept, ({ start }) => start >= range.end),
    );
    splices.push({
      start: range.start,
      end: range.end,
      text: inside.map((mark) => slice(text, mark)).join(''),
    });
  };

  for (const mark of marks) {
    while (discarded.length > 0 && discarded.at(-1)!.end <= mark.start) discarded.pop();
    if (discarded.length > 0 && contains(discarded.at(-1)!, mark)) continue;
    if (!isChange(mark)) {
      if (comments === 'drop') delimitersOf(mark).forEach(remove);
      continue;
    }
    const verdict = typeof changes === 'function' ? changes(mark) : changes;
    if (verdict === undefined) continue;
    const [stays, goes] = verdict === 'accept' ? [mark.new, mark.old] : [mark.old, mark.new];
    remove({ start: mark.start, end: stays.start });
    remove({ start: stays.end, end: mark.end });
    discarded.push(goes);
  }
  return splices;
}
