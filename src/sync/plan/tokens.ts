// What a stretch of a paragraph should show, and the Markdown that shows it.
import { Style } from '../../docx/model.js';
import { Sign } from '../../docx/stream.js';
import { codeSpan, escapeTarget, escapeText, scriptParts } from '../../markdown/escape.js';
import type { Wrapper } from '../../document/leaves.js';
import { fold, linkIdentity } from '../../document/text.js';

/** Markup that a token should be inside. Neighbours whose markup has the same key share the delimiters. */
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

/** Notes to the writer of marks, inside planned text. They never reach a file. */
export const Sentinel = {
  /** Around the name of whoever typed what follows. */
  author: '\ufde0',
  /** Around text that one reviewer typed and another deleted. */
  withdrawn: '\ufde1',
  /** Around the separator and blocks that a paragraph break brings. */
  break: '\ufde2',
} as const;

const SENTINELS = new RegExp(`([${Sentinel.author}${Sentinel.withdrawn}])[^]*?\\1|${Sentinel.break}`, 'g');

export function authorSentinel(author: string | undefined): string {
  return author === undefined ? '' : Sentinel.author + author + Sentinel.author;
}

export function withoutSentinels(planned: string): string {
  return planned.replace(SENTINELS, '');
}

/** Renders as nothing, and keeps `@key` or `$x$` from running into the text beside it. */
const SEPARATOR = '<!-- -->';

const QUOTE = /["“'‘]/g;

export const SCRIPT = Style.superscript | Style.subscript;

const DELIMITERS: readonly [style: number, open: string, close: string][] = [
  [Style.underline, '[', ']{.underline}'],
  [Style.smallCaps, '[', ']{.smallcaps}'],
  [Style.strike, '~~', '~~'],
  [Style.bold, '**', '**'],
  [Style.italic, '*', '*'],
  [Style.superscript, '^', '^'],
  [Style.subscript, '~', '~'],
  [Style.code, '', ''],
];

export function markupFor(style: number, link?: string): Markup[] {
  const linked =
    link === undefined
      ? []
      : [{ key: `link ${linkIdentity(link)}`, style: 0, open: '[', close: `](${escapeTarget(link)})` }];
  const styled = DELIMITERS.filter(([bit]) => style & bit).map(([bit, open, close]) => ({
    key: `style ${bit}`,
    style: bit,
    open,
    close,
  }));
  return [...linked, ...styled];
}

/** The author's own delimiters. */
export function markupOf(wrapper: Wrapper, source: string): Markup {
  const key = markupFor(wrapper.style, wrapper.link)[0]?.key ?? `neutral ${wrapper.start}`;
  return {
    key,
    style: wrapper.style,
    open: source.slice(wrapper.start, wrapper.inner.start),
    close: source.slice(wrapper.inner.end, wrapper.end),
  };
}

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

/** `guarded` writes the author's text anew with every escape; `separated` also fences atoms off. */
export type Escaping = 'plain' | 'guarded' | 'separated';

export function serialize(
  tokens: readonly Token[],
  escaping: Escaping,
  open: readonly Markup[] = [],
): string {
  const parts: string[] = [];
  let text = '';
  const put = (markdown: string): void => {
    parts.push(escapeText(text), markdown);
    text = '';
  };
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index]!;
    const run = widestRun(tokens, index, open);
    if (run) {
      const inside = tokens.slice(index, run.end);
      const markup =
        escaping === 'plain' || run.markup.style === 0 ? run.markup : markupFor(run.markup.style)[0]!;
      put(delimited(inside, markup, escaping, open));
    } else if (
      token.kind === 'typed' ||
      (escaping !== 'plain' && token.kind === 'written' && isRespellable(token))
    )
      text += token.text;
    else put(escaping === 'separated' && token.kind === 'atom' ? fenced(tokens, index) : token.markdown);
    index = run?.end ?? index + 1;
  }
  put('');
  return parts.filter(Boolean).reduce(joinSafely, '');
}

