// The words that a build adds to the author's, in the document's language.
import type { Config } from './config.js';
import { TRANSLATIONS } from './translations.js';

const ENGLISH = {
  abstract: 'Abstract',
  contents: 'Table of Contents',
  references: 'References',
  figure: 'Figure',
  table: 'Table',
  listOfFigures: 'List of Figures',
  listOfTables: 'List of Tables',
  keywords: 'Keywords',
  equation: 'Equation',
  section: 'Section',
  corresponding: 'Corresponding author',
};
/** Plurals, for references. Without one, the singular serves. */
const PLURALS = ['figures', 'tables', 'equations', 'sections'] as const;
const RIGHT_TO_LEFT = /^(?:ar|he|iw|fa|ur|yi|ps|sd|ug|dv|ckb)(?!\w)(?!-latn)|-(?:arab|hebr)\b/i;

export type Terms = Readonly<typeof ENGLISH & Partial<Record<(typeof PLURALS)[number], string>>>;

export function termsOf({ lang }: Pick<Config, 'lang'>): Terms {
  const names = [...Object.keys(ENGLISH), ...PLURALS];
  const words = translationOf(lang)?.split('|') ?? [];
  return {
    ...ENGLISH,
    ...Object.fromEntries(words.flatMap((word, index) => (word ? [[names[index], word]] : []))),
  };
}

export function isTranslated({ lang }: Pick<Config, 'lang'>): boolean {
  return translationOf(lang) !== undefined;
}

export function isRightToLeft({ lang = '', dir }: Pick<Config, 'lang' | 'dir'>): boolean {
  return dir ? dir === 'rtl' : RIGHT_TO_LEFT.test(lang);
}

function translationOf(lang = ''): string | undefined {
  const tag = lang
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/^zh-(?:hant|tw|hk|mo).*/, 'zh-hant')
    .replace(/^zh(?!-hant).*/, 'zh-hans')
    .replace(/^n[bn]\b/, 'no');
  const [language = '', script] = tag.split('-');
  const name = [`${language}-${script}`, language].find((each) => Object.hasOwn(TRANSLATIONS, each));
  return name && TRANSLATIONS[name];
}
