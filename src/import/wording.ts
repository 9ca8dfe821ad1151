// A label takes the place of the author's "Figure" or "Abb.", so rev.yaml must tell a build to write that word again.
import { groupBy } from '../base/lists.js';
import type { Paragraph } from '../docx/model.js';
import type { ReferenceKind } from '../markdown/typed-references.js';
import { asList, resolveConfig } from '../project/config.js';

/** The word before the number of one caption or reference, with the dot of an abbreviation. */
export interface Usage {
  readonly kind: ReferenceKind;
  readonly word: string;
  readonly paragraph?: Paragraph;
}

/** Settings under `crossref`. */
export type CrossrefWords = Record<string, string | string[]>;

const TITLES = [
  ['fig', 'figureTitle'],
  ['tbl', 'tableTitle'],
] as const;
const PREFIXES = [
  ['fig', 'figPrefix'],
  ['tbl', 'tblPrefix'],
  ['eq', 'eqnPrefix'],
] as const;
/** The words whose plural we know. */
const ENGLISH = /^(fig|figure|tab|table|eqn?|equation)s?(\.?)$/i;

/** Only what differs from the words that a build would use anyway. */
export function wordingOf(captions: readonly Usage[], references: readonly Usage[]): CrossrefWords {
  const defaults = resolveConfig().crossref;
  const wording: CrossrefWords = {};
  for (const [kind, key] of TITLES) {
    const word = usualWord(captions, kind);
    if (word && word !== defaults[key]) wording[key] = word;
  }
  for (const [kind, key] of PREFIXES) {
    const word = usualWord(references, kind);
    if (word && word !== asList(defaults[key])[0]) wording[key] = [word, word.replace(ENGLISH, '$1s$2')];
  }
  return wording;
}

/** Those that a build will write with another word, since it has one for each kind. */
export function reworded(usages: readonly Usage[]): Usage[] {
  const usual = new Map(PREFIXES.map(([kind]) => [kind, usualWord(usages, kind)?.toLowerCase()]));
  return usages.filter(({ kind, word }) => word !== '' && singular(word) !== usual.get(kind));
}

function singular(word: string): string {
  return word.toLowerCase().replace(ENGLISH, '$1$2');
}

/** The most frequent, in the singular and with a capital, since it may open a sentence. */
function usualWord(usages: readonly Usage[], wanted: ReferenceKind): string | undefined {
  const words = usages
    .filter(({ kind, word }) => kind === wanted && word !== '')
    .map(({ word }) => singular(word));
  const [usual] = [...groupBy(words, (word) => word).values()].sort((a, b) => b.length - a.length);
  return usual?.[0]?.replace(/^./u, (letter) => letter.toUpperCase());
}
