// Revisions of ours that their document holds already, because the Markdown has them from it.
import { align, gapsBetween } from '../../base/align.js';
import { offsetsIn, slice, type Range } from '../../base/ranges.js';
import type { Side, View } from '../../base/view.js';
import type { Segment } from '../../docx/edit/segments.js';
import type { EditableDocx } from '../../docx/edit/editable.js';
import { Sign } from '../../docx/stream.js';
import { fold } from '../../document/text.js';
import { revisionOf, type Hunk } from '../hunks.js';
import type { TextMap, Twins } from '../text-map.js';

/** Our range and theirs, between the nearest letters on each side that both have and that neither changes. */
function windowAround(hunk: Hunk, map: TextMap): [Range, Range] {
  const isChanged = ({ ours, theirs }: Twins): boolean =>
    [map.ours.segmentAt(ours), map.theirs.segmentAt(theirs)].some(
      (segment) => segment && revisionOf(segment),
    );
  const untouched = (position: number, side: Side): Twins | undefined => {
    let letter = map.nearestLetter(position, side);
    while (letter && isChanged(letter))
      letter = map.nearestLetter(letter.ours + (side === 'left' ? 0 : 1), side);
    return letter;
  };
  const [left, right] = [untouched(hunk.start, 'left'), untouched(hunk.end, 'right')];
  const rangeIn = (whose: keyof Twins): Range => ({
    start: left ? left[whose] + 1 : 0,
    end: right?.[whose] ?? map[whose].text.length,
  });
  return [rangeIn('ours'), rangeIn('theirs')];
}

/** Tells whether their text reads as ours does with a change made. The text cannot say so of an equation or a link. */
export function madeAlready(map: TextMap): (hunk: Hunk) => boolean {
  const [before, after] = [map.ours.without('inserted'), map.ours.without('deleted')];
  const theirs = map.theirs.without('deleted');
  const reading = (view: View, { start, end }: Range): string =>
    fold(view.text.slice(view.fromSource(start), view.fromSource(end)))
      .replace(/ *\n\s*/g, '\n')
      .replace(/ +/g, ' ');
  return (hunk) => {
    const [a, b] = windowAround(hunk, map);
    const hidesChange = hunk.segments.some(isMoreThanText) && reading(after, a) === reading(before, a);
    return !hidesChange && b.start <= b.end && reading(after, a) === reading(theirs, b);
  };
}

function isMoreThanText({ kind, wrappers }: Segment): boolean {
  return kind === 'object' || wrappers.some(({ name }) => name === 'w:hyperlink');
}

/** Text in which each citation or other field is one sign, with the offsets that each character stands for. */
interface IndexedText {
  readonly text: string;
  readonly offsets: readonly (readonly number[])[];
}

/**
 * Links an insertion of ours to the same pending insertion of theirs, or to an earlier wording of it.
 * Returns the offsets of what that wording has and ours no longer does.
 */
export function claimInsertion(hunk: Hunk, map: TextMap): number[] {
  const isFree = (at: number): boolean => !map.isTaken(at) && !map.theirs.revisionAt(at, 'deleted');
  const authorAt = (at: number): string | undefined =>
    map.theirs.revisionAt(at, 'inserted')?.attributes['w:author'];
  const free = offsetsIn(windowAround(hunk, map)[1]).filter(
    (at) => isFree(at) && map.theirs.revisionAt(at, 'inserted'),
  );
  const isSameAuthor = free.some((at) => authorAt(at)?.trim() === hunk.by.author);
  // One author's citation in one place is the same citation, whatever style shows it.
  const fieldsAsAtoms =
    isSameAuthor &&
    hunk.segments.some(({ field }) => field) &&
    free.some((at) => map.theirs.segmentAt(at)?.field);
  const [wanted, pending] = [
    indexedText(map.ours, offsetsIn(hunk), fieldsAsAtoms),
    indexedText(map.theirs, free, fieldsAsAtoms),
  ];
  const link = (a: number, b: number): void => {
    for (const offset of wanted.offsets[a]!) map.link(offset, pending.offsets[b]!.at(-1)!);
  };
  const words = wanted.text.trim() || wanted.text;
  const at = isSameAuthor ? pending.text.indexOf(words) : wholeWordsAt(pending.text, words);
  if (at >= 0) {
    // Their document has the spaces at its edges too, if not inside the insertion then beside it.
    const lead = wanted.text.indexOf(words);
    wanted.offsets.forEach((_, n) => link(n, at + Math.min(Math.max(n - lead, 0), words.length - 1)));
    return [];
  }
  const matches = isSameAuthor ? align(wanted.text, pending.text) : [];
  const shared = matches.reduce((sum, { length }) => sum + length, 0);
  if (2 * shared <= Math.min(wanted.text.length, pending.text.length) + 1) return [];
  for (const { a, b, length } of matches) for (let n = 0; n < length; n++) link(a + n, b + n);
  // What lies before or after all that is shared may be another insertion of ours.
  return gapsBetween(matches, wanted.text.length, pending.text.length)
    .filter(({ a, b }) => a.start < a.end || (b.start > 0 && b.end < pending.text.length))
    .filter(({ b }) => slice(pending.text, b).trim() !== '')
    .flatMap(({ b }) => pending.offsets.slice(b.start, b.end).flat());
}

function indexedText(
  editable: EditableDocx,
  offsets: readonly number[],
  fieldsAsAtoms: boolean,
): IndexedText {
  const indexed = { text: '', offsets: [] as number[][] };
  let open: Segment['field'];
  for (const at of offsets) {
    const field = fieldsAsAtoms ? editable.segmentAt(at)?.field : undefined;
    if (field && field === open) indexed.offsets.at(-1)!.push(at);
    else {
      indexed.text += field ? Sign.atom : fold(editable.text.charAt(at));
      indexed.offsets.push([at]);
    }
    open = field;
  }
  return indexed;
}

function wholeWordsAt(text: string, words: string): number {
  const at = text.indexOf(words);
  const edges = `${text[at - 1] ?? ''}${text[at + words.length] ?? ''}`;
  return /[\p{L}\p{N}]/u.test(edges) ? -1 : at;
}
