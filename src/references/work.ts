// The facts by which two descriptions of a publication are compared.
import { familyNames, withoutMarkup, yearOf, type CslItem } from './csl-item.js';

export interface Work {
  readonly title: string;
  /** Family names. */
  readonly authors: readonly string[];
  readonly year: number | undefined;
  readonly journal: string;
  readonly type: string;
}

/** Scripts without spaces are compared character by character. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+|\p{N}+/gu;
const FILLERS = new Set('a an and at by for from in of on the to with'.split(' '));

/** From CSL data, or from Crossref's records, which differ by holding titles in lists. */
export function workOf(item: Readonly<Record<string, unknown>>): Work {
  const first = (name: string): string => withoutMarkup(String([item[name]].flat()[0] ?? ''));
  const [title, subtitle] = [first('title'), first('subtitle')];
  return {
    title: title.includes(subtitle) ? title : `${title}: ${subtitle}`,
    authors: familyNames(item as Pick<CslItem, 'author'>),
    year: yearOf(item),
    journal: first('container-title'),
    type: first('type'),
  };
}

/** In lower case, without accents and punctuation. */
export function wordsOf(text: string): string[] {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().match(WORD) ?? [];
}

export function plainForm(text: string): string {
  return wordsOf(text).join(' ');
}

/** The words that two titles share, as a part of the shorter one's and of the longer one's. */
export function overlap(a: string, b: string): { ofShorter: number; ofLonger: number } {
  const [first, second] = [a, b].map((text) => new Set(wordsOf(text).filter((word) => !FILLERS.has(word))));
  const shared = [...first!].filter((word) => second!.has(word)).length;
  const sizes = [first!.size, second!.size];
  return { ofShorter: shared / Math.min(...sizes) || 0, ofLonger: shared / Math.max(...sizes) || 0 };
}
