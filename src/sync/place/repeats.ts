// Finds typed sentences that the author has taken in already, in other words or at another place.
// As changes they would stand twice, though each of their phrases is somebody's.
import { byPosition, type Range } from '../../base/ranges.js';
import type { Rewrite } from '../whole/group.js';
import { bareWords, wordRuns } from '../whole/moves.js';
import { typedText } from '../wording.js';
import type { Mapping } from './mapping.js';

/** Fewer words than this may be a stock phrase. */
const SENTENCE = 8;
/** The share of the typed text's runs of words that the author's new text must have. */
const SHARED = 0.6;

/** Gives a test for whether a rewrite mostly repeats text that is new since the draft. */
export function repeatsLaterText(mapping: Mapping): (rewrite: Rewrite) => boolean {
  let later: Set<string> | undefined;
  return ({ edits }) => {
    const words = bareWords(edits.map(({ typed }) => typedText(typed)).join(' '));
    if (words.length < SENTENCE) return false;
    const known = (later ??= new Set(laterParts(mapping).flatMap((part) => wordRuns(bareWords(part)))));
    const runs = wordRuns(words);
    return runs.filter((run) => known.has(run)).length >= SHARED * runs.length;
  };
}

/** What today's text has that the sent text had not. */
function laterParts({ hasDraft, rebased, source, today }: Mapping): string[] {
  const matched: Range[] = (hasDraft ? rebased : source.pairs).all.map(({ to }) => to).sort(byPosition);
  return [{ end: 0 }, ...matched]
    .map(({ end }, index) => today.text.slice(end, matched[index]?.start))
    .filter((part) => part.length > SENTENCE);
}
