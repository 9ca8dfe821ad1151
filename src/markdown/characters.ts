// Classes of characters. A pattern with `\p{…}` costs more to compile than a chapter costs to scan,
// so each is used only for a character beyond ASCII.

/** False outside the text. Both halves of a surrogate pair count as their character. */
export function isAlphanumericAt(text: string, at: number): boolean {
  const character = text[at] ?? '';
  return character < '\x80' ? /[a-zA-Z\d]/.test(character) : matchesAt(/[\p{L}\p{N}]/uy, text, at);
}

export function isPunctuationAt(text: string, at: number): boolean {
  const character = text[at] ?? '';
  return character < '\x80' ? /[!-#%-*,-/:;?@[-\]_{}]/.test(character) : matchesAt(/\p{P}/uy, text, at);
}

/** A character or punctuation mark of Chinese or Japanese. Korean is written with spaces. */
export function isUnspacedAt(text: string, at: number): boolean {
  return (
    text.charAt(at) >= '\u2e80' &&
    matchesAt(/[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\u3000-\u303f\uff01-\uff60]/uy, text, at)
  );
}

export function isSpaceOrTab(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
