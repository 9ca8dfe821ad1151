// Whether a passage already reads as a reviewer wants it. Only the three wordings count, not how anyone typed them.
//
//   sent     no effect nightly catch
//   wanted   no effect on total catch
//   today    no clear effect on total catch      "effect on total catch" is there, so nothing is left to do
import { alignTokens, gapsBetween, type Gap } from '../../base/align.js';
import type { Range } from '../../base/ranges.js';

/** Three versions of one passage, as words. */
export interface ThreeWay {
  readonly sent: readonly string[];
  readonly wanted: readonly string[];
  readonly today: readonly string[];
}

/** With `loosely`, new words that stand beside one of their neighbours count, whatever follows on the other side. */
export function alreadyReads(versions: ThreeWay, loosely: boolean): boolean {
  const { sent, wanted, today } = versions;
  const differences = gapsBetween(alignTokens(sent, wanted), sent.length, wanted.length);
  if (differences.length === 0) return false;
  if (wanted.join(' ') === today.join(' ')) return true;
  return differences.every((gap) => isMade(versions, gap) || (loosely && isNearlyMade(versions, gap)));
}

function isMade(versions: ThreeWay, { a, b }: Gap): boolean {
  const { sent, wanted, today } = versions;
  // One neighbour on each side may not tell the two apart, as when one "the" of "the the" goes.
  if ([1, 2].some((context) => hasGained(versions, b.start - context, b.end + context))) return true;
  const wasReplaced = (word = ''): boolean => timesIn(today, [word]) < timesIn(sent, [word]);
  const besideLeft = hasGained(versions, b.start - 1, b.end) && wasReplaced(wanted[b.end]);
  const besideRight = hasGained(versions, b.start, b.end + 1) && wasReplaced(wanted[b.start - 1]);
  return b.start < b.end && oldWordsAreGone(versions, a) && (besideLeft || besideRight);
}

function oldWordsAreGone({ sent, wanted, today }: ThreeWay, old: Range): boolean {
  return sent.slice(old.start, old.end).every((word) => timesIn(today, [word]) <= timesIn(wanted, [word]));
}

function isNearlyMade(versions: ThreeWay, { a, b }: Gap): boolean {
  if (!oldWordsAreGone(versions, a)) return false;
  // Words that were replaced are gone too, but that is not what the reviewer asked for.
  if (b.start === b.end) return versions.today.length <= versions.wanted.length;
  return hasGained(versions, b.start - 1, b.end) || hasGained(versions, b.start, b.end + 1);
}

/** The reviewer brought in this phrase of theirs, and today's text has it as often. */
function hasGained({ sent, wanted, today }: ThreeWay, start: number, end: number): boolean {
  const phrase = wanted.slice(Math.max(0, start), end);
  const times = timesIn(wanted, phrase);
  return times > timesIn(sent, phrase) && timesIn(today, phrase) >= times;
}

function timesIn(words: readonly string[], phrase: readonly string[]): number {
  return words.filter((_, at) => phrase.every((word, index) => words[at + index] === word)).length;
}
