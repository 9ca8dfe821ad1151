// Properties of runs, paragraphs and rows. Word offers a repair when they are out of schema order.
import { child, childElements, element, serializeNode, type XmlElement } from '../xml.js';
import { copyOf, shellOf } from './segments.js';

const names = (list: string): string[] => list.split(' ').map((name) => `w:${name}`);

/** By parent. `*` stands for every child that is not named. */
const ORDER: Readonly<Record<string, readonly string[]>> = {
  'w:rPr': names(
    'ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss ' +
      'imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect ' +
      'bdr shd fitText vertAlign rtl cs em lang eastAsianLayout specVanish oMath * rPrChange',
  ),
  'w:pPr': names('* rPr sectPr pPrChange'),
  'w:trPr': names('* ins del trPrChange'),
  'w:tr': names('tblPrEx trPr *'),
  'w:r': names('rPr *'),
  'w:p': names('pPr *'),
  'm:r': ['m:rPr', 'w:rPr', 'w:*'],
};

/** Word sets these by itself as one types; nobody means them as formatting. */
const INCIDENTAL = new Set(names('lang noProof bCs iCs szCs webHidden rtl cs cnfStyle'));
/** They lie among the properties without being any. */
const APART = new Set(names('ins del moveFrom moveTo rPr sectPr rPrChange pPrChange'));

/** Adds the child in its place, instead of any of the same name. */
export function put(parent: XmlElement, added: XmlElement): XmlElement {
  const order = ORDER[parent.name]!;
  const rank = (name: string): number => order.indexOf(order.includes(name) ? name : 'w:*');
  const others = childElements(parent).filter(({ name }) => name !== added.name);
  const index = others.findIndex(({ name }) => rank(name) > rank(added.name));
  parent.children = others.toSpliced(index < 0 ? others.length : index, 0, added);
  return added;
}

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
