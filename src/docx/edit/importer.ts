// Carries segments from one Word file into another, with all that they refer to:
// pictures, links, notes, styles, lists and namespaces.
import { posix } from 'node:path';
import { GENERATED_BOOKMARK } from '../model.js';
import { relationshipsPart, type DocxPackage } from '../package.js';
import { REVISION_SIDES } from '../tracking.js';
import { child, childElements, childWith, descendants, element, valueOf, type XmlElement } from '../xml.js';
import { copyOf, isLooseCode, shellOf, tablePath, type Segment, type Story } from './segments.js';
import { declare, freeName, ignorablePrefixes, numbersBesides, partToWrite, wordParts } from './parts.js';

const STYLE_REFERENCE = /^w:(?:[pr]Style|tblStyle|basedOn|link|next)$/;
const DROPPED_ATTRIBUTE = /^w14:(?:paraId|textId)$/;

/** The parts that a segment comes from and goes to. */
export interface PartPair {
  readonly from: string;
  readonly to: string;
}

export class Importer {
  /** The lists that both documents have, by their id in the source. */
  readonly lists = new Map<string, string>();
  readonly #copies = new Map<XmlElement, XmlElement>();
  readonly #parts = new Map<string, string>();
  readonly #bookmarks = new Map<string | undefined, string>();
  readonly #partPairs = new Set<string>();

  private constructor(
    readonly source: DocxPackage,
    readonly target: DocxPackage,
    readonly nextId: () => string,
  ) {}

  static async between(source: DocxPackage, target: DocxPackage): Promise<Importer> {
    const everything = (await wordParts(target)).flatMap(({ root }) => descendants(root));
    const ids = everything.flatMap(({ attributes }) => attributes['w:id'] ?? attributes['id'] ?? []);
    return new Importer(source, target, numbersBesides(ids));
  }

  /**
   * Copies that keep their links, revisions and tables. Markers stay behind, except the bookmarks around
   * generated text; so does the code of a field that spans paragraphs. A note comes as a story to write.
   */
  async segments(segments: readonly Segment[], partPair: PartPair): Promise<Segment[]> {
    await this.#declareNamespaces(partPair);
    const copies: Segment[] = [];
    const shells = async (holders: readonly XmlElement[]): Promise<XmlElement[]> => {
      for (const holder of holders) {
        if (!this.#copies.has(holder)) this.#copies.set(holder, await this.adopt(shellOf(holder), partPair));
      }
      return holders.map((holder) => this.#copies.get(holder)!);
    };
    for (const segment of segments) {
      if (segment.kind === 'marker' ? !this.#isCopied(segment) : isLooseCode(segment)) continue;
      const node = await this.adopt((segment.kind === 'mark' ? shellOf : copyOf)(segment.node), partPair);
      const wrappers = segment.wrappers.filter(({ name }) => name === 'w:hyperlink' || REVISION_SIDES[name]);
      copies.push({
        ...segment,
        node,
        run: (await shells(segment.run ? [segment.run] : []))[0],
        wrappers: await shells(wrappers),
        place: await shells(tablePath(segment.place)),
        note: segment.note && (await this.#note(segment.note, node)),
      });
    }
    return copies;
  }

  /** Rewrites a copied element so that what it names exists in the target. */
  async adopt(copy: XmlElement, partPair: PartPair): Promise<XmlElement> {
    const { name, attributes } = copy;
    for (const [key, value] of Object.entries(attributes)) {
      if (DROPPED_ATTRIBUTE.test(key) || (key === 'w:id' && REVISION_SIDES[name])) delete attributes[key];
      else if (key.startsWith('r:') || key === 'o:relid')
        attributes[key] = await this.#relationship(value, partPair);
    }
    if (name === 'wp:docPr') attributes['id'] = this.nextId();
    else if (name === 'w:numId') attributes['w:val'] = await this.#list(attributes['w:val'] ?? '0');
    else if (STYLE_REFERENCE.test(name)) await this.#style(attributes['w:val']);
    else if (name.startsWith('w:bookmark')) this.#renumberBookmark(attributes);
    copy.children = copy.children.filter(
      (node) => typeof node === 'string' || !node.name.startsWith('w:comment'),
    );
    for (const inner of childElements(copy)) await this.adopt(inner, partPair);
    return copy;
  }

  #isCopied({ node: { name, attributes }, field }: Segment): boolean {
    if (name === 'w:bookmarkEnd') return this.#bookmarks.has(attributes['w:id']);
    return field !== undefined && (attributes['w:name']?.startsWith(GENERATED_BOOKMARK) ?? false);
  }

  #renumberBookmark(attributes: Record<string, string>): void {
    const id = this.#bookmarks.get(attributes['w:id']) ?? this.nextId();
    this.#bookmarks.set(attributes['w:id'], id);
    attributes['w:id'] = id;
    if (attributes['w:name']) attributes['w:name'] += `_${id}`;
  }

  async #declareNamespaces({ from, to }: PartPair): Promise<void> {
    if (this.#partPairs.has(`${from} ${to}`)) return;
    this.#partPairs.add(`${from} ${to}`);
    const [source, target] = [(await this.source.xml(from))!, (await this.target.xml(to))!];
    for (const [key, uri] of Object.entries(source.attributes)) {
      const prefix = key.slice('xmlns:'.length);
      if (key.startsWith('xmlns:')) declare(target, prefix, uri, ignorablePrefixes(source).includes(prefix));
    }
  }

  async #note(note: Story, reference: XmlElement): Promise<Story> {
    const { name, root } = await partToWrite(this.target, `${note.container.name.slice('w:'.length)}s`);
    const id = freeNumber(root, 'w:id');
    const container = element(note.container.name, { 'w:id': id });
    reference.attributes['w:id'] = id;
    root.children.push(container);
    const segments = await this.segments(note.segments, { from: note.part, to: name });
    return { part: name, container, segments };
  }

  async #relationship(id: string, { from, to }: PartPair): Promise<string> {
    const related = (await this.source.relationships(from)).find((entry) => entry.id === id);
    if (!related?.type) return '';
    const { type, external, target } = related;
    return this.target.relate(to, type, external ? target : await this.#part(target), external);
  }

  /** Copies a part with those that it relates to, as a chart does to its workbook. */
  async #part(name: string): Promise<string> {
    const known = this.#parts.get(name);
    if (known !== undefined) return known;
    const copy = freeName(this.target, name);
    this.#parts.set(name, copy);
    this.target.setBytes(copy, (await this.source.bytes(name)) ?? '');
    const type = (await this.source.contentType(name)) ?? 'application/octet-stream';
    await this.target.setContentType(copy, type);
    const list = await this.source.xml(relationshipsPart(name));
    if (!list) return copy;
    const entries = childElements(list).map(copyOf);
    for (const [index, { target, external }] of (await this.source.relationships(name)).entries()) {
      const path = external
        ? target
        : posix.relative(posix.dirname(`/${copy}`), `/${await this.#part(target)}`);
      entries[index]!.attributes['Target'] = path;
    }
    this.target.setXml(relationshipsPart(copy), { ...list, children: entries });
    return copy;
  }

