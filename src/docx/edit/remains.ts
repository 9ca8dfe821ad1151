// What is left when text, paragraph marks or rows are taken out of a document.
import { isProperty } from '../walk.js';
import { child, childElements, descendants, element, type XmlElement } from '../xml.js';
import { shellOf } from './segments.js';

const ANCHOR = /^w(?:14)?:(?:bookmark|commentRange|perm|\w+Range)(?:Start|End)$/;
const INVISIBLE = /^(?:w:proofErr|m:\w+Pr)$/;
/** These must end with a paragraph. */
const STORIES = new Set([
  'w:body',
  'w:tc',
  'w:footnote',
  'w:endnote',
  'w:comment',
  'w:hdr',
  'w:ftr',
  'w:txbxContent',
]);
const TABLES = new Set(['w:tbl', 'w:tr']);

/** The bookmarks and comment anchors in something that goes. */
export function anchorsIn(gone: XmlElement): XmlElement[] {
  return childElements(gone).flatMap((node) => {
    if (ANCHOR.test(node.name)) return node;
    if (node.name !== 'w:commentReference') return anchorsIn(node);
    return element('w:r', {}, [node]);
  });
}

/** True for an element that holds nothing but properties and anchors. */
export function isBare(holder: XmlElement): boolean {
  return childElements(holder).every(
    (node) =>
      isProperty(node) ||
      ANCHOR.test(node.name) ||
      INVISIBLE.test(node.name) ||
      node.name === 'w:commentReference' ||
      (node.name === 'w:r' && isBare(node)),
  );
}

/**
 * Joins each `unmarked` child to the paragraph after it, whose properties hold for both.
 * Where none follows, one with text stays, and the anchors of an empty one move to the nearest paragraph.
 */
export function joinParagraphs(parent: XmlElement, unmarked: Set<XmlElement>): void {
  const children = childElements(parent);
  if (!children.some((node) => unmarked.has(node))) return;
  const joined: XmlElement[] = [];
  let open: XmlElement | undefined;
  for (const node of children) {
    if (open && ANCHOR.test(node.name)) {
      open.children.push(node);
      continue;
    }
    const next = node.name === 'w:p' ? node : open && isBare(open) && descendants(node, 'w:p')[0];
    if (open && next) {
      prepend(next, inlinesOf(open));
      joined.splice(joined.lastIndexOf(open), 1);
      open = undefined;
    } else if (node.name !== 'w:sectPr') open = undefined;
    joined.push(node);
    if (unmarked.has(node)) open = node;
  }
  parent.children = open && isBare(open) ? withoutLast(parent, joined, open) : joined;
}

function withoutLast(parent: XmlElement, children: XmlElement[], last: XmlElement): XmlElement[] {
  const others = children.filter((node) => node !== last);
  const block = others.findLast((node) => node.name === 'w:p' || descendants(node, 'w:p').length > 0);
  if (!block) return STORIES.has(parent.name) || inlinesOf(last).length > 0 ? children : others;
  if (block.name === 'w:tbl' && !TABLES.has(parent.name) && parent.name !== 'w:body') return children;
  const paragraph = block.name === 'w:p' ? block : descendants(block, 'w:p').at(-1)!;
  paragraph.children = [...paragraph.children, ...inlinesOf(last)];
  return others;
}

function inlinesOf(paragraph: XmlElement): XmlElement[] {
  return childElements(paragraph).filter((node) => node !== child(paragraph, 'w:pPr'));
}

function prepend(paragraph: XmlElement, inlines: readonly XmlElement[]): void {
  paragraph.children = [...shellOf(paragraph).children, ...inlines, ...inlinesOf(paragraph)];
}
