// Deleting whole blocks and rows, with their markers and one of the blank lines around them.
import { lineStart, nextLineStart } from '../../base/lines.js';
import { contains, firstIndex, type Range } from '../../base/ranges.js';
import type { Block, Container, Scan, Table, TableRow } from '../../markdown/types.js';
import type { PlacedEdit } from '../place/place-edit.js';

export interface Doomed extends Range {
  readonly edits: readonly PlacedEdit[];
}

const BLANK = /^[\s>]*$/;

/** What to delete for the blocks and tables of one file. Neighbours become one range. */
export function blockRemovals(scan: Scan, doomed: readonly Doomed[]): Doomed[] {
  const { text } = scan;
  const runs: { start: number; end: number; edits: PlacedEdit[] }[] = [];
  for (const { start, end, edits } of doomed.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && BLANK.test(text.slice(last.end, Math.max(last.end, lineStart(text, start))))) {
      last.end = Math.max(last.end, end);
      last.edits.push(...edits);
    } else runs.push({ start, end, edits: [...edits] });
  }
  return runs.map((run) => ({
    ...(underKeptMarker(scan, run) ?? wholeLines(text, run)),
    edits: [...new Set(run.edits)],
  }));
}

/**
 * The marker of an item or a note must stay when later text of that container does, and so must
 * the first number of a list. Then the text that follows moves up behind it.
 */
function underKeptMarker({ text, blocks }: Scan, run: Range): Range | undefined {
  const first = blocks[firstIndex(blocks, ({ start }) => start >= run.start)];
  const next = blocks[firstIndex(blocks, ({ start }) => start >= run.end)];
  if (!first || !next) return undefined;
  const opens = (container: Container): boolean =>
    container.kind !== 'quote' && container.start >= lineStart(text, run.start);
  const shared = next.containers.findLastIndex((container) => opens(container) && container.start < run.end);
  const followsBlank = BLANK.test(lineBefore(text, lineStart(text, run.start)));
  if (shared >= 0) {
    const inner = next.containers[shared + 1];
    if (inner?.kind === 'item' && !followsBlank) return undefined;
    const owner = first.containers.includes(next.containers[shared]!)
      ? first
      : blocks.find((block) => block.containers.includes(next.containers[shared]!))!;
    return {
      start: first.containers.some(opens) ? first.start : owner.start,
      end: inner?.start ?? next.start,
    };
  }
  const [own, following] = [first.containers.at(-1), next.containers[first.containers.length - 1]];
  const isNumbered = (container: Container | undefined): boolean =>
    container?.kind === 'item' && /\w/.test(container.marker);
  const opensList =
    own !== undefined && opens(own) && !followsSibling(blocks[blocks.indexOf(first) - 1], first);
  return opensList &&
    isNumbered(own) &&
    isNumbered(following) &&
    next.containers.length === first.containers.length
    ? { start: first.start, end: next.start }
    : undefined;
}

function followsSibling(previous: Block | undefined, block: Block): boolean {
  return previous?.containers[block.containers.length - 1]?.kind === 'item';
}

function lineBefore(text: string, start: number): string {
  return start === 0 ? '' : text.slice(lineStart(text, start - 1), start);
}

function wholeLines(text: string, run: Range): Range {
  let [start, end] = [lineStart(text, run.start), nextLineStart(text, run.end)];
  const lineAfter = (): string => text.slice(end, nextLineStart(text, end));
  const [before, after] = [lineBefore(text, start), lineAfter()];
  if (!BLANK.test(before) || !BLANK.test(after)) return { start, end };
  // At the end of a file or a quotation the blank line above goes; elsewhere those below.
  if (text.slice(end).trim() === '' || before.trim().length > after.trim().length) {
    while (start > 0 && lineBefore(text, start).trim() === before.trim()) start = lineStart(text, start - 1);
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
  const index = table.rows.indexOf(row);
  const [previous, next] = [table.rows[index - 1], table.rows[index + 1]];
  if (table.kind === 'grid') return { start: own.start, end: nextLineStart(text, own.end) };
  if (table.kind !== 'multiline') return own;
  if (table.rows.slice(index + 1).some(stays)) return { start: own.start, end: lineStart(text, next!.start) };
  const gap = previous && { start: nextLineStart(text, previous.end), end: own.start };
  return gap && !table.rules.some((rule) => contains(gap, rule)) ? { start: gap.start, end: own.end } : own;
}
