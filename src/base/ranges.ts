/** A half-open range of UTF-16 offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Replaces a range of a text. */
export interface Splice extends Range {
  readonly text: string;
}

export function slice(text: string, range: Range): string {
  return text.slice(range.start, range.end);
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** True when the ranges share a character, or when an empty one lies strictly inside the other. */
export function overlaps(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}

export function byPosition(a: Range, b: Range): number {
  return a.start - b.start || a.end - b.end;
}

/** The first index whose item passes `test`, which must fail for a prefix of `items` and pass for the rest. */
export function firstIndex<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Applies splices that do not overlap. Insertions at one offset keep their order. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let at = 0;
  for (const splice of splices.toSorted(byPosition)) {
    if (splice.start < at) throw new RangeError(`Splices overlap at offset ${splice.start}`);
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

/** The smallest range that holds them all. */
export function spanOf(ranges: readonly Range[]): Range {
  return {
    start: ranges.reduce((first, { start }) => Math.min(first, start), Infinity),
    end: ranges.reduce((last, { end }) => Math.max(last, end), 0),
  };
}

/** Where a global pattern matches. `offset` is where the text starts in a longer one. */
export function matchRanges(text: string, pattern: RegExp, offset = 0): Range[] {
  return [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
    start: offset + index,
    end: offset + index + found.length,
  }));
}

export function offsetsIn({ start, end }: Range): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, n) => start + n);
}
