// A Word file with a document's styles and page, and an empty body. It starts from nothing and is given only
// what is named here, so that no text, comment or name of the document comes along.
import { INCH } from '../../base/lengths.js';
import { pack, writeArchive } from '../../docx/archive.js';
import { CONTENT_TYPES, DocxPackage } from '../../docx/package.js';
import { transitional } from '../../docx/strict.js';
import { childElements, descendants, element, NAMESPACES, valueOf, type XmlElement } from '../../docx/xml.js';
import { imageType, openBitmap } from '../../tools/bitmaps.js';
import { framesIn } from '../picture-frames.js';

const PART_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.';
const MAIN = 'word/document.xml';
const NO_TYPES = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/></Types>`;
const SETTINGS =
  /^w:(?:mirrorMargins|defaultTabStop|autoHyphenation|evenAndOddHeaders|characterSpacingControl|compat|themeFontLang|clrSchemeMapping)$/;
/** The past of a part: what was deleted, who changed what, and in which sitting. */
const HISTORY =
  /^w:(?:del|moveFrom|rsid|\w+Change|comment\w+|bookmark\w+|move\w+Range\w+|dataBinding|placeholder)$/;
const LARGE_PICTURE = 50_000;
const PRINT_DOTS_PER_INCH = 600;

export interface ReferenceParts {
  readonly styles: XmlElement;
  readonly section: XmlElement;
  /** The headers and footers that rev.yaml cannot hold. */
  readonly running: readonly { kind: string; type: string; part: string }[];
}

export async function referenceFile(source: DocxPackage, parts: ReferenceParts): Promise<Buffer> {
  const empty = writeArchive(new Map([[CONTENT_TYPES, pack(Buffer.from(NO_TYPES))]]));
  const docx = await DocxPackage.load(empty, source.file);
  const main = await source.mainPart();
  const add = async (
    kind: string,
    root: XmlElement | undefined,
    name = `word/${kind}.xml`,
  ): Promise<string> => {
    if (!root) return '';
    docx.setXml(name, transitional(asItStands(root)));
    const type =
      kind === 'theme'
        ? 'application/vnd.openxmlformats-officedocument.theme+xml'
        : `${PART_TYPE}${kind}+xml`;
    await docx.setContentType(name, type);
    return docx.relate(MAIN, kind, name);
  };
  const read = async (kind: string): Promise<XmlElement | undefined> =>
    source.xml(await source.related(main, kind));
  const references: XmlElement[] = [];
  for (const [index, { kind, type, part }] of parts.running.entries()) {
    const name = `word/${kind}${index + 1}.xml`;
    const id = await add(kind, await source.xml(part), name);
    await copyTargets(source, part, docx, name);
    references.push(element(`w:${kind}Reference`, { 'w:type': type, 'r:id': id }));
  }
  await add('styles', parts.styles);
  await add('numbering', listsOfStyles(await read('numbering'), parts.styles));
  await add(
    'settings',
    withOnly(await read('settings'), ({ name }) => SETTINGS.test(name)),
  );
  const theme = await read('theme');
  // A theme with pictures for its fills has parts of its own.
  if (theme && descendants(theme, 'a:blip').length === 0) await add('theme', theme, 'word/theme/theme1.xml');
  const section = element('w:sectPr', {}, [...references, ...parts.section.children]);
  const spaces = { 'xmlns:w': NAMESPACES.w, 'xmlns:r': NAMESPACES.r };
  docx.setXml(MAIN, element('w:document', spaces, [element('w:body', {}, [element('w:p'), section])]));
  await docx.setContentType(MAIN, `${PART_TYPE}document.main+xml`);
  await docx.relate('', 'officeDocument', MAIN);
  return docx.save();
}

/** A copy with its changes accepted. */
export function asItStands({ name, attributes, children }: XmlElement): XmlElement {
  const kept = Object.entries(attributes).filter(([key]) => !key.startsWith('w:rsid'));
  const inner = children.flatMap((node) => {
    if (typeof node === 'string') return node;
    if (HISTORY.test(node.name)) return [];
    return node.name === 'w:ins' || node.name === 'w:moveTo' ? asItStands(node).children : asItStands(node);
  });
  return element(name, Object.fromEntries(kept), inner);
}

function withOnly(
  root: XmlElement | undefined,
  isKept: (node: XmlElement) => boolean,
): XmlElement | undefined {
  return root && { ...root, children: childElements(root).filter(isKept) };
}

function listsOfStyles(numbering: XmlElement | undefined, styles: XmlElement): XmlElement | undefined {
  const ids = new Set(descendants(styles, 'w:numId').map((node) => valueOf(node)));
  const lists = childElements(numbering, 'w:num').filter(({ attributes }) => ids.has(attributes['w:numId']));
  const definitions = new Set(lists.map((list) => valueOf(list, 'w:abstractNumId')));
  const kept = withOnly(
    lists.length > 0 ? numbering : undefined,
    (node) => lists.includes(node) || definitions.has(node.attributes['w:abstractNumId'] ?? ''),
  );
  for (const level of kept ? descendants(kept, 'w:lvl') : [])
    level.children = childElements(level).filter(({ name }) => name !== 'w:lvlPicBulletId');
  return kept;
}

/** The logo or the link of a header. */
async function copyTargets(source: DocxPackage, from: string, docx: DocxPackage, to: string): Promise<void> {
  const relationships = await source.relationships(from);
  const root = await docx.xml(to);
  for (const { attributes } of root ? descendants(root) : []) {
    for (const key of Object.keys(attributes).filter((name) => name.startsWith('r:'))) {
      const {
        kind = '',
        target = '',
        external = false,
      } = relationships.find(({ id }) => id === attributes[key]) ?? {};
      const bytes = external ? undefined : await source.bytes(target);
      // Under its own name it could meet a picture of the text in the built file.
      const name = external ? target : `word/media/page-${target.split('/').at(-1)}`;
      if (bytes) docx.setBytes(name, await forPrint(bytes, root));
      if (bytes)
        await docx.setContentType(name, (await source.contentType(target)) ?? 'application/octet-stream');
      if (bytes || external) attributes[key] = await docx.relate(to, kind, name, external);
      else delete attributes[key];
    }
  }
}

/** A logo often has many times the pixels that its place can show, and would weigh on every built file. */
async function forPrint(bytes: Buffer, part: XmlElement | undefined): Promise<Buffer> {
  const frames = part ? framesIn(part) : [];
  const widest = Math.max(0, ...frames.map(({ width, crop }) => (crop.some(Boolean) ? Infinity : width)));
  const isBitmap = /^(?:png|jpg)$/.test(imageType(bytes) ?? '');
  if (bytes.length < LARGE_PICTURE || !isBitmap || widest === 0 || widest === Infinity) return bytes;
  const width = Math.ceil((widest * PRINT_DOTS_PER_INCH) / INCH);
  const smaller = await openBitmap(bytes)
    .then((image) => image.resize({ width, withoutEnlargement: true }).toBuffer())
    .catch(() => bytes);
  return smaller.length < bytes.length ? smaller : bytes;
}
