// Reads a story's XML into segments.
import { GENERATED_BOOKMARK } from '../model.js';
import { readRunContent } from '../run-content.js';
import { Sign } from '../stream.js';
import { REVISION_SIDES } from '../tracking.js';
import { child, childElements, element, textOf, type XmlElement } from '../xml.js';
import { isProperty, revisionOn, type Segment, type Story } from './segments.js';

const HOLDERS = new Set([
  ...['w:tbl', 'w:tr', 'w:tc', 'w:sdt', 'w:sdtContent', 'w:customXml'],
  ...['w:hyperlink', 'w:fldSimple', 'w:smartTag', 'w:dir', 'w:bdo'],
  ...Object.keys(REVISION_SIDES),
]);
const FIELD_CODE = new Set(['w:fldChar', 'w:instrText', 'w:delInstrText']);
const RUN_MARKERS = new Set(['w:commentReference', 'w:lastRenderedPageBreak', 'w:t', 'w:delText']);
const OBJECT_SIGNS: Readonly<Record<string, string>> = {
  'm:oMath': Sign.math,
  'm:oMathPara': Sign.math,
  'w:drawing': Sign.image,
  'w:pict': Sign.image,
  'w:object': Sign.image,
  'mc:AlternateContent': Sign.image,
  'w:footnoteReference': Sign.note,
  'w:endnoteReference': Sign.note,
};
const NO_RESOURCES = { relationships: new Map(), note: () => undefined };

type Holders = Pick<Segment, 'place' | 'wrappers' | 'run'>;
type OpenSegment = { -readonly [Key in keyof Segment]: Segment[Key] };

/** Offsets count from `start`. `noteOf` gives the story of the note that a reference stands for. */
export function flatten(
  container: XmlElement,
  start = 0,
  noteOf?: (reference: XmlElement) => Story | undefined,
): Segment[] {
  const segments: OpenSegment[] = [];
  const add = (kind: Segment['kind'], text: string, node: XmlElement, holders: Holders): OpenSegment => {
    segments.push({ kind, text, start, node, ...holders });
    start += text.length;
    return segments.at(-1)!;
  };
  const inRun = (node: XmlElement, holders: Holders): void => {
    const text = OBJECT_SIGNS[node.name] ?? shownBy(node, holders.run!);
    const segment = add(kindInRun(node, text), text, node, holders);
    if (text === Sign.note) segment.note = noteOf?.(node);
  };
  const inline = (node: XmlElement, holders: Holders): void => {
    const inside = contentOf(node);
    if (node.name === 'w:r' && inside.length > 0) {
      for (const inner of inside) inRun(inner, { ...holders, run: node });
    } else if (HOLDERS.has(node.name) && inside.length > 0) {
      const wrappers = [...holders.wrappers, node];
      for (const inner of inside) inline(inner, { place: holders.place, wrappers });
    } else add(OBJECT_SIGNS[node.name] ? 'object' : 'marker', OBJECT_SIGNS[node.name] ?? '', node, holders);
  };
  const blocks = (parent: XmlElement, place: readonly XmlElement[]): void => {
    const holders = { place, wrappers: [] };
    for (const node of contentOf(parent)) {
      if (node.name === 'w:p') {
        const first = segments.length;
        for (const inner of contentOf(node)) inline(inner, holders);
        joinUnits(segments.slice(first));
        add('mark', Sign.lineEnd, node, holders);
      } else if (HOLDERS.has(node.name) && contentOf(node).length > 0) blocks(node, [...place, node]);
      else add('marker', '', node, holders).loose = true;
    }
  };
  blocks(container, []);
  return segments;
}

function contentOf(holder: XmlElement): XmlElement[] {
  return childElements(holder).filter((inner) => !isProperty(inner));
}

function shownBy(node: XmlElement, run: XmlElement): string {
  const [shown] = readRunContent(node, child(run, 'w:rPr'), NO_RESOURCES, () => []);
  if (shown?.kind === 'break') return shown.page ? '' : Sign.lineBreak;
  return shown?.kind === 'text' ? shown.text : '';
}

function kindInRun(node: XmlElement, text: string): Segment['kind'] {
  if (FIELD_CODE.has(node.name)) return 'code';
  if (!RUN_MARKERS.has(node.name)) return 'object';
  if (text === '') return 'marker';
  return text.length === textOf(node).length ? 'text' : 'object';
}

/** Gives a unit to each field, and each stretch of generated text, that begins and ends in this paragraph. */
function joinUnits(paragraph: readonly OpenSegment[]): void {
  const fields: number[] = [];
  const bookmarks = new Map<string | undefined, number>();
  paragraph.forEach(({ node: { name, attributes } }, index) => {
    const type = attributes['w:fldCharType'];
    if (type === 'begin') fields.push(index);
    if (attributes['w:name']?.startsWith(GENERATED_BOOKMARK)) bookmarks.set(attributes['w:id'], index);
    const bookmarkStart = name === 'w:bookmarkEnd' ? bookmarks.get(attributes['w:id']) : undefined;
    const first = type === 'end' ? fields.pop() : bookmarkStart;
    if (first === undefined) return;
    const field = paragraph[first]!.field ?? { insertion: revisionOn(paragraph[first]!, 'inserted') };
    for (const segment of paragraph.slice(first, index + 1)) segment.field = field;
  });
}

/** Spells each `w:fldSimple` out as runs, since only runs can be tracked. */
export function expandSimpleFields(parent: XmlElement): void {
  const sign = (type: string, inside: XmlElement[] = []): XmlElement =>
    element('w:r', {}, [element('w:fldChar', { 'w:fldCharType': type }, inside)]);
  childElements(parent).forEach(expandSimpleFields);
  if (!child(parent, 'w:fldSimple')) return;
  parent.children = childElements(parent).flatMap((node) => {
    if (node.name !== 'w:fldSimple') return node;
    const code = element('w:instrText', { 'xml:space': 'preserve' }, [node.attributes['w:instr'] ?? '']);
    const begin = sign('begin', childElements(node, 'w:fldData'));
    return [begin, element('w:r', {}, [code]), sign('separate'), ...contentOf(node), sign('end')];
  });
}
