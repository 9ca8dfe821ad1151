// Revisions of ours that their document holds already, because the Markdown has them from it.
import { align, gapsBetween, type Match } from '../../../base/align.js';
import { slice, type Range } from '../../../base/ranges.js';
import type { View } from '../../../base/view.js';
import { revisionOn } from '../../../docx/edit/atoms.js';
import { signatureOf } from '../../../docx/edit/revisions.js';
import { fold } from '../../../sync/wording.js';
import type { Hunk } from './hunks.js';
import type { TextMap } from './text-map.js';

/** Between the nearest letters on each side that both documents have: our range, and theirs. */
function windowAround(hunk: Hunk, map: TextMap): [Range, Range] {
  const [left, right] = [map.nearestLetter(hunk.start, 'left'), map.nearestLetter(hunk.end, 'right')];
  return [
    { start: left === undefined ? 0 : left + 1, end: right ?? map.ours.text.length },
    {
      start: left === undefined ? 0 : map.at(left)! + 1,
      end: right === undefined ? map.theirs.text.length : map.at(right)!,
    },
  ];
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
    return (
      b.start <= b.end && reading(after, a) === reading(theirs, b) && reading(after, a) !== reading(before, a)
    );
  };
}

/**
 * Links an insertion of ours to the same pending insertion of theirs, or to an earlier wording of it.
 * Returns the offsets of what that wording has and ours no longer does.
 */
export function claimInsertion(hunk: Hunk, map: TextMap): number[] {
  const [, { start, end }] = windowAround(hunk, map);
  const offsets: number[] = [];
  let isSameAuthor = false;
  for (let at = start; at < end; at++) {
    const atom = map.theirs.atomAt(at)!;
    const revision = !map.isTaken(at) && !revisionOn(atom, 'deleted') && revisionOn(atom, 'inserted');
    if (!revision) continue;
    offsets.push(at);
    isSameAuthor ||= signatureOf(revision).author.trim() === hunk.by.author;
  }
  const [wanted, pending] = [
    fold(slice(map.ours.text, hunk)),
    fold(offsets.map((at) => map.theirs.text[at]).join('')),
  ];
  const link = ({ a, b, length }: Match): void => {
    for (let n = 0; n < length; n++) map.link(hunk.start + a + n, offsets[b + n]!);
  };
  const words = wanted.trim() || wanted;
  const at = isSameAuthor ? pending.indexOf(words) : wholeWordsAt(pending, words);
  if (at >= 0) {
    // The spaces at its edges may be theirs or may lie just beside theirs; either way they are there.
    const lead = wanted.indexOf(words);
    link({ a: lead, b: at, length: words.length });
    for (let n = 0; n < wanted.length; n++)
      map.link(hunk.start + n, offsets[n < lead ? at : at + words.length - 1]!);
    return [];
  }
  const matches = isSameAuthor ? align(wanted, pending) : [];
  if (2 * matches.reduce((sum, { length }) => sum + length, 0) <= Math.min(wanted.length, pending.length) + 1)
    return [];
  matches.forEach(link);
  return gapsBetween(matches, wanted.length, pending.length).flatMap(({ b }) =>
    offsets.slice(b.start, b.end),
  );
}

function wholeWordsAt(text: string, words: string): number {
  const at = text.indexOf(words);
  const edges = `${text[at - 1] ?? ''}${text[at + words.length] ?? ''}`;
  return /[\p{L}\p{N}]/u.test(edges) ? -1 : at;
}
