// Tokens as Markdown. The result is a list of fragments, so that a caller can put marks between them.
//
//   a  ⟨bold⟩very  ⟨bold italic⟩odd   →   a␣  **  very␣  *  odd  *  **
import { runsOf } from '../../base/lists.js';
import { withoutControls } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { codeSpan, escapedLength, escapeText, scriptParts } from '../../markdown/escape.js';
import { fold } from '../text.js';
import { isBlank, hasMarkup, markupFor, SCRIPT, type Markup, type Token } from '../tokens.js';
import { keptApart, textOfFragments, type Fragment } from './fragments.js';

/** `guarded` writes the author's text anew with every escape; `separated` also fences every atom off. */
export type Escaping = 'plain' | 'guarded' | 'separated';

const QUOTE = /["“'‘]/g;

/** `open` is the markup in force where the text goes. */
export function serialize(
  tokens: readonly Token[],
  escaping: Escaping,
  open: readonly Markup[] = [],
): string {
  return textOfFragments(writeTokens(tokens, escaping, open));
}

export function writeTokens<T extends Token>(
  tokens: readonly T[],
  escaping: Escaping,
  open: readonly Markup[] = [],
): Fragment<T>[] {
  return keptApart(nested(tokens, escaping, open), escaping === 'separated');
}

function nested<T extends Token>(
  tokens: readonly T[],
  escaping: Escaping,
  open: readonly Markup[],
): Fragment<T>[] {
  const parts: Fragment<T>[][] = [];
  let [typed, spanEnd]: [T[], number] = [[], 0];
  for (const [index, token] of tokens.entries()) {
    if (index < spanEnd) continue;
    const span = widestSpan(token, tokens, index, open);
    if (!span && (token.kind === 'typed' || (escaping !== 'plain' && isRespellable(token)))) {
      typed.push(token);
      continue;
    }
    parts.push(escaped(typed));
    typed = [];
    if (span) {
      const [usual = span.markup] = escaping === 'plain' ? [] : markupFor(span.markup.style);
      parts.push(enclosed(tokens.slice(index, (spanEnd = span.end)), usual, escaping, open));
    } else parts.push([{ text: token.markdown, token }]);
  }
  return [...parts, escaped(typed)].flat();
}

/** Neighbours are escaped as one text, since they decide what needs it, and each then takes its share. */
function escaped<T extends Token>(tokens: readonly T[]): Fragment<T>[] {
  const texts = tokens.map(({ text }) => withoutControls(text));
  const whole = escapeText(texts.join(''));
  let at = 0;
  return tokens.map((token, index) => {
    const start = at;
    for (let left = texts[index]?.length ?? 0; left > 0; left--) at += escapedLength(whole, at);
    return { text: whole.slice(start, at), token };
  });
}

function enclosed<T extends Token>(
  tokens: readonly T[],
  markup: Markup,
  escaping: Escaping,
  outer: readonly Markup[],
): Fragment<T>[] {
  if (markup.style === Style.code)
    return [{ text: codeSpan(tokens.map(({ text }) => text).join('')), token: tokens[0] }];
  const inner = nested(tokens, escaping, [...outer, markup]);
  const safe = markup.open === '[' ? inner : withoutOpenQuotes(inner);
  const isScriptText =
    markup.style & SCRIPT && !tokens.some((token) => token.kind === 'atom' || isCode(token));
  return (isScriptText ? scriptRuns(safe) : [safe]).flatMap((run) => {
    const inside = run.flatMap(({ token }) => token ?? []);
    return [
      { text: markup.open, opens: markup.key, inside },
      ...run,
      { text: markup.close, closes: markup.key, inside },
    ];
  });
}

/** The runs that each need a superscript or subscript of their own. */
function scriptRuns<T>(fragments: readonly Fragment<T>[]): Fragment<T>[][] {
  const parts = fragments.flatMap((fragment) =>
    scriptParts(fragment.text).map((text) => ({ ...fragment, text })),
  );
  return runsOf(parts, (a, b) => scriptParts(a.text + b.text).length === 1);
}

/** Pandoc lets a quotation run past a delimiter that should close, unless its opening mark is escaped. */
function withoutOpenQuotes<T extends Token>(fragments: readonly Fragment<T>[]): Fragment<T>[] {
  const shown = (some: readonly Fragment<T>[]): string => some.map(({ token }) => token?.text ?? '').join('');
  return fragments.map((fragment, index) => {
    const { text, token } = fragment;
    if (!token || isCode(token) || (token.kind !== 'typed' && !isRespellable(token))) return fragment;
    const guarded = text.replace(QUOTE, (quote, at: number) => {
      const opens = /[\s(]/.test(text[at - 1] ?? shown(fragments.slice(0, index)).at(-1) ?? ' ');
      const closes = fold(text.slice(at + 1) + shown(fragments.slice(index + 1))).includes(fold(quote));
      return opens && !closes ? `\\${quote}` : quote;
    });
    return { ...fragment, text: guarded };
  });
}

/** The author's text, where its spelling holds no choice such as an entity or a dash. */
function isRespellable({ kind, text, markdown }: Token): boolean {
  return kind === 'written' && (text === markdown || text === ' ');
}

function isCode({ markup }: Token): boolean {
  return markup.some(({ style }) => style === Style.code);
}

/** The markup to open at a token: the one that lasts longest. It never starts or ends on a space. */
function widestSpan(
  first: Token,
  tokens: readonly Token[],
  start: number,
  open: readonly Markup[],
): { markup: Markup; end: number } | undefined {
  if (first.markup.length === 0 || isBlank(first)) return undefined;
  const unopened = first.markup.filter((markup) => !hasMarkup({ markup: open }, markup));
  const outer = unopened.filter(({ style }) => !(style & (SCRIPT | Style.code)));
  const isOpaque = ({ kind }: Token): boolean => kind === 'atom' || kind === 'silent';
  let widest: { markup: Markup; end: number } | undefined;
  for (const markup of outer.length > 0
    ? outer
    : unopened.toSorted((a, b) => a.style - b.style).slice(0, 1)) {
    // Scripts and code hold no other markup, and a script holds either an atom or text without spaces.
    const continues = (token: Token | undefined): boolean => {
      if (!token || !hasMarkup(token, markup)) return false;
      if (outer.length > 0) return true;
      const isAlike =
        token.markup.length === first.markup.length && token.markup.every((own) => hasMarkup(first, own));
      const endsScript = /[ \v]/.test(token.text) || isOpaque(token) || isOpaque(first);
      return isAlike && !(markup.style & SCRIPT && endsScript);
    };
    let end = start + 1;
    while (continues(tokens[end])) end++;
    end = start + 1 + tokens.slice(start, end).findLastIndex((token) => !isBlank(token));
    if (!widest || end > widest.end) widest = { markup, end };
  }
  return widest;
}
