import type { Attributes } from './types.js';

const ITEM = String.raw`[#.][^\s{}#="]+|[\p{L}_][\p{L}\p{N}_:.-]*=(?:"(?:\\.|[^"\\])*"|'[^']*'|[^\s{}"']*)|-`;
const BLOCK = new RegExp(String.raw`\{\s*(?:(?:${ITEM})(?:\s+|(?=\})))*\}`, 'uy');
const ITEMS = new RegExp(ITEM, 'gu');

/** Reads `{#id .class key=value}` at `at`. */
export function attributesAt(text: string, at: number): Attributes | undefined {
  BLOCK.lastIndex = at;
  const written = text[at] === '{' ? BLOCK.exec(text)?.[0] : undefined;
  if (written === undefined) return undefined;
  let id: string | undefined;
  const classes: string[] = [];
  const values: Record<string, string> = {};
  for (const [item] of written.matchAll(ITEMS)) {
    const equals = item.indexOf('=');
    if (item === '-') classes.push('unnumbered');
    else if (item.startsWith('#')) id = item.slice(1);
    else if (item.startsWith('.')) classes.push(item.slice(1));
    else values[item.slice(0, equals)] = item.slice(equals + 1).replace(/^(["'])(.*)\1$/s, '$2');
  }
  return { start: at, end: at + written.length, id, classes, values };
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
