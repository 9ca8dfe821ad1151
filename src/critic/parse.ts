// The one CriticMarkup parser. Marks nest and span lines. They are literal in code and math,
// after a backslash, and when they never close. A comment is opaque: nothing inside it is markup.
// The options of a chunk are no code, since they hold its caption.
import { warning } from '../base/diagnostics.js';
import { locator, nextLineStart } from '../base/lines.js';
import { firstIndex, slice, type Range } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { View } from '../base/view.js';
import { attributesAt } from '../markdown/attributes.js';
import { scanBlocks } from '../markdown/blocks.js';
import { chunkOptionsEnd } from '../markdown/chunks.js';
import { codeSpanEnd, FENCE_OPEN, mathEnd, runLength } from '../markdown/literals.js';
import { readCommentBody } from './comment-body.js';
import { isChange, type Mark, type ParsedMarks } from './marks.js';

const ANY_MARK = /\{(?:\+\+|--|~~|==|>>|\.mark\}|\.comment-)/;
/** An escape, an opener, a closer, the arrow, a tilde fence, or what may open code, math or a span. */
const TOKEN = /\\[\\{`$~[\]]|\{(?:\+\+|--|~~|==|>>)|(?:\+\+|--|~~|==)\}|~>|~~~(?!~{0,255}[}>])|[`$[\]]/g;
/** What may stand before a fence on its line: indentation, quote and list markers, and the delimiters of marks. */
const FENCE_PREFIX = /^(?:[ \t>]|[-*+] |\d+[.)] |\{(?:\+\+|--|~~|==)|(?:\+\+|--|~~|==)\}|~>)*$/;
const MAX_FENCE_PREFIX = 200;
/** Past this depth the outermost opener is text, so that damaged input stays cheap to read. */
const MAX_NESTING = 256;

interface Opener {
  /** The doubled character of the delimiter. */
  readonly sign: string;
  readonly start: number;
  arrow?: number;
}

export function parseMarks(text: string): ParsedMarks {
  if (!ANY_MARK.test(text)) return { marks: [], warnings: [] };
  let found = lex(text, []);
  const code = indentedCode(text, found.marks);
  if (code.length > 0) found = lex(text, code);
  const locate = locator(text);
  const warnings = found.unclosed
    // `Ca^{++}` outside math is ordinary text and needs no warning.
    .filter((start) => text[start + 3] !== '}')
    .sort((a, b) => a - b)
    .map((start) =>
      warning('unclosed-mark', `"${text.slice(start, start + 3)}" is never closed, so it stays as text`, {
        ...locate(start),
        remedy: 'Close the mark, or write a backslash before its brace.',
      }),
    );
  return { marks: found.marks, warnings };
}

/** One pass with a stack of openers. A closer takes the nearest opener of its kind; those above it stay text. */
function lex(text: string, literal: readonly Range[]): { marks: Mark[]; unclosed: number[] } {
  const marks: Mark[] = [];
  const unclosed: number[] = [];
  const open: Opener[] = [];
  const brackets: number[] = [];
  const unclosedFences = new Set<string>();
  const token = new RegExp(TOKEN);
  /** While the options of a chunk are read: where they start, and the code that follows them. */
  let chunk: { start: number; code: Range } | undefined;

  for (let found = token.exec(text); found; found = token.exec(text)) {
    const { 0: word, index: at } = found;
    const code = literal[firstIndex(literal, (range) => range.end > at)];
    if (code && code.start <= at) token.lastIndex = code.end;
    else if (chunk && at >= chunk.code.start) {
      while ((open.at(-1)?.start ?? -1) > chunk.start) open.pop();
      while ((brackets.at(-1) ?? -1) > chunk.start) brackets.pop();
      [token.lastIndex, chunk] = [Math.max(at, chunk.code.end), undefined];
    } else if (word === '`' || word === '$' || word === '~~~') {
      const end = literalEnd(text, at, unclosedFences);
      const options = !chunk && text[end - 1] === '`' ? chunkOptionsEnd(text, at) : undefined;
      if (options !== undefined && options < end) chunk = { start: at, code: { start: options, end } };
      token.lastIndex = chunk && end > chunk.code.start ? at + runLength(text, at) : end;
    } else if (word === '{>>') {
      const comment = commentAt(text, at);
      if (comment) marks.push(comment);
      else unclosed.push(at);
      token.lastIndex = comment?.end ?? token.lastIndex;
    } else if (word === '[') brackets.push(at);
    else if (word === ']') {
      const start = brackets.pop();
      const span = start !== undefined && start > (open.at(-1)?.start ?? -1) && spanMark(text, start, at);
      if (!span) continue;
      if (span.kind === 'comment') while ((marks.at(-1)?.start ?? -1) > start) marks.pop();
      marks.push(span);
      token.lastIndex = span.end;
    } else if (word.startsWith('{')) {
      open.push({ sign: word[1]!, start: at });
      if (open.length > MAX_NESTING) unclosed.push(open.shift()!.start);
    } else if (word === '~>') {
      const opener = open.at(-1);
      if (opener?.sign === '~') opener.arrow ??= at;
    } else if (word.endsWith('}')) {
      const depth = open.findLastIndex((opener) => opener.sign === word[0]);
      if (depth < 0) continue;
      const [opener, ...abandoned] = open.splice(depth);
      for (const { start } of abandoned) unclosed.push(start);
      while ((brackets.at(-1) ?? -1) > opener!.start) brackets.pop();
      const mark = closeMark(opener!, at);
      if (mark) marks.push(mark);
      else unclosed.push(opener!.start);
    }
  }
  return {
    marks: marks.sort((a, b) => a.start - b.start),
    unclosed: unclosed.concat(open.map((opener) => opener.start)),
  };
}