function delimited(
  tokens: readonly Token[],
  markup: Markup,
  escaping: Escaping,
  outer: readonly Markup[],
): string {
  if (markup.style === Style.code) return codeSpan(tokens.map(({ text }) => text).join(''));
  const inner = serialize(markup.open === '[' ? tokens : withoutOpenQuotes(tokens), escaping, [
    ...outer,
    markup,
  ]);
  const parts =
    markup.style & SCRIPT &&
    tokens[0]!.kind !== 'atom' &&
    !tokens[0]!.markup.some(({ style }) => style === Style.code)
      ? scriptParts(inner)
      : [inner];
  // `[^` would open a note's mark.
  const open = markup.open === '[' && inner.startsWith('^') ? `[${SEPARATOR}` : markup.open;
  return parts.map((part) => open + part + markup.close).join('');
}

/** Pandoc lets a quotation run past a delimiter that should close, unless its opening mark is escaped. */
function withoutOpenQuotes(tokens: readonly Token[]): Token[] {
  return tokens.map((token, index) => {
    if (token.kind !== 'typed' && !isRespellable(token)) return token;
    const plain = escapeText(token.text);
    const markdown = plain.replace(QUOTE, (quote, at: number) => {
      const opens = /[\s(]/.test(plain[at - 1] ?? tokens[index - 1]?.text.at(-1) ?? ' ');
      const rest = [plain.slice(at + 1), ...tokens.slice(index + 1).map(({ text }) => text)].join('');
      return opens && !fold(rest).includes(fold(quote)) ? `\\${quote}` : quote;
    });
    return markdown === plain ? token : { ...token, kind: 'written', markdown };
  });
}

function isRespellable({ text, markdown }: Token): boolean {
  return text === markdown || text === ' ';
}

function fenced(tokens: readonly Token[], index: number): string {
  const fence = (neighbour: Token | undefined): string => (neighbour && !isBlank(neighbour) ? SEPARATOR : '');
  return fence(tokens[index - 1]) + tokens[index]!.markdown + fence(tokens[index + 1]);
}

/** `]` before `(`, and `!` before `[`, would make a link or an image. */
function joinSafely(before: string, after: string): string {
  if (before.endsWith(']') && after.startsWith('(')) return `${before}\\${after}`;
  return /(?<!\\)!$/.test(before.slice(-2)) && after.startsWith('[')
    ? `${before.slice(0, -1)}\\!${after}`
    : before + after;
}

/** The markup to open at a token: the one that lasts longest. It never starts or ends on a space. */
function widestRun(
  tokens: readonly Token[],
  start: number,
  open: readonly Markup[],
): { markup: Markup; end: number } | undefined {
  if (isBlank(tokens[start]!)) return undefined;
  const unopened = tokens[start]!.markup.filter((markup) => !hasMarkup({ markup: open }, markup));
  const outer = unopened.filter(({ style }) => !(style & (SCRIPT | Style.code)));
  let widest: { markup: Markup; end: number } | undefined;
  // Scripts and code hold no other markup, and a script holds either an atom or text without spaces.
  for (const markup of outer.length > 0
    ? outer
    : unopened.toSorted((a, b) => a.style - b.style).slice(0, 1)) {
    const isAlike = ({ markup: own, kind, text }: Token): boolean =>
      own.length === tokens[start]!.markup.length &&
      own.every((part) => hasMarkup(tokens[start]!, part)) &&
      !(
        markup.style & SCRIPT &&
        (/[ \v]/.test(text) ||
          [kind, tokens[start]!.kind].some((either) => either === 'atom' || either === 'silent'))
      );
    const continues = (token: Token): boolean =>
      hasMarkup(token, markup) && (outer.length > 0 || isAlike(token));
    let end = start + 1;
    while (end < tokens.length && continues(tokens[end]!)) end++;
    while (isBlank(tokens[end - 1]!)) end--;
    if (!widest || end > widest.end) widest = { markup, end };
  }
  return widest;
}
