// One line of one view as pieces of Markdown.
import { runsOf } from '../../base/lists.js';
import { Style } from '../../docx/model.js';
import { codeSpan, escapeLineStart, escapeTarget, escapeText, scriptParts } from '../../markdown/escape.js';
import { fused, isBlank, isTyped, revisionIn, trimmed, type Token } from '../draft.js';
import type { Pictures } from '../pictures.js';
import { EMPHASIS } from '../read/inline.js';
import { textOfPieces, type Piece } from './piece.js';

interface InlineOptions {
  readonly pictures: Pictures;
  /** What a line break is written as. */
  readonly lineBreak: string;
  /** True where the text starts a line, and so could be read as the start of a block. */
  readonly startsLine: boolean;
}

/** Outermost first, where two cover the same words. */
const DELIMITERS: readonly [bit: number, delimiter: string][] = [
  [Style.strike, '~~'],
  [Style.bold, '**'],
  [Style.italic, '*'],
  [Style.superscript, '^'],
  [Style.subscript, '~'],
];
/** Keeps two things apart that Markdown would read as one. */
export const PARTING = '<!-- -->';
/** The most pieces that it takes to tell a list marker such as `(iv) x`. */
const LONGEST_MARKER = 6;

export function writeInline(tokens: readonly Token[], options: InlineOptions): Piece[] {
  const merged = withCodeSpans(withoutSpaceAtBreaks(tokens));
  const texts = markdownOf(merged, options);
  const pieces = runsOf(merged, (a, b) => a.link === b.link).flatMap((run) => {
    const inner = trimmed(run);
    const { link } = run[0]!;
    if (link === undefined || inner.length === 0) return styled(run, 0, texts);
    const [before, after] = [run.slice(0, run.indexOf(inner[0]!)), run.slice(run.indexOf(inner.at(-1)!) + 1)];
    const linked = enclosed(inner, styled(inner, 0, texts), '[', `](${escapeTarget(link)})`);
    return [...styled(before, 0, texts), ...linked, ...styled(after, 0, texts)];
  });
  return guardLineStarts(keptApart(pieces), options.startsLine);
}

/** Delimiters are known by the first and last unchanged word inside them, which both views have. */
function enclosed(tokens: readonly Token[], inner: readonly Piece[], open: string, close: string): Piece[] {
  const steady = tokens.filter((token) => !isBlank(token) && !revisionIn(token));
  const key = (side: string, token: Token | undefined): string | undefined => token && `${side} ${token.id}`;
  return [
    { text: open, opens: open, key: key('open', steady[0]) },
    ...inner,
    { text: close, closes: open, key: key('close', steady.at(-1)) },
  ];
}

function withoutSpaceAtBreaks(tokens: readonly Token[]): Token[] {
  return runsOf(tokens, (a, b) => isBlank(a) && isBlank(b)).flatMap((run) =>
    run.some(({ kind }) => kind === 'break') ? run.filter(({ kind }) => kind === 'break') : run,
  );
}

/** Marks are literal in code, so a span is one token and a change to it replaces all of it. */
function withCodeSpans(tokens: readonly Token[]): Token[] {
  const isCode = (token: Token): boolean => isTyped(token) && (token.style & Style.code) > 0;
  return runsOf(tokens, (a, b) => isCode(a) && isCode(b)).flatMap((run) =>
    isCode(run[0]!) ? fused(run, codeSpan(run.map(({ text }) => text).join(''))) : run,
  );
}

/** Typed text is escaped as a whole, since what needs it depends on the neighbours, and then dealt out again. */
function markdownOf(tokens: readonly Token[], { pictures, lineBreak }: InlineOptions): Map<Token, string> {
  const texts = new Map<Token, string>();
  for (const run of runsOf(
    tokens,
    (a, b) => isTyped(a) && isTyped(b) && a.style === b.style && a.link === b.link,
  )) {
    const first = run[0]!;
    if (!isTyped(first)) {
      texts.set(first, first.kind === 'break' ? lineBreak : objectMarkdown(first, pictures));
      continue;
    }
    const escaped = escapeText(run.map(({ text }) => text).join(''));
    let at = 0;
    for (const token of run) {
      const start = at;
      for (let unit = 0; unit < token.text.length; unit++) at += escaped[at] === '\\' ? 2 : 1;
      texts.set(token, escaped.slice(start, at));
    }
  }
  return texts;
}

