// An editor, or Quarto, reads the file with the marks still in, and a delimiter on the wrong line breaks a block for it.
// A change of whole paragraphs has the same effect a line end further on, so it slides to where its delimiters do no harm.
//
//   One.\n\n{--Two.\n\n--}## Next     →     One.{--\n\nTwo.--}\n\n## Next
import { lineEnding, lineStart, nextLineStart, withLineEnding } from '../../base/lines.js';
import { contains, firstIndex, overlaps, slice, type Range, type Splice } from '../../base/ranges.js';
import { figureOf } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import type { PlannedChange } from '../plan/operation.js';
import { Sentinel, withoutSentinels } from '../plan/sentinels.js';

/** What a delimiter does to the line that it stands on. */
const Harm = { none: 0, addsText: 1, breaksBlock: 2, breaksFence: 3, meetsOtherMark: 9 } as const;

/** Line ends, margins and the markers of list items: what stands between the texts of two blocks. */
const BETWEEN_BLOCKS = /[\s>*+-]/;
const LEADING_AUTHOR = new RegExp(`^${Sentinel.author}[^${Sentinel.author}]*${Sentinel.author}`);

/** `changes` are in order. */
export function slideOffStructure(
  scan: Scan,
  changes: readonly PlannedChange[],
  pending: readonly Splice[],
): PlannedChange[] {
  const slid: PlannedChange[] = [];
  changes.forEach((change, index) => {
    const room = { start: slid.at(-1)?.end ?? 0, end: changes[index + 1]?.start ?? scan.text.length };
    slid.push(movesBlocks(scan, change) ? leastHarmful(scan, change, room, pending) : change);
  });
  return slid;
}

/** An insertion or a deletion of lines, other than the rows of an aligned table, which are padded anew by their place, and the paragraphs of a string in the front matter. */
function movesBlocks({ text, tables, blocks }: Scan, change: Splice): boolean {
  const isPure = change.start === change.end || change.text === '';
  const moved = withoutSentinels(change.text) || slice(text, change);
  if (!isPure || !moved.includes('\n')) return false;
  const addsRow = (table: Range): boolean =>
    change.text !== '' && change.start === table.end && !moved.startsWith('\n\n');
  const cutsInto = (table: Range): boolean => overlaps(table, change) && !contains(change, table);
  const inTable = tables.some((table) => table.kind !== 'pipe' && (addsRow(table) || cutsInto(table)));
  const block = blocks[firstIndex(blocks, ({ end }) => end > change.start)];
  const inString =
    block !== undefined && block.start < change.start && ['code', 'metadata'].includes(block.kind);
  return !inTable && !inString;
}

function leastHarmful(
  scan: Scan,
  change: PlannedChange,
  room: Range,
  pending: readonly Splice[],
): PlannedChange {
  const harmOf = (own: Splice): number =>
    pending.some((other) => overlaps(other, own)) ? Harm.meetsOtherMark : harmOfChange(scan, own);
  let best = { change, harm: harmOf(change) };
  if (best.harm === Harm.none) return change;
  for (const other of alternatives(scan.text, change, room)) {
    const harm = harmOf(other);
    if (harm < best.harm) best = { change: other, harm };
  }
  const needsTrimming =
    best.harm >= Harm.breaksBlock && best.harm < Harm.meetsOtherMark && change.text === '';
  return needsTrimming ? (withoutBlankLines(scan.text, change) ?? best.change) : best.change;
}

/** The other ways to write the change, nearest first. */
function alternatives(text: string, change: PlannedChange, room: Range): PlannedChange[] {
  const author = LEADING_AUTHOR.exec(change.text)?.[0] ?? '';
  const moved = withLineEnding(change.text.slice(author.length), lineEnding(text));
  const found: PlannedChange[] = [];
  for (const step of [-1, 1]) {
    let [{ start, end }, own] = [change, change.text === '' ? slice(text, change) : moved];
    while (step < 0 ? start > room.start : end < room.end) {
      const passed = text.charAt(step < 0 ? start - 1 : end);
      if (!BETWEEN_BLOCKS.test(passed) || passed !== own.at(step < 0 ? -1 : 0)) break;
      own = step < 0 ? passed + own.slice(0, -1) : own.slice(1) + passed;
      [start, end] = [start + step, end + step];
      const cutsLineEnd = [start, end].some((at) => text[at - 1] === '\r');
      if (!cutsLineEnd) found.push({ ...change, start, end, text: change.text === '' ? '' : author + own });
    }
  }
  return found.sort((a, b) => Math.abs(a.start - change.start) - Math.abs(b.start - change.start));
}

/** Between two fences no line can take a delimiter. Then the paragraph goes, and the blank lines around it stay. */
function withoutBlankLines(text: string, change: PlannedChange): PlannedChange | undefined {
  const old = slice(text, change);
  const [before, after] = [/^(?:[ \t]*\r?\n)*/.exec(old)![0], old.slice(old.trimEnd().length)];
  const [start, end] = [change.start + before.length, change.end - after.length];
  const isWholeLines =
    start < end && start === lineStart(text, start) && /^[ \t]*\r?\n/.test(text.slice(end, end + 80));
  const hasBlankLine = (before + after).split('\n').length > 2;
  return isWholeLines && hasBlankLine ? { ...change, start, end } : undefined;
}

/** A line that is deleted whole cannot be harmed. */
function harmOfChange(scan: Scan, { start, end }: Splice): number {
  const { text } = scan;
  if (start === end) return harmAt(scan, start);
  const takesFirstLine = start === lineStart(text, start) && !/[\r\n]/.test(text.charAt(start));
  const takesLastLine = /[\r\n]/.test(text[end] ?? '\n') && end > lineStart(text, end);
  const atEndOfFile = end === text.length;
  return Math.max(
    takesFirstLine ? 0 : harmAt(scan, start),
    takesLastLine || atEndOfFile ? 0 : harmAt(scan, end),
  );
}

function harmAt({ text, blocks, tables }: Scan, offset: number): number {
  const line = { start: lineStart(text, offset), end: nextLineStart(text, offset) };
  if (/^[\s>]*$/.test(slice(text, line))) return Harm.breaksBlock;
  const table = tables.find((own) => overlaps(own, line));
  if (table && (table.kind !== 'pipe' || table.rules.some((rule) => overlaps(rule, line))))
    return Harm.breaksFence;
  // What follows a row's last bar is dropped, and what precedes its first shifts the cells.
  if (table) return offset > line.start ? Harm.addsText : Harm.breaksBlock;
  const block = blocks[firstIndex(blocks, ({ end }) => end > line.start)];
  if (!block || !['paragraph', 'heading', 'caption'].includes(block.kind)) return Harm.breaksFence;
  const inText = block.lines.some(({ start, end }) => start <= offset && offset <= end);
  if (block.kind === 'paragraph')
    return offset >= block.start && !figureOf(block) ? Harm.none : Harm.breaksBlock;
  return inText ? Harm.addsText : Harm.breaksBlock;
}
