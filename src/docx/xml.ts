// XML as a small mutable tree. Namespaces are settled here: whatever prefixes a file chose,
// Strict or Transitional, elements and attributes arrive under the usual ones (`w:p`, `r:id`).
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { decodeXML } from 'entities/decode';
import { errorMessage } from '../base/diagnostics.js';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
}
export type XmlNode = XmlElement | string;

/** The XML is malformed or beyond our limits. The package adds the names of the file and the part. */
export class XmlError extends Error {}

/** Enough for 256 tables inside each other, at three elements each. */
export const MAX_XML_DEPTH = 1024;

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

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  cdataPropName: '#cdata',
  maxNestedTags: MAX_XML_DEPTH,
  jPath: false,
});

type Parsed = Record<string, unknown>;

export function parseXml(source: string): XmlElement {
  if (/<!(?:DOCTYPE|ENTITY)/.test(source)) throw new XmlError('it defines entities, which no Word file does');
  const verdict = XMLValidator.validate(source);
  if (verdict !== true) throw new XmlError(`its XML is malformed: ${verdict.err.msg}`);
  let parsed: Parsed[];
  try {
    parsed = parser.parse(source) as Parsed[];
  } catch (cause) {
    throw new XmlError(`its XML cannot be read: ${errorMessage(cause)}`, { cause });
  }
  const root = parsed.map((node) => convert(node, undefined)).find(isElement);
  if (!root) throw new XmlError('it holds no XML');
  return root;
}

/** `renames` maps the file's prefixes to ours, and is absent where they agree, as they nearly always do. */
function convert(node: Parsed, renames: ReadonlyMap<string, string> | undefined): XmlNode {
  if ('#text' in node) return unescape(node['#text'] as string);
  if ('#cdata' in node) return (node['#cdata'] as Parsed[]).map((part) => part['#text']).join('');
  const name = Object.keys(node).find((key) => key !== ':@')!;
  const attributes = (node[':@'] ?? {}) as Record<string, string>;
  for (const key in attributes) {
    attributes[key] = unescape(attributes[key]!);
    const ours = key.startsWith('xmlns') ? PREFIXES.get(attributes[key]) : undefined;
    if (ours !== undefined && ours !== key.slice(6)) renames = new Map(renames).set(key.slice(6), ours);
  }
  const children = (node[name] as Parsed[]).map((inner) => convert(inner, renames));
  return renames ? renamed({ name, attributes, children }, renames) : { name, attributes, children };
}

function renamed(
  { name, attributes, children }: XmlElement,
  renames: ReadonlyMap<string, string>,
): XmlElement {
  const qualify = (written: string): string => {
    const colon = written.indexOf(':');
    const prefix = renames.get(written.slice(0, Math.max(colon, 0)));
    return prefix === undefined ? written : `${prefix}:${written.slice(colon + 1)}`;
  };
  const entries = Object.entries(attributes).flatMap(([key, value]): [string, string][] => {
    const ours = key.startsWith('xmlns') ? renames.get(key.slice(6)) : undefined;
    // The old declaration stays, since `mc:Ignorable` and `Requires` name prefixes in their values.
    if (ours !== undefined)
      return [
        [key, value],
        [`xmlns:${ours}`, value],
      ];
    return [[key.includes(':') ? qualify(key) : key, value]];
  });
  return { name: qualify(name), attributes: Object.fromEntries(entries), children };
}

function unescape(written: string): string {
  return written.includes('&') ? decodeXML(written) : written;
}

// eslint-disable-next-line no-control-regex -- XML 1.0 cannot hold these at all
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/gu;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text and attribute values. Characters that XML cannot hold are dropped. */
export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '').replace(/[&<>"]/g, (character) => ESCAPES[character]!);
}

/** A whole part, with its declaration. */
export function serializeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${serializeNode(root)}`;
}

export function serializeNode(node: XmlNode): string {
  if (typeof node === 'string') return escapeXml(node);
  let open = `<${node.name}`;
  for (const key in node.attributes) {
    open += ` ${key}="${escapeXml(node.attributes[key]!).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`)}"`;
  }
  return node.children.length === 0
    ? `${open}/>`
    : `${open}>${node.children.map(serializeNode).join('')}</${node.name}>`;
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
  for (const name of path) {
    parent = parent?.children.find((node): node is XmlElement => isElement(node) && node.name === name);
  }
  return parent;
}

export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => isElement(node) && (!name || node.name === name),
  );
}

/** In document order, without `root` itself. */
export function descendants(root: XmlElement, name?: string, found: XmlElement[] = []): XmlElement[] {
  for (const node of root.children) {
    if (!isElement(node)) continue;
    if (!name || node.name === name) found.push(node);
    descendants(node, name, found);
  }
  return found;
}

export function textOf(node: XmlNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

/** The `w:val` at the end of a path. */
export function valueOf(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return child(parent, ...path)?.attributes['w:val'];
}

/** Reads an on/off value. An element without `w:val` is on. */
export function isOn(value: string | undefined): boolean {
  return value === undefined || !['0', 'false', 'off', 'none'].includes(value);
}
