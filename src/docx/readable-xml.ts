// XML for people: one element a line, and a sentence in one run where Word scattered it over many.
import { textElement } from './edit/nest.js';
import {
  child,
  childElements,
  isElement,
  serializeNode,
  serializeXml,
  textOf,
  type XmlElement,
} from './xml.js';

const PLAIN_CONTENT = /^w:(?:rPr|t|delText|tab|br|noBreakHyphen|softHyphen)$/;
/** Word's notes to itself, which it makes again. They are what parts most runs. */
const SCRATCH = /^w:(?:proofErr|lastRenderedPageBreak)$/;

function holdsOnlyElements({ children }: XmlElement): boolean {
  return children.some(isElement) && children.every((node) => isElement(node) || /^[ \t\r\n]*$/.test(node));
}

/** Changes the tree, and returns it. */
export function withoutIndentation(root: XmlElement): XmlElement {
  if (!holdsOnlyElements(root)) return root;
  root.children = childElements(root).map(withoutIndentation);
  return root;
}

export function readableXml(root: XmlElement): string {
  const indent = (node: XmlElement, margin: string): XmlElement => {
    if (!holdsOnlyElements(node)) return node;
    const inner = `${margin}  `;
    return {
      ...node,
      children: [...childElements(node).flatMap((each) => [inner, indent(each, inner)]), margin],
    };
  };
  return `${serializeXml(indent(root, '\n'))}\n`;
}

/** Changes the tree, and returns it. */
export function mergeRuns(parent: XmlElement): XmlElement {
  if (!holdsOnlyElements(parent)) return parent;
  const merged: XmlElement[] = [];
  for (const node of childElements(parent).filter(({ name }) => !SCRATCH.test(name))) {
    const last = merged.at(-1);
    if (last?.name !== node.name) merged.push(node);
    else if (['w:t', 'w:delText'].includes(node.name)) {
      merged[merged.length - 1] = textElement(node.name, textOf(last) + textOf(node));
    } else if (continues(last, node))
      last.children.push(...childElements(node).filter(({ name }) => name !== 'w:rPr'));
    else merged.push(node);
  }
  parent.children = merged.map(mergeRuns);
  return parent;
}

function continues(first: XmlElement, second: XmlElement): boolean {
  if (['w:ins', 'w:del'].includes(first.name)) {
    return ['w:author', 'w:date'].every((key) => first.attributes[key] === second.attributes[key]);
  }
  const isPlain = (run: XmlElement): boolean =>
    run.name === 'w:r' &&
    childElements(run).every(({ name }) => PLAIN_CONTENT.test(name) || SCRATCH.test(name));
  const look = (run: XmlElement): string => childElements(child(run, 'w:rPr')).map(serializeNode).join('');
  return isPlain(first) && isPlain(second) && look(first) === look(second);
}
