import type { Range } from '../base/ranges.js';

/** A stop, perhaps a closing quote or a citation, then what can open a sentence. */
const BOUNDARY = /[.?!]["'”’)\]]*\ufffc?\s+(?=["'“‘([]*[\p{Lu}\p{N}\ufffc])|[。？！]\s*/gu;
const ABBREVIATION =
  /(?:^|[\s(.[*_])(?:\p{Lu}|e\.g|i\.e|al|vs|cf|ca|approx|[Ff]igs?|[Ee]qn?s?|[Tt]ab|[Rr]efs?|[Nn]o|[Vv]ol|pp?|Dr|Prof|Mrs?|Ms|St|Mt|Suppl?)$/u;
const LONGEST_ABBREVIATION = 8;

/** The sentences of a passage. "et al." and "Fig. 2" end none. */
export function sentencesOf(text: string): Range[] {
  const sentences: Range[] = [];
  let start = text.length - text.trimStart().length;
  for (const { 0: stop, index } of text.matchAll(BOUNDARY)) {
    if (endsAbbreviation(text, index)) continue;
    sentences.push({ start, end: index + stop.trimEnd().length });
    start = index + stop.length;
  }
  return start < text.length ? [...sentences, { start, end: text.length }] : sentences;
}

/** Whether the character at `at` is the full stop of an initial or a common abbreviation. */
export function endsAbbreviation(text: string, at: number): boolean {
  return text[at] === '.' && ABBREVIATION.test(text.slice(Math.max(0, at - LONGEST_ABBREVIATION), at));
}
