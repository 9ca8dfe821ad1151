// Which row of one version of a table is which row of another.
import { alignTokens, gapsBetween, tokenize, type Match } from '../../../base/align.js';
import { groupBy } from '../../../base/lists.js';
import { hasWords } from '../../text.js';
import type { TextRow } from './tables.js';

export type RowPair = readonly [TextRow, TextRow];
type Pairing = (inA: readonly TextRow[], inB: readonly TextRow[]) => RowPair[];

/** Comparing rows costs the product of their numbers. Past this, each is compared only with the one in its place. */
const MOST_COMPARISONS = 250_000;
/** Added to the share of equal cells, so that rows with nothing in common are still paired where nothing else is. */
const PAIR_BONUS = 0.01;
/** Without a label to go by, this share of a row's letters and digits must be in words that both versions have. */
const SAME_WORDS = 0.75;
/** What may tell a row from all others, best first: all of it, its first cell, its first two. */
const IDENTITIES: readonly ((row: TextRow) => string)[] = [
  ({ text }) => text,
  ({ cells }) => cells[0]!,
  ({ cells }) => cells.slice(0, 2).join('\n'),
];

/** To turn one version into the other. Any pairing in order does that, and this one takes few edits. */
export const fewestEdits: Pairing = ([headA, ...inA], [headB, ...inB]) => {
  const equal = equalRows(inA, inB);
  const likeness = (a: TextRow, b: TextRow): number =>
    PAIR_BONUS + a.cells.filter((cell, column) => cell === b.cells[column]).length / a.cells.length;
  const changed = gapsBetween(equal, inA.length, inB.length).flatMap(({ a, b }) =>
    mostAlike(inA.slice(a.start, a.end), inB.slice(b.start, b.end), likeness),
  );
  return [[headA!, headB!], ...pairsOf(equal, inA, inB), ...changed];
};

/** To carry an edit from one version to the other, which may be sorted anew. A row in doubt has no partner. */
export const sameRows: Pairing = (inA, inB) => {
  const pairs = pairsOf(equalRows(inA, inB), inA, inB);
  const unpaired = (rows: readonly TextRow[]): TextRow[] => {
    const paired = new Set(pairs.flat());
    return rows.filter((row) => !paired.has(row));
  };
  for (const identity of IDENTITIES) {
    const [byA, byB] = [groupBy(inA, identity), groupBy(inB, identity)];
    const open = new Set(unpaired(inB));
    for (const row of unpaired(inA)) {
      const [own, others = []] = [byA.get(identity(row))!, byB.get(identity(row))];
      if (hasWords(identity(row)) && own.length === 1 && others.length === 1 && open.has(others[0]!))
        pairs.push([row, others[0]!]);
    }
  }
  const [restA, restB] = [unpaired(inA), unpaired(inB)];
  const words = new Map(
    [...restA, ...restB].map((row) => [row, new Set(tokenize(row.text).filter(hasWords))]),
  );
  return [...pairs, ...mostAlike(restA, restB, (a, b) => sharedWords(words.get(a)!, words.get(b)!))];
};

function equalRows(inA: readonly TextRow[], inB: readonly TextRow[]): Match[] {
  const textsOf = (rows: readonly TextRow[]): string[] => rows.map(({ text }) => text);
  return alignTokens(textsOf(inA), textsOf(inB));
}

function pairsOf(matches: readonly Match[], inA: readonly TextRow[], inB: readonly TextRow[]): RowPair[] {
  return matches.flatMap(({ a, b, length }) =>
    inA.slice(a, a + length).map((row, index): RowPair => [row, inB[b + index]!]),
  );
}

/** Zero when it is too little. */
function sharedWords(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const size = (words: Iterable<string>): number => [...words].join('').length;
  const most = Math.max(size(a), size(b));
  const share = most === 0 ? 1 : size([...a].filter((word) => b.has(word))) / most;
  return share >= SAME_WORDS ? share : 0;
}

/** The pairs, in order on both sides, with the highest sum of likeness. Rows whose likeness is zero are no pair. */
function mostAlike(
  inA: readonly TextRow[],
  inB: readonly TextRow[],
  likeness: (a: TextRow, b: TextRow) => number,
): RowPair[] {
  if (inA.length * inB.length > MOST_COMPARISONS)
    return inA
      .slice(0, inB.length)
      .map((row, index): RowPair => [row, inB[index]!])
      .filter((pair) => likeness(...pair) > 0);
  // best[a][b] is the sum for the rows from `a` and from `b` on.
  const best = Array.from({ length: inA.length + 1 }, () => new Float64Array(inB.length + 1));
  const ifPaired = (a: number, b: number): number =>
    (likeness(inA[a]!, inB[b]!) || -Infinity) + best[a + 1]![b + 1]!;
  for (let a = inA.length - 1; a >= 0; a--)
    for (let b = inB.length - 1; b >= 0; b--)
      best[a]![b] = Math.max(ifPaired(a, b), best[a + 1]![b]!, best[a]![b + 1]!);
  const pairs: RowPair[] = [];
  for (let [a, b] = [0, 0]; a < inA.length && b < inB.length;) {
    if (best[a]![b] === ifPaired(a, b)) pairs.push([inA[a++]!, inB[b++]!]);
    else if (best[a]![b] === best[a + 1]![b]) a++;
    else b++;
  }
  return pairs;
}
