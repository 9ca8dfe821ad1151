// The "Figure 2." that opens a caption.
import { Style } from '../docx/model.js';
import type { ReferenceKind } from '../markdown/typed-references.js';
import { textOfTokens, tokenAt, type TrackedToken } from './tracked.js';

export interface CaptionLabel {
  readonly kind: ReferenceKind;
  /** As typed: `Figure`, `Abb.`. Empty where there is none. */
  readonly word: string;
  /** As typed: `2`, `S1`, `3.1`. Empty for a caption that only its style shows to be one. */
  readonly number: string;
  /** How many tokens it takes, with the punctuation and spaces after it. */
  readonly length: number;
  /** How many of those are its words and its number. */
  readonly named: number;
}

const TABLE = /^(?:tables?|tab|tabelle|tableau|tabla|tabela|tabella|tabel|tabell|таблица|表)\.?$/iu;
const FIGURE = /^(?:figure|fig|abbildung|abb|figura|figur|figuur|рисунок|рис|图|図|圖)\.?$/iu;
const LABEL =
  /^(supp(?:l|lementa(?:ry|l))?\.?\s+)?(\p{L}+\.?)\s*(S?\d+(?:[.\-‑]\d+)*)(?![\p{L}\p{N}]|[.\-‑–]\d)\s*([.:|：–—-](?:\s*))?/iu;

export function isCaptionWord(word: string): boolean {
  return TABLE.test(word) || FIGURE.test(word);
}

export function captionLabel(tokens: readonly TrackedToken[]): CaptionLabel | undefined {
  const text = textOfTokens(tokens);
  const style = tokens[0]?.paragraph.styleName ?? '';
  const [label, supplementary, word = '', number = '', punctuation] = LABEL.exec(text) ?? [];
  if (label === undefined) {
    if (!/^(?:image |figure |table )?caption$/.test(style) || /^\ufffc*$/.test(text)) return undefined;
    return { kind: style.startsWith('table') ? 'tbl' : 'fig', word: '', number: '', length: 0, named: 0 };
  }
  // A series of the author's own, such as "Scheme 1" or "Box 2", keeps its word.
  if (!isCaptionWord(word)) return undefined;
  const length = tokenAt(tokens, label.length);
  const isCounted = tokens
    .slice(0, length)
    .some(({ content }) => content.fields.some(({ instruction }) => /^\s*SEQ\b/i.test(instruction)));
  // "Figure 2 shows…" opens a sentence.
  const rest = text.slice(label.length);
  const isBold = ((tokens[0]?.style ?? 0) & Style.bold) > 0 && !/^(?:\p{Ll}{2}|[,;)])/u.test(rest);
  const isSetOff = isBold || /^(?:\p{Lu}|$)/u.test(rest);
  if (!isCounted && !punctuation && !isSetOff && !style.includes('caption')) return undefined;
  const series = number.toUpperCase().replace(/^S?/, (typed) => (supplementary ? 'S' : typed));
  const named = tokenAt(tokens, label.lastIndexOf(number) + number.length);
  return { kind: TABLE.test(word) ? 'tbl' : 'fig', word, number: series, length, named };
}
