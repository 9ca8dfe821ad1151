// Nests segments into XML again. Neighbours that name the same holder share one copy of it.
import { element, isElement, textOf, type XmlElement } from '../xml.js';
import { commonPrefix, shellOf, type Segment } from './segments.js';

interface Held {
  readonly holders: readonly XmlElement[];
  readonly node: XmlElement;
}

const RANGE_MARKER = /(?:Start|End)$/;

/** The children of a story's container. Inline segments belong to the paragraph of the next mark. */
export function nest(segments: readonly Segment[]): XmlElement[] {
  const blocks: Held[] = [];
  let inlines: Held[] = [];
  for (const segment of segments) {
    if (segment.kind === 'mark') {
      blocks.push({ holders: segment.place, node: fill(shellOf(segment.node), inlines) });
      inlines = [];
    } else if (segment.loose && !(inlines.length > 0 && RANGE_MARKER.test(segment.node.name))) {
      blocks.push({ holders: segment.place, node: segment.node });
    } else {
      const holders = segment.run ? [...segment.wrappers, segment.run] : segment.wrappers;
      inlines.push({ holders, node: leafOf(segment) });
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

function leafOf({ kind, node, wrappers }: Segment): XmlElement {
  const deleted = wrappers.some(({ name }) => name === 'w:del');
  if (kind === 'text') return textElement(deleted ? 'w:delText' : 'w:t', textOf(node));
  return deleted && node.name === 'w:instrText' ? { ...node, name: 'w:delInstrText' } : node;
}

export function textElement(name: string, text: string): XmlElement {
  return element(name, { 'xml:space': 'preserve' }, [text]);
}
