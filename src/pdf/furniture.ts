// Finds what a page prints beside the manuscript: line numbers, running heads and page numbers.
import { commonest } from '../base/lists.js';
import type { Box } from './geometry.js';
import { onSameLine, type GlyphRun } from './runs.js';

export interface PageRuns {
  readonly runs: readonly GlyphRun[];
  /** The direction of most of its text, and the paper as that text sees it. */
  readonly angle: number;
  readonly paper: Box;
}

/** The runs of one line, from left to right. */
type Row = readonly [GlyphRun, ...GlyphRun[]];

const NUMBER = /^\d{1,5}$/;
const PAGE_NUMBER = /^[-–—\s]*(?:(?:page|p\.)\s*)?(?:S?\d+|[ivx]+)(?:\s*(?:of|\/)\s*\d+)?[-–—\s]*$/i;
/** Fewer numbers than this, one under the other, are not told from chance. */
const FEWEST_LINE_NUMBERS = 3;
/** A margin or gutter is crossed by at most this share of the lines: titles, wide tables. */
const MOST_CROSSINGS = 0.25;
/** LaTeX's line numbers are this small beside the text, and between two columns may overlap it. */
const TINY = 0.65;
/** Heads and feet lie within this share of the paper's height from its edge. */
const EDGE = 0.2;
const MOST_HEAD_ROWS = 3;
/** A head stands further from the text than lines do from each other, by this factor. */
const HEAD_DISTANCE = 1.2;
/** In ems. A page number stands further than this from the rest of a head; a section's number does not. */
const PAGE_NUMBER_GAP = 3;

export function furnitureOf(pages: readonly PageRuns[]): Set<GlyphRun> {
  const level = pages.map((page) => ({ ...page, runs: page.runs.filter((run) => run.angle === page.angle) }));
  const numbers = new Set(lineNumbers(level));
  const rest = level.map((page) => ({ ...page, runs: page.runs.filter((run) => !numbers.has(run)) }));
  return new Set([...numbers, ...headsAndFeet(rest)]);
}

/** Numbers that stand one under the other outside the text and count up in even steps. */
function lineNumbers(pages: readonly PageRuns[]): GlyphRun[] {
  const bodySize =
    commonest(pages.flatMap(({ runs }) => runs.flatMap((run) => run.glyphs.map((g) => g.size)))) ?? 0;
  // Facing pages may have different margins.
  const sides = [0, 1].map((side) => marginTest(pages.filter((_, index) => index % 2 === side)));
  const stacks: { run: GlyphRun; page: number }[][] = [];
  pages.forEach(({ runs }, page) => {
    for (const run of runs.filter(({ text }) => NUMBER.test(text)).sort((a, b) => b.baseline - a.baseline)) {
      if (!sides[page % 2]?.(run) && run.size > TINY * bodySize) continue;
      const stack = stacks.find((above) => {
        const last = above.at(-1)!.run;
        return last.left < run.right && run.left < last.right;
      });
      if (stack) stack.push({ run, page });
      else stacks.push([{ run, page }]);
    }
  });
  return stacks.filter(countsUp).flatMap((stack) => stack.map(({ run }) => run));
}

function countsUp(stack: readonly { run: GlyphRun; page: number }[]): boolean {
  const steps = stack.flatMap(({ run, page }, index) => {
    const above = stack[index - 1];
    return above?.page === page ? Number(run.text) - Number(above.run.text) : [];
  });
  const usual = commonest(steps) ?? 0;
  const even = steps.filter((step) => step === usual).length;
  return usual > 0 && even >= FEWEST_LINE_NUMBERS - 1 && even > steps.length / 2;
}

function marginTest(pages: readonly PageRuns[]): (run: GlyphRun) => boolean {
  const crossings = new Map<number, number>();
  for (const { runs, paper } of pages) {
    for (const run of runs.filter(({ text }) => !NUMBER.test(text))) {
      for (let x = Math.ceil(Math.max(run.left, paper.left)); x < Math.min(run.right, paper.right); x += 1)
        crossings.set(x, (crossings.get(x) ?? 0) + 1);
    }
  }
  const most = Math.max(0, ...crossings.values());
  return (run) => (crossings.get(Math.round((run.left + run.right) / 2)) ?? 0) <= MOST_CROSSINGS * most;
}

/** The first and last rows of a page, where they stand apart and recur or hold the page's number. */
function headsAndFeet(pages: readonly PageRuns[]): GlyphRun[] {
  const rows = pages.map(({ runs }) => rowsOf(runs));
  const pitches = rows.flatMap((page) =>
    page.slice(1).map((row, at) => Math.round(distance(row, page[at]!))),
  );
  const pitch = commonest(pitches) ?? 0;
  const edges = rows.flatMap((page, index) =>
    [page, page.toReversed()].map((inwards) => ({ index, inwards, paper: pages[index]!.paper })),
  );
  const pagesWith = new Map<string, Set<number>>();
  for (const { index, inwards } of edges) {
    for (const key of inwards.slice(0, MOST_HEAD_ROWS).map(signature))
      pagesWith.set(key, (pagesWith.get(key) ?? new Set()).add(index));
  }
  return edges.flatMap(({ index, inwards, paper }) => {
    const found: GlyphRun[] = [];
    let pending: GlyphRun[] = [];
    for (const [depth, row] of inwards.slice(0, MOST_HEAD_ROWS).entries()) {
      const fromEdge = Math.min(paper.top - row[0].baseline, row[0].baseline - paper.bottom);
      if (fromEdge > EDGE * (paper.top - paper.bottom)) break;
      const numbered = holdsPageNumber(row, index + 1);
      const recurrences = pagesWith.get(signature(row))?.size ?? 0;
      // A heading such as "Table 2" at the top of several pages recurs too, but not on most of them.
      const fewest = /\d/.test(textOf(row)) ? Math.max(2, pages.length / 3) : 2;
      if (!numbered && recurrences < fewest) break;
      pending.push(...row);
      const next = inwards[depth + 1];
      if (next && !numbered && distance(row, next) <= HEAD_DISTANCE * pitch) continue;
      found.push(...pending);
      pending = [];
    }
    return found;
  });
}

function holdsPageNumber(row: Row, page: number): boolean {
  if (PAGE_NUMBER.test(textOf(row))) return true;
  return [row, row.toReversed()].some(([outer, inner]) => {
    if (!outer || !inner) return false;
    const gap = Math.max(inner.left - outer.right, outer.left - inner.right);
    return outer.text === String(page) && gap > PAGE_NUMBER_GAP * outer.size;
  });
}

/** From the top down, each from left to right. */
function rowsOf(runs: readonly GlyphRun[]): Row[] {
  const rows: [GlyphRun, ...GlyphRun[]][] = [];
  for (const run of runs.toSorted((a, b) => b.baseline - a.baseline)) {
    const row = rows.at(-1);
    if (row && onSameLine(row[0], run)) row.push(run);
    else rows.push([run]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

function distance(a: Row, b: Row): number {
  return Math.abs(a[0].baseline - b[0].baseline);
}

function textOf(row: Row): string {
  return row.map((run) => run.text).join(' ');
}

/** Equal for the same head on different pages. */
function signature(row: Row): string {
  return `${Math.round(row[0].baseline)} ${textOf(row).replace(/\d+/g, '#')}`;
}
