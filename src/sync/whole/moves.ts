// Finds moved text: a deletion whose words are typed again elsewhere. Word marks only some moves as such.
import { slice, type Splice } from '../../base/ranges.js';
import { hasWords } from '../../document/text.js';
import { wordsOf } from './words.js';

export interface TextMove<T> {
  readonly from: T;
  readonly to: T;
}

/** Texts are compared by their runs of this many words. */
const RUN = 3;
/** The share of the shorter text's runs that both must have. People touch up what they move. */
const SHARED = 0.5;
/** A text of a few words may well be typed twice by chance, so it is a move only as a paragraph, or within this many characters. */
const SHORT_MOVE = { words: 4, reach: 200 };

export function findMoves<T extends Splice>(text: string, splices: readonly T[]): TextMove<T>[] {
  const sides = splices.map((splice) => ({
    splice,
    old: bareWords(slice(text, splice)),
    typed: bareWords(splice.text),
  }));
  type Side = (typeof sides)[number];
  const deleters = new Map<string, Side[]>();
  for (const side of sides) {
    const retyped = new Set(wordRuns(side.typed));
    for (const run of wordRuns(side.old).filter((own) => !retyped.has(own)))
      deleters.set(run, [...(deleters.get(run)?.slice(-SHORT_MOVE.reach) ?? []), side]);
  }

  return sides.flatMap((to) => {
    const distance = ({ splice }: Side): number => Math.abs(splice.start - to.splice.start);
    const runs = wordRuns(to.typed);
    const shared = new Map<Side, number>();
    for (const run of runs) {
      const [nearest] = (deleters.get(run) ?? []).toSorted((a, b) => distance(a) - distance(b));
      if (nearest && nearest !== to) shared.set(nearest, (shared.get(nearest) ?? 0) + 1);
    }
    return [...shared].flatMap(([from, count]) => {
      const isShort = Math.min(from.old.length, to.typed.length) < SHORT_MOVE.words;
      const isParagraph = to.splice.text.includes('\n') && slice(text, from.splice).includes('\n');
      const isMove = isShort
        ? from.typed.length + to.old.length === 0 && (isParagraph || distance(from) <= SHORT_MOVE.reach)
        : count >= SHARED * Math.min(runs.length, wordRuns(from.old).length);
      return isMove ? { from: from.splice, to: to.splice } : [];
    });
  });
}

/** A moved phrase often gains or loses a capital or a comma. */
export function bareWords(text: string): string[] {
  return wordsOf(text)
    .filter(hasWords)
    .map((word) => word.replace(/\p{P}/gu, '').toLowerCase());
}

/** Each run of three words, or all the words of a shorter text. */
export function wordRuns(words: readonly string[]): string[] {
  const starts = words.slice(0, Math.max(1, words.length - RUN + 1));
  return starts.map((_, at) => words.slice(at, at + RUN).join(' '));
}
