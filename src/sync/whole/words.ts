// Text as a reader compares it: word by word, whatever the typography and the spacing.
import { ATOM_SIGN, fold, hasWords } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';

/** Stands for the end of a paragraph or a cell. */
export const BREAK = '¶';

const BREAKS = new RegExp(`\\s*[${Sign.lineEnd}${Sign.cellEnd}][\\s${Sign.cellEnd}]*`, 'g');
const ATOMS = new RegExp(ATOM_SIGN, 'g');
/** In scripts without spaces each character counts as a word. */
const UNSPACED = /[\u0e00-\u0e7f\u2e80-\u9fff]/g;

/** With single spaces between the words, and `Sign.atom` for every atom. */
export function comparableText(text: string): string {
  return fold(text)
    .normalize('NFKC')
    .replaceAll(Sign.cellBreak, ' ')
    .replace(BREAKS, ` ${BREAK} `)
    .replace(/[-‐–—]+/g, '-')
    .replace(/[\u00ad\u200b]/g, '')
    .replace(ATOMS, Sign.atom)
    .replace(UNSPACED, ' $& ')
    .replace(/\s{2,}/g, ' ');
}

/** Punctuation stays with its word. An atom is a word of its own. */
export function wordsOf(text: string): string[] {
  return comparableText(text).replaceAll(Sign.atom, ` ${Sign.atom} `).match(/\S+/g) ?? [];
}

/** Whether a word lies wholly inside the text, and cannot run on into what stands beside it. */
export function hasWholeWord(text: string): boolean {
  return wordsOf(`x${text}x`).slice(1, -1).some(hasWords);
}
