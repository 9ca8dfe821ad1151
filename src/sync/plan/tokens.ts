// What a stretch of a paragraph should show, and the Markdown that shows it.
import { Style } from '../../docx/model.js';
import { Sign } from '../../docx/stream.js';
import { codeSpan, escapeTarget, escapeText, scriptParts } from '../../markdown/escape.js';
import type { Wrapper } from '../../document/leaves.js';
import { fold, linkIdentity } from '../../document/text.js';

/** Markup that a token should be inside. Neighbours whose dress has one key share the delimiters. */
export interface Dress {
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
  readonly dress: readonly Dress[];
}

/** Notes to the writer of marks, inside planned text. They never reach a file. */
export const Cue = {
  /** Around the name of whoever typed what follows. */
  author: '\ufde0',
  /** Around text that one reviewer typed and another deleted. */
  withdrawn: '\ufde1',
  /** Around the separator and blocks that a paragraph break brings. */
  break: '\ufde2',
} as const;

const CUED = new RegExp(`([${Cue.author}${Cue.withdrawn}])[^]*?\\1|${Cue.break}`, 'g');

export function authorCue(author: string | undefined): string {
  return author === undefined ? '' : Cue.author + author + Cue.author;
}

export function withoutCues(planned: string): string {
  return planned.replace(CUED, '');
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

export function dressFor(style: number, link?: string): Dress[] {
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
export function dressOf(wrapper: Wrapper, source: string): Dress {
  const key = dressFor(wrapper.style, wrapper.link)[0]?.key ?? `neutral ${wrapper.start}`;
  return {
    key,
    style: wrapper.style,
    open: source.slice(wrapper.start, wrapper.inner.start),
    close: source.slice(wrapper.inner.end, wrapper.end),
  };
}

export function isNeutral(dress: Dress): boolean {
  return dress.key.startsWith('neutral');
}

export function isLink(dress: Dress): boolean {
  return dress.key.startsWith('link');
}

export function wears(token: Pick<Token, 'dress'>, dress: Dress): boolean {
  return token.dress.some(({ key }) => key === dress.key);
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
export function typedTokens(text: string, dress: readonly Dress[]): Token[] {
  return (text.match(/\v|[ \t]+|[^ \t\v]+/g) ?? []).map((part) => {
    if (part === Sign.lineBreak) return { kind: 'written', text: part, markdown: '<br>', dress };
    return { kind: 'typed', text: part.replaceAll('\t', ' '), markdown: '', dress };
  });
}

/** `guarded` writes the author's text anew with every escape; `separated` also fences atoms off. */
export type Care = 'plain' | 'guarded' | 'separated';

export function serialize(tokens: readonly Token[], care: Care, open: readonly Dress[] = []): string {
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
      const dress = care === 'plain' || run.dress.style === 0 ? run.dress : dressFor(run.dress.style)[0]!;
      put(dressed(inside, dress, care, open));
    } else if (
      token.kind === 'typed' ||
      (care !== 'plain' && token.kind === 'written' && isRespellable(token))
    )
      text += token.text;
    else put(care === 'separated' && token.kind === 'atom' ? fenced(tokens, index) : token.markdown);
    index = run?.end ?? index + 1;
  }
  put('');
  return parts.filter(Boolean).reduce(joinSafely, '');
}

function dressed(tokens: readonly Token[], dress: Dress, care: Care, outer: readonly Dress[]): string {
  if (dress.style === Style.code) return codeSpan(tokens.map(({ text }) => text).join(''));
  const inner = serialize(dress.open === '[' ? tokens : withoutOpenQuotes(tokens), care, [...outer, dress]);
  const parts =
    dress.style & SCRIPT &&
    tokens[0]!.kind !== 'atom' &&
    !tokens[0]!.dress.some(({ style }) => style === Style.code)
      ? scriptParts(inner)
      : [inner];
  // `[^` would open a note's mark.
  const open = dress.open === '[' && inner.startsWith('^') ? `[${SEPARATOR}` : dress.open;
  return parts.map((part) => open + part + dress.close).join('');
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
  open: readonly Dress[],
): { dress: Dress; end: number } | undefined {
  if (isBlank(tokens[start]!)) return undefined;
  const unopened = tokens[start]!.dress.filter((dress) => !wears({ dress: open }, dress));
  const outer = unopened.filter(({ style }) => !(style & (SCRIPT | Style.code)));
  let widest: { dress: Dress; end: number } | undefined;
  // Scripts and code hold no other markup, and a script holds either an atom or text without spaces.
  for (const dress of outer.length > 0 ? outer : unopened.toSorted((a, b) => a.style - b.style).slice(0, 1)) {
    const isAlike = ({ dress: own, kind, text }: Token): boolean =>
      own.length === tokens[start]!.dress.length &&
      own.every((part) => wears(tokens[start]!, part)) &&
      !(
        dress.style & SCRIPT &&
        (/[ \v]/.test(text) ||
          [kind, tokens[start]!.kind].some((either) => either === 'atom' || either === 'silent'))
      );
    const continues = (token: Token): boolean => wears(token, dress) && (outer.length > 0 || isAlike(token));
    let end = start + 1;
    while (end < tokens.length && continues(tokens[end]!)) end++;
    while (isBlank(tokens[end - 1]!)) end--;
    if (!widest || end > widest.end) widest = { dress, end };
  }
  return widest;
}