export function objectMarkdown(token: Token, pictures: Pictures): string {
  if (token.kind === 'image') return `![](${pictures.targetOf(token)})${pictures.attributesOf(token)}`;
  const dollars = token.kind === 'math' ? '$' : token.kind === 'display-math' ? '$$' : '';
  return dollars + token.text + dollars;
}

/** At each word, the style that reaches furthest goes outside. `open` holds the styles that are in force. */
function styled(tokens: readonly Token[], open: number, texts: ReadonlyMap<Token, string>): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at]!;
    const reach = (bit: number): number => {
      let end = at;
      // Raised and lowered text holds no other markup.
      const holds = ({ style }: Token): boolean =>
        bit & EMPHASIS ? (style & bit) > 0 : style === token.style;
      const joins = (next: Token): boolean =>
        (bit & EMPHASIS) > 0 ||
        next === token ||
        scriptParts(texts.get(token)! + texts.get(next)!).length === 1;
      while (end < tokens.length && holds(tokens[end]!) && joins(tokens[end]!)) end++;
      while (end > at && isBlank(tokens[end - 1]!)) end--;
      return end;
    };
    const wanted = isBlank(token) ? 0 : token.style & ~open;
    const spans = DELIMITERS.filter(([bit]) => bit & (wanted & EMPHASIS || wanted));
    const span = spans
      .map(([bit, sign]) => ({ bit, sign, end: reach(bit) }))
      .sort((a, b) => b.end - a.end)[0];
    if (!span) {
      pieces.push({ text: texts.get(token)!, key: String(token.id), token });
      at++;
      continue;
    }
    const inner = tokens.slice(at, span.end);
    for (const piece of enclosed(inner, styled(inner, open | span.bit, texts), span.sign, span.sign))
      pieces.push(piece);
    at = span.end;
  }
  return pieces;
}

function keptApart(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece, index) => {
    const [previous, next] = [pieces[index - 1], pieces[index + 1]];
    if (piece.token?.kind === 'word') {
      const endsBracket = previous?.token?.kind === 'markdown' && previous.text.endsWith(']');
      const makesLink = endsBracket && (piece.text === '(' || (piece.text === ':' && index === 1));
      if (makesLink || (piece.text === '!' && next?.text.startsWith('[')))
        return { ...piece, text: `\\${piece.text}` };
    }
    return previous && runsOn(previous, piece)
      ? [{ text: PARTING, key: `parting ${piece.key}` }, piece]
      : piece;
  });
}

function runsOn(previous: Piece, piece: Piece): boolean {
  if (previous.token?.kind === 'math') return /^[\d$]/.test(piece.text);
  if (previous.token?.kind === 'markdown' && /^@\S+$/.test(previous.text))
    return /^[\p{L}\p{N}]/u.test(piece.text);
  if (piece.token?.kind === 'markdown' && piece.text.startsWith('@'))
    return /[\p{L}\p{N}.]$/u.test(previous.text);
  if (previous.token?.kind === 'markdown' && previous.text.endsWith(']'))
    return piece.text.startsWith('[') && !(previous.text.startsWith('[^') && piece.text.startsWith('[^'));
  // Both `^[` and `[^` open a note.
  if (previous.opens === '^') return piece.text.startsWith('[');
  if (previous.opens === '[') return piece.opens === '^';
  // Delimiters of one character that touch are counted together, which only one span inside another survives.
  const isNested = previous.text[0] === '*' && !(previous.closes && piece.opens);
  return (
    !previous.token &&
    !piece.token &&
    previous.text[0] === piece.text[0] &&
    /[*~]/.test(piece.text[0]!) &&
    !isNested
  );
}

/** Escapes what would make a list, a heading or a quotation of the line. */
function guardLineStarts(pieces: Piece[], startsLine: boolean): Piece[] {
  for (const [index, piece] of pieces.entries()) {
    const isStart =
      index === 0
        ? startsLine
        : pieces[index - 1]!.token?.kind === 'break' && pieces[index - 1]!.text.includes('\n');
    if (!isStart || piece.token?.kind !== 'word') continue;
    const line = textOfPieces(pieces.slice(index, index + LONGEST_MARKER));
    const escaped = escapeLineStart(line);
    if (escaped === line) continue;
    let offset = 0;
    while (line[offset] === escaped[offset]) offset++;
    let at = index;
    while (offset >= pieces[at]!.text.length) offset -= pieces[at++]!.text.length;
    pieces[at] = { ...pieces[at]!, text: `\\${pieces[at]!.text}` };
  }
  return pieces;
}
