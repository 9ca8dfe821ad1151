// Inlines that hold no other inlines. Each rule reads at `at` and may not pass `limit`.
import { attributesAt } from './attributes.js';
import { isAlphanumericAt, isUnspacedAt } from './characters.js';
import { citationKeyAt, citationKeysIn, isCrossReference } from './citations.js';
import { bookdownReferenceAt, computedAt } from './computed.js';
import { decodeEntities } from './html.js';
import {
  codeSpanEnd,
  definitionEnd,
  environmentEnd,
  groupEnd,
  htmlCommentEnd,
  matchAt,
  mathEnd,
  runLength,
} from './literals.js';
import type { Inline } from './types.js';

type LeafRule = (text: string, at: number, limit: number) => Inline | undefined;

function symbol(start: number, length: number, text: string): Inline {
  return { kind: 'symbol', start, end: start + length, text };
}

const backslash: LeafRule = (text, at, limit) => {
  if (at + 1 >= limit) return undefined;
  const next = String.fromCodePoint(text.codePointAt(at + 1)!);
  if (next === '\n') return { kind: 'linebreak', start: at, end: at + 2 };
  if (!isAlphanumericAt(text, at + 1)) return symbol(at, 1 + next.length, next === ' ' ? '\u00a0' : next);
  const name = matchAt(/\\([a-zA-Z]+(?:[a-zA-Z\d-]*(?=\{))?)\*?/y, text, at, limit);
  if (!name) return undefined;
  let end = at + name[0].length;
  const groups = [];
  for (let close; /[{[]/.test(text[end] ?? '') && (close = groupEnd(text, end, limit)); end = close) {
    if (text[end] === '{') groups.push({ start: end + 1, end: close - 1 });
    else if (groups.length > 0 && text[close] !== '{') break;
  }
  const environment = environmentEnd(text, at) ?? definitionEnd(text, at);
  if (environment !== undefined && environment <= limit) end = environment;
  return { kind: 'tex', start: at, end, name: name[1]!, groups };
};

const code: LeafRule = (text, at, limit) => {
  const close = codeSpanEnd(text, at, limit);
  if (close === undefined) return undefined;
  const raw = matchAt(/\{=\w+\}/y, text, close, limit);
  if (raw) return { kind: 'raw', start: at, end: close + raw[0].length };
  const ticks = runLength(text, at);
  const inner = { start: at + ticks, end: close - ticks };
  const shown = text.slice(inner.start, inner.end).replaceAll('\n', ' ').trim();
  return { kind: 'code', start: at, end: attributesAt(text, close)?.end ?? close, inner, text: shown };
};

const math: LeafRule = (text, at, limit) => {
  const close = mathEnd(text, at, limit);
  if (close === undefined) return undefined;
  const display = text[at + 1] === '$';
  const inner = display ? { start: at + 2, end: close - 2 } : { start: at + 1, end: close - 1 };
  const space = display ? matchAt(/\s*(?=\{\s*#)/y, text, close, limit) : undefined;
  const attributes = space && attributesAt(text, close + space[0].length);
  return { kind: 'math', start: at, end: attributes?.end ?? close, display, inner, attributes };
};

const angle: LeafRule = (text, at, limit) => {
  const link = matchAt(/<([a-zA-Z][\w+.-]+:[^\s<>]+|[^\s<>@]+@[^\s<>@]+\.\w+)>/y, text, at, limit);
  if (link) {
    const end = at + link[0].length;
    return { kind: 'autolink', start: at, end, inner: { start: at + 1, end: end - 1 }, text: link[1]! };
  }
  const close = text.startsWith('<!--', at) ? htmlCommentEnd(text, at + 4) : undefined;
  if (close !== undefined && close <= limit) return { kind: 'raw', start: at, end: close };
  const lineBreak = matchAt(/<br *\/?>[ \t]*/iy, text, at, limit);
  if (lineBreak) return { kind: 'linebreak', start: at, end: at + lineBreak[0].length };
  const tag = matchAt(/<\/?[a-zA-Z][\w:-]*(?:\s[^<>]*)?\/?>/y, text, at, limit);
  return tag && { kind: 'raw', start: at, end: at + tag[0].length };
};

const entity: LeafRule = (text, at, limit) => {
  const written = matchAt(/&#?\w{1,32};/y, text, at, limit)?.[0];
  if (written === undefined) return undefined;
  const shown = decodeEntities(written);
  return shown === written ? undefined : symbol(at, written.length, shown);
};

/** `@key`, or `@key [p. 3; @other]` with its locator and further works. */
const bareCitation: LeafRule = (text, at, limit) => {
  const key = citationKeyAt(text, at);
  if (!key || key.end > limit) return undefined;
  const [suffix = '', inside = ''] = matchAt(/\s?\[(?!\^)([^[\]]*)\](?![([{])/y, text, key.end, limit) ?? [];
  const takesSuffix = ![key, citationKeyAt(inside, 0)].some((each) => each && isCrossReference(each.key));
  const end = key.end + (takesSuffix ? suffix.length : 0);
  return {
    kind: 'citation',
    start: at,
    end,
    bracketed: false,
    keys: [key, ...citationKeysIn(text, key.end, end)],
  };
};

const variable: LeafRule = (text, at, limit) => {
  const found = matchAt(/\{\{(\w+)(?::([^{}\n]+))?\}\}/y, text, at, limit);
  return (
    found && { kind: 'variable', start: at, end: at + found[0].length, name: found[1]!, argument: found[2] }
  );
};

const dash: LeafRule = (text, at, limit) => {
  const length = matchAt(/---?/y, text, at, limit)?.[0].length;
  return length === undefined ? undefined : symbol(at, length, length === 3 ? '—' : '–');
};

const ellipsis: LeafRule = (text, at, limit) => matchAt(/\.\.\./y, text, at, limit) && symbol(at, 3, '…');

const lineEnd: LeafRule = (text, at, limit) => {
  const length = matchAt(/[ \t]*\n/y, text, at, limit)?.[0].length;
  if (length === undefined) return undefined;
  const range = { start: at, end: at + length };
  // Chinese and Japanese have no spaces between words, so none stands for a line end.
  const joins = length === 1 && isBetweenUnspaced(text, at);
  if (joins) return { kind: 'symbol', ...range, text: '', markdown: { open: '' } };
  return { kind: length > 2 ? 'linebreak' : 'softbreak', ...range };
};

/** Emphasis may end or start at the line end, and Chinese shares some punctuation with English. */
function isBetweenUnspaced(text: string, at: number): boolean {
  let [before, after] = [at - 1, at + 1];
  while (/[*“”‘’…—]/.test(text.charAt(before))) before--;
  while (/[*“”‘’…—]/.test(text.charAt(after))) after++;
  const partsStars = text[at - 1] === '*' && text[at + 1] === '*';
  return !partsStars && isUnspacedAt(text, before) && isUnspacedAt(text, after);
}

/** The rule for each character that can open a leaf. */
export const LEAF_RULES: Readonly<Record<string, LeafRule>> = {
  '\\': (text, at, limit) => bookdownReferenceAt(text, at, limit) ?? backslash(text, at, limit),
  '`': (text, at, limit) => computedAt(text, at, limit) ?? code(text, at, limit),
  '(': computedAt,
  $: math,
  '<': angle,
  '&': entity,
  '@': bareCitation,
  '{': (text, at, limit) => computedAt(text, at, limit) ?? variable(text, at, limit),
  '-': dash,
  '.': ellipsis,
  ' ': lineEnd,
  '\t': lineEnd,
  '\n': lineEnd,
};
