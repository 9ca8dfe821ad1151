// From the text as it was sent to the projection of its source.
//
//   sent        it carries (Alder 2019).
//   projected   it carries ⟨atom⟩.
//
// Text that the file marks as generated shrinks to an atom before the two are aligned. Where it is not
// marked, an atom takes whatever lies between its neighbours. What remains unpaired was generated.
import { gapsBetween, type Gap, type Match } from '../../base/align.js';
import { firstIndex, slice, type Range } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { Sign } from '../../docx/stream.js';
import type { Projection } from '../projection.js';
import type { SentText } from '../../project/snapshots.js';
import { coverage } from './solid-matches.js';
import { sharedMatches } from './tables/matches.js';
import { ATOM_SIGN, fold, hasWords } from '../text.js';
import { Correspondence, exactPair, withLineEnds, type RangePair } from './correspondence.js';

const BOUNDARY = new RegExp(`[${Sign.lineEnd}${Sign.cellEnd}${Sign.cellBreak}]`);
const BOUNDARIES = new RegExp(BOUNDARY, 'g');
/** No citation or formula renders longer than this. */
const LONGEST_ATOM = 600;

export interface SourceMap {
  readonly pairs: Correspondence;
  /** How much of the sent text, and of the source, has a counterpart. */
  readonly coverage: () => { readonly a: number; readonly b: number };
  /** Stretches where both have words, but different ones. */
  readonly differences: number;
}

export function mapToSource(
  { sent, flat }: { readonly sent: SentText; readonly flat?: boolean },
  projection: Projection,
): SourceMap {
  const shrunk = new View(
    fold(sent.text),
    sent.generated.map(({ start, end }) => ({ start, end, text: Sign.atom })),
  );
  const [a, b] = [shrunk.text, flat ? fold(projection.text).replace(BOUNDARIES, ' ') : fold(projection.text)];
  const { ordered, moved } = sharedMatches(a, b);
  const gaps = gapsBetween(ordered, a.length, b.length).filter((gap) => !holdsAny(gap, moved));
  const inShrunk = [...[...ordered, ...moved].map(exactPair), ...gaps.flatMap((gap) => atomPairs(a, b, gap))];
  const atoms = sent.generated.map(({ start }) => shrunk.fromSource(start));
  const pairs = inShrunk.flatMap((pair) => unshrink(pair, shrunk, atoms));
  return {
    pairs: new Correspondence(flat ? pairs : withLineEnds(pairs, sent.text, projection.text)),
    coverage: () => coverage(a, b, ordered),
    differences: gaps.filter((gap) => hasWords(slice(b, gap.b)) && !ATOM_SIGN.test(slice(a, gap.a))).length,
  };
}

function holdsAny(gap: Gap, moved: readonly Match[]): boolean {
  return moved.some(({ a, b }) => (gap.a.start <= a && a < gap.a.end) || (gap.b.start <= b && b < gap.b.end));
}

/**
 * Pairs a gap that holds only an atom. The aligner leaves punctuation in such a gap, and the letter of "Figure 3A".
 * Those are paired on their own, so that text typed beside them does not seem to lie inside the atom.
 */
function atomPairs(a: string, b: string, gap: Gap): RangePair[] {
  const [sent, projected] = [slice(a, gap.a), slice(b, gap.b)];
  const whole = isOneAtom(sent, projected) ? [{ from: gap.a, to: gap.b, exact: false }] : [];
  if (sent.length > LONGEST_ATOM || BOUNDARY.test(sent + projected) || !ATOM_SIGN.test(sent + projected))
    return whole;
  const [[before, fromA, fromB], [after, toA, toB]] = [
    sharedEdge(sent, projected, 1),
    sharedEdge(sent, projected, -1),
  ];
  const from = { start: gap.a.start + fromA, end: gap.a.end - toA };
  const to = { start: gap.b.start + fromB, end: gap.b.end - toB };
  if (from.start >= from.end || to.start >= to.end || !isOneAtom(slice(a, from), slice(b, to))) return whole;
  const edges = [...before, ...after].map((match) =>
    exactPair({ ...match, a: gap.a.start + match.a, b: gap.b.start + match.b }),
  );
  return [...edges, { from, to, exact: false }];
}

/** What two texts share at their start (1) or end (-1), up to an atom, and how much of each that takes. Word may have more spaces. */
function sharedEdge(a: string, b: string, step: 1 | -1): [Match[], number, number] {
  const at = (text: string, taken: number): number => (step > 0 ? taken : text.length - 1 - taken);
  const matches: Match[] = [];
  let [inA, inB] = [0, 0];
  for (; inA < a.length && inB < b.length; inA++) {
    const character = a.charAt(at(a, inA));
    if (character === b[at(b, inB)] && !ATOM_SIGN.test(character))
      matches.push({ a: at(a, inA), b: at(b, inB++), length: 1 });
    else if (character !== ' ') break;
  }
  return [matches, inA, inB];
}

/** Both sides are the same thing, written differently: one is an atom with no words of its own, or only spacing differs. */
function isOneAtom(sent: string, projected: string): boolean {
  if (sent === '' || projected === '' || sent.length > LONGEST_ATOM || BOUNDARY.test(sent + projected))
    return false;
  const isAtom = (text: string): boolean => ATOM_SIGN.test(text) && !hasWords(text);
  const bare = (text: string): string => text.normalize('NFKC').replace(/[\s-]/g, '');
  return isAtom(projected) || isAtom(sent) || bare(sent) === bare(projected);
}

/** Moves a pair from the shrunk text to the sent one, where each atom in it becomes an inexact pair. */
function unshrink({ from, to, exact }: RangePair, shrunk: View, atoms: readonly number[]): RangePair[] {
  const widen = ({ start, end }: Range): Range => ({
    start: shrunk.toSource(start),
    end: shrunk.toSource(end, 'left'),
  });
  if (!exact) return [{ from: widen(from), to, exact }];
  const pairs: RangePair[] = [];
  const add = (start: number, end: number, isExact: boolean): void => {
    const shift = to.start - from.start;
    if (end > start)
      pairs.push({
        from: widen({ start, end }),
        to: { start: start + shift, end: end + shift },
        exact: isExact,
      });
  };
  let at = from.start;
  for (let index = firstIndex(atoms, (atom) => atom >= at); (atoms[index] ?? Infinity) < from.end; index++) {
    add(at, atoms[index]!, true);
    at = atoms[index]! + 1;
    add(at - 1, at, false);
  }
  add(at, from.end, true);
  return pairs;
}
