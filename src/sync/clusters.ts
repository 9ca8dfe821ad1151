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

/** All the places where an insertion or a deletion could stand with the same result, as in "a [b a ]c" and "[a b ]a c". */
export function slideRange(text: string, splice: Splice): Range {
  const { start, end } = splice;
  if (start < end && splice.text !== '') return { start, end };
  const moved = splice.text || text.slice(start, end);
  const same = (a: string | undefined, b: string | undefined): boolean => a !== undefined && a === b;
  let [left, right] = [0, 0];
  while (left < moved.length && same(text[start - left - 1], moved.at(-left - 1))) left++;
  while (right < moved.length && same(text[end + right], moved[right])) right++;
  return { start: start - left, end: end + right };
}
