// XML as a small mutable tree. Namespaces are settled here: whatever prefixes a file chose,
// Strict or Transitional, elements and attributes arrive under the usual ones (`w:p`, `r:id`).
import { parseTree, type XmlElement, type XmlNode } from './xml-syntax.js';

export { MAX_XML_DEPTH, XmlError, type XmlElement, type XmlNode } from './xml-syntax.js';

const TRANSITIONAL = 'http://schemas.openxmlformats.org/';
const MICROSOFT = 'http://schemas.microsoft.com/office/word/';
export const NAMESPACES = {
  w: `${TRANSITIONAL}wordprocessingml/2006/main`,
  r: `${TRANSITIONAL}officeDocument/2006/relationships`,
  m: `${TRANSITIONAL}officeDocument/2006/math`,
  a: `${TRANSITIONAL}drawingml/2006/main`,
  wp: `${TRANSITIONAL}drawingml/2006/wordprocessingDrawing`,
  mc: `${TRANSITIONAL}markup-compatibility/2006`,
  vt: `${TRANSITIONAL}officeDocument/2006/docPropsVTypes`,
  v: 'urn:schemas-microsoft-com:vml',
  w14: `${MICROSOFT}2010/wordml`,
  w15: `${MICROSOFT}2012/wordml`,
  w16cid: `${MICROSOFT}2016/wordml/cid`,
  w16cex: `${MICROSOFT}2018/wordml/cex`,
} as const;

const PREFIXES = new Map(
  Object.entries(NAMESPACES).flatMap(([prefix, uri]) => [
    [uri, prefix],
    [uri.replace(TRANSITIONAL, 'http://purl.oclc.org/ooxml/').replace('/2006', ''), prefix],
  ]),
);

export function parseXml(source: string): XmlElement {
  let isUsual = true;
  const root = parseTree(source, (attribute, uri) => (isUsual &&= usualPrefix(attribute, uri) === undefined));
  return isUsual ? root : withUsualPrefixes(root, new Map());
}

/** Our prefix for a namespace that the file declares under another. */
function usualPrefix(attribute: string, uri: string): string | undefined {
  const ours = attribute.startsWith('xmlns') ? PREFIXES.get(uri) : undefined;
  return ours === attribute.slice('xmlns:'.length) ? undefined : ours;
}

/** `renames` maps the file's prefixes to ours. */
function withUsualPrefixes(node: XmlElement, renames: ReadonlyMap<string, string>): XmlElement {
  for (const [attribute, uri] of Object.entries(node.attributes)) {
    const ours = usualPrefix(attribute, uri);
    if (ours !== undefined) renames = new Map(renames).set(attribute.slice('xmlns:'.length), ours);
  }
  const qualify = (written: string): string => {
    const colon = written.indexOf(':');
    const prefix = renames.get(written.slice(0, Math.max(colon, 0)));
    return prefix === undefined ? written : `${prefix}:${written.slice(colon + 1)}`;
  };
  const attributes: Record<string, string> = {};
  for (const [key, value] of Object.entries(node.attributes)) {
    const ours = key.startsWith('xmlns') ? renames.get(key.slice('xmlns:'.length)) : undefined;
    // The old declaration stays, since `mc:Ignorable` and `Requires` name prefixes in their values.
    attributes[key.includes(':') ? qualify(key) : key] = value;
    if (ours !== undefined) attributes[`xmlns:${ours}`] = value;
  }
  const children = node.children.map((own) => (isElement(own) ? withUsualPrefixes(own, renames) : own));
  return { name: qualify(node.name), attributes, children };
}

// eslint-disable-next-line no-control-regex -- XML 1.0 cannot hold these at all
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu;
/** Most text needs nothing done, and this is the quick way to tell. */
const NOT_PLAIN = /[^ !#-%'-;=?-\ud7ff]/;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text and attribute values. Characters that XML cannot hold are dropped. */
export function escapeXml(text: string): string {
  if (!NOT_PLAIN.test(text)) return text;
  return text.replace(FORBIDDEN, '').replace(/[&<>"]/g, (character) => ESCAPES[character]!);
}

/** A whole part, with its declaration. */
export function serializeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${serializeNode(root)}`;
}

export function serializeNode(node: XmlNode): string {
  if (typeof node === 'string') return escapeXml(node);
  let xml = `<${node.name}`;
  for (const key in node.attributes) xml += ` ${key}="${escapeAttribute(node.attributes[key]!)}"`;
  if (node.children.length === 0) return `${xml}/>`;
  xml += '>';
  for (const inner of node.children) xml += serializeNode(inner);
  return `${xml}</${node.name}>`;
}

function escapeAttribute(value: string): string {
  return NOT_PLAIN.test(value)
    ? escapeXml(value).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`)
    : value;
}

export function element(
  name: string,
  attributes: Record<string, string> = {},
  children: XmlNode[] = [],
): XmlElement {
  return { name, attributes, children };
}

export function isElement(node: XmlNode | undefined): node is XmlElement {
  return typeof node === 'object';
}

/** Follows a path of first children by name. */
export function child(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  for (let step = 0; parent && step < path.length; step++) parent = firstNamed(parent, path[step]!);
  return parent;
}

// This and `descendants` count through the children, since iterators are slow in code that V8 has not yet optimised.
function firstNamed({ children }: XmlElement, name: string): XmlElement | undefined {
  for (let index = 0; index < children.length; index++) {
    const node = children[index]!;
    if (typeof node !== 'string' && node.name === name) return node;
  }
  return undefined;
}

export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => isElement(node) && (!name || node.name === name),
  );
}

/** The first child of this name whose attribute has the value. */
export function childWith(
  parent: XmlElement | undefined,
  name: string,
  key: string,
  value: string | undefined,
): XmlElement | undefined {
  return childElements(parent, name).find(({ attributes }) => attributes[key] === value);
}

/** In document order, without `root` itself. */
export function descendants(root: XmlElement, name?: string, found: XmlElement[] = []): XmlElement[] {
  for (let index = 0; index < root.children.length; index++) {
    const node = root.children[index]!;
    if (typeof node === 'string') continue;
    if (!name || node.name === name) found.push(node);
    descendants(node, name, found);
  }
  return found;
}

export function textOf(node: XmlNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

/** The text of the elements named in `holders`, without what lies in one named in `hidden`. */
export function textWithin(
  node: XmlElement,
  holders: readonly string[],
  hidden: readonly string[] = [],
): string {
  if (hidden.includes(node.name)) return '';
  if (holders.includes(node.name)) return textOf(node);
  return childElements(node)
    .map((inner) => textWithin(inner, holders, hidden))
    .join('');
}

/** The `w:val` at the end of a path. */
export function valueOf(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return child(parent, ...path)?.attributes['w:val'];
}

/** Reads an on/off value. An element without `w:val` is on. */
export function isOn(value: string | undefined): boolean {
  return value === undefined || !['0', 'false', 'off', 'none'].includes(value);
}
