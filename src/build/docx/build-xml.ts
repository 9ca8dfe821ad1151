// Small makers of WordprocessingML.
import { child, childElements, element, textWithin, type XmlElement } from '../../docx/xml.js';

/** `w('jc', { val: 'center' })` is `<w:jc w:val="center"/>`. */
export function w(
  name: string,
  attributes: Record<string, string | number> = {},
  children: XmlElement[] = [],
): XmlElement {
  const entries = Object.entries(attributes).map(([key, value]) => [`w:${key}`, String(value)]);
  return element(`w:${name}`, Object.fromEntries(entries), children);
}

export function paragraph(style: string, content: XmlElement[]): XmlElement {
  return w('p', {}, [w('pPr', {}, [w('pStyle', { val: style })]), ...content]);
}

export function textRun(text: string): XmlElement {
  return w('r', {}, [element('w:t', { 'xml:space': 'preserve' }, [text])]);
}

export function tabRun(): XmlElement {
  return w('r', {}, [w('tab')]);
}

/** The runs that open a complex field, up to its value. */
export function fieldStart(instruction: string, attributes: Record<string, string> = {}): XmlElement[] {
  return [
    w('r', {}, [w('fldChar', { fldCharType: 'begin', ...attributes })]),
    w('r', {}, [element('w:instrText', { 'xml:space': 'preserve' }, [` ${instruction} `])]),
    w('r', {}, [w('fldChar', { fldCharType: 'separate' })]),
  ];
}

export function fieldEnd(): XmlElement {
  return w('r', {}, [w('fldChar', { fldCharType: 'end' })]);
}

export function field(instruction: string, value: string): XmlElement[] {
  return [...fieldStart(instruction), textRun(value), fieldEnd()];
}

/** `repairBookmarks` gives it an id of its own. */
export function bookmarked(name: string, content: XmlElement[]): XmlElement[] {
  return [w('bookmarkStart', { id: name, name }), ...content, w('bookmarkEnd', { id: name })];
}

/** The name of the first bookmark that starts directly inside the element with this prefix. */
export function bookmarkIn(parent: XmlElement, prefix: string): string | undefined {
  return childElements(parent, 'w:bookmarkStart')
    .map(({ attributes }) => attributes['w:name'])
    .find((name) => name?.startsWith(prefix));
}

/** The child of this name, which is put first if there is none. */
export function ensureChild(parent: XmlElement, name: string): XmlElement {
  if (!child(parent, name)) parent.children.unshift(element(name));
  return child(parent, name)!;
}

/** Puts the properties in place of any of their names. `conform` sorts them later. */
export function setProperties(parent: XmlElement, ...properties: XmlElement[]): void {
  const names = new Set(properties.map(({ name }) => name));
  parent.children = [...childElements(parent).filter(({ name }) => !names.has(name)), ...properties];
}

/** The characters of a paragraph, those of its equations included. */
export function wordsOf(line: XmlElement): string {
  return textWithin(line, ['w:t', 'm:t']);
}
