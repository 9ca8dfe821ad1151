import { isAlphanumericAt } from './characters.js';
import { matchAt } from './literals.js';
import type { Attributes } from './types.js';

/** `#id` or `.class`; a key and its value, quoted or not; or `-`. A key's letters beyond ASCII are checked later. */
const ITEM =
  /(?:([#.])([^\s{}#="]+)|([a-zA-Z_\x80-\uffff][\w:.\x80-\uffff-]*)=("(?:\\.|[^"\\])*"|'[^']*'|[^\s{}"']*)|-)(?:\s+|(?=\}))/y;

/** Reads `{#id .class key=value}` at `at`. */
export function attributesAt(text: string, at: number): Attributes | undefined {
  if (text[at] !== '{') return undefined;
  let id: string | undefined;
  const classes: string[] = [];
  const values: Record<string, string> = {};
  let end = at + matchAt(/\{\s*/y, text, at)![0].length;
  while (text[end] !== '}') {
    const item = matchAt(ITEM, text, end);
    if (!item) return undefined;
    const [written, sign, name, key, value = ''] = item;
    if (sign === '#') id = name;
    else if (key === undefined) classes.push(name ?? 'unnumbered');
    else if (isKey(key)) values[key] = /^["']/.test(value) ? value.slice(1, -1) : value;
    else return undefined;
    end += written.length;
  }
  return { start: at, end: end + 1, id, classes, values };
}

function isKey(key: string): boolean {
  return key.split('').every((character, at) => character < '\x80' || isAlphanumericAt(key, at));
}

/** The attributes that end exactly at `end`, unless they belong to a span, link or code before them. */
export function trailingAttributes(text: string, start: number, end: number): Attributes | undefined {
  if (text[end - 1] !== '}') return undefined;
  const open = start + text.slice(start, end).lastIndexOf('{');
  if (open < start || /[\]`\\]/.test(text[open - 1] ?? '') || /\]\([^()]*\)$/.test(text.slice(start, open))) {
    return undefined;
  }
  const attributes = attributesAt(text, open);
  return attributes?.end === end ? attributes : undefined;
}
