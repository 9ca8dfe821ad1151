// Carries one edit from the sent text to today's projection, or finds that it cannot be.
import { lineStart } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import { contains, firstIndex, slice, type Range } from '../../base/ranges.js';

import type { ParagraphKind } from '../../docx/layout.js';
import { Sign } from '../../docx/stream.js';
import { styleOf } from '../../document/leaves.js';
import { isItem, leafAt, lineAt, type Line } from '../../document/projection.js';
import type { Edit } from '../review.js';
import { ATOM_SIGN, hasWords } from '../../document/text.js';
import { addsParagraphs, typedText } from '../wording.js';
import { isAlreadyFormatted } from './already-formatted.js';
import { retypesCitation } from './citation-text.js';
import { clashesAtEdges, swappedStop, withDroppedSpaces, type PlaceInText } from './edges.js';
import type { Mapping } from './mapping.js';

export interface PlacedEdit {
  readonly edit: Edit;
  /** What it deletes or restyles in today's projection. */
  readonly ranges: readonly Range[];
  /** Where its typed text goes when it deletes nothing, or the start of the line that gets a new kind. */
  readonly at: number;
  /** Formatting that Word shows there without markup in the source, such as the bold of an imported heading. */
  readonly ambient: number;
}

/** `done`: it would change nothing. `comment`: it lies in generated text, or the author changed those words. */
export type EditPlacement = PlacedEdit | 'done' | 'comment';

/** Source that Word did not show is a space or some punctuation, so a longer stretch is not that. */
const LONGEST_UNSHOWN = 20;

export function placeEdit(mapping: Mapping, edit: Edit): EditPlacement {
  if (edit.kind !== undefined) return placeKind(mapping, edit);
  if (edit.picture !== undefined && !edit.overlapped) return placePicture(mapping, edit);
  if (edit.remark || edit.overlapped || retypesCitation(mapping, edit)) return 'comment';
  const sparing = sparingLastSpace(mapping, edit);
  if (sparing.start === sparing.end && edit.typed.length === 0) return 'done';
  const inDraft =
    sparing.start === sparing.end ? insertionInDraft(mapping, sparing) : deletionInDraft(mapping, sparing);
  const inToday = inDraft && carriedToToday(mapping, inDraft, edit);
  if (!inToday && edit.format?.add && isAlreadyFormatted(mapping, edit)) return 'done';
  if (!inToday || (!edit.format && clashesAtEdges(mapping, edit, inToday))) return 'comment';
  return {
    edit: withDroppedSpaces(mapping, edit, inToday),
    ...inToday,
    ambient: ambientStyle(mapping, edit),
  };
}

function placePicture(mapping: Mapping, edit: Edit): EditPlacement {
  const { mapped } = mapping.source.pairs.cover(edit);
  const inToday = mapped.length > 0 && carriedToToday(mapping, { ranges: mapped, at: 0 }, edit);
  return inToday ? { edit, ...inToday, ambient: 0 } : 'comment';
}

function carriedToToday(mapping: Mapping, inDraft: PlaceInText, edit: Edit): PlaceInText | undefined {
  const rebased = inDraft.ranges.map((range) => rebasedRange(mapping, range));
  if (!rebased.every((parts) => parts !== undefined)) return undefined;
  const ranges = rebased.flat();
  const at = rebased.length > 0 ? ranges.at(-1)?.end : rebasedPoint(mapping, inDraft.at, edit);
  return at === undefined ? undefined : { ranges, at };
}

