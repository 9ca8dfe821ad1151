// A document's sections: stretches of the body, each on a page of its own kind. Lengths are in twips.
import { points, TWIPS_PER_POINT, type Size } from '../base/lengths.js';
import { child, childElements, type XmlElement } from './xml.js';

export interface WordSection {
  /** Its `w:sectPr`, which stands at its end. */
  readonly properties: XmlElement;
  /** The children of the body that it holds. */
  readonly blocks: readonly XmlElement[];
}

/** What Word leaves between columns unless the file says otherwise. */
const COLUMN_GAP = 720;

export function sectionsOf(body: XmlElement): WordSection[] {
  const sections: WordSection[] = [];
  let blocks: XmlElement[] = [];
  for (const block of childElements(body)) {
    blocks.push(block);
    const properties = block.name === 'w:sectPr' ? block : breakIn(block);
    if (!properties) continue;
    sections.push({ properties, blocks });
    blocks = [];
  }
  return sections;
}

/** A content control, such as a cover page or a reference list, may hold the paragraph that ends a section. */
function breakIn(block: XmlElement): XmlElement | undefined {
  if (block.name !== 'w:sdt') return child(block, 'w:pPr', 'w:sectPr');
  return childElements(child(block, 'w:sdtContent')).map(breakIn).findLast(Boolean);
}

/** An attribute of a child, or 0. Strict files write lengths with a unit. */
export function twipsOf(properties: XmlElement | undefined, name: string, attribute: string): number {
  const written = child(properties, name)?.attributes[`w:${attribute}`]?.replace(/^-/, '') ?? '';
  return Number(written) || (points(written) ?? 0) * TWIPS_PER_POINT;
}

export function isLandscape(properties: XmlElement | undefined): boolean {
  return twipsOf(properties, 'w:pgSz', 'w') > twipsOf(properties, 'w:pgSz', 'h');
}

export function columnsOf(properties: XmlElement | undefined): number {
  return Number(child(properties, 'w:cols')?.attributes['w:num']) || 1;
}

/** The room for text: one column's width, and the height between the margins. */
export function textAreaOf(properties: XmlElement | undefined): Size {
  const margins = (...sides: string[]): number =>
    sides.reduce((sum, side) => sum + twipsOf(properties, 'w:pgMar', side), 0);
  const columns = columnsOf(properties);
  const gaps = (columns - 1) * (twipsOf(properties, 'w:cols', 'space') || COLUMN_GAP);
  const width = twipsOf(properties, 'w:pgSz', 'w') - margins('left', 'right', 'gutter');
  return {
    width: Math.floor((width - gaps) / columns),
    height: twipsOf(properties, 'w:pgSz', 'h') - margins('top', 'bottom'),
  };
}
