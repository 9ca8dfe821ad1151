// Decides whether a word is known: Hunspell, the scientific vocabulary, the user's words, then word formation.
import nspell from 'nspell';
import { dictionaryForm } from '../dictionary.js';
import { suggester } from './suggestions.js';
import { PREFIXES, scientificWords } from './vocabulary.js';

export type Dialect = 'en-US' | 'en-GB';

export interface Speller {
  knows(word: string): boolean;
  /** The likeliest first. */
  suggest(word: string): string[];
}

/** nspell keeps every form with its flags, though its typings do not say so. */
type Hunspell = nspell & { data: Record<string, readonly string[]>; flags: { NOSUGGEST?: string } };

/** Shorter stems make too many slips look like compounds: "pre" and "fer", "bio" and "log". */
const SHORTEST_STEM = 4;

export async function loadSpeller(dialect: Dialect, userWords: readonly string[]): Promise<Speller> {
  const { aff, dic } = (await (dialect === 'en-GB' ? import('dictionary-en-gb') : import('dictionary-en')))
    .default;
  const hunspell = nspell(Buffer.from(aff), Buffer.from(dic)) as Hunspell;
  const extra = new Set([...scientificWords(dialect), ...userWords.map(dictionaryForm)]);

  const listed = (word: string): boolean => {
    const form = dictionaryForm(word);
    return hunspell.correct(word) || extra.has(form) || singulars(form).some((stem) => extra.has(stem));
  };
  const compound = (word: string, depth: number): boolean =>
    PREFIXES.some((prefix) => {
      const stem = word.slice(prefix.length);
      if (!word.startsWith(prefix) || stem.length < SHORTEST_STEM) return false;
      return listed(stem) || (depth > 1 && compound(stem, depth - 1));
    });
  const offered = (): string[] => [
    ...Object.keys(hunspell.data).filter((word) => !hunspell.data[word]!.includes(hunspell.flags.NOSUGGEST!)),
    ...extra,
  ];
  return {
    knows: (word) => listed(word) || PREFIXES.includes(word.toLowerCase()) || compound(word.toLowerCase(), 2),
    suggest: suggester(offered),
  };
}

function singulars(word: string): string[] {
  return [
    word.replace(/(?<![sxy])s$/, ''),
    word.replace(/(?<=[sx]|[cs]h)es$/, ''),
    word.replace(/ies$/, 'y'),
  ];
}