/** A new kind is placed at the start of its line, unless the author has split, joined or restyled that line. */
function placeKind({ review, source, draft, rebased, today }: Mapping, edit: Edit): EditPlacement {
  const [inDraft] = source.pairs.cover({
    start: lineStart(review.sent.text, edit.start),
    end: edit.end,
  }).mapped;
  const was = inDraft && lineAt(draft, inDraft.start);
  const at = was && rebased.point(was.start, 'right');
  const line = at === undefined ? undefined : lineAt(today, at);
  if (!was || !line || line.start !== at || line.end !== rebased.point(was.end, 'right')) return 'comment';
  const kindOf = (own: Line): ParagraphKind | undefined =>
    own.block?.level ?? (isItem(own) ? undefined : 'plain');
  if (kindOf(line) === edit.kind) return 'done';
  return kindOf(line) === kindOf(was) ? { edit, ranges: [], at, ambient: 0 } : 'comment';
}

/** Two spaces in Word are one in the source. Deleting either of them must leave that one. */
function sparingLastSpace({ review, source }: Mapping, edit: Edit): Edit {
  const { text } = review.sent;
  const isSpare = (at: number): boolean => text[at] === ' ' && source.pairs.point(at, 'right') === undefined;
  let { start, end } = edit;
  if (!edit.format && isSpare(end)) while (end > start && text[end - 1] === ' ') end--;
  if (!edit.format && isSpare(start - 1)) while (start < end && text[start] === ' ') start++;
  return { ...edit, start, end };
}

function insertionInDraft(mapping: Mapping, edit: Edit): PlaceInText | undefined {
  const { review, draft, source } = mapping;
  const { text } = review.sent;
  if (draft.lines.length === 0) return { ranges: [], at: 0 };
  const [left, right] = [
    source.pairs.neighbour(edit.start, 'left'),
    source.pairs.neighbour(edit.start, 'right'),
  ];
  const startsLine = edit.start === lineStart(text, edit.start);
  const adjoins = (skipped: string): boolean => !/[^ \t]/.test(skipped);
  const followsLeft = left && adjoins(text.slice(edit.start - left.distance, edit.start));
  const stop = left && swappedStop(mapping, edit.start - left.distance);
  const fromLeft =
    followsLeft && (!startsLine || addsParagraphs(edit)) ? (stop?.to.end ?? left.at) : undefined;
  const insideAtom = right?.distance === 0 && source.pairs.point(edit.start, 'right') === undefined;
  const fromRight =
    right && !insideAtom && adjoins(text.slice(edit.start, edit.start + right.distance))
      ? right.at
      : undefined;
  // Typing at the end of generated text continues that text, unless a new paragraph begins there.
  const continuesGenerated =
    text[edit.start] === Sign.lineEnd && !typedText(edit.typed).startsWith(Sign.lineEnd);
  const at =
    fromLeft ??
    (continuesGenerated ? undefined : fromRight) ??
    besideGenerated(edit, startsLine, right, text);
  return at === undefined ? undefined : { ranges: [], at };
}

/** New paragraphs before a caption's number go before the caption. */
function besideGenerated(
  edit: Edit,
  startsLine: boolean,
  right: { at: number; distance: number } | undefined,
  text: string,
): number | undefined {
  const sameLine =
    right !== undefined && !text.slice(edit.start, edit.start + right.distance).includes(Sign.lineEnd);
  return startsLine && sameLine && addsParagraphs(edit) ? right.at : undefined;
}

function deletionInDraft(mapping: Mapping, edit: Edit): PlaceInText | undefined {
  const { sent } = mapping.review;
  const cover = mapping.source.pairs.cover(edit);
  const stops = cover.missed.flatMap(({ end }) => {
    const atomEnd = mapping.source.pairs.pairAt(end)?.from.end ?? Infinity;
    return (atomEnd <= edit.end && swappedStop(mapping, atomEnd)) || [];
  });
  const mapped = cover.mapped.flatMap((range) => [
    range,
    ...stops.filter(({ to }) => to.start === range.end).map(({ to }) => to),
  ]);
  const isAccountedFor = (range: Range): boolean =>
    stops.some(({ from }) => contains(from, range)) || isLabelOfDeletedLine(mapping, range, edit);
  const lost = cover.missed.filter((range) => /\S/.test(slice(sent.text, range)) && !isAccountedFor(range));
  if (mapped.length === 0) {
    if (lost.length > 0) return undefined;
    return edit.typed.length > 0 ? insertionInDraft(mapping, edit) : { ranges: [], at: 0 };
  }
  // Formatting may pass over generated text. Anything else that the source lacks would leave the edit half made.
  const isGenerated = (range: Range): boolean =>
    mapping.source.pairs.cover(range, true).missed.length === 0 ||
    sent.generated.some((generated) => contains(generated, range));
  if (lost.some((range) => !edit.format || !isGenerated(range))) return undefined;
  const ranges = bridged(mapping, mapped);
  // Without the draft, words between the parts may be the author's later work.
  const isInterrupted = ranges.slice(0, -1).some((range) => !endsBlock(mapping.draft.text, range));
  if (isInterrupted && !mapping.hasDraft && !edit.format) return undefined;
  return { ranges, at: ranges.at(-1)!.end };
}

