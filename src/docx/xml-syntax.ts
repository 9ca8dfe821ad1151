// From XML text to a tree, in one pass. fast-xml-parser takes several times as long over a manuscript's
// body, and makes a tree that would have to be copied; `rev docx validate` uses it for a strict check.
import { decodeXML } from 'entities/decode';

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

const NAME = /[^\s<>/="'&]+/y;
const ATTRIBUTE = /\s+([^\s<>/="'&]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*\/?>/y;
const SKIPPED: readonly [open: string, close: string][] = [
  ['<?', '?>'],
  ['<!--', '-->'],
];
const CDATA = '<![CDATA[';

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
    if (next > at && parent !== top) parent.children.push(decoded(source.slice(at, next)));
    at = next;
    const sign = source[at + 1];
    if (sign === '/') {
      TAG_END.lastIndex = at + 2 + parent.name.length;
      if (parent === top || !source.startsWith(parent.name, at + 2) || !TAG_END.test(source))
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
  const [root] = top.children;
  if (typeof root !== 'object' || top.children.length > 1)
    throw new XmlError('it does not hold one XML document');
  return root;
}

/** Reads a declaration, a comment or a CDATA section, and returns its end. */
function readSpecial(source: string, at: number, parent: XmlElement): number {
  const isData = source.startsWith(CDATA, at);
  const close = isData ? ']]>' : SKIPPED.find(([open]) => source.startsWith(open, at))?.[1];
  if (close === undefined) throw new XmlError('it defines entities, which no Word file does');
  const end = source.indexOf(close, at + 2);
  if (end < 0) throw new XmlError(`its XML is malformed: "${close}" is missing`);
  if (isData) parent.children.push(source.slice(at + CDATA.length, end));
  return end + close.length;
}

/** V8 keeps one copy of each property name and each literal, and compares those by address. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0]!;
}

function decoded(written: string): string {
  return written.includes('&') ? decodeXML(written) : written;
}
