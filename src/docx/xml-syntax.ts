// From XML text to a tree, in one pass. fast-xml-parser takes several times as long over a manuscript's
// body, and makes a tree that would have to be copied; `rev docx validate` uses it for a strict check.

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

const NAME = /[a-zA-Z_:\u00c0-\uffff][\w:.\u00b7-\uffff-]*/y;
const ATTRIBUTE = new RegExp(`\\s+(${NAME.source})\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const TAG_END = /\s*\/?>/y;
const SPECIAL: readonly [open: string, close: string][] = [
  ['<?', '?>'],
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
];
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** `onNamespace` hears of each `xmlns` attribute. */
export function parseTree(source: string, onNamespace: (attribute: string, uri: string) => void): XmlElement {
  const top: XmlElement = { name: '', attributes: {}, children: [] };
  const open: XmlElement[] = [];
  const names = new Map<string, string>();
  let parent = top;
  let at = 0;
  const malformed = (what: string): XmlError =>
    new XmlError(`its XML is malformed: ${what} at character ${at + 1}`);

  for (let next = source.indexOf('<'); next >= 0; next = source.indexOf('<', at)) {
    if (next > at) parent.children.push(decoded(source.slice(at, next)));
    at = next;
    const sign = source[at + 1];
    if (sign === '/') {
      TAG_END.lastIndex = at + 2 + parent.name.length;
      const closesParent = parent !== top && source.startsWith(parent.name, at + 2) && TAG_END.test(source);
      if (!closesParent || source[TAG_END.lastIndex - 2] === '/')
        throw malformed('a closing tag does not match');
      at = TAG_END.lastIndex;
      // An array that grew by pushing keeps spare room, several times what a run's one or two children need.
      parent.children = parent.children.slice();
      parent = open.pop()!;
    } else if (sign === '?' || sign === '!') at = readSpecial(source, at, parent);
    else {
      NAME.lastIndex = at + 1;
      if (!NAME.test(source)) throw malformed('a tag has no name');
      const written = source.slice(at + 1, (at = NAME.lastIndex));
      const name = names.get(written) ?? names.set(written, interned(written)).get(written)!;
      const attributes: Record<string, string> = {};
      for (
        let found;
        source[at] !== '>' && ((ATTRIBUTE.lastIndex = at), (found = ATTRIBUTE.exec(source)));
        at = ATTRIBUTE.lastIndex
      ) {
        const key = found[1]!;
        if (Object.hasOwn(attributes, key)) throw malformed(`<${name}> has "${key}" twice`);
        attributes[key] = decoded(found[2] ?? found[3]!);
        if (key.startsWith('xmlns')) onNamespace(key, attributes[key]);
      }
      TAG_END.lastIndex = at;
      if (!TAG_END.test(source)) throw malformed(`<${name}> is not closed properly`);
      at = TAG_END.lastIndex;
      const element = { name, attributes, children: [] };
      parent.children.push(element);
      if (source[at - 2] === '/') continue;
      if (open.push(parent) > MAX_XML_DEPTH)
        throw new XmlError(`its XML is nested more than ${MAX_XML_DEPTH} deep`);
      parent = element;
    }
  }
  if (parent !== top) throw malformed(`<${parent.name}> is never closed`);
  const isContent = (node: XmlNode): boolean => typeof node !== 'string' || /[^\s\0]/.test(node);
  const [root, other] = [...top.children, source.slice(at)].filter(isContent);
  if (typeof root !== 'object' || other) throw new XmlError('it does not hold one XML document');
  return root;
}

/** Reads a declaration, a comment or a CDATA section, and returns its end. */
function readSpecial(source: string, at: number, parent: XmlElement): number {
  const [open, close] = SPECIAL.find(([start]) => source.startsWith(start, at)) ?? [];
  if (!open || !close) throw new XmlError('it defines entities, which no Word file does');
  const end = source.indexOf(close, at + open.length);
  if (end < 0) throw new XmlError(`its XML is malformed: "${close}" is missing`);
  if (close === ']]>') parent.children.push(source.slice(at + open.length, end).replace(/\r\n?/g, '\n'));
  return end + close.length;
}

/** V8 keeps one copy of each property name and each literal, and compares those by address. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0]!;
}

/** An ampersand that starts no reference stays as it is. */
function decoded(written: string): string {
  if (!written.includes('&') && !written.includes('\r')) return written;
  return written
    .replace(/\r\n?/g, '\n')
    .replace(
      /&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g,
      (all, code, name) =>
        ENTITIES[name] ?? (Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all),
    );
}
