// Where an edit meets the text beside it, today's text may differ from Word's in ways that the alignment passes over.
import { slice, type Range } from '../../base/ranges.js';
import type { RangePair } from '../../document/align/correspondence.js';
import { hasWords } from '../../document/text.js';
import type { Piece } from '../../docx/stream.js';
import { slideRange } from '../clusters.js';
import type { Edit } from '../review.js';
import { typedText } from '../wording.js';
import { survivors, type Mapping } from './mapping.js';

/** Where an edit is placed in today's projection. */
export interface PlaceInText {
  readonly ranges: readonly Range[];
  readonly at: number;
}

// eslint-disable-next-line no-control-regex -- the signs that end cells
const SPACE_OR_END = /^[\s\x1e\x1f]?$/;

export function clashesAtEdges(mapping: Mapping, edit: Edit, target: PlaceInText): boolean {
  return extendsGeneratedNumber(mapping, edit, target) || meetsLaterInsertion(mapping, edit);
}

/** Digits typed onto a computed value or a figure's number would stay when that number changes. */
function extendsGeneratedNumber(
  { review, today }: Mapping,
  edit: Edit,
  { ranges, at }: PlaceInText,
): boolean {
  const { text } = review.sent;
  const [before, after] = [
    text.slice(Math.max(0, edit.start - 2), edit.start),
    text.slice(edit.end, edit.end + 2),
  ];
  const typed = typedText(edit.typed);
  const isOneNumber = (left: string, right: string): boolean =>
    /\d(?:\0[.,]?|[.,]\0)\d/.test(`${left}\0${right}`);
  const [start, end] = [ranges[0]?.start ?? at, at];
  const leftDiffers = today.text[start - 1] !== text[edit.start - 1];
  const rightDiffers = today.text[end] !== text[edit.end];
  return (
    (leftDiffers && isOneNumber(before, typed + after)) ||
    (rightDiffers && isOneNumber(before + typed, after))
  );
}

/** "The new one. " typed before "The" could as well stand after it, so an insertion of the author's there is at the same place. */
function meetsLaterInsertion(mapping: Mapping, edit: Edit): boolean {
  const { text } = mapping.review.sent;
  const typed = typedText(edit.typed);
  if (edit.start < edit.end || typed.includes('\n')) return false;
  const { start, end } = slideRange(text, { start: edit.start, end: edit.end, text: typed });
  if (!/\S\s|\s\S+\s/.test(text.slice(start, end))) return false;
  const parts = survivors(mapping, { start: Math.max(0, start - 1), end: end + 1 });
  return parts.slice(1).some((part, index) => {
    const between = slice(mapping.today.text, { start: parts[index]!.end, end: part.start });
    return hasWords(between) && !between.includes('\n');
  });
}

/** Raised citations follow the full stop in Word, and precede it in the source. Pairs the two stops of one that ends here. */
export function swappedStop(
  { review, source, draft }: Mapping,
  atomEnd: number,
): Pick<RangePair, 'from' | 'to'> | undefined {
  const atom = source.pairs.pairAt(atomEnd - 1);
  if (!atom || atom.exact || atom.from.end !== atomEnd) return undefined;
  const [from, to] = [
    { start: atom.from.start - 1, end: atom.from.start },
    { start: atom.to.end, end: atom.to.end + 1 },
  ];
  const stop = slice(review.sent.text, from);
  const isSwapped =
    /[.,;:!?]/.test(stop) && stop === slice(draft.text, to) && !source.pairs.pairAt(from.start);
  return isSwapped ? { from, to } : undefined;
}

/** Word keeps a space at a paragraph's end, and two in a row. Markdown does not, so the edit must bring its own. */
export function withDroppedSpaces({ review, today }: Mapping, edit: Edit, { ranges, at }: PlaceInText): Edit {
  if (review.flat || edit.format) return edit;
  const { text } = review.sent;
  const typed = typedText(edit.typed);
  const [left, right] = [today.text.charAt((ranges[0]?.start ?? at) - 1), today.text.charAt(at)];
  const runTogether = (first: string, second: string): boolean =>
    !SPACE_OR_END.test(first) && !SPACE_OR_END.test(second);
  const [spaceBefore, spaceAfter] = [text[edit.start - 1] === ' ', text[edit.end] === ' '];
  const space: Piece[] = [{ text: ' ', paragraph: undefined, inserted: edit.typed[0]?.inserted }];
  if (typed === '') {
    const isGlued = ranges.length > 0 && (spaceBefore || spaceAfter) && runTogether(left, right);
    return isGlued ? { ...edit, typed: [...edit.typed, ...space] } : edit;
  }
  const opening = spaceBefore && runTogether(left, typed.charAt(0)) ? space : [];
  const closing = spaceAfter && runTogether(typed.slice(-1), right) ? space : [];
  return opening.length + closing.length === 0
    ? edit
    : { ...edit, typed: [...opening, ...edit.typed, ...closing] };
}
