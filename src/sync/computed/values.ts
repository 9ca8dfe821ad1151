// Which code made a stretch of the text that was sent. Word holds only the results, so this goes by what lies around them.
import { lineStart } from '../../base/lines.js';
import { overlaps, slice, type Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { excerpt } from '../../base/words.js';
import type { Leaf } from '../../document/leaves.js';
import { lineAt, partsByLine, placedLeaves, type Line, type Projection } from '../../document/projection.js';
import { Sign } from '../../docx/stream.js';
import { chunkOf } from '../../markdown/chunks.js';
import { holdsCode, inlineCodeIn } from '../../markdown/computed.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit } from '../review.js';
import { typedText } from '../wording.js';

/** Typed beside a value, these would read as part of it: 412 would become 4120, 412.5 or -412. */
const CONTINUES_VALUE = { after: /^(?:[\p{L}\p{N}]|[.,]\p{N})/u, before: /(?:[\p{L}\p{N}−-]|\p{N}[.,])$/u };
const LONGEST_OPENING = 40;
const FIGURE_OR_TABLE = new RegExp(`[${Sign.image}${Sign.cellEnd}]`);

/** The atoms of the draft that hold code, and that show somewhere in a range of the sent text. */
function valuesIn({ review, source, draft }: Mapping, range: Range): { leaf: Leaf; code: string[] }[] {
  const { mapped, missed } = source.pairs.cover(range, true);
  const between = missed.flatMap(({ start, end }): Range[] => {
    const [left, right] = [source.pairs.neighbour(start, 'left'), source.pairs.neighbour(end, 'right')];
    if (!left || !right || left.at >= right.at) return [];
    const gap = { start: left.at, end: right.at };
    const texts = [
      review.sent.text.slice(start - left.distance, end + right.distance),
      slice(draft.text, gap),
    ];
    return texts.some((text) => text.trim().includes(Sign.lineEnd)) ? [] : [gap];
  });
  return [...mapped, ...between]
    .flatMap((part) => partsByLine(draft, part))
    .flatMap((part) =>
      [...placedLeaves(part.line)].flatMap(([leaf, at]) => {
        if (leaf.kind !== 'atom' || !overlaps(part, { start: at, end: at + 1 }) || 'children' in leaf.inline)
          return [];
        const written = slice(draft.scans[part.line.file]?.text ?? '', leaf);
        const code = inlineCodeIn(written).map((own) => oneLine(slice(written, own).replaceAll('`', '')));
        return code.length > 0 ? { leaf, code } : [];
      }),
    );
}

/** True for an edit that begins or ends inside a computed value, or types on at its edge. */
export function changesValue(mapping: Mapping, edit: Edit): boolean {
  const valueAt = (at: number): Leaf | undefined =>
    /\S/.test(mapping.review.sent.text[at] ?? '')
      ? valuesIn(mapping, { start: at, end: at + 1 })[0]?.leaf
      : undefined;
  const [before, after] = [valueAt(edit.start - 1), valueAt(edit.end)];
  const typed = typedText(edit.typed);
  return (
    (before !== undefined && (before === valueAt(edit.start) || CONTINUES_VALUE.after.test(typed))) ||
    (after !== undefined && (after === valueAt(edit.end - 1) || CONTINUES_VALUE.before.test(typed)))
  );
}

/**
 * Whether a Word file may differ from the source here though nobody edited it: at a chunk, at inline code,
 * at either end of a caption or title, or where the author's tool numbers a heading or a caption.
 */
export function mayBeComputed(projection: Projection, { start, end }: Range): boolean {
  const isBuiltByTool = projection.names.some(holdsCode);
  return partsByLine(projection, { start: Math.max(0, start - 1), end: end + 1 }).some(({ line }) => {
    const isNumbered = isBuiltByTool && (line.role === 'figure-caption' || line.block?.kind !== 'paragraph');
    const atEdge = line.quoted
      ? start <= line.start || end >= line.end
      : isNumbered && start <= line.start && line.start <= end;
    const hasCode = [...placedLeaves(line)].some(
      ([leaf, at]) => leaf.inline.kind === 'computed' && start <= at + 1 && at <= end,
    );
    return line.output ?? (atEdge || hasCode);
  });
}

/** A sentence that tells the author where to make an edit of computed text. Empty for any other edit. */
export function describeCode(mapping: Mapping, edit: Edit): string {
  const reach = changesValue(mapping, edit) ? 1 : 0;
  const values = valuesIn(mapping, { start: Math.max(0, edit.start - reach), end: edit.end + reach });
  const code = [...new Set(values.flatMap((value) => value.code))];
  if (code.length > 0) return ` Computed by ${code.map((own) => `“${own}”`).join(', ')}.`;
  const [line, other] = chunksAround(mapping, edit);
  if (!line?.block) return '';
  const text = mapping.draft.scans[line.file]?.text ?? '';
  const chunk = other ? undefined : chunkOf(text, line.block);
  if (chunk?.label) return ` Printed by the chunk “${chunk.label}”.`;
  const opening = chunk?.code.map((own) => slice(text, own).trim()).find(Boolean);
  return opening
    ? ` Printed by the chunk that begins “${excerpt(opening, LONGEST_OPENING)}”.`
    : ' Printed by a chunk.';
}

/** Today's line of the chunk that printed a range of the sent text. */
export function chunkBehind(mapping: Mapping, range: Range): Line | undefined {
  const { draft, today } = mapping;
  const [line] = chunksAround(mapping, range);
  if (!line || draft === today) return line;
  const written = ({ scans }: typeof draft, { file, block }: Line): string | undefined =>
    block && slice(scans[file]?.text ?? '', block);
  const same = today.lines.filter((own) => own.output && written(today, own) === written(draft, line));
  return same.length === 1 ? same[0] : undefined;
}

/** The draft's chunks that may have printed the line of a range, the likeliest first. */
function chunksAround({ review, source, draft }: Mapping, { start }: Range): Line[] {
  const { text } = review.sent;
  const line = { start: lineStart(text, start), end: Math.max(start, text.indexOf(Sign.lineEnd, start)) };
  if (review.flat || source.pairs.cover(line, true).mapped.length > 0) return [];
  const [left, right] = [
    source.pairs.neighbour(line.start, 'left'),
    source.pairs.neighbour(line.end, 'right'),
  ];
  const [above, below] = [left && lineAt(draft, left.at - 1), right && lineAt(draft, right.at)];
  // The title page and the reference list lie beside chunks too, and no chunk printed them.
  const isInBody = above && above.block?.kind !== 'metadata' && below && below.mark === undefined;
  if (!isInBody && !FIGURE_OR_TABLE.test(slice(text, line))) return [];
  const chunks = draft.lines.slice((above?.index ?? -1) + 1, below?.index).filter((own) => own.output);
  const captioned = chunks.filter(({ block }) => block === above?.block || block === below?.block);
  return captioned.length === 1 && FIGURE_OR_TABLE.test(slice(text, line)) ? captioned : chunks.reverse();
}
