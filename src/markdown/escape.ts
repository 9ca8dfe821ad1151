// Makes text that somebody typed safe to put into Markdown: it renders as it was typed.
import { withoutControls } from '../base/text.js';
import { isAlphanumericAt } from './characters.js';
import { itemMarker } from './containers.js';
import { latexSymbolAt } from './latex-symbols.js';

/** Markup; the `&` of an entity; and what would complete smart punctuation or the delimiter of a mark. */
const ACTIVE =
  /[\\`*[\]$^~{}|<@_]|&(?=#?\w+;)|(?<=-)-|(?<=\.\.)\.|(?<=\{)[-+=>]|(?<=~)>|(?<=@ref)\(|(?<=\(ref):/g;

/** After a backtick, this is code to knitr and Quarto, and they take no notice of a backslash before it. */
const OPENS_CODE = /^(?:r(?:[ #]|$)|\{)/;

const BACKTICK = '&#96;';

/** Escapes text for the inside of a line. Tabs and line ends become spaces; control characters go. */
export function escapeText(text: string): string {
  const line = withoutControls(text.replace(/\r?\n|\t/g, ' '));
  return line.replace(ACTIVE, (character, at: number) => {
    const isInWord = character === '_' && isAlphanumericAt(line, at - 1) && isAlphanumericAt(line, at + 1);
    if (character === '`' && OPENS_CODE.test(line.slice(at + 1, at + 3))) return BACKTICK;
    // Inside a word, `\~n` would be LaTeX's accent.
    const wouldAccent =
      /[~^`]/.test(character) && latexSymbolAt(`${line.slice(0, at)}\\${line.slice(at)}`, at);
    if (wouldAccent && /[a-z]/i.test(line.charAt(at + 1))) return inertText(character);
    return isInWord ? character : `\\${character}`;
  });
}

/** A few characters that join no markup around them: punctuation is written as entities. */
export function inertText(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** How much of escaped text, from `at`, stands for one character. */
export function escapedLength(escaped: string, at: number): number {
  return escaped[at] === '\\' ? 2 : escaped.startsWith(BACKTICK, at) ? BACKTICK.length : 1;
}

/**
 * Escaped text cut into the parts that each need a superscript or subscript of their own. pandoc 3.10 takes
 * the escapes out of one and reads it again, so an escaped character is safe only alone, or as a row of stars.
 */
export function scriptParts(escaped: string): string[] {
  return escaped.match(/(?:\\\*)+|\\.|[^\\]+/gs) ?? [];
}

/** Keeps Markdown that starts a line from being read as a heading, a list, a quotation or a caption. */
export function escapeLineStart(markdown: string): string {
  const line = markdown.replace(/^[ \t]+/, '');
  if (/^(?:[#>:+=%-]|\* )/.test(line)) return `\\${line}`;
  if (/^[Tt]able:/.test(line)) return line.replace(':', '\\:');
  return itemMarker(line) === undefined ? line : line.replace(/[.)]/, '\\$&');
}

/** A link target that nothing in the URL can close or break. */
export function escapeTarget(url: string): string {
  return withoutControls(url)
    .replace(/[\s<>"\\{}`$|[\]]/g, encodeURIComponent)
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
}

/** A code span that holds the text, whatever backticks are in it. */
export function codeSpan(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 || OPENS_CODE.test(text) ? ' ' : ''];
  return `${fence}${pad}${withoutControls(text.replace(/\s/g, ' '))}${pad}${fence}`;
}
