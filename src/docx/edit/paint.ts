// Turns a redline into plain formatting, for journals that want changes in colour and not tracked.
import type { DocxPackage } from '../package.js';
import { child, childElements, element, type XmlElement } from '../xml.js';
import type { RevisionSide } from './segments.js';
import { reach } from './formatting.js';
import { put } from '../schema-order.js';
import { wordParts } from './parts.js';
import { resolveRevisions, sideOf } from './resolve.js';

/** Both read in greyscale too, by their line. */
export const CHANGE_COLOURS: Readonly<Record<RevisionSide, string>> = {
  inserted: '0B57D0',
  deleted: 'C00000',
};

/** Insertions become blue and underlined, and deletions red and struck through. No revision is left. */
export async function paintRevisions(docx: DocxPackage): Promise<void> {
  for (const { root } of await wordParts(docx)) paint(root, undefined);
  await resolveRevisions(docx, (revision) => (sideOf(revision) === 'deleted' ? 'reject' : 'accept'));
}

function paint(node: XmlElement, side: RevisionSide | undefined): void {
  if (side && ['w:r', 'm:r'].includes(node.name)) {
    const properties = reach(node, 'w:rPr');
    put(properties, element('w:color', { 'w:val': CHANGE_COLOURS[side] }));
    put(properties, side === 'deleted' ? element('w:strike') : element('w:u', { 'w:val': 'single' }));
    // Word would write the present number over a deleted one.
    if (side === 'deleted' && child(node, 'w:fldChar'))
      child(node, 'w:fldChar')!.attributes['w:fldLock'] = '1';
  }
  for (const inner of childElements(node)) paint(inner, sideOf(inner) ?? side);
}
