// Deleting whole blocks and rows, with their markers and one of the blank lines around them.
import { lineAbove, lineStart, nextLineStart } from '../../base/lines.js';
import { contains, slice, firstIndex, type Range } from '../../base/ranges.js';
import type { Block, Container, Scan, Table, TableRow } from '../../markdown/types.js';
import type { PlacedEdit } from '../place/place-edit.js';

export interface Removal extends Range {
  readonly edits: readonly PlacedEdit[];
}

const BLANK = /^[\s>]*$/;

/** What to delete for the blocks and tables of one file. Neighbours become one range. */
export function blockRemovals(scan: Scan, removals: readonly Removal[]): Removal[] {
  const { text } = scan;
  const runs: { start: number; end: number; edits: PlacedEdit[] }[] = [];
  for (const { start, end, edits } of removals.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && BLANK.test(text.slice(last.end, Math.max(last.end, lineStart(text, start))))) {
      last.end = Math.max(last.end, end);
      last.edits.push(...edits);
    } else runs.push({ start, end, edits: [...edits] });
  }
  return runs.flatMap((run) =>
    rangesOfRun(scan, run).map((range) => ({ ...range, edits: [...new Set(run.edits)] })),
  );
}

function rangesOfRun(scan: Scan, run: Range): Range[] {
  const { text, blocks } = scan;
  const first = blocks[firstIndex(blocks, ({ start }) => start >= run.start)];
  const next = blocks[firstIndex(blocks, ({ start }) => start >= run.end)];
  const underMarker =
    first && next && (underKeptMarker(scan, run, first, next) ?? underFirstNumber(scan, run, first, next));
  return underMarker ?? [wholeLines(text, run)];
}

/** Whether the container's marker is on the run's first line, or later. */
function opensIn(text: string, run: Range, container: Container): boolean {
  return container.kind !== 'quote' && container.start >= lineStart(text, run.start);
}

/**
 * The marker of an item or a note must stay when later text of that container does, which then moves
 * up behind it. `first` is the run's first block, and `next` the one after the run.
 */
function underKeptMarker({ text, blocks }: Scan, run: Range, first: Block, next: Block): Range[] | undefined {
  const depth = next.containers.findLastIndex((own) => opensIn(text, run, own) && own.start < run.end);
  const [kept, inner] = [next.containers[depth], next.containers[depth + 1]];
  const followsBlank = BLANK.test(lineAbove(text, run.start));
  if (!kept || (inner?.kind === 'item' && !followsBlank)) return undefined;
  const end = inner?.start ?? next.start;
  if (first.containers.some((own) => opensIn(text, run, own))) return [{ start: first.start, end }];
  // The run starts above the container, and those blocks go as whole lines.
  const { start } = blocks.find((block) => block.containers.includes(kept))!;
  return [
    { start: lineStart(text, run.start), end: lineStart(text, start) },
    { start, end },
  ];
}

/** A list's first number says where it counts from, so the next item moves up behind that. */
function underFirstNumber(
  { text, blocks }: Scan,
  run: Range,
  first: Block,
  next: Block,
): Range[] | undefined {
  const isNumbered = (container: Container | undefined): container is Container =>
    container?.kind === 'item' && /\w/.test(container.marker);
  const own = first.containers.at(-1);
  const opensList =
    isNumbered(own) && opensIn(text, run, own) && !followsSibling(blocks[blocks.indexOf(first) - 1], first);
  const goesOn = next.containers.length === first.containers.length && isNumbered(next.containers.at(-1));
  return opensList && goesOn ? [{ start: first.start, end: next.start }] : undefined;
}

function followsSibling(previous: Block | undefined, block: Block): boolean {
  return previous?.containers[block.containers.length - 1]?.kind === 'item';
}

function wholeLines(text: string, run: Range): Range {
  let [start, end] = [lineStart(text, run.start), nextLineStart(text, run.end)];
  const lineAfter = (): string => text.slice(end, nextLineStart(text, end));
  const [before, after] = [lineAbove(text, start), lineAfter()];
  if (!BLANK.test(before) || !BLANK.test(after)) return { start, end };
  // At the end of a file or a quotation the blank line above goes; elsewhere those below.
  if (text.slice(end).trim() === '' || before.trim().length > after.trim().length) {
    while (start > 0 && lineAbove(text, start).trim() === before.trim()) start = lineStart(text, start - 1);
  } else while (lineAfter().trim() === after.trim()) end = nextLineStart(text, end);
  return { start, end };
}

/** What to delete for one row of a table that stays. */
export function rowRemoval(
  { text }: Scan,
  table: Table,
  row: TableRow,
  stays: (row: TableRow) => boolean,
): Range {
  const own = { start: lineStart(text, row.start), end: nextLineStart(text, row.end) };
  // An HTML row may share its line with other rows and tags.
  if (table.kind === 'html') return slice(text, own).trim() === slice(text, row) ? own : row;
  const index = table.rows.indexOf(row);
  const [previous, next] = [table.rows[index - 1], table.rows[index + 1]];
  if (table.kind === 'grid') return { start: own.start, end: nextLineStart(text, own.end) };
  if (table.kind !== 'multiline') return own;
  if (table.rows.slice(index + 1).some(stays)) return { start: own.start, end: lineStart(text, next!.start) };
  const gap = previous && { start: nextLineStart(text, previous.end), end: own.start };
  return gap && !table.rules.some((rule) => contains(gap, rule)) ? { start: gap.start, end: own.end } : own;
}
