import { eastAsianWidth } from 'get-east-asian-width';

const NARROW = /^[ -\u02ff]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\u200b-\u200f]/u;

/** How many columns of a monospaced display the text takes. */
export function displayWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}
