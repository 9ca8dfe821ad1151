// Reads a story's XML into segments.
import { hyperlinkOf } from '../fields.js';
import { GENERATED_BOOKMARK, type Field, type Marker } from '../model.js';
import { readRunContent } from '../run-content.js';
import { Sign } from '../stream.js';
import { HOLDERS, isProperty, StoryWalk, type Scope } from '../walk.js';
import { child, childElements, element, textOf, type XmlElement } from '../xml.js';
import { revisionOn, type Segment, type Story } from './segments.js';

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

type NoteFinder = (reference: XmlElement) => Story | undefined;

/** Offsets count from `start`. `noteOf` gives the story of the note that a reference stands for. */
export function flatten(container: XmlElement, start = 0, noteOf?: NoteFinder): Segment[] {
  return new Flattener(start, noteOf).read(container);
}

class Flattener extends StoryWalk {
  readonly #segments: Segment[] = [];
  /** The first segment of each field, and each stretch of generated text, that began in this paragraph. */
  readonly #begun = new Map<Field | string, number>();

  constructor(
    private offset: number,
    readonly noteOf: NoteFinder | undefined,
  ) {
    super();
  }

  read(container: XmlElement): Segment[] {
    this.walk(container);
    return this.#segments;
  }

  protected mark(marker: Marker): void {
    const key = 'field' in marker ? marker.field : 'name' in marker ? marker.name : '';
    if (typeof key === 'string' && !key.startsWith(GENERATED_BOOKMARK)) return;
    if (marker.kind.endsWith('-start')) return void this.#begun.set(key, this.#segments.length);
    const inside = this.#segments.slice(this.#begun.get(key) ?? Infinity);
    const isLink = typeof key !== 'string' && hyperlinkOf(key) !== undefined;
    const field = inside[0] && { insertion: revisionOn(inside[0], 'inserted'), isLink };
    for (const segment of inside) segment.field = field;
  }

  protected visit(node: XmlElement, scope: Scope): void {
    const sign = OBJECT_SIGNS[node.name];
    const isHolder = HOLDERS.has(node.name) || (node.name === 'w:r' && scope.inParagraph);
    if (scope.run) {
      const text = sign ?? shownBy(node, scope.run);
      this.#add(kindInRun(node, text), text, node, scope);
    } else if (node.name === 'w:p' && !scope.inParagraph) {
      this.#begun.clear();
      this.enter(node, scope);
      this.#begun.clear();
      this.#add('mark', Sign.lineEnd, node, scope);
    } else if (isHolder && contentOf(node).length > 0) this.enter(node, scope);
    else if (sign && scope.inParagraph) this.#add('object', sign, node, scope);
    else this.#add('marker', '', node, scope);
  }

  #add(kind: Segment['kind'], text: string, node: XmlElement, scope: Scope): void {
    const { place, wrappers, run } = scope;
    const loose = kind === 'marker' && !scope.inParagraph;
    const note = text === Sign.note ? this.noteOf?.(node) : undefined;
    const [start, end] = [this.offset, (this.offset += text.length)];
    this.#segments.push({ kind, text, start, end, node, place, wrappers, run, loose, note });
  }
}

function contentOf(holder: XmlElement): XmlElement[] {
  return childElements(holder).filter((inner) => !isProperty(inner));
}

function shownBy(node: XmlElement, run: XmlElement): string {
  const [shown] = readRunContent(
    node,
    child(run, 'w:rPr', 'w:rFonts')?.attributes['w:ascii'],
    NO_RESOURCES,
    () => [],
  );
  if (shown?.kind === 'break') return shown.page ? '' : Sign.lineBreak;
  return shown?.kind === 'text' ? shown.text : '';
}

function kindInRun(node: XmlElement, text: string): Segment['kind'] {
  if (FIELD_CODE.has(node.name)) return 'code';
  if (!RUN_MARKERS.has(node.name)) return 'object';
  if (text === '') return 'marker';
  return text.length === textOf(node).length ? 'text' : 'object';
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
