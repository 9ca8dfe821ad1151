// Texts made comparable, and edits put into words.
import { lineStart } from '../base/lines.js';
import { slice, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { Style } from '../docx/model.js';
import { equationToLatex } from '../docx/omml/latex.js';
import { Sign, type Piece } from '../docx/stream.js';
import type { Edit, Look } from './review.js';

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
const STYLE_NAMES: Readonly<Record<string, string>> = {
  strike: 'struck through',
  underline: 'underlined',
  smallCaps: 'small capitals',
};

/** Any one of the signs that stand for a whole citation, equation, picture or note. */
export const ATOM_SIGN = new RegExp(`[${Sign.atom}${Sign.math}${Sign.image}${Sign.note}]`);
export const WORD_CHARACTER = /[\p{L}\p{N}\p{M}]/u;
/** Keeps a script without spaces from making one word of a whole paragraph. */
const LONGEST_WORD = 24;
/** From here on come Chinese, Japanese and Korean, where each character counts as a word. */
const FIRST_CJK = 0x2e80;
/** Likewise bounds the words that a comment quotes from before an edit. */
const LONGEST_CONTEXT = 60;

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

export function typedText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (piece.deleted ? '' : piece.text)).join('');
}

/** Whether the typed text ends with a paragraph's end. */
export function addsParagraphs(edit: Edit): boolean {
  return typedText(edit.typed).endsWith(Sign.lineEnd);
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

/** The comment that stands for an edit which cannot be a change. It quotes both wordings in full. */
export function describeEdit(sent: string, edit: Edit): string {
  if (edit.remark) return edit.remark;
  if (edit.look) return `Suggests making “${readable(slice(sent, edit))}” ${describeLook(edit.look)}.`;
  const typedOnly = typedText(edit.typed);
  if (/^ *\n *$/.test(slice(sent, edit)) && typedOnly.trim() === '')
    return 'Suggests joining this paragraph to the next.';
  const words = wholeWords(sent, edit);
  const old = readable(slice(sent, words));
  const typed = edit.typed.filter((piece) => !piece.deleted).map(spelledOut);
  const replacement = readable(
    sent.slice(words.start, edit.start) + typed.join('') + sent.slice(edit.end, words.end),
  );
  const before = wordsBefore(sent, words.start);
  return `${suggestion(old, replacement)}${hasWords(before) ? ` after “${readable(before)}”` : ''}.`;
}

/** Up to four words of the same line, by which a reader finds the place. */
function wordsBefore(text: string, offset: number): string {
  const start = Math.max(lineStart(text, offset), offset - LONGEST_CONTEXT);
  return /(?:\S+ +){0,3}\S* *$/.exec(text.slice(start, offset))![0];
}

function spelledOut({ text, content, noteText }: Piece): string {
  if (content?.kind === 'math') return `$${equationToLatex(content.run, 'w:del')}$`;
  return noteText ? ` [note: ${readable(typedText(noteText))}]` : text;
}

function describeLook({ add, remove, link }: Look): string {
  const names = (bits: number): string[] =>
    Object.entries(Style).flatMap(([name, bit]) => (bits & bit ? (STYLE_NAMES[name] ?? name) : []));
  const linking = link === undefined ? [] : [link === null ? 'no link' : `a link to ${link}`];
  return [...names(add), ...names(remove).map((name) => `not ${name}`), ...linking].join(', ');
}
