// Puts a page's runs in reading order. LaTeX, Typst, Word and LibreOffice draw text in that order already,
// tables and footnotes included, so it is kept. Only a page that draws its two columns of prose line by line,
// or the right one first, is sorted by position.
import type { PageRuns } from './furniture.js';
import { onSameLine, type GlyphRun } from './runs.js';

/** A line of a column takes at least this share of the width of the page's text. Table cells are mostly narrower. */
const COLUMN_LINE = 0.35;
/** So many lines of prose on each side make two columns. */
const FEWEST_COLUMN_LINES = 4;

export function inReadingOrder({ runs, angle }: PageRuns): GlyphRun[] {
  const level = runs.filter((run) => run.angle === angle);
  const turned = runs.filter((run) => run.angle !== angle);
  return [...untangled(level), ...turned];
}

function untangled(runs: GlyphRun[]): GlyphRun[] {
  const left = runs.reduce((least, run) => Math.min(least, run.left), Infinity);
  const right = runs.reduce((most, run) => Math.max(most, run.right), -Infinity);
  const lines = runs.filter((run) => run.right - run.left > COLUMN_LINE * (right - left));
  const starts = lines.map((run) => run.left).filter((x) => x > left + COLUMN_LINE * (right - left));
  const gutter = Math.min(...starts) - 1;
  const sideOf = (run: GlyphRun): number => (run.right <= gutter ? -1 : run.left >= gutter ? 1 : 0);
  const sides = lines.map(sideOf).filter((side) => side !== 0);
  const fewest = Math.min(...[-1, 1].map((side) => sides.filter((other) => other === side).length));
  const returns = sides.filter((side, index) => side < (sides[index - 1] ?? side)).length;
  // A table with two wide columns also returns to the left, but only after each row of several lines.
  const tangled = sides[0] === 1 ? returns === 1 : returns >= 0.8 * (fewest - 1);
  if (fewest < FEWEST_COLUMN_LINES || !tangled || lines.length < runs.length / 2) return runs;

  const ordered: GlyphRun[] = [];
  let waiting: GlyphRun[] = [];
  for (const run of runs.toSorted((a, b) => (onSameLine(a, b) ? a.left - b.left : b.baseline - a.baseline))) {
    if (sideOf(run) === 0) {
      ordered.push(...waiting);
      waiting = [];
    }
    (sideOf(run) === 1 ? waiting : ordered).push(run);
  }
  return [...ordered, ...waiting];
}
