// pandoc 2 writes properties out of schema order, and a few values that the schema forbids.
// Word may offer to repair such a file, and journals' converters may refuse it.
import { DocxPackage } from '../../docx/package.js';
import { sortChildren } from '../../docx/schema-order.js';
import { childElements, isElement, type XmlElement } from '../../docx/xml.js';

const REPAIRS: Readonly<Record<string, (node: XmlElement) => void>> = {
  'w:tblHeader': (node) => void (node.attributes = {}),
  'w:nsid': ({ attributes }) => void (attributes['w:val'] = attributes['w:val']!.padStart(8, '0').slice(-8)),
  // A setting that both pandoc and the reference document have comes twice.
  'w:settings': (node) => {
    const all = childElements(node);
    node.children = all.filter(
      ({ name }, index) =>
        name === 'w:activeWritingStyle' || all.findIndex((other) => other.name === name) === index,
    );
  },
  // Normal text has no math style.
  'm:rPr': (node) => {
    if (childElements(node, 'm:nor').length > 0)
      node.children = childElements(node).filter(({ name }) => name !== 'm:sty' && name !== 'm:scr');
  },
};

/** Mends the tree in place. */
export function conform(node: XmlElement): void {
  REPAIRS[node.name]?.(node);
  sortChildren(node);
  for (const inner of node.children) if (isElement(inner)) conform(inner);
}

/** Mends a Word file that pandoc wrote and that needs no other finishing. */
export async function conformFile(bytes: Uint8Array, file: string): Promise<Buffer> {
  const docx = await DocxPackage.load(bytes, file);
  for (const name of docx.partNames.filter((part) => /^word\/\w+\.xml$/.test(part)))
    await docx.editXml(name, conform);
  return docx.save();
}

/** Makes ids and names unique. A footnote that is used twice brings its bookmarks twice. */
export function repairBookmarks(stories: readonly XmlElement[]): void {
  const open = new Map<string | undefined, string[]>();
  const names = new Set<string>();
  let last = 0;
  for (const { name, attributes } of stories.flatMap(bookmarksIn)) {
    const id = attributes['w:id'];
    if (name === 'w:bookmarkEnd') attributes['w:id'] = open.get(id)?.pop() ?? String(++last);
    if (name !== 'w:bookmarkStart') continue;
    attributes['w:id'] = String(++last);
    open.set(id, [...(open.get(id) ?? []), attributes['w:id']]);
    if (names.has(attributes['w:name']!))
      attributes['w:name'] = `${attributes['w:name']!.slice(0, 30)}_${last}`;
    names.add(attributes['w:name']!);
  }
}

/** Runs and properties hold none, and are most of the tree. */
function bookmarksIn(node: XmlElement): XmlElement[] {
  if (node.name.startsWith('w:bookmark')) return [node];
  return node.name === 'w:r' || node.name === 'w:pPr' ? [] : childElements(node).flatMap(bookmarksIn);
}
