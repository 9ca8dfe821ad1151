import { isAlphanumericAt } from './characters.js';
import { kindOfKey } from './label-syntax.js';
import { matchAt } from './literals.js';
import type { CitationKey } from './types.js';

/** Part of a key only when more of the key follows. */
const INNER_PUNCTUATION = new Set(':.#$%&+?<>~/-');
/** Thai, Chinese, Japanese and Korean put no space between a reference and the words beside it. */
const ADJOINS = /[\u0e00-\u0eff\u2e80-\uffff]/;
/** A semicolon, or what may hold one that parts no citations: an escape, an entity, a braced key, emphasis or math. */
const SEPARATOR = /;|\\.|&#?\w+;|\{[^{}]*\}|\*[^*@]*\*|\$[^$@]*\$/g;

/** True for `fig:map` and its kin, which pandoc reads as citations and we number. */
export function isCrossReference(key: string): boolean {
  return kindOfKey(key) !== undefined;
}

/** The key whose `@` is at `at`. After a letter, a digit or a full stop it is part of an address. */
export function citationKeyAt(text: string, at: number): CitationKey | undefined {
  const isReference = isCrossReference(text.slice(at + 1, at + 5));
  const isInWord = isAlphanumericAt(text, at - 1) && !(isReference && ADJOINS.test(text.charAt(at - 1)));
  const isInAddress = text[at - 1] === '.' || isInWord;
  if (text[at] !== '@' || text[at - 1] === '\\' || isInAddress) return undefined;
  const [, braced] = matchAt(/@\{([^\s{}]+)\}/y, text, at) ?? [];
  if (braced) return { key: braced, start: at, end: at + `@{${braced}}`.length };
  if (text[at + 1] !== '*' && !isWordAt(text, at + 1)) return undefined;
  let end = at + 2;
  while (continuesKey(text, end)) end++;
  const isBare = isReference && !/[\];]/.test(text.charAt(end));
  const [latin = ''] = (isBare && matchAt(/@\w+[:-][\w:.-]*\w/y, text, at)) || [];
  if (latin && ADJOINS.test(text.charAt(at + latin.length))) end = at + latin.length;
  return { key: text.slice(at + 1, end), start: at, end };
}

export function citationKeysIn(text: string, start: number, end: number): CitationKey[] {
  const keys: CitationKey[] = [];
  for (let at = start; at < end; at++) {
    const key = text[at] === '@' ? citationKeyAt(text, at) : undefined;
    if (key) keys.push(key);
  }
  return keys;
}

/** What stands between the semicolons of a bracketed citation. */
export function citationParts(inside: string): string[] {
  return inside.replace(SEPARATOR, (found) => (found === ';' ? '\0' : found)).split('\0');
}

/** The `://` of an address counts too. */
function continuesKey(text: string, at: number): boolean {
  const character = text[at] ?? '';
  if (!INNER_PUNCTUATION.has(character)) return isWordAt(text, at);
  return isWordAt(text, at + 1) || ((character === ':' || character === '/') && text[at + 1] === '/');
}

function isWordAt(text: string, at: number): boolean {
  return text[at] === '_' || isAlphanumericAt(text, at);
}
