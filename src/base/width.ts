import { eastAsianWidth } from 'get-east-asian-width';
import { lineStart } from './lines.js';
import type { Range } from './ranges.js';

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

/** The offset in the line of each display column, in rising order. */
export function columnOffsets(text: string, line: Range, columns: readonly number[]): number[] {
  let [at, width] = [line.start, 0];
  return columns.map((column) => {
    while (at < line.end && width < column) {
      const character = String.fromCodePoint(text.codePointAt(at)!);
      width = advance(width, character);
      at += character.length;
    }
    return at;
  });
}

/** The display column of an offset in its line, counted from 0. */
export function columnAt(text: string, offset: number): number {
  return [...text.slice(lineStart(text, offset), offset)].reduce(advance, 0);
}

/** Tab stops are four columns apart, as pandoc has them. */
function advance(column: number, character: string): number {
  return column + (character === '\t' ? 4 - (column % 4) : displayWidth(character));
}
