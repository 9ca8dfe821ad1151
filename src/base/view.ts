import { applySplices, byPosition, firstIndex, type Range, type Splice } from './ranges.js';

/** Which neighbour a position sticks to when text was removed or added exactly there. */
export type Side = 'left' | 'right';

interface Hop {
  readonly source: Range;
  readonly view: Range;
}

/** A text derived from a source by splices, with positions that map both ways. */
export class View {
  readonly text: string;
  readonly #hops: Hop[] = [];

  constructor(
    readonly source: string,
    splices: readonly Splice[],
  ) {
    this.text = applySplices(source, splices);
    let shift = 0;
    for (const splice of splices.toSorted(byPosition)) {
      const start = splice.start + shift;
      this.#hops.push({ source: splice, view: { start, end: start + splice.text.length } });
      shift += splice.text.length - (splice.end - splice.start);
    }
  }

  toSource(offset: number, side: Side = 'right'): number {
    return this.#map(offset, side, 'view', 'source');
  }

  fromSource(offset: number, side: Side = 'right'): number {
    return this.#map(offset, side, 'source', 'view');
  }

  /** The tightest source range that holds the range of the view. */
  rangeToSource(range: Range): Range {
    const end = this.toSource(range.end, 'left');
    return { start: Math.min(this.toSource(range.start, 'right'), end), end };
  }

  /** The tightest range of the view that holds what is left of a range of the source. */
  rangeFromSource(range: Range): Range {
    const start = this.fromSource(range.start);
    return { start, end: Math.max(start, this.fromSource(range.end, 'left')) };
  }

  #map(offset: number, side: Side, from: keyof Hop, to: keyof Hop): number {
    const passed = (hop: Hop): boolean =>
      hop[from].end < offset || (hop[from].end === offset && (side === 'right' || hop[from].start < offset));
    const index = firstIndex(this.#hops, (hop) => !passed(hop));
    const next = this.#hops[index];
    if (next && next[from].start < offset) return side === 'right' ? next[to].start : next[to].end;
    const previous = this.#hops[index - 1];
    return previous ? previous[to].end + offset - previous[from].end : offset;
  }
}