  async #style(id: string | undefined): Promise<void> {
    const find = async (docx: DocxPackage): Promise<XmlElement | undefined> =>
      childWith((await definitionsOf(docx, 'styles')).root, 'w:style', 'w:styleId', id);
    const style = !(await find(this.target)) && (await find(this.source));
    if (!style) return;
    const copy = copyOf(style);
    delete copy.attributes['w:default'];
    await this.#define('styles', copy);
  }

  async #list(id: string): Promise<string> {
    const known = id === '0' ? id : this.lists.get(id);
    if (known !== undefined) return known;
    const found = await listOf(this.source, id);
    if (!found) return '0';
    const { root } = await partToWrite(this.target, 'numbering');
    const [list, definition] = [copyOf(found.list), copyOf(found.definition)];
    this.lists.set(id, (list.attributes['w:numId'] = freeNumber(root, 'w:numId')));
    definition.attributes['w:abstractNumId'] = freeNumber(root, 'w:abstractNumId');
    child(list, 'w:abstractNumId')!.attributes['w:val'] = definition.attributes['w:abstractNumId'];
    // Word takes two definitions with one `w:nsid` for the same list.
    definition.children = childElements(definition).filter(({ name }) => name !== 'w:nsid');
    await this.#define('numbering', list, 'w:numIdMacAtCleanup');
    await this.#define('numbering', definition, 'w:num');
    return list.attributes['w:numId'];
  }

  async #define(kind: string, definition: XmlElement, before?: string): Promise<void> {
    const { name, root } = await partToWrite(this.target, kind);
    const partPair = { from: (await definitionsOf(this.source, kind)).name!, to: name };
    const next = before === undefined ? undefined : child(root, before);
    root.children.splice(next ? root.children.indexOf(next) : root.children.length, 0, definition);
    await this.#declareNamespaces(partPair);
    await this.adopt(definition, partPair);
  }
}

function freeNumber(root: XmlElement, key: string): string {
  return numbersBesides(childElements(root).map(({ attributes }) => attributes[key]))();
}

async function definitionsOf(docx: DocxPackage, kind: string): Promise<{ name?: string; root?: XmlElement }> {
  const name = await docx.related(await docx.mainPart(), kind);
  return { name, root: await docx.xml(name) };
}

/** A list's `w:num` and `w:abstractNum`. */
export async function listOf(
  docx: DocxPackage,
  id: string,
): Promise<{ list: XmlElement; definition: XmlElement } | undefined> {
  const { root } = await definitionsOf(docx, 'numbering');
  const list = childWith(root, 'w:num', 'w:numId', id);
  const definition = childWith(root, 'w:abstractNum', 'w:abstractNumId', valueOf(list, 'w:abstractNumId'));
  return list && definition && { list, definition };
}