function endsBlock(text: string, range: Range): boolean {
  return endsLine(text, range) || text[range.end - 1] === Sign.cellEnd;
}

function endsLine(text: string, range: Range): boolean {
  return text[range.end - 1] === Sign.lineEnd;
}

/** "Figure 2: " goes with its caption, and needs no word of its own. */
function isLabelOfDeletedLine({ review, source }: Mapping, missed: Range, edit: Edit): boolean {
  const { text } = review.sent;
  const line = { start: lineStart(text, missed.start), end: text.indexOf(Sign.lineEnd, missed.start) };
  return contains(edit, line) && contains(line, missed) && source.pairs.cover(line).mapped.length > 0;
}

/** Joins ranges across source that Word did not show, such as the space before a superscript citation. */
function bridged({ draft, hasDraft }: Mapping, ranges: readonly Range[]): Range[] {
  const isUnshown = (first: Range, second: Range): boolean => {
    if (second.start < first.end || second.start - first.end >= LONGEST_UNSHOWN) return false;
    const between = draft.text.slice(first.end, second.start);
    return !hasWords(between) && !between.includes(Sign.lineEnd) && (hasDraft || !ATOM_SIGN.test(between));
  };
  return runsOf(ranges, isUnshown).map((run) => ({ start: run[0]!.start, end: run.at(-1)!.end }));
}

/** The range must be there whole, though other paragraphs may have come between its own. */
function rebasedRange({ rebased, today }: Mapping, range: Range): Range[] | undefined {
  const { mapped, missed } = rebased.cover(range);
  return missed.length === 0 && mapped.slice(0, -1).every((part) => endsLine(today.text, part))
    ? mapped
    : undefined;
}

function rebasedPoint({ rebased, draft }: Mapping, at: number, edit: Edit): number | undefined {
  const [left, right] = [rebased.point(at, 'left'), rebased.point(at, 'right')];
  if (draft.text === '') return 0;
  if (at === lineStart(draft.text, at)) return addsParagraphs(edit) ? (left ?? right) : right;
  if (draft.text[at] === Sign.lineEnd && typedText(edit.typed).startsWith(Sign.lineEnd)) return right ?? left;
  return left === right ? left : undefined;
}

function ambientStyle({ review, source, draft }: Mapping, edit: Edit): number {
  const { styles, text } = review.sent;
  const beside =
    edit.start < edit.end || edit.start === lineStart(text, edit.start) ? edit.start : edit.start - 1;
  const styled = styles[firstIndex(styles, ({ end }) => end > beside)];
  if (!styled || styled.start > beside || !hasWords(slice(text, styled))) return 0;
  const at = source.pairs.cover({ start: beside, end: beside + 1 }, true).mapped[0]?.start;
  const line = at === undefined ? undefined : lineAt(draft, at);
  const leaf = line && leafAt(line, at!)?.[0];
  if (leaf && text[beside] !== ' ') return styled.style & ~styleOf(leaf.wrappers);
  return line?.leaves.every(({ wrappers }) => wrappers.length === 0) ? styled.style : 0;
}
