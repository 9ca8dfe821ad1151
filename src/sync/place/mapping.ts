import type { Range } from '../../base/ranges.js';
import { project, type Projection } from '../../document/projection.js';
import type { Review } from '../review.js';
import type { Correspondence } from '../../document/align/correspondence.js';
import { rebase } from './rebase.js';
import { mapToSource, type SourceMap } from '../../document/align/source-map.js';

/** Maps positions of the sent text to today's, in two steps: to the draft that was built, and from there to today. */
export interface Mapping {
  readonly review: Review;
  /** False when the draft is not known, and today's text stands in for it. */
  readonly hasDraft: boolean;
  readonly draft: Projection;
  readonly today: Projection;
  readonly source: SourceMap;
  readonly rebased: Correspondence;
}

/** Without the draft's sections, today's stand in for them. */
export function mapReview(
  review: Review,
  todaySections: readonly string[],
  sentSections?: readonly string[],
): Mapping {
  const draftSections = sentSections ?? todaySections;
  const today = project(todaySections);
  const unchanged =
    draftSections.length === todaySections.length &&
    draftSections.every((text, index) => text === todaySections[index]);
  const draft = unchanged ? today : project(draftSections);
  return {
    review,
    hasDraft: sentSections !== undefined,
    draft,
    today,
    source: mapToSource(review, draft),
    rebased: rebase(draft, today),
  };
}

/** What is left today of a range of the sent text. A touched atom counts whole. */
export function survivors({ source, rebased }: Mapping, range: Range): Range[] {
  return source.links.cover(range, true).mapped.flatMap((inDraft) => rebased.cover(inDraft).mapped);
}

/** The place in today's text that is closest to a position of the sent text, preferably in the same paragraph. */
export function nearestPlace({ review, draft, source, rebased }: Mapping, offset: number): number {
  return nearest(rebased, draft.text, nearest(source.links, review.sent.text, offset));
}

function nearest(links: Correspondence, text: string, offset: number): number {
  const [left, right] = [links.neighbour(offset, 'left'), links.neighbour(offset, 'right')];
  if (!left || !right)
    return left ? left.at - (text[offset - left.distance - 1] === '\n' ? 1 : 0) : (right?.at ?? 0);
  const leftEndsLine = text[offset - left.distance - 1] === '\n';
  const rightInLine = !text.slice(offset, offset + right.distance).includes('\n');
  return leftEndsLine && rightInLine ? right.at : left.at - (leftEndsLine ? 1 : 0);
}
