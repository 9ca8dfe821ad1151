// Finds the words of the prose that the speller does not know.
import { contains, slice, type Range } from '../../base/ranges.js';
import type { Prose } from '../../markdown/prose.js';
import { walkInlines } from '../../markdown/scan.js';
import { dictionaryForm } from '../dictionary.js';
import { rangeOf, type Document, type Finding } from '../document.js';
import type { Speller } from './speller.js';

export interface UnknownWord extends Finding {
  readonly word: string;
  /** How often the file has it. The finding is at the first. */
  readonly count: number;
  readonly suggestions: readonly string[];
}

/** Addresses, file names and identifiers that were typed as plain text. */
const NOT_WORDS = /[@_\\]|:\/\/|\w\.[a-z\d]{2,}|[{}]/i;
const WORD = /[\p{L}\p{M}\p{N}\ufffc]+(?:['’][\p{L}\p{M}]+)*/gu;
/** Leaves out ALLCAPS, camelCase, other scripts, and whatever holds a digit or touches math. */
const CHECKED = /^(?=[\p{Script=Latin}\p{M}']{3,}$).[\p{Ll}\p{M}']+$/u;
/** These stand in names: "von Humboldt". */
const PARTICLE = /^(?:von|van|der|den|del|della|dos)$/;
/** A genus or its initial, then one or two epithets. */
const SPECIES = /^\p{Lu}(?:\p{Ll}+|\.)(?:\s+\p{Ll}{3,}){1,2}$/u;

/** Each unknown word once per file. One that always has a capital is a possible name. */
export function checkSpelling(document: Document, speller: Speller): UnknownWord[] {
  const unknown = new Map<string, { word: string; start: number; count: number }>();
  for (const prose of document.prose) {
    for (const { word, start } of wordsOf(document, prose, speller)) {
      const key = dictionaryForm(word);
      const seen = unknown.get(key) ?? { word, start, count: 0 };
      const lower = /^\p{Ll}/u.test(word) ? word : seen.word;
      unknown.set(key, { ...seen, word: lower, count: seen.count + 1 });
    }
  }
  return [...unknown.values()].map(({ word, start, count }) => {
    const name = /^\p{Lu}/u.test(word);
    const suggestions = speller.suggest(word);
    return {
      severity: name ? 'info' : 'warning',
      rule: name ? 'possible-name' : 'unknown-word',
      message: `"${word}" is not in the dictionary`,
      remedy: suggestions.length > 0 && !name ? `Did you mean ${suggestions.join(', ')}?` : undefined,
      ...document.place(start),
      word,
      count,
      suggestions,
    };
  });
}

/** The unknown words of a passage, with their offsets in the scanned text. */
function* wordsOf(
  document: Document,
  prose: Prose,
  speller: Speller,
): Generator<{ word: string; start: number }> {
  const skipped = foreignRanges(document, prose);
  for (const token of prose.text.matchAll(/\S+/g)) {
    if (NOT_WORDS.test(token[0]) || (token[0].includes('-') && speller.knows(bare(token[0])))) continue;
    for (const { 0: written, index } of token[0].matchAll(WORD)) {
      const word = written.normalize('NFC').replaceAll('’', "'").replace(/'s$/, '');
      if (!CHECKED.test(word) || PARTICLE.test(word) || speller.knows(word)) continue;
      const start = token.index + index;
      const range = rangeOf(prose, { start, end: start + written.length });
      // Markup inside a word makes it a symbol, such as T~max~.
      const symbol = /[~^<*]/.test(slice(document.scanned.text, range));
      if (!symbol && !skipped.some((other) => contains(other, range))) yield { word, start: range.start };
    }
  }
}

function bare(token: string): string {
  return token.replace(/^\P{L}+|\P{L}+$/gu, '');
}

/** Species names in italics, and spans with a language of their own. */
function foreignRanges(document: Document, prose: Prose): Range[] {
  return [...walkInlines(prose.block.inlines)].filter((inline) => {
    if (inline.kind === 'span') return !/^en\b/i.test(inline.attributes.values['lang'] ?? 'en');
    return inline.kind === 'emphasis' && SPECIES.test(slice(document.scanned.text, inline.inner));
  });
}
