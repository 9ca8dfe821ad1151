// A Word or PowerPoint template without the people who made it.
import { DocxPackage, relationshipsPart } from '../../docx/package.js';
import { childElements, descendants, textOf, type XmlElement } from '../../docx/xml.js';
import type { Identity } from './identity.js';

/** Properties by their local names, then a template's path and the list of commenters in Word and PowerPoint. */
const IDENTIFYING_ELEMENT =
  /^(?:(?:\w+:)?(?:creator|lastModifiedBy|Company|Manager|Template|HyperlinkBase)|w:attachedTemplate|w15:person)$/;
const IDENTIFYING_PARTS = ['custom-properties', 'customProperties', 'thumbnail'];

export async function anonymizeOffice(path: string, identity: Identity): Promise<Buffer> {
  const docx = await DocxPackage.open(path);
  const dropped = (await docx.relationships('')).filter(({ kind }) => IDENTIFYING_PARTS.includes(kind));
  for (const { target } of dropped) await docx.remove(target);
  for (const name of docx.partNames.filter((part) => /\.(?:xml|rels)$/.test(part))) {
    const root = (await docx.xml(name))!;
    const isDropped = ({ attributes }: XmlElement): boolean =>
      name === relationshipsPart('')
        ? dropped.some(({ id }) => id === attributes['Id'])
        : (attributes['Type'] ?? '').endsWith('/attachedTemplate');
    root.children = root.children.filter((child) => typeof child === 'string' || !isDropped(child));
    hideIn(root, identity);
    docx.setXml(name, root);
  }
  return docx.save();
}

function hideIn(node: XmlElement, identity: Identity): void {
  if (/^[wa]:p$/.test(node.name)) joinNames(node, identity);
  const isPerson = /^(?:p:cmAuthor|p188:author)$/.test(node.name);
  for (const [key, value] of Object.entries(node.attributes)) {
    const names = /^w:(?:author|initials)$/.test(key) || (isPerson && /^(?:name|initials|userId)$/.test(key));
    node.attributes[key] = names ? 'Author' : identity.hide(value);
  }
  node.children = node.children
    .filter((child) => typeof child === 'string' || !IDENTIFYING_ELEMENT.test(child.name))
    .map((child) => (typeof child === 'string' ? identity.hide(child) : child));
  for (const child of childElements(node)) hideIn(child, identity);
}

/** Word cuts a name into runs at will, so the placeholder goes into the run where the name starts. */
function joinNames(paragraph: XmlElement, identity: Identity): void {
  const runs = descendants(paragraph).filter(({ name }) => /^[wa]:t$/.test(name));
  const texts = runs.map(textOf);
  const found = identity.find(texts.join(''));
  if (found.length === 0) return;
  let start = 0;
  runs.forEach((run, index) => {
    const kept = texts[index]!.split('').map((character, offset) => {
      const name = found.find((range) => range.start <= start + offset && start + offset < range.end);
      return name ? (name.start === start + offset ? name.text : '') : character;
    });
    start += texts[index]!.length;
    run.children = [kept.join('')];
    if (run.name === 'w:t') run.attributes['xml:space'] = 'preserve';
  });
}
