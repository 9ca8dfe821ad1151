// Makes our new text look like theirs. It takes the formatting of the nearest text of its kind that both
// documents have, and only such emphasis of ours as sets it apart from that text.
import { cached } from '../../base/lists.js';
import { firstIndex } from '../../base/ranges.js';
import { copyOf, shellOf, tablePath, type Segment } from '../../docx/edit/segments.js';
import { formattingOf, formattingKey, withFormatting } from '../../docx/edit/formatting.js';
import type { Importer, PartPair } from '../../docx/edit/importer.js';
import { signed, type Signature } from '../../docx/edit/revisions.js';
import { child, childElements, element, valueOf, type XmlElement } from '../../docx/xml.js';
import type { Hunk } from '../hunks.js';
import type { InsertionPoint } from './positions.js';
import type { TextMap } from '../text-map.js';

const EMPHASIS = 'rStyle b bCs i iCs strike u smallCaps vertAlign'.split(' ').map((name) => `w:${name}`);

/** The same text in both documents. */
interface SharedText {
  readonly ours: Segment;
  readonly theirs: Segment;
}

/** Copies of the hunk's segments for their document. */
export async function withTheirFormatting(
  hunk: Hunk,
  point: InsertionPoint,
  map: TextMap,
  importer: Importer,
  parts: PartPair,
): Promise<Segment[]> {
  const nearest = new Map<Segment | undefined, SharedText | undefined>();
  const sharedNear = (segment: Segment): SharedText | undefined => {
    const mark = map.ours.markAfter(segment.start);
    return mark && cached(nearest, mark, () => findShared(map, segment.start, mark));
  };
  // Our fields point to bookmarks that their document lacks, and our styles are not needed where theirs serve.
  const bare = hunk.segments
    .filter(({ kind }) => kind !== 'code')
    .map((segment) =>
      segment.kind === 'mark' && sharedNear(segment) ? { ...segment, node: element('w:p') } : segment,
    );
  const copies = new Map<XmlElement, XmlElement>();
  return (await importer.segments(bare, parts)).map((segment) => {
    const shared = sharedNear(segment);
    const own = segment.place.slice(hunk.home.length);
    const theirCell = shared && hunk.home.at(-1)?.name === 'w:tbl' && tablePath(shared.theirs.place).at(-1);
    const place = [
      ...point.place,
      ...own.map((holder, index) =>
        theirCell && index === 1 ? cached(copies, holder, () => plainCell(theirCell)) : holder,
      ),
    ];
    if (!shared) return { ...segment, place };
    if (segment.kind === 'mark') {
      return { ...segment, place, node: markLike(map.theirs.markAfter(shared.theirs.start)!, hunk.by) };
    }
    const formatting = restyled(shared.theirs.run, shared.ours.run, segment.run);
    const run = segment.run && cached(copies, segment.run, () => withFormatting(element('w:r'), formatting));
    return { ...segment, place, run };
  });
}

/** The formatting of `theirs`, with the emphasis that tells `after` from `before`. */
export function restyled(
  theirs: XmlElement | undefined,
  before: XmlElement | undefined,
  after: XmlElement | undefined,
): XmlElement[] {
  const named = (run: XmlElement | undefined, name: string): XmlElement[] =>
    childElements(child(run, 'w:rPr'), name);
  const changed = EMPHASIS.filter(
    (name) => formattingKey(named(before, name)) !== formattingKey(named(after, name)),
  );
  const kept = formattingOf(child(theirs, 'w:rPr')).filter(({ name }) => !changed.includes(name));
  return [...kept, ...changed.flatMap((name) => named(after, name).map(copyOf))];
}

/** A paragraph like theirs, whose mark is inserted. */
export function markLike({ node }: Segment, by: Signature): XmlElement {
  const properties = element('w:rPr', {}, [
    element('w:ins', signed(by)),
    ...formattingOf(child(node, 'w:pPr', 'w:rPr')),
  ]);
  return element('w:p', {}, [element('w:pPr', {}, [...formattingOf(child(node, 'w:pPr')), properties])]);
}

function plainCell(cell: XmlElement): XmlElement {
  const shell = shellOf(cell);
  const properties = child(shell, 'w:tcPr');
  if (properties)
    properties.children = childElements(properties).filter(({ name }) => !/Merge|Change|cell[ID]/.test(name));
  return shell;
}

/** The nearest shared text in a paragraph of the same kind, looking back first. */
function findShared(map: TextMap, offset: number, mark: Segment): SharedText | undefined {
  const { ours, theirs } = map;
  const role = roleOf(mark);
  const here = firstIndex(ours.shown, (segment) => segment.end > offset);
  const sharedAt = (index: number, ownParagraph: boolean): SharedText | undefined => {
    const segment = ours.shown[index];
    if (segment?.kind !== 'text' || segment.field) return undefined;
    const twin = theirs.segmentAt(map.at(index < here ? segment.end - 1 : segment.start) ?? -1);
    const its = twin && ours.markAfter(segment.start);
    const isOfItsKind = its && (ownParagraph ? its === mark : roleOf(its) === role);
    return isOfItsKind ? { ours: segment, theirs: twin } : undefined;
  };
  const search = (step: 1 | -1, ownParagraph: boolean): SharedText | undefined => {
    for (let index = step < 0 ? here - 1 : here; ours.shown[index]; index += step) {
      if (ownParagraph && ours.shown[index]?.kind === 'mark') break;
      const shared = sharedAt(index, ownParagraph);
      if (shared) return shared;
    }
    return undefined;
  };
  return search(-1, true) ?? search(1, true) ?? search(-1, false) ?? search(1, false);
}

/** Pandoc gives the first paragraph after a heading a style of its own, which says nothing of their layout. */
function roleOf({ node, place }: Segment): string {
  const [row, cell] = tablePath(place).slice(-2);
  return [
    valueOf(node, 'w:pPr', 'w:pStyle')?.replace('FirstParagraph', 'BodyText'),
    valueOf(node, 'w:pPr', 'w:numPr', 'w:numId'),
    valueOf(node, 'w:pPr', 'w:numPr', 'w:ilvl'),
    cell && childElements(row, 'w:tc').indexOf(cell),
    child(row, 'w:trPr', 'w:tblHeader') !== undefined,
  ].join();
}
