// Joins a page's glyphs into runs: stretches of one line with no wide gap. A line of prose is mostly one run;
// a line number, a table cell and each column's part of a line are runs of their own.
import type { Glyph } from './glyphs.js';

export interface GlyphRun extends Glyph {
  /** One for each character of `text`, spaces included. */
  readonly glyphs: readonly [Glyph, ...Glyph[]];
}

// Distances are in ems. Kerning stays below WORD_GAP and the tightest justified space above it.
const WORD_GAP = 0.13;
const RUN_GAP = 0.75;
/** Superscripts and subscripts shift less than this; the next line shifts more. */
const SAME_LINE = 0.6;
/** How far an accent or a stacked subscript takes the pen back. */
const BACKSTEP = 1;

/** Older TeX fonts draw an accent as a glyph of its own, over the letter. */
const ACCENTS: Readonly<Record<string, string>> = {
  ...{ '`': '\u0300', '´': '\u0301', ˆ: '\u0302', '˜': '\u0303', '¯': '\u0304', '˘': '\u0306' },
  ...{ '˙': '\u0307', '¨': '\u0308', '˚': '\u030a', '˝': '\u030b', ˇ: '\u030c', '¸': '\u0327' },
};
/** Ligatures and mathematical letters, which stand for plain ones. */
const PRESENTATION_FORMS = /[\ufb00-\ufb06\u210e\u{1d400}-\u{1d7ff}]/gu;
/** Typst names every hyphen so once one of them came from hyphenation, since they share a glyph. */
const SOFT_HYPHEN = /\u00ad/g;
const INVISIBLE = /[\p{Cc}\u200b\u2060\ufeff\ufffe\uffff]/gu;

export function runsOf(drawn: readonly Glyph[]): GlyphRun[] {
  const groups: [Glyph, ...Glyph[]][] = [];
  let spaced = false;
  for (const glyph of withAccents(drawn).flatMap(letters)) {
    if (glyph.text.trim() === '') {
      spaced = true;
      continue;
    }
    const group = groups.at(-1);
    const last = group?.at(-1);
    if (!group || !last || !continues(last, glyph)) groups.push([glyph]);
    else if (separate(last, glyph, spaced)) group.push(spaceAfter(last, glyph), glyph);
    else group.push(glyph);
    spaced = false;
  }
  return groups.map((glyphs) => ({
    ...glyphs.reduce((largest, glyph) => (glyph.size > largest.size ? glyph : largest)),
    text: glyphs.map((glyph) => glyph.text).join(''),
    left: glyphs[0].left,
    right: glyphs.at(-1)!.right,
    glyphs,
  }));
}

export function onSameLine(a: Glyph, b: Glyph): boolean {
  return a.angle === b.angle && Math.abs(a.baseline - b.baseline) < SAME_LINE * Math.max(a.size, b.size);
}

/** The space between two glyphs. At the end of a line it has the usual width, a quarter of an em. */
export function spaceAfter(last: Glyph, next: Glyph): Glyph {
  const between = onSameLine(last, next) && next.left > last.right;
  return { ...last, text: ' ', left: last.right, right: between ? next.left : last.right + last.size / 4 };
}

function continues(last: Glyph, next: Glyph): boolean {
  const gap = next.left - last.right;
  const size = Math.max(last.size, next.size);
  return onSameLine(last, next) && gap < RUN_GAP * size && gap > -BACKSTEP * size;
}

function separate(last: Glyph, next: Glyph, spaced: boolean): boolean {
  const gap = next.left - last.right;
  return gap > (spaced ? 0 : WORD_GAP * Math.max(last.size, next.size));
}

/** A ligature's letters share its width equally. */
function letters(glyph: Glyph): Glyph[] {
  const text = glyph.text
    .replace(/\s/g, ' ')
    .replace(INVISIBLE, '')
    .replace(SOFT_HYPHEN, glyph.right > glyph.left ? '-' : '')
    .replace(PRESENTATION_FORMS, (form) => form.normalize('NFKC'));
  const characters = [...text];
  const width = (glyph.right - glyph.left) / characters.length;
  return characters.map((character, index) => ({
    ...glyph,
    text: character,
    left: glyph.left + index * width,
    right: glyph.left + (index + 1) * width,
  }));
}

function withAccents(glyphs: readonly Glyph[]): Glyph[] {
  const joined: Glyph[] = [];
  for (const glyph of glyphs) {
    const last = joined.at(-1);
    const combined = last && (accented(glyph, last) ?? accented(last, glyph));
    if (combined) joined[joined.length - 1] = combined;
    else joined.push(glyph);
  }
  return joined;
}

function accented(letter: Glyph, accent: Glyph): Glyph | undefined {
  const combining = /^\p{Mn}$/u.test(accent.text) && accent.left >= letter.left;
  const middle = (accent.left + accent.right) / 2;
  const mark = combining
    ? accent.text
    : letter.left < middle && middle < letter.right && ACCENTS[accent.text];
  if (!mark || !/^\p{L}$/u.test(letter.text) || !onSameLine(letter, accent)) return undefined;
  return { ...letter, text: (letter.text.replace('ı', 'i') + mark).normalize() };
}
