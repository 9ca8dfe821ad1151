// Edits put into words.
import { lineStart } from '../base/lines.js';
import { slice, type Range } from '../base/ranges.js';
import { hasWords, readable, suggestion, wholeWords } from '../document/text.js';
import { Style } from '../docx/model.js';
import { equationToLatex } from '../docx/omml/latex.js';
import { Sign, type Piece } from '../docx/stream.js';
import type { Edit, FormatChange } from './review.js';

const STYLE_NAMES: Readonly<Record<string, string>> = {
  strike: 'struck through',
  underline: 'underlined',
  smallCaps: 'small capitals',
};
/** Bounds the words that a comment quotes from before an edit. */
const LONGEST_CONTEXT = 60;

export function typedText(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (piece.deleted ? '' : piece.text)).join('');
}

/** Whether the typed text ends with a paragraph's end. */
export function addsParagraphs(edit: Edit): boolean {
  return typedText(edit.typed).endsWith(Sign.lineEnd);
}

/** The comment that stands for an edit which cannot be a change. It quotes both wordings in full. */
export function describeEdit(sent: string, edit: Edit): string {
  if (edit.remark) return edit.remark;
  if (edit.format) return `Suggests making “${readable(slice(sent, edit))}” ${describeFormat(edit.format)}.`;
  const typedOnly = typedText(edit.typed);
  if (/^ *\n *$/.test(slice(sent, edit)) && typedOnly.trim() === '')
    return 'Suggests joining this paragraph to the next.';
  const words = wholeNumbers(sent, wholeWords(sent, edit));
  const old = quoted(slice(sent, words));
  const replacement = quoted(
    sent.slice(words.start, edit.start) + wordingOf(edit) + sent.slice(edit.end, words.end),
  );
  const before = wordsBefore(sent, words.start);
  return `${suggestion(old, replacement)}${hasWords(before) ? ` after “${quoted(before)}”` : ''}.`;
}

/** An edit of the 3 in 0.03 is quoted with the whole number. */
function wholeNumbers(text: string, { start, end }: Range): Range {
  const before = /(?:\d+[.,])+(?=\d$)/.exec(text.slice(Math.max(0, start - LONGEST_CONTEXT), start + 1));
  const after = /(?<=^\d)(?:[.,]\d+)+/.exec(text.slice(Math.max(0, end - 1), end + LONGEST_CONTEXT));
  return { start: start - (before?.[0].length ?? 0), end: end + (after?.[0].length ?? 0) };
}

/** The comment that stands for a move, at the place where the text was typed. */
export function describeMove(sent: string, edit: Edit): string {
  const before = quoted(wordsBefore(sent, edit.start));
  const place = hasWords(before) ? `to after “${before}”` : 'here';
  return `Suggests moving “${quoted(wordingOf(edit))}” ${place}.`;
}

/** A comment may stand in a table, where a plain bar would part the cell. */
function quoted(text: string): string {
  return readable(text.replaceAll(Sign.cellEnd, ' ¦ '));
}

function wordingOf({ typed }: Edit): string {
  return typed.map((piece) => (piece.deleted ? '' : spelledOut(piece))).join('');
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

function describeFormat({ add, remove, link }: FormatChange): string {
  const names = (bits: number): string[] =>
    Object.entries(Style).flatMap(([name, bit]) => (bits & bit ? (STYLE_NAMES[name] ?? name) : []));
  const linking = link === undefined ? [] : [link === null ? 'no link' : `a link to ${link}`];
  return [...names(add), ...names(remove).map((name) => `not ${name}`), ...linking].join(', ');
}
