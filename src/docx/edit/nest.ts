// Nests atoms into XML again. Neighbours that name the same holder share one copy of it.
import { element, isElement, textOf, type XmlElement } from '../xml.js';
import { commonPrefix, shellOf, type Atom } from './atoms.js';

interface Held {
  readonly holders: readonly XmlElement[];
  readonly node: XmlElement;
}

const RANGE_MARKER = /(?:Start|End)$/;

/** The children of a story's container. Inline atoms belong to the paragraph of the next mark. */
export function nest(atoms: readonly Atom[]): XmlElement[] {
  const blocks: Held[] = [];
  let inlines: Held[] = [];
  for (const atom of atoms) {
    if (atom.kind === 'mark') {
      blocks.push({ holders: atom.place, node: fill(shellOf(atom.node), inlines) });
      inlines = [];
    } else if (atom.loose && !(inlines.length > 0 && RANGE_MARKER.test(atom.node.name))) {
      blocks.push({ holders: atom.place, node: atom.node });
    } else {
      inlines.push({ holders: atom.run ? [...atom.wrappers, atom.run] : atom.wrappers, node: leafOf(atom) });
    }
  }
  if (inlines.length > 0) throw new Error('A story must end with a paragraph mark');
  return fill(element('w:body'), withMarkersInside(blocks)).children.filter(isElement);
}

/** A marker between two paragraphs of one cell moves into it, so that it does not cut the table in two. */
function withMarkersInside(blocks: readonly Held[]): Held[] {
  const isParagraph = (block: Held | undefined): boolean => !block || block.node.name === 'w:p';
  return blocks.map((block, index) => {
    if (isParagraph(block)) return block;
    let [before, after] = [index, index];
    while (!isParagraph(blocks[before])) before--;
    while (!isParagraph(blocks[after])) after++;
    const shared = commonPrefix(blocks[before]?.holders, blocks[after]?.holders);
    return shared.length > block.holders.length ? { holders: shared, node: block.node } : block;
  });
}

function fill(root: XmlElement, items: readonly Held[]): XmlElement {
  const open = [root];
  let current: readonly XmlElement[] = [];
  for (const { holders, node } of items) {
    open.length = commonPrefix(current, holders).length + 1;
    for (const holder of holders.slice(open.length - 1)) {
      const shell = shellOf(holder);
      open.at(-1)!.children.push(shell);
      open.push(shell);
    }
    append(open.at(-1)!, node);
    current = holders;
  }
  return root;
}

function append(parent: XmlElement, node: XmlElement): void {
  const last = parent.children.at(-1);
  if (isElement(last) && last.name === node.name && ['w:t', 'w:delText'].includes(node.name)) {
    parent.children[parent.children.length - 1] = textElement(node.name, textOf(last) + textOf(node));
  } else parent.children.push(node);
}

function leafOf({ kind, node, wrappers }: Atom): XmlElement {
  const deleted = wrappers.some(({ name }) => name === 'w:del');
  if (kind === 'text') return textElement(deleted ? 'w:delText' : 'w:t', textOf(node));
  return deleted && node.name === 'w:instrText' ? { ...node, name: 'w:delInstrText' } : node;
}

export function textElement(name: string, text: string): XmlElement {
  return element(name, { 'xml:space': 'preserve' }, [text]);
}
