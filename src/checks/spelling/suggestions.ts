// Suggestions by a scan of the words of about the same length. nspell's own search tries every
// pair of edits, which takes up to a second for one long technical term.
import { distance } from 'fastest-levenshtein';
import { cached } from '../../base/lists.js';

const MOST_SUGGESTIONS = 5;
const MOST_EDITS = 2;

/** `words` is called once, for the first suggestion. */
export function suggester(words: () => readonly string[]): (word: string) => string[] {
  let shelves: Map<string, string[]> | undefined;
  return (word) => {
    shelves ??= shelve(words());
    const lower = word.toLowerCase();
    const near = new Set<string>();
    for (let length = lower.length - MOST_EDITS; length <= lower.length + MOST_EDITS; length++) {
      // A slip seldom spoils both ends of a word.
      for (const key of shelfKeys(lower, length)) {
        for (const other of shelves.get(key) ?? [])
          if (distance(lower, other.toLowerCase()) <= MOST_EDITS) near.add(other);
      }
    }
    const ranked = [...near]
      .map((other) => ({ other, cost: costOf(word, other) }))
      .sort((a, b) => a.cost - b.cost || a.other.localeCompare(b.other))
      .map(({ other }) => (word === lower ? other : other.charAt(0).toUpperCase() + other.slice(1)));
    return [...new Set(ranked)].slice(0, MOST_SUGGESTIONS);
  };
}

function shelve(words: readonly string[]): Map<string, string[]> {
  const shelves = new Map<string, string[]>();
  for (const word of words.filter((word) => !/['\d ]/.test(word))) {
    for (const key of shelfKeys(word.toLowerCase(), word.length)) cached(shelves, key, () => []).push(word);
  }
  return shelves;
}

/** A word is shelved twice by its length: with its first letter, and with its last three. */
function shelfKeys(word: string, length: number): string[] {
  return [`${word[0]}${length}`, `${length}${word.slice(-3)}`];
}

/** Swapped and doubled letters are the commonest slips, and names the least likely targets. */
function costOf(word: string, other: string): number {
  const [a, b] = [word.toLowerCase(), other.toLowerCase()];
  const undoubled = (text: string): string => text.replace(/(.)\1/g, '$1');
  const consonants = (text: string): string => text.replace(/[aeiou]/g, '');
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped = at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
  const edits = swapped || undoubled(a) === undoubled(b) ? 0.5 : distance(a, b);
  const penalties = [other !== b && word === a, a[0] !== b[0], consonants(a) !== consonants(b)];
  return a === b ? 0 : edits + 0.3 * penalties.filter(Boolean).length;
}
