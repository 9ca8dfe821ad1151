import { distance } from 'fastest-levenshtein';
import { oneLine } from './text.js';

/** `count(2, 'change')` is "2 changes". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** The text, cut at `limit` characters with an ellipsis. */
export function shortened(text: string, limit: number): string {
  const characters = [...text];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join('')}…` : text;
}

/** The text on one line, and shortened. */
export function excerpt(text: string, limit: number): string {
  return shortened(oneLine(text), limit);
}

/** The candidates within `limit` edits of the word, closest first. Case is ignored. */
export function nearest(word: string, candidates: Iterable<string>, limit = 3): string[] {
  return [...candidates]
    .map((candidate) => ({ candidate, edits: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= limit)
    .sort((a, b) => a.edits - b.edits)
    .map(({ candidate }) => candidate);
}

/** 1 is `a`, 26 is `z`, 27 is `aa` and 28 is `bb`, as Word counts. */
export function letterOf(number: number): string {
  return String.fromCharCode('a'.charCodeAt(0) + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
}
