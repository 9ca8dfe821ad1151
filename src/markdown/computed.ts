// What Quarto and R Markdown compute inside a line: `r n`, `{python} n`, {{< meta title >}} and bookdown's (ref:name).
import { matchRanges, type Range } from '../base/ranges.js';
import { labelId, meantId } from './label-syntax.js';
import { INLINE_CODE, matchAt } from './literals.js';
import type { Block, Inline } from './types.js';

const SHORTCODE = /\{\{<(?:(?!>\}\}|\n\n)[^]){1,2000}>\}\}/;
const TEXT_REFERENCE = /\(ref:[-/a-zA-Z\d]+\)/;
const COMPUTED = new RegExp(
  [INLINE_CODE, SHORTCODE, TEXT_REFERENCE].map(({ source }) => source).join('|'),
  'y',
);
/** The tools look for these before pandoc reads anything, so neither a backslash nor math nor a link hides them. */
const ANYWHERE = new RegExp(`${INLINE_CODE.source}|${SHORTCODE.source}`, 'g');

/** True for the name of a Quarto or R Markdown file, whose code only its own tool can run. */
export function holdsCode(name: string): boolean {
  return /\.[rq]md$/i.test(name);
}

export function computedAt(text: string, at: number, limit: number): Inline | undefined {
  const written = matchAt(COMPUTED, text, at, limit)?.[0];
  return written === undefined ? undefined : { kind: 'computed', start: at, end: at + written.length };
}

/** bookdown's `\@ref(fig:map)`, which shows the number alone. Theorems and their like are kinds that we do not number. */
export function bookdownReferenceAt(text: string, start: number, limit: number): Inline | undefined {
  const [written, name] = matchAt(/\\@ref\(([-:/.\w]+)\)/y, text, start, limit) ?? [];
  if (written === undefined || name === undefined) return undefined;
  const range = { start, end: start + written.length };
  const key = name.includes(':') ? meantId(name) : labelId('sec', name);
  return key
    ? { kind: 'citation', ...range, bracketed: false, keys: [{ ...range, key }] }
    : { kind: 'computed', ...range };
}

/** All inline code and shortcodes in a text, wherever they stand. */
export function inlineCodeIn(text: string): Range[] {
  return matchRanges(text, ANYWHERE);
}

/** A paragraph that starts with `(ref:name) ` defines text for a caption, and only that text shows. */
export function shownInlines(text: string, { inlines }: Block): readonly Inline[] {
  const [label, next, ...rest] = inlines;
  const defines =
    label?.kind === 'computed' &&
    text[label.start] === '(' &&
    next?.kind === 'text' &&
    text[next.start] === ' ';
  if (!defines) return inlines;
  return next.end - next.start > 1 ? [{ ...next, start: next.start + 1 }, ...rest] : rest;
}

/** True for a paragraph that is only a shortcode, such as an include or a page break. */
export function isShortcode(text: string, { inlines }: Block): boolean {
  const [only, other] = inlines;
  return only?.kind === 'computed' && text[only.start] === '{' && other === undefined;
}
