// Which parts of one text are which parts of another.
//
//   first    it carries (Alder 2019) far      "it carries " and " far" are exact pairs,
//   second   it carries ⟨atom⟩ far            and the citation is one that maps only as a whole
import type { Match } from '../../base/align.js';
import { firstIndex, type Range } from '../../base/ranges.js';
import type { Side } from '../../base/view.js';

/** An exact pair maps character for character. Any other maps only as a whole. */
export interface RangePair {
  readonly from: Range;
  readonly to: Range;
  readonly exact: boolean;
}

export interface Cover {
  /** In the second text, in the order of the first. */
  readonly mapped: Range[];
  /** What has no counterpart, in the first text. */
  readonly missed: Range[];
}

/** The second text may have the parts in another order. */
export class Correspondence {
  readonly all: readonly RangePair[];

  constructor(pairs: readonly RangePair[]) {
    this.all = pairs.toSorted((a, b) => a.from.start - b.from.start);
  }

  /** With `generous`, touching part of an inexact pair counts as covering it. */
  cover(range: Range, generous = false): Cover {
    const cover: Cover = { mapped: [], missed: [] };
    let at = range.start;
    for (let index = this.#after(range.start); index < this.all.length; index++) {
      const { from, to, exact } = this.all[index]!;
      const [start, end] = [Math.max(from.start, range.start), Math.min(from.end, range.end)];
      if (start >= end) break;
      if (!exact && !generous && end - start < from.end - from.start) continue;
      if (start > at) cover.missed.push({ start: at, end: start });
      const image = exact ? { start: to.start + start - from.start, end: to.start + end - from.start } : to;
      const last = cover.mapped.at(-1);
      if (last?.end === image.start)
        cover.mapped[cover.mapped.length - 1] = { start: last.start, end: image.end };
      else cover.mapped.push(image);
      at = end;
    }
    if (at < range.end) cover.missed.push({ start: at, end: range.end });
    return cover;
  }

  /** The pair that holds a character of the first text. */
  pairAt(offset: number): RangePair | undefined {
    const pair = this.all[this.#after(offset)];
    return pair && pair.from.start <= offset ? pair : undefined;
  }

  /** Where a position is, going by the character on one side of it. */
  point(offset: number, side: Side): number | undefined {
    const pair = this.pairAt(side === 'left' ? offset - 1 : offset);
    if (!pair) return undefined;
    if (pair.exact) return pair.to.start + offset - pair.from.start;
    const edge = side === 'left' ? 'end' : 'start';
    return offset === pair.from[edge] ? pair.to[edge] : undefined;
  }

  /** The closest position on one side that has a counterpart, with its distance. */
  neighbour(offset: number, side: Side): { at: number; distance: number } | undefined {
    const exactly = this.point(offset, side);
    if (exactly !== undefined) return { at: exactly, distance: 0 };
    const index = this.#after(offset);
    if (side === 'left') {
      const pair = this.all[index - 1];
      return pair && { at: pair.to.end, distance: offset - pair.from.end };
    }
    const pair = this.all[index];
    return pair && { at: pair.to.start, distance: Math.max(0, pair.from.start - offset) };
  }

  #after(offset: number): number {
    return firstIndex(this.all, (pair) => pair.from.end > offset);
  }
}

export function exactPair({ a, b, length }: Match): RangePair {
  return { from: { start: a, end: a + length }, to: { start: b, end: b + length }, exact: true };
}

/**
 * Line ends all look alike, so an aligner pairs them by chance. This pairs them anew:
 * a line's end goes with the end of the line that holds its last paired text.
 */
export function withLineEnds(pairs: readonly RangePair[], first: string, second: string): RangePair[] {
  const pieces = pairs
    .flatMap((pair) => (pair.exact ? splitAtLineEnds(pair, first) : pair))
    .sort((a, b) => a.from.start - b.from.start);
  const lastInSecond = new Map<number, RangePair>();
  const ends = pieces.map((pair) => ({
    pair,
    from: first.indexOf('\n', pair.from.end),
    to: second.indexOf('\n', pair.to.end),
  }));
  for (const { pair, to } of ends) {
    if (pair.to.end > (lastInSecond.get(to)?.to.end ?? -1)) lastInSecond.set(to, pair);
  }
  const lineEnds = ends
    .filter(
      ({ pair, from, to }, index) =>
        from >= 0 && to >= 0 && ends[index + 1]?.from !== from && lastInSecond.get(to) === pair,
    )
    .map(({ from, to }) => exactPair({ a: from, b: to, length: 1 }));
  return [...pieces, ...lineEnds];
}

function splitAtLineEnds({ from, to }: RangePair, first: string): RangePair[] {
  const text = first.slice(from.start, from.end);
  return [...text.matchAll(/[^\n]+/g)].map((line) =>
    exactPair({ a: from.start + line.index, b: to.start + line.index, length: line[0].length }),
  );
}
