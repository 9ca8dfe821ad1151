// Decides whether a word is known: Hunspell, the scientific vocabulary, the user's words, then word formation.
import nspell from 'nspell';
import { dictionaryForm } from '../dictionary.js';
import { suggester } from './suggestions.js';
import { PREFIXES, scientificWords, type Dialect } from './vocabulary.js';

export interface Speller {
  knows(word: string): boolean;
  /** The likeliest first. */
  suggest(word: string): string[];
}

/** nspell keeps every form with its flags, though its typings do not say so. */
type Hunspell = nspell & { data: Record<string, readonly string[]>; flags: { NOSUGGEST?: string } };

/** Shorter stems make too many slips look like compounds: "pre" and "fer", "bio" and "log". */
const SHORTEST_STEM = 4;
/** British journals take "organize" as well as "organise", but never "analyze". */
const OXFORD_ENDING = /(?<=\p{L}{3})iz(?=(?:e[dsr]?|ers|ing|ingly|able|ations?|ational(?:ly)?)$)/u;
/** Here -ise is not the Greek ending, so it has no form with z. */
const ALWAYS_ISE =
  /(?:advert|chast|expert|pract|treat|circumc|conc|exc|exerc|inc|prec|franch|merchand|parad|dem|prem|prom|surm|desp|mpr|ppr|rpr|repr|sunr|upr|[aouvw])is(?:e|ing|able)/i;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

export async function loadSpeller(dialect: Dialect, userWords: readonly string[]): Promise<Speller> {
  const { aff, dic } = (await (dialect === 'en-GB' ? import('dictionary-en-gb') : import('dictionary-en')))
    .default;
  const hunspell = nspell(Buffer.from(aff), Buffer.from(dic)) as Hunspell;
  const extra = new Set([...scientificWords(dialect), ...userWords.map(dictionaryForm)]);

  const listed = (word: string): boolean => {
    const form = dictionaryForm(word);
    if (hunspell.correct(word) || extra.has(form) || singulars(form).some((stem) => extra.has(stem)))
      return true;
    const withS = dialect === 'en-GB' ? word.replace(OXFORD_ENDING, 'is') : word;
    return withS !== word && !ALWAYS_ISE.test(withS) && listed(withS);
  };
  const compound = (word: string, depth: number): boolean =>
    PREFIXES.some((prefix) => {
      const stem = word.slice(prefix.length);
      if (!word.startsWith(prefix) || stem.length < SHORTEST_STEM) return false;
      return listed(stem) || (depth > 1 && compound(stem, depth - 1));
    });
  // "transfrom" and "supercede" part well too, but they are one slip from a listed word.
  const formed = (word: string): boolean =>
    PREFIXES.includes(word) || (compound(word, 2) && !slipsOf(word).some((other) => hunspell.correct(other)));
  const offered = (): string[] => [
    ...Object.keys(hunspell.data).filter((word) => !hunspell.data[word]!.includes(hunspell.flags.NOSUGGEST!)),
    ...extra,
  ];
  return {
    knows: (word) => listed(word) || listed(withoutAccents(word)) || formed(word.toLowerCase()),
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

function withoutAccents(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '');
}

/** The words that one wrong, missing, extra or swapped letter turns into this one. Another ending is no slip. */
function slipsOf(word: string): string[] {
  return [...word.slice(1)].flatMap((letter, index) => {
    const [head, tail] = [word.slice(0, index + 1), word.slice(index + 2)];
    const swapped = head + tail.slice(0, 1) + letter + tail.slice(1);
    const inserted = [...ALPHABET].map((other) => head + other + letter + tail);
    if (tail === '') return inserted;
    return [swapped, head + tail, ...inserted, ...[...ALPHABET].map((other) => head + other + tail)];
  });
}
