// Words of science that general dictionaries lack, in US spelling. Plurals are formed by the speller.
import { LIFE_SCIENCES } from './words-life.js';
import { PHYSICAL_SCIENCES } from './words-physical.js';

export type Dialect = 'en-US' | 'en-GB';

/** Combining forms. A known word after one or two of them is known: "paleoclimate", "nonmicrobial". */
export const PREFIXES = `
  aero agro allo anti astro auto bio carbo cardio chemo chloro chrono counter cryo cyano cyto deoxy eco ecto eigen
  electro endo ethno extra femto fluoro gastro geo giga glyco hetero homo hydro hydroxy hyper hypo immuno infra inter
  intra iso kilo lipo macro magneto mega meso meta methyl micro milli mono morpho multi myco nano neo neuro nitro non
  nucleo oligo opto organo ortho osmo osteo over palaeo paleo patho peri pharmaco phospho photo phylo physio phyto
  pico piezo poly post pre proto pseudo psycho quasi radio retro semi sero socio spatio spectro stereo sub super supra
  tetra thermo trans ultra under vaso
`
  .trim()
  .split(/\s+/);

/** `word/v` is a regular verb, `word/z` one in -ize with its noun, and `word/a` an adjective with its adverb. */
const ENDINGS: Readonly<Record<string, (word: string) => string[]>> = {
  v: verbForms,
  z: (word) => [...verbForms(word), `${word.slice(0, -1)}ation`],
  a: (word) => [word.endsWith('ic') ? `${word}ally` : `${word}ly`],
};

const TO_BRITISH: readonly (readonly [RegExp, string])[] = [
  [/([iy])z(e[dsr]?|ing|ation)$/, '$1s$2'],
  [/^(col|behavi|neighb|tum)or(?!imet|igen|ectal)/, '$1our'],
  [/^paleo/, 'palaeo'],
  [/^hem(?=[oa])/, 'haem'],
  [/emi([ac])$/, 'aemi$1'],
  [/^(estr|edem|esoph)/, 'o$1'],
  [/^(etio)/, 'a$1'],
];

export function scientificWords(dialect: Dialect): string[] {
  const words = `${LIFE_SCIENCES} ${PHYSICAL_SCIENCES}`
    .trim()
    .split(/\s+/)
    .flatMap((entry) => {
      const [word, flag] = entry.split('/') as [string, string?];
      return [word, ...(flag ? ENDINGS[flag]!(word) : [])];
    });
  // American dictionaries give both spellings, and many journals head the section so.
  if (dialect === 'en-US') return [...words, 'acknowledgement'];
  return words.map((word) => TO_BRITISH.reduce((form, [from, to]) => form.replace(from, to), word));
}

function verbForms(word: string): string[] {
  const stem = word.replace(/e$/, '');
  return [`${stem}ed`, `${stem}ing`];
}
