// From a place on a page to a range of the text. A PDF stores only the areas that were marked, not the words.
import type { Range } from '../base/ranges.js';
import { boxAround, type Box } from './geometry.js';
import type { Glyph } from './glyphs.js';
import type { PlacedGlyph, ReadPage } from './reading.js';

/** Points as x, y, x, y, … in the page's own coordinates. */
export type Area = readonly number[];

// Heights above the baseline, in ems.
const LETTER_MIDDLE = 0.3;
/** Viewers centre a caret on or just above the baseline. */
const CARET_MIDDLE = 0.15;
/** An area lower than this is a bare line through or under the words. */
const THIN = 0.5;
/** A note belongs to the line beside it, so a step up or down counts more than one sideways. */
const LINE_WEIGHT = 8;

/** The stretches of text under the areas, in order. There are several only if unmarked words lie between. */
export function rangesUnder(areas: readonly Area[], page: ReadPage, text: string): Range[] {
  const ranges: Range[] = [];
  for (const { start, end } of glyphsUnder(areas, page.glyphs)) {
    const last = ranges.at(-1);
    if (last && text.slice(last.end, start).trim() === '') ranges[ranges.length - 1] = { ...last, end };
    else ranges.push({ start, end });
  }
  return ranges.filter(({ start, end }) => end > start);
}

/** The words of running heads and line numbers under the areas. */
export function furnitureUnder(areas: readonly Area[], page: ReadPage): string {
  const marked = page.furniture.map((run) => glyphsUnder(areas, run.glyphs).map((glyph) => glyph.text));
  return marked.flatMap((letters) => letters.join('') || []).join(' ');
}

/** The offset between the two characters that a caret points at. */
export function caretOffset(area: Area, page: ReadPage): number {
  return nearestEdge(area, page.glyphs, CARET_MIDDLE) ?? page.start;
}

/** The offset of the word boundary nearest to a note. */
export function noteOffset(area: Area, page: ReadPage, text: string): number {
  const letters = page.glyphs.filter((glyph) => glyph.text !== ' ');
  const offset = nearestEdge(area, letters, LETTER_MIDDLE);
  if (offset === undefined) return page.start;
  const inWord = (at: number): boolean =>
    /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{N}]/u.test(text[at] ?? '');
  let end = offset;
  while (inWord(end - 1) && inWord(end)) end += 1;
  return end;
}

function glyphsUnder<Item extends Glyph>(areas: readonly Area[], glyphs: readonly Item[]): Item[] {
  const views = areas.map(viewsOf);
  return glyphs.filter((glyph) => views.some((view) => covers(view(glyph.angle), glyph)));
}

function covers(box: Box, { left, right, baseline, size }: Glyph): boolean {
  const middle = (left + right) / 2;
  if (middle < box.left || middle > box.right) return false;
  const reach = box.top - box.bottom < THIN * size ? THIN * size : 0;
  const height = baseline + LETTER_MIDDLE * size;
  return box.bottom - reach / 2 <= height && height <= box.top + reach * 1.2;
}

function nearestEdge(area: Area, glyphs: readonly PlacedGlyph[], height: number): number | undefined {
  const view = viewsOf(area);
  let best: { distance: number; offset: number } | undefined;
  for (const glyph of glyphs) {
    const box = view(glyph.angle);
    const [x, y] = [(box.left + box.right) / 2, (box.bottom + box.top) / 2];
    const sideways = Math.max(glyph.left - x, x - glyph.right, 0);
    const distance = sideways + LINE_WEIGHT * Math.abs(y - glyph.baseline - height * glyph.size);
    if (best && distance >= best.distance) continue;
    // Past the end of a line there is only the space that joins it to the next.
    const after = x > (glyph.left + glyph.right) / 2 && !(glyph.text === ' ' && x > glyph.right);
    best = { distance, offset: after ? glyph.end : glyph.start };
  }
  return best?.offset;
}

/** The area's box as text at each angle sees it. */
function viewsOf(area: Area): (angle: number) => Box {
  const boxes = new Map<number, Box>();
  return (angle) => boxes.get(angle) ?? boxes.set(angle, boxAround(area, angle)).get(angle)!;
}
