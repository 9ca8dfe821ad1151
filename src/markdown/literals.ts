// Where code, math and fences end. The scanner and the CriticMarkup parser share these rules.
import type { Range } from '../base/ranges.js';

/** Code that knitr or Quarto replaces by its value before pandoc reads the text. */
export const INLINE_CODE = /`(?:r[ #]|\{[a-zA-Z]\w*\} )[^`]+`/y;
const BLANK_LINE = /\n[ \t>]*\r?\n/y;
/** No real span is this long; the cap keeps text full of unmatched openers linear. */
const MAX_SPAN = 20_000;
/** No real fence is this long; the cap keeps a long run from being measured again from each of its characters. */
const MAX_RUN = 255;
const GROUP_EDGES: Readonly<Record<string, RegExp>> = {
  '{': /\\[^]|(\{)|(\})/g,
  '[': /\\[^]|(\[)|(\])/g,
  '(': /\\[^]|(\()|(\))/g,
};

/** The match of a sticky pattern at `at`, if it ends by `limit`. */
export function matchAt(
  pattern: RegExp,
  text: string,
  at: number,
  limit = text.length,
): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  const found = pattern.exec(text);
  return found && pattern.lastIndex <= limit ? found : undefined;
}

function endsParagraph(text: string, at: number): boolean {
  return text[at] === '\n' && matchAt(BLANK_LINE, text, at) !== undefined;
}

/** How often the character at `at` is written in a row. */
export function runLength(text: string, at: number): number {
  let end = at;
  while (text[end] === text[at] && end < Math.min(text.length, at + MAX_RUN)) end++;
  return end - at;
}

/** The end of the code span that opens at the backtick at `at`, if one does. */
export function codeSpanEnd(text: string, at: number, limit = text.length): number | undefined {
  const ticks = runLength(text, at);
  const stop = Math.min(limit, at + MAX_SPAN);
  for (let index = at + ticks; index < stop && !endsParagraph(text, index); index++) {
    if (text[index] !== '`') continue;
    const run = runLength(text, index);
    if (run === ticks) return index + run;
    index += run - 1;
  }
  return undefined;
}

/** The end of the math that opens at the dollar sign at `at`, if any does. */
export function mathEnd(text: string, at: number, limit = text.length): number | undefined {
  const stop = Math.min(limit, at + MAX_SPAN);
  if (text[at + 1] === '$') {
    for (let index = at + 3; index < stop - 1 && !endsParagraph(text, index); index++) {
      if (text[index] === '$' && text[index + 1] === '$') return index + 2;
    }
    return undefined;
  }
  if (/\s/.test(text[at + 1] ?? ' ')) return undefined;
  for (let index = at + 1; index < stop && !endsParagraph(text, index); index++) {
    if (text[index] === '\\') {
      // `\text{…}` may hold dollar signs of its own.
      const words = text.startsWith('text{', index + 1) ? groupEnd(text, index + 5, stop) : undefined;
      index = words === undefined ? index + 1 : words - 1;
    } else if (text[index] === '`') {
      // So may inline code, as in $p = `r fit$p`$.
      index += (matchAt(INLINE_CODE, text, index, stop)?.[0].length ?? 1) - 1;
    } else if (text[index] === '$') {
      return /\s/.test(text[index - 1]!) || /\d/.test(text[index + 1] ?? '') ? undefined : index + 1;
    }
  }
  return undefined;
}

/** The offsets of a range's brackets and bars that are not escaped, and not in code or math. */
export function bracketsAndBars(text: string, { start, end }: Range): number[] {
  const found: number[] = [];
  const stops = /\\[^]|[`$[\]|]/g;
  const written = text.slice(start, end);
  for (let stop = stops.exec(written); stop; stop = stops.exec(written)) {
    const at = start + stop.index;
    if (stop[0] === '`') stops.lastIndex = (codeSpanEnd(text, at, end) ?? at + 1) - start;
    else if (stop[0] === '$') stops.lastIndex = (mathEnd(text, at, end) ?? at + 1) - start;
    else if (stop[0].length === 1) found.push(at);
  }
  return found;
}

/** The end of the balanced `{…}`, `[…]` or `(…)` that opens at `at`. Backslashes escape. */
export function groupEnd(text: string, at: number, limit = text.length): number | undefined {
  const edges = GROUP_EDGES[text[at]!];
  const end = edges && pairedEnd(text, at, edges);
  return end !== undefined && end <= Math.min(limit, at + MAX_SPAN) ? end : undefined;
}

/** The end of the LaTeX environment that opens at `at`, if one does. */
export function environmentEnd(text: string, at: number): number | undefined {
  if (text[at] !== '\\') return undefined;
  const name = /^\\begin\{([\w*]+)\}/.exec(text.slice(at, at + 60))?.[1]?.replaceAll('*', '\\*');
  if (name === undefined) return undefined;
  return pairedEnd(text, at, new RegExp(String.raw`(\\begin\{${name}\})|(\\end\{${name}\})`, 'g'));
}

/** From `\newcommand` or one of its kin up to the body, with the new name captured. */
export const DEFINITION_HEAD =
  /\\(?:(?:(?:re)?new|provide)command|Declare(?:MathOperator|RobustCommand)|[egx]?def)\*?\s*\{?\\([a-zA-Z@]+)\}?(?:\s*(?:\[[^[\]]*\]|#\d))*\s*(?=\{)/y;

/** The end of the definition of a LaTeX command that starts at `at`, if one does. */
export function definitionEnd(text: string, at: number): number | undefined {
  const head = matchAt(DEFINITION_HEAD, text, at);
  return head && groupEnd(text, at + head[0].length);
}

/** The end of the HTML comment that opens at `at`, if it is closed. */
export function htmlCommentEnd(text: string, at: number): number | undefined {
  const memo = memoOf(text);
  if (at < memo.comment.start || at > memo.comment.end - 3) {
    const close = text.indexOf('-->', at);
    memo.comment = { start: at, end: close < 0 ? Infinity : close + 3 };
  }
  return memo.comment.end === Infinity ? undefined : memo.comment.end;
}

/** `edges` captures an opener first and a closer second. Every opener that is passed on the way is settled too. */
function pairedEnd(text: string, at: number, edges: RegExp): number | undefined {
  const { ends } = memoOf(text);
  if (ends.has(at)) return ends.get(at);
  const open: number[] = [];
  edges.lastIndex = at;
  for (let edge = edges.exec(text); edge; edge = open.length > 0 ? edges.exec(text) : null) {
    if (edge[1]) open.push(edge.index);
    else if (edge[2]) ends.set(open.pop()!, edges.lastIndex);
  }
  for (const start of open) ends.set(start, undefined);
  return ends.get(at);
}

/** What searches of the latest text found, so that many openers without a closer cost one search and not one each. */
interface Memo {
  readonly text: string;
  readonly ends: Map<number, number | undefined>;
  comment: Range;
}

let latest: Memo | undefined;

function memoOf(text: string): Memo {
  if (latest?.text !== text) latest = { text, ends: new Map(), comment: { start: 0, end: 0 } };
  return latest;
}

/** The opening line of a fenced code block: the fence, then a language or attributes. */
export const FENCE_OPEN =
  /^ {0,3}(`{3,}|~{3,})[ \t]*(?![ \t])((?:[^\s`{]+[ \t]*(?![ \t]))?(?:\{[^\n]*\})?)[ \t]*$/;
