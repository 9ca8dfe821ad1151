// A document's text made comparable, and made readable.
import type { Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { Sign } from '../docx/stream.js';

const FOLDED: Readonly<Record<string, string>> = { '‘': "'", '’': "'", '“': '"', '”': '"', '\u2011': '-' };
const NAMES: Readonly<Record<string, string>> = {
  [Sign.math]: '[equation]',
  [Sign.image]: '[image]',
  [Sign.note]: '[note]',
  [Sign.atom]: '…',
  [Sign.cellEnd]: ' | ',
  [Sign.cellBreak]: ' ',
  [Sign.lineBreak]: ' ',
  [Sign.lineEnd]: ' ¶ ',
};
const SIGNS = new RegExp(`[${Object.keys(NAMES).join('')}]`, 'g');

/** Any one of the signs that stand for a whole citation, equation, picture or note. */
export const ATOM_SIGN = new RegExp(`[${Sign.atom}${Sign.math}${Sign.image}${Sign.note}]`);
export const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;
/** Keeps a script without spaces from making one word of a whole paragraph. */
const LONGEST_WORD = 24;
/** From here on come Chinese, Japanese and Korean, where each character counts as a word. */
const FIRST_CJK = 0x2e80;

/** Evens out what typesetting changes, such as curled quotes and fixed spaces. Offsets stay. */
export function fold(text: string): string {
  return text.replace(/[‘’“”\u2011\u00a0\u2009\u202f\t\v]/g, (character) => FOLDED[character] ?? ' ');
}

/** Editors respell URLs: they add a final slash, and encode or decode characters. */
export function linkIdentity(url: string | undefined): string | undefined {
  return url
    ?.replace(/(?:%[\da-f]{2})+/gi, (encoded) => Buffer.from(encoded.replaceAll('%', ''), 'hex').toString())
    .replace(/\/(?=#|$)/g, '')
    .replace(/^file:\/*|^(?:\.{0,2}\/)+/, '')
    .toLowerCase();
}

export function hasWords(text: string): boolean {
  return WORD_CHARACTER.test(text);
}

/** Stream text for people to read. */
export function readable(text: string): string {
  return oneLine(text.replace(SIGNS, (sign) => NAMES[sign]!)).replace(/^¶ (?=.)|(?<=.) ¶$/g, '');
}

/** The range with the rest of any word that it begins or ends in. */
export function wholeWords(text: string, range: Range): Range {
  let { start, end } = range;
  const isWord = (at: number): boolean =>
    WORD_CHARACTER.test(text[at] ?? '') && text.charCodeAt(at) < FIRST_CJK;
  if (isWord(start)) while (isWord(start - 1) && range.start - start < LONGEST_WORD) start--;
  if (isWord(range.end - 1)) while (isWord(end) && end - range.end < LONGEST_WORD) end++;
  return { start, end };
}

export function suggestion(old: string, replacement: string): string {
  if (old === '') return `Suggests adding “${replacement}”`;
  return replacement === '' ? `Suggests deleting “${old}”` : `Suggests “${replacement}” for “${old}”`;
}
