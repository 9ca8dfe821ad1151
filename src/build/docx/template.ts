// Reference documents as people have them. pandoc copies their parts, with whatever another editor got wrong in them.
import { posix } from 'node:path';
import { points, TWIPS_PER_POINT } from '../../base/lengths.js';
import { CONTENT_TYPES, DocxPackage, relationshipsPart } from '../../docx/package.js';
import { isStrict, transitional } from '../../docx/strict.js';
import { child, childElements, descendants, textOf, valueOf, type XmlElement } from '../../docx/xml.js';
import { scratchFile } from '../scratch.js';
import type { Job } from '../types.js';
import { conform } from './conform.js';
import type { Parts } from './parts.js';

const COPIED = /^word\/(?:styles|numbering|settings|fontTable|(?:header|footer)\d*|theme\/\w+)\.xml$/;
/** Those that the later steps have open, and that are put in order after them. */
const OPENED = /(?:styles|numbering|settings)\.xml$/;
const IN_HALF_POINTS = /^w:(?:sz|szCs|kern|position)$/;
const LENGTHS =
  /^w:(?:w|h|pos|top|right|bottom|left|start|end|header|footer|gutter|before|after|line|firstLine|hanging|space|distance|linePitch)$/;
const LENGTH_IN_VALUE =
  /^w:(?:sz|szCs|kern|position|spacing|trHeight|defaultTabStop|hyphenationZone|drawingGrid\w+)$|^m:/;
const SIDES: Readonly<Record<string, string>> = { start: 'left', end: 'right' };
/** LibreOffice writes these. */
const UNKNOWN_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  'w:charset': ['w:characterSet'],
  'v:rect': ['ID', 'path'],
  'v:line': ['ID'],
  'v:shape': ['ID'],
};

/** The path of the file, or of a copy that pandoc can read: it knows neither Strict nor LibreOffice's formats. */
export async function readableTemplate(job: Job, path: string): Promise<string> {
  const docx = await DocxPackage.open(path);
  const needsNamespaces = isStrict(String(await docx.bytes('word/styles.xml')));
  if (!needsNamespaces && /\.do[ct][xm]$/i.test(path)) return path;
  for (const name of needsNamespaces ? docx.partNames.filter((part) => /\.(?:xml|rels)$/.test(part)) : []) {
    const root = await docx.xml(name);
    if (root) docx.setXml(name, transitional(root));
  }
  return scratchFile(job, '.docx', await docx.save());
}

export async function mendTemplateParts(parts: Parts): Promise<void> {
  const { docx, body, hasOwnStyles } = parts;
  if (!hasOwnStyles) return;
  await dropUnusedRunningText(parts);
  await dropUnusedPictures(parts);
  // pandoc 2 lists each entry of the archive as a part, even a folder.
  await docx.editXml(CONTENT_TYPES, (types) => {
    types.children = childElements(types).filter(
      ({ attributes: { PartName: name } }) => name === undefined || docx.has(name.slice(1)),
    );
  });
  childElements(body, 'w:sectPr').forEach(mend);
  for (const name of docx.partNames.filter((part) => COPIED.test(part))) {
    const root = await docx.xml(name);
    if (!root) continue;
    mend(root);
    if (!OPENED.test(name)) conform(root);
    docx.setXml(name, root);
  }
}

/** pandoc copies the headers and footers of all sections, and from the thirteenth gives them the ids of pictures and links. */
async function dropUnusedRunningText({ docx, main, body }: Parts): Promise<void> {
  const relationships = await docx.xml(relationshipsPart(main));
  const isRunning = ({ attributes }: XmlElement): boolean =>
    /\/(?:header|footer)$/.test(attributes['Type'] ?? '');
  const running = childElements(relationships).filter(isRunning);
  if (!relationships || running.length === 0) return;
  const references = childElements(child(body, 'w:sectPr')).filter(({ attributes }) => 'r:id' in attributes);
  for (const entry of running) {
    const { Id: id, Target: target = '' } = entry.attributes;
    const uses = references.filter(({ attributes }) => attributes['r:id'] === id);
    for (const { attributes } of uses) attributes['r:id'] = entry.attributes['Id'] = `${id}Page`;
    if (uses.length > 0) continue;
    relationships.children = relationships.children.filter((other) => other !== entry);
    const part = posix.resolve('/', posix.dirname(main), target).slice(1);
    for (const name of [part, relationshipsPart(part)]) await docx.remove(name);
  }
  docx.setXml(relationshipsPart(main), relationships);
}

/** A manuscript that serves as a template would pass its figures on to every build. */
async function dropUnusedPictures({ docx }: Parts): Promise<void> {
  const pictures = new Set(docx.partNames.filter((name) => name.startsWith('word/media/')));
  for (const part of pictures.size > 0 ? docx.partNames : [])
    for (const { target } of await docx.relationships(part)) pictures.delete(target);
  for (const name of pictures) await docx.remove(name);
}

function mend(root: XmlElement): void {
  for (const node of descendants(root)) {
    const { name, attributes } = node;
    for (const key of UNKNOWN_ATTRIBUTES[name] ?? []) delete attributes[key];
    for (const [key, value] of Object.entries(attributes))
      if (/^-?[\d.]+(?:\.\d+|[a-z]{2}|%)$/.test(value)) attributes[key] = wholeNumber(node, key, value);
    if (name === 'w:lvlJc') attributes['w:val'] = SIDES[valueOf(node) ?? ''] ?? valueOf(node) ?? 'left';
    if (name.startsWith('wp14:pct') && textOf(node).endsWith('%'))
      node.children = [String(Math.round(parseFloat(textOf(node)) * 1000))];
    // Only a run can be highlighted, which Pages does not know.
    if (name === 'w:lvl' || name === 'w:style')
      for (const look of childElements(node, 'w:rPr'))
        look.children = childElements(look).filter((property) => property.name !== 'w:highlight');
    if (name === 'w:rPr') node.children = withoutRepeats(node, (property) => property.name);
    if (name === 'w:num') node.children = withoutRepeats(node, (level) => level.attributes['w:ilvl']);
    if (name === 'w:lvlOverride')
      node.children = ['w:startOverride', 'w:lvl'].flatMap((kind) => childElements(node, kind).slice(0, 1));
  }
}

function withoutRepeats(parent: XmlElement, keyOf: (node: XmlElement) => string | undefined): XmlElement[] {
  return [...new Map(childElements(parent).map((node) => [keyOf(node), node])).values()];
}

/** Strict files have `36pt` and `50%`, and Google Docs has `1440.0`. */
function wholeNumber({ name }: XmlElement, key: string, value: string): string {
  const number = parseFloat(value);
  if (value.endsWith('%')) {
    if (name.startsWith('a:')) return String(Math.round(number * 1000));
    return key === 'w:w'
      ? String(Math.round(number * 50))
      : name === 'w:w'
        ? String(Math.round(number))
        : value;
  }
  if (!LENGTHS.test(key) && !(key.endsWith(':val') && LENGTH_IN_VALUE.test(name))) return value;
  const length = points(value.replace('-', ''));
  const unit = IN_HALF_POINTS.test(name) ? 2 : TWIPS_PER_POINT;
  return String(Math.round(length === undefined ? number : Math.sign(number) * length * unit));
}