function commentAt(text: string, start: number): Mark | undefined {
  const edge = /\{>>|<<\}/g;
  edge.lastIndex = start + 3;
  const close = edge.exec(text);
  if (close?.[0] !== '<<}') return undefined;
  return {
    kind: 'comment',
    start,
    end: edge.lastIndex,
    ...readCommentBody(text.slice(start + 3, close.index)),
  };
}

/**
 * docrev's `[words]{.mark}`, and the spans of pandoc's that its sync leaves behind:
 * `[Why?]{.comment-start author="Ana"}words[]{.comment-end}`.
 */
function spanMark(text: string, start: number, close: number): Mark | undefined {
  if (!text.startsWith('{.mark}', close + 1) && !text.startsWith('{.comment-', close + 1)) return undefined;
  const attributes = attributesAt(text, close + 1);
  if (!attributes) return undefined;
  const [{ end, classes, values }, inner] = [attributes, { start: start + 1, end: close }];
  if (classes[0] === 'mark' || classes[0] === 'comment-end')
    return { kind: 'highlight', syntax: 'span', start, end, inner };
  if (classes[0] !== 'comment-start') return undefined;
  const said = oneLine(slice(text, inner).replace(/\\(\p{P}|\p{S})/gu, '$1'));
  return { kind: 'comment', start, end, author: values['author'], text: said, reply: false, resolved: false };
}

function closeMark({ sign, start, arrow }: Opener, close: number): Mark | undefined {
  const end = close + 3;
  const inner = { start: start + 3, end: close };
  if (sign === '=') return { kind: 'highlight', syntax: 'critic', start, end, inner };
  if (sign === '+')
    return { kind: 'insertion', start, end, old: { start: inner.start, end: inner.start }, new: inner };
  if (sign === '-') return { kind: 'deletion', start, end, old: inner, new: { start: close, end: close } };
  if (arrow === undefined) return undefined;
  return {
    kind: 'substitution',
    start,
    end,
    old: { start: inner.start, end: arrow },
    new: { start: arrow + 2, end: close },
  };
}

/** Where reading goes on after the backtick, tilde or dollar sign at `at`. */
function literalEnd(text: string, at: number, unclosedFences: Set<string>): number {
  if (text[at] === '$') {
    const end = mathEnd(text, at);
    return end !== undefined && bracesBalance(text, at, end) ? end : at + 1;
  }
  const end = fenceEnd(text, at, unclosedFences) ?? (text[at] === '`' ? codeSpanEnd(text, at) : undefined);
  return end ?? at + 1;
}

/** Math balances its braces, so two dollar signs on either side of a mark's delimiter are not math. */
function bracesBalance(text: string, start: number, end: number): boolean {
  let depth = 0;
  for (let at = start; at < end && depth >= 0; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '{') depth++;
    else if (text[at] === '}') depth--;
  }
  return depth === 0;
}

/** A fence that was once found to have no closer is not looked for again. */
function fenceEnd(text: string, at: number, unclosed: Set<string>): number | undefined {
  const size = runLength(text, at);
  const fence = text.slice(at, at + size);
  if (size < 3 || unclosed.has(fence)) return undefined;
  const before = text.slice(Math.max(0, at - MAX_FENCE_PREFIX), at);
  if (!FENCE_PREFIX.test(before.slice(before.lastIndexOf('\n') + 1))) return undefined;
  const body = nextLineStart(text, at);
  if (!FENCE_OPEN.test(text.slice(at, body).trimEnd())) return undefined;
  const closer = new RegExp(
    `^[ \\t>]*${text[at]}{${size},}(?=[ \\t]*$|\\{(?:>>|\\+\\+|--|~~)|(?:\\+\\+|--|~~|==)\\}|~>)`,
    'gm',
  );
  closer.lastIndex = body;
  if (closer.test(text)) return closer.lastIndex;
  unclosed.add(fence);
  return undefined;
}

/** The indented code blocks that hold marks. Structure is judged with the delimiters and comments taken out. */
function indentedCode(text: string, marks: readonly Mark[]): Range[] {
  const lines = [...text.matchAll(/^[> ]{0,80}(?: {4}|\t).*/gm)];
  const suspects = marks.filter(({ start }) => {
    const line = lines[firstIndex(lines, ({ index }) => index >= start) - 1];
    return line !== undefined && start < line.index + line[0].length;
  });
  if (suspects.length === 0) return [];
  const bare = new View(
    text,
    marks.flatMap((mark) => delimitersOf(mark).map((range) => ({ ...range, text: '' }))),
  );
  const blocks = scanBlocks(bare.text).blocks.filter((block) => block.kind === 'code');
  return suspects
    .filter((mark) => {
      const at = bare.fromSource(mark.start);
      const block = blocks[firstIndex(blocks, ({ end }) => end >= at)];
      return block !== undefined && block.start <= at && /[ \t]/.test(bare.text[block.start]!);
    })
    .flatMap(delimitersOf)
    .sort((a, b) => a.start - b.start);
}

/** The parts of a mark that are syntax. All of a comment is. */
export function delimitersOf(mark: Mark): Range[] {
  if (mark.kind === 'comment') return [{ start: mark.start, end: mark.end }];
  const [first, last] = isChange(mark) ? [mark.old, mark.new] : [mark.inner, mark.inner];
  const arrow = mark.kind === 'substitution' ? [{ start: first.end, end: last.start }] : [];
  return [{ start: mark.start, end: first.start }, ...arrow, { start: last.end, end: mark.end }];
}
