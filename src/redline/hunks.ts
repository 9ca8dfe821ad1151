// The revisions of a redline, as stretches that can be carried into another document one by one.
import type { Range } from '../base/ranges.js';
import { revisionOn, tablePath, type Segment, type RevisionSide, type Story } from '../docx/edit/segments.js';
import type { EditableDocx } from '../docx/edit/editable.js';
import { sideOf } from '../docx/edit/resolve.js';
import { signatureOf, type Signature } from '../docx/edit/revisions.js';
import { child, childElements, type XmlElement } from '../docx/xml.js';

export interface Hunk extends Range {
  readonly side: RevisionSide;
  readonly by: Signature;
  readonly segments: readonly Segment[];
  /** The tables, rows and cells around it that stay. Any others on a segment's way come or go with the hunk. */
  readonly home: readonly XmlElement[];
  /** The part that it lies in. */
  readonly part: string;
}

/** The text of a note that comes or goes is left out, since it follows its mark. */
export function hunksOf(editable: EditableDocx): Hunk[] {
  const carried = new Set(
    editable.body.segments.flatMap((segment) => (segment.note && revisionOf(segment) ? segment.note : [])),
  );
  return editable.stories.filter((story) => !carried.has(story)).flatMap(hunksIn);
}

function hunksIn({ segments, part }: Story): Hunk[] {
  const hunks: (Hunk & { end: number; segments: Segment[] })[] = [];
  let open: (typeof hunks)[number] | undefined;
  // A marker has no revision of its own. One at the edge of generated text goes with that text.
  let opening: Segment[] = [];
  for (const segment of segments) {
    if (segment.kind === 'marker') {
      if (segment.field)
        (segment.field === open?.segments.at(-1)!.field ? open.segments : opening).push(segment);
      continue;
    }
    const revision = revisionOf(segment);
    if (revision) {
      const next = { side: sideOf(revision)!, by: signatureOf(revision), home: homeOf(segment), part };
      if (!open || !continues(open, next)) {
        open = { ...next, start: segment.start, end: 0, segments: [] };
        hunks.push(open);
      }
      open.segments.push(...opening, segment);
      open.end = segment.end;
    } else open = undefined;
    opening = [];
  }
  return hunks.filter(({ start, end }) => start < end);
}

export function revisionOf(segment: Segment): XmlElement | undefined {
  return revisionOn(segment, 'deleted') ?? revisionOn(segment, 'inserted');
}

function continues(hunk: Hunk, next: Pick<Hunk, 'side' | 'by' | 'home'>): boolean {
  const isSameSignature = hunk.by.author === next.by.author && hunk.by.date === next.by.date;
  return isSameSignature && hunk.side === next.side && hunk.home.at(-1) === next.home.at(-1);
}

function homeOf(segment: Segment): XmlElement[] {
  const isTracked = (row: XmlElement): boolean => childElements(child(row, 'w:trPr')).some(sideOf);
  const path = tablePath(segment.place);
  const first = path.findIndex((holder) =>
    holder.name === 'w:tbl' ? childElements(holder, 'w:tr').every(isTracked) : isTracked(holder),
  );
  return first < 0 ? path : path.slice(0, first);
}

/** True for whole paragraphs, rows or tables. */
export function isBlocks({ start, end }: Range, text: string): boolean {
  return (start === 0 || text[start - 1] === '\n') && text[end - 1] === '\n';
}
