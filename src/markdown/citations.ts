import type { CitationKey } from './types.js';

const KEY =
  /@(?:\{([^\s{}]+)\}|([\p{L}\p{N}_*](?:[\p{L}\p{N}_]|[:.#$%&+?<>~/-](?=[\p{L}\p{N}_])|[:/](?=\/))*))/uy;
const CROSS_REFERENCE = /^(?:fig|tbl|eq|sec):/i;

/** True for `fig:map` and its kin, which pandoc reads as citations and we number. */
export function isCrossReference(key: string): boolean {
  return CROSS_REFERENCE.test(key);
}

/** The key whose `@` is at `at`. After a letter, a digit or a full stop it is part of an address. */
export function citationKeyAt(text: string, at: number): CitationKey | undefined {
  if (/[\p{L}\p{N}.\\]/u.test(text[at - 1] ?? '')) return undefined;
  KEY.lastIndex = at;
  const found = KEY.exec(text);
  return found ? { key: found[1] ?? found[2]!, start: at, end: KEY.lastIndex } : undefined;
}

export function citationKeysIn(text: string, start: number, end: number): CitationKey[] {
  const keys: CitationKey[] = [];
  for (let at = start; at < end; at++) {
    const key = text[at] === '@' ? citationKeyAt(text, at) : undefined;
    if (key) keys.push(key);
  }
  return keys;
}
