// Edits that lie together, and the text that they give between them.
import { applySplices, byPosition, type Range, type Splice } from '../base/ranges.js';

export interface Cluster<T> extends Range {
  readonly members: T[];
}

/** Groups items whose ranges overlap. With `touching`, also those that only meet. */
export function clustersOf<T>(
  items: readonly T[],
  rangeOf: (item: T) => Range,
  touching: boolean,
): Cluster<T>[] {
  const clusters: { start: number; end: number; members: T[] }[] = [];
  const placed = items
    .map((item) => ({ item, range: rangeOf(item) }))
    .sort((a, b) => byPosition(a.range, b.range));
  for (const { item, range } of placed) {
    const last = clusters.at(-1);
    const samePoint = last?.start === range.end && last.start === last.end;
    if (last && (range.start < last.end || samePoint || (touching && range.start === last.end))) {
      last.end = Math.max(last.end, range.end);
      last.members.push(item);
    } else clusters.push({ start: range.start, end: range.end, members: [item] });
  }
  return clusters;
}

/** A stretch of the text after the splices, which all lie inside it. */
export function resultWithin(text: string, { start, end }: Range, splices: readonly Splice[]): string {
  const shifted = splices.map((splice) => ({
    start: splice.start - start,
    end: splice.end - start,
    text: splice.text,
  }));
  return applySplices(text.slice(start, end), shifted);
}
