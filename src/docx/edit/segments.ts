// A story as a flat list, the form in which it is edited. Each segment knows the elements that held it,
// so segments can be cut, wrapped and mixed with those of another document, and then nested again.
//
//   <w:p><w:hyperlink><w:r><w:t>data</w:t></w:r></w:hyperlink></w:p>
//   →  { kind: 'text', text: 'data', wrappers: [hyperlink], run }, { kind: 'mark', text: '\n', node: p }
import { firstIndex, type Range } from '../../base/ranges.js';
import { REVISION_SIDES } from '../tracking.js';
import { isProperty } from '../walk.js';
import { child, childElements, element, textOf, type XmlElement } from '../xml.js';

/** Its range is where `text` lies in the document that it was read from. */
export interface Segment extends Range {
  /**
   * An `object` is shown but cannot be cut: a tab, a picture, an equation. `code` is the hidden part of a field.
   * A `marker` shows nothing and is never tracked: a bookmark, a comment's anchor. A `mark` ends a paragraph.
   */
  readonly kind: 'text' | 'object' | 'code' | 'marker' | 'mark';
  readonly text: string;
  /** For a mark, the paragraph, of which only the properties count. */
  readonly node: XmlElement;
  readonly run?: XmlElement;
  /** What holds it inside its paragraph, outermost first. */
  readonly wrappers: readonly XmlElement[];
  /** What holds its paragraph: tables, rows, cells and content controls. */
  readonly place: readonly XmlElement[];
  /** A marker that stands between paragraphs. */
  readonly loose?: boolean;
  /** Shared by the segments of a field or of generated text, which change only as a whole. */
  field?: WholeField;
  readonly note?: Story;
}

export interface WholeField {
  /** Citation managers rewrite a field's text without tracking, so it counts as inserted when its code is. */
  readonly insertion: XmlElement | undefined;
  /** A link's text is the author's own, and not generated. */
  readonly isLink: boolean;
}

/** The body, a note, a header or a footer. */
export interface Story {
  readonly part: string;
  readonly container: XmlElement;
  segments: readonly Segment[];
}

export type RevisionSide = 'inserted' | 'deleted';

const TABLE_PARTS = new Set(['w:tbl', 'w:tr', 'w:tc']);

/** A copy of the element with its properties and without its content. */
export function shellOf(holder: XmlElement): XmlElement {
  return element(holder.name, { ...holder.attributes }, childElements(holder).filter(isProperty).map(copyOf));
}

export function copyOf(node: XmlElement): XmlElement {
  const children = node.children.map((inner) => (typeof inner === 'string' ? inner : copyOf(inner)));
  return element(node.name, { ...node.attributes }, children);
}

/** Table, row and cell, for each table that holds the place. */
export function tablePath(place: readonly XmlElement[]): XmlElement[] {
  return place.filter(({ name }) => TABLE_PARTS.has(name));
}

export function commonPrefix<T>(a: readonly T[] = [], b: readonly T[] = []): T[] {
  const length = a.findIndex((item, index) => item !== b[index]);
  return a.slice(0, length < 0 ? a.length : length);
}

/** The wrappers for something new between two segments. It joins their link, but nobody's revision. */
export function wrappersBetween(before: Segment | undefined, after: Segment | undefined): XmlElement[] {
  return commonPrefix(before?.wrappers, after?.wrappers).filter(({ name }) => !REVISION_SIDES[name]);
}

/** The element that says that the segment, or its row, is inserted or deleted. */
export function revisionOn(segment: Segment, side: RevisionSide): XmlElement | undefined {
  const own =
    segment.kind === 'mark' ? childElements(child(segment.node, 'w:pPr', 'w:rPr')) : segment.wrappers;
  const ofRows = segment.place.flatMap((holder) =>
    holder.name === 'w:tr' ? childElements(child(holder, 'w:trPr')) : holder,
  );
  const found = [...own, ...ofRows].find(({ name }) => REVISION_SIDES[name] === side);
  return found ?? (side === 'inserted' ? segment.field?.insertion : undefined);
}

/** The code of a field that spans paragraphs. It stays as it is, so that the field's begin never loses its end. */
export function isLooseCode({ kind, field }: Segment): boolean {
  return kind === 'code' && !field;
}

export function textIn(segments: readonly Segment[]): string {
  return segments.map(({ text }) => text).join('');
}

/** The segments, with text cut at each of the rising offsets. */
export function cutAt(segments: readonly Segment[], offsets: readonly number[]): Segment[] {
  return segments.flatMap((segment) => {
    if (segment.kind !== 'text') return segment;
    const inside = offsets.slice(
      firstIndex(offsets, (offset) => offset > segment.start),
      firstIndex(offsets, (offset) => offset >= segment.end),
    );
    if (inside.length === 0) return segment;
    let { start } = segment;
    return [...new Set([...inside, segment.end])].map((end) => {
      const part = (whole: string): string => whole.slice(start - segment.start, end - segment.start);
      const node = element('w:t', {}, [part(textOf(segment.node))]);
      const cut = { ...segment, node, text: part(segment.text), start, end };
      start = end;
      return cut;
    });
  });
}

export function rising(offsets: Iterable<number>): number[] {
  return [...new Set(offsets)].sort((a, b) => a - b);
}
