// Properties of runs, paragraphs and rows.
import { put } from '../schema-order.js';
import { child, childElements, element, serializeNode, type XmlElement } from '../xml.js';
import { copyOf, shellOf } from './segments.js';

const names = (list: string): string[] => list.split(' ').map((name) => `w:${name}`);

/** Word sets these by itself as one types; nobody means them as formatting. */
const INCIDENTAL = new Set(names('lang noProof bCs iCs szCs webHidden rtl cs cnfStyle'));
/** They lie among the properties without being any. */
const APART = new Set(names('ins del moveFrom moveTo rPr sectPr rPrChange pPrChange'));

/** The element at the end of a path, made where it is missing. */
export function reach(parent: XmlElement, ...path: string[]): XmlElement {
  return path.reduce((at, name) => child(at, name) ?? put(at, element(name)), parent);
}

/** A copy of a run, paragraph or row with one more property. */
export function withProperty(holder: XmlElement, path: readonly string[], property: XmlElement): XmlElement {
  const shell = shellOf(holder);
  put(reach(shell, ...path), property);
  return shell;
}

/** A copy of a run with only this formatting. */
export function withFormatting(run: XmlElement, formatting: readonly XmlElement[]): XmlElement {
  const copy = element(run.name, { ...run.attributes });
  for (const property of formatting) put(reach(copy, 'w:rPr'), property);
  return copy;
}

/** Copies of the formatting in a `w:rPr` or `w:pPr`, without its revisions. */
export function formattingOf(properties: XmlElement | undefined): XmlElement[] {
  return childElements(properties)
    .filter(({ name }) => !APART.has(name))
    .map(copyOf);
}

/** Equal for properties that look the same. */
export function formattingKey(formatting: readonly XmlElement[]): string {
  return formatting
    .filter(({ name }) => !INCIDENTAL.has(name))
    .map(normalized)
    .filter((property) => property.name !== 'w:rFonts' || Object.keys(property.attributes).length > 0)
    .map(serializeNode)
    .sort()
    .join('');
}

function normalized(property: XmlElement): XmlElement {
  const attributes = Object.entries(property.attributes)
    .filter(([key, value]) => key !== 'w:hint' && !(key === 'w:val' && ['true', 'on', '1'].includes(value)))
    .sort();
  return element(property.name, Object.fromEntries(attributes), childElements(property).map(normalized));
}
