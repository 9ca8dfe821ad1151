// How wide Word sets a text, without the font at hand.
import { cached } from '../../base/lists.js';
import { displayWidth } from '../../base/width.js';
import type { Font } from '../../docx/formatting.js';

const widths = (list: string): number[] => list.split(/\s+/).map(Number);

/** From the space to the tilde, in thousandths of the size. Arial shares Helvetica's, and Times New Roman those of Times. */
const HELVETICA = {
  regular:
    widths(`278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556
    556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667
    611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556
    556 556 333 500 278 556 500 722 500 500 500 334 260 334 584`),
  bold: widths(`278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556
    556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 722 667 611
    722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611 611 278 278 556 278 889 611 611 611
    611 389 556 333 611 556 778 556 556 500 389 280 389 584`),
};
const TIMES = {
  regular:
    widths(`250 333 408 500 500 833 778 180 333 333 500 564 250 333 250 278 500 500 500 500 500 500 500 500
    500 500 278 278 564 564 564 444 921 722 667 667 722 611 556 722 722 333 389 722 611 889 722 722 556 722 667 556
    611 722 722 944 722 722 611 333 278 333 469 500 333 444 500 444 500 444 333 500 500 278 278 500 278 778 500 500
    500 500 333 389 278 500 500 722 500 500 444 480 200 480 541`),
  bold: widths(`250 333 555 500 500 1000 833 278 333 333 500 570 250 333 250 278 500 500 500 500 500 500 500 500 500
    500 333 333 570 570 570 500 930 722 667 722 722 667 611 778 778 389 500 778 667 944 722 778 611 778 722 556 667
    722 722 1000 722 722 667 333 278 333 581 500 333 500 556 444 556 444 333 500 556 278 333 556 278 833 556 500 556
    556 444 389 333 556 500 722 500 500 444 394 220 394 520`),
};
const MONOSPACED = { regular: Array<number>(95).fill(602), bold: Array<number>(95).fill(602) };
const FIRST_CODE = 32;
/** A letter of the same width, for what is not in the tables. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/\s/u, ' '],
  [/[‘’′·]/u, ','],
  [/[—…‰ЖШЩЮŒÆ]/u, 'W'],
  [/[жмфшщыюœæωψφ]/u, 'm'],
  [/\p{Lu}/u, 'O'],
];

/** Every system has these, or a twin with the same widths. */
const EVERYWHERE = /^(?:arial|helvetica|times(?: new roman)?|courier(?: new)?|liberation \w+|arimo|tinos)$/i;
/** Each font's widths, and how much wider it is at most. Any other font is taken as a little wider than Helvetica. */
const FONTS: readonly (readonly [name: RegExp, widths: typeof TIMES, factor: number])[] = [
  [/mono|courier|consolas|menlo|code/i, MONOSPACED, 1],
  [/^(?:times|tinos|liberation serif)/i, TIMES, 1],
  [/^(?:arial|helvetica|arimo|liberation sans)$/i, HELVETICA, 1],
  [/narrow|condensed|calibri|carlito|garamond/i, HELVETICA, 0.95],
  [/verdana|dejavu|lucida|bookman|black/i, HELVETICA, 1.25],
];
const OTHER_FONT = 1.08;
/** A reader who lacks a font may get DejaVu in its place, which is this much wider than Helvetica. */
const SUBSTITUTE = 1.25;

interface Metrics {
  readonly family: typeof TIMES;
  readonly factor: number;
  /** The factor for whatever may stand in for it. */
  readonly widest: number;
}

const known = new Map<string, Metrics>();

export interface TextWidth {
  /** In points, in the font itself. */
  readonly own: number;
  /** In points, in whatever may stand in for it. */
  readonly substituted: number;
}

export function textWidth(text: string, { name, size, bold, caps }: Font): TextWidth {
  const { family, factor, widest } = metricsOf(name);
  const table = bold ? family.bold : family.regular;
  let thousandths = 0;
  for (const character of caps ? text.toUpperCase() : text)
    thousandths += table[character.charCodeAt(0) - FIRST_CODE] ?? otherWidth(character, table);
  const plain = (thousandths * size) / 1000;
  return { own: plain * factor, substituted: plain * widest };
}

function metricsOf(name: string): Metrics {
  return cached(known, name, () => {
    const [, family = HELVETICA, factor = OTHER_FONT] = FONTS.find(([pattern]) => pattern.test(name)) ?? [];
    const mayBeWider = !EVERYWHERE.test(name) && family !== MONOSPACED;
    return { family, factor, widest: mayBeWider ? SUBSTITUTE : factor };
  });
}

function otherWidth(character: string, table: readonly number[]): number {
  const columns = displayWidth(character);
  if (columns !== 1) return columns * 500;
  const widthOf = (letter: string): number | undefined => table[letter.charCodeAt(0) - FIRST_CODE];
  const [, lookalike = 'T'] = LOOKALIKES.find(([pattern]) => pattern.test(character)) ?? [];
  // An accent may be wider than an i.
  const base = widthOf(character.normalize('NFD'));
  return base === undefined ? widthOf(lookalike)! : Math.max(base, widthOf('t')!);
}
