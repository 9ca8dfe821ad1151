// Styled text with atoms: what a stretch of a paragraph shows, whether it came from Word or from Markdown.
import { slice, type Range } from '../base/ranges.js';
import { Style } from '../docx/model.js';
import { Sign } from '../docx/stream.js';
import { escapeTarget } from '../markdown/escape.js';
import { parseInlines } from '../markdown/inlines.js';
import { leavesOf, type Leaf, type Wrapper } from './leaves.js';
import { linkIdentity } from './text.js';

/** Emphasis, a link or a span around a token. Neighbours whose markup has one key share the delimiters. */
export interface Markup {
  readonly key: string;
  readonly style: number;
  readonly open: string;
  readonly close: string;
}

export interface Token {
  /**
   * `typed` is text that has yet to be escaped, and `written` the author's own spelling of text.
   * An `atom` is opaque, `silent` does not show, and a `break` ends the paragraph.
   */
  readonly kind: 'typed' | 'written' | 'atom' | 'silent' | 'break';
  readonly text: string;
  readonly markdown: string;
  readonly markup: readonly Markup[];
}

export const SCRIPT = Style.superscript | Style.subscript;

/** Outermost first, where two cover the same words. */
const STYLES: readonly Markup[] = (
  [
    [Style.underline, '[', ']{.underline}'],
    [Style.smallCaps, '[', ']{.smallcaps}'],
    [Style.strike, '~~', '~~'],
    [Style.bold, '**', '**'],
    [Style.italic, '*', '*'],
    [Style.superscript, '^', '^'],
    [Style.subscript, '~', '~'],
    [Style.code, '', ''],
  ] as const
).map(([style, open, close]) => ({ key: `style ${style}`, style, open, close }));

export function markupFor(style: number, link?: string): Markup[] {
  const styled = STYLES.filter((markup) => style & markup.style);
  if (link === undefined) return styled;
  return [
    { key: `link ${linkIdentity(link)}`, style: 0, open: '[', close: `](${escapeTarget(link)})` },
    ...styled,
  ];
}

/** The author's own delimiters. */
export function markupOf(wrapper: Wrapper, source: string): Markup {
  return {
    key: markupFor(wrapper.style, wrapper.link)[0]?.key ?? `neutral ${wrapper.start}`,
    style: wrapper.style,
    open: source.slice(wrapper.start, wrapper.inner.start),
    close: source.slice(wrapper.inner.end, wrapper.end),
  };
}

/** A span or an internal link, which Word does not show. */
export function isNeutral(markup: Markup): boolean {
  return markup.key.startsWith('neutral');
}

export function isLink(markup: Markup): boolean {
  return markup.key.startsWith('link');
}

export function hasMarkup(token: Pick<Token, 'markup'>, markup: Markup): boolean {
  return token.markup.some(({ key }) => key === markup.key);
}

export function isBlank(token: Token): boolean {
  return token.kind === 'silent' || (token.kind !== 'break' && /^[ \v]*$/.test(token.text));
}

export function withoutBlankEnds(tokens: readonly Token[]): Token[] {
  const shows = (token: Token): boolean => !isBlank(token);
  const [first, last] = [tokens.findIndex(shows), tokens.findLastIndex(shows)];
  return tokens.filter((token, index) => token.kind === 'silent' || (first <= index && index <= last));
}

/** One token for each word and each run of spaces, so that markup can stop at a word's edge. */
export function typedTokens(text: string, markup: readonly Markup[]): Token[] {
  return (text.match(/\v|[ \t]+|[^ \t\v]+/g) ?? []).map((part) => {
    if (part === Sign.lineBreak) return { kind: 'written', text: part, markdown: '<br>', markup };
    return { kind: 'typed', text: part.replaceAll('\t', ' '), markdown: '', markup };
  });
}

/** A leaf of the source, or a part of one, spelled as it is there. */
export function keptToken(
  leaf: Pick<Leaf, 'text' | 'wrappers'> & Range & { kind: string },
  source: string,
): Token {
  const markup = leaf.wrappers.map((wrapper) => markupOf(wrapper, source));
  if (leaf.kind === 'code') return { kind: 'typed', text: leaf.text, markdown: '', markup };
  const kind = leaf.kind === 'atom' ? 'atom' : leaf.kind === 'hidden' ? 'silent' : 'written';
  const written = slice(source, leaf);
  // A command such as `\textmu` must not run into a letter that follows it, or swallow a space.
  const markdown = leaf.kind === 'symbol' ? written.replace(/^(\\[a-zA-Z]+)[\s>]*$/, '$1{}') : written;
  return { kind, text: leaf.text, markdown, markup };
}

/** The tokens of inline Markdown. */
export function tokensOfMarkdown(markdown: string): Token[] {
  return leavesOf(markdown, parseInlines(markdown, new Map())).map((leaf) => keptToken(leaf, markdown));
}
