import type { Range } from '../../base/ranges.js';
import type { Projection } from '../../document/projection.js';
import { project } from '../../document/projector.js';
import type { SectionLayout } from '../../document/section-layout.js';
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

/** One version of the manuscript, without marks. */
interface DraftSections {
  readonly texts: readonly string[];
  readonly layout: SectionLayout;
}

/** Without the draft that was sent, today's text stands in for it. */
export function mapReview(review: Review, now: DraftSections, sent?: DraftSections): Mapping {
  const today = project(now.texts, now.layout);
  const isUnchanged = ({ texts }: DraftSections): boolean =>
    texts.length === now.texts.length && texts.every((text, index) => text === now.texts[index]);
  const draft = !sent || isUnchanged(sent) ? today : project(sent.texts, sent.layout);
  const [source, rebased] = [mapToSource(review, draft), rebase(draft, today)];
  return { review, hasDraft: sent !== undefined, draft, today, source, rebased };
}

/** What is left today of a range of the sent text. A touched atom counts whole. */
export function survivors({ source, rebased }: Mapping, range: Range): Range[] {
  return source.pairs.cover(range, true).mapped.flatMap((inDraft) => rebased.cover(inDraft).mapped);
}

/** The place in today's text that is closest to a position of the sent text, preferably in the same paragraph. */
export function nearestPlace({ review, draft, source, rebased }: Mapping, offset: number): number {
  return nearest(rebased, draft.text, nearest(source.pairs, review.sent.text, offset));
}

function nearest(links: Correspondence, text: string, offset: number): number {
  const [left, right] = [links.neighbour(offset, 'left'), links.neighbour(offset, 'right')];
  if (!left || !right)
    return left ? left.at - (text[offset - left.distance - 1] === '\n' ? 1 : 0) : (right?.at ?? 0);
  const leftEndsLine = text[offset - left.distance - 1] === '\n';
  const rightInLine = !text.slice(offset, offset + right.distance).includes('\n');
  return leftEndsLine && rightInLine ? right.at : left.at - (leftEndsLine ? 1 : 0);
}
