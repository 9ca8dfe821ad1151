// Decides which paragraphs, tables or rows of two documents are versions of each other.
//
// Equal ones pair first. Between those, the words are aligned, and two that share enough of them are linked.
// A paragraph linked to several was split or joined.
import { alignTokens, gapsBetween, type Gap } from '../../base/align.js';
import { runsOf } from '../../base/lists.js';
import type { Range } from '../../base/ranges.js';
import type { DiffToken } from './tokens.js';

export interface Comparable {
  readonly tokens: readonly DiffToken[];
  /** Only those of one shape can pair: a table's shape is its columns, a row's its cells. */
  readonly shape: string;
}

export interface Rules<T> {
  /** Whether these neighbours may be the pieces of one that was split. */
  joinable(neighbours: readonly T[]): boolean;
  /** Whether two that share few words, but stand in the same place, are still one. */
  alike(a: T, b: T): boolean;
}

/** What has no partner comes with an empty other side. */
export interface Group<T> {
  readonly old: readonly T[];
  readonly new: readonly T[];
}

/** Of the shorter one's words. Unrelated paragraphs share "the" and "of", which stays well below. */
const MIN_SHARE = 0.4;

export function pairUp<T extends Comparable>(a: readonly T[], b: readonly T[], rules: Rules<T>): Group<T>[] {
  const keyOf = ({ shape, tokens }: T): string => shape + tokens.map(({ key }) => key).join('');
  const equal = alignTokens(a.map(keyOf), b.map(keyOf));
  const same = equal.flatMap((match) =>
    Array.from({ length: match.length }, (_, n) => single(match.a + n, match.b + n)),
  );
  const edited = gapsBetween(equal, a.length, b.length).flatMap((gap) => linked(a, b, gap, rules));
  const groups: Group<T>[] = [];
  let [atA, atB] = [0, 0];
  for (const pair of [...same, ...edited, single(a.length, b.length)].sort((x, y) => x.a.start - y.a.start)) {
    for (const group of leftovers(a.slice(atA, pair.a.start), b.slice(atB, pair.b.start), rules))
      groups.push(group);
    groups.push({ old: a.slice(pair.a.start, pair.a.end), new: b.slice(pair.b.start, pair.b.end) });
    [atA, atB] = [pair.a.end, pair.b.end];
  }
  return groups.filter((group) => group.old.length + group.new.length > 0);
}

function single(a: number, b: number): Gap {
  return { a: { start: a, end: a + 1 }, b: { start: b, end: b + 1 } };
}

function linked<T extends Comparable>(a: readonly T[], b: readonly T[], gap: Gap, rules: Rules<T>): Gap[] {
  const wordsOf = ({ tokens }: T): DiffToken[] => tokens.filter(({ significant }) => significant);
  const wordsIn = (all: readonly T[], { start, end }: Range): { key: string; owner: number }[] =>
    all.slice(start, end).flatMap((own, n) => wordsOf(own).map(({ key }) => ({ key, owner: start + n })));
  const [wordsA, wordsB] = [wordsIn(a, gap.a), wordsIn(b, gap.b)];
  const keys = (words: typeof wordsA): string[] => words.map(({ key }) => key);
  const shared = alignTokens(keys(wordsA), keys(wordsB)).flatMap((match) =>
    Array.from(
      { length: match.length },
      (_, n) => [wordsA[match.a + n]!.owner, wordsB[match.b + n]!.owner] as const,
    ),
  );
  const pairs: Gap[] = [];
  for (const link of runsOf(shared, (x, y) => x[0] === y[0] && x[1] === y[1])) {
    const pair = single(...link[0]);
    const [old, current] = [a[pair.a.start]!, b[pair.b.start]!];
    const needed = MIN_SHARE * Math.min(wordsOf(old).length, wordsOf(current).length);
    if (link.length < needed || old.shape !== current.shape) continue;
    const last = pairs.at(-1);
    if (!last || (last.a.end <= pair.a.start && last.b.end <= pair.b.start)) pairs.push(pair);
    else {
      const wider = { a: { ...last.a, end: pair.a.end }, b: { ...last.b, end: pair.b.end } };
      const parts = [a.slice(wider.a.start, wider.a.end), b.slice(wider.b.start, wider.b.end)];
      if (parts.every(rules.joinable)) pairs[pairs.length - 1] = wider;
    }
  }
  return pairs;
}

function leftovers<T extends Comparable>(a: readonly T[], b: readonly T[], rules: Rules<T>): Group<T>[] {
  const unpaired = (old: readonly T[], added: readonly T[]): Group<T>[] => [
    { old, new: [] },
    { old: [], new: added },
  ];
  if (a.length !== b.length) return unpaired(a, b);
  const pairs = a.map((old, index) => ({ old: [old], new: [b[index]!] }));
  const allAlike = a.every((old, index) => old.shape === b[index]!.shape && rules.alike(old, b[index]!));
  return allAlike ? pairs : unpaired(a, b);
}
