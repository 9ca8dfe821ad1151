// Strict OOXML has namespaces of its own, which pandoc does not know.
import { element, type XmlElement } from './xml.js';

const STRICT = /^http:\/\/purl\.oclc\.org\/ooxml\/(\w+)\//;

export function isStrict(xml: string): boolean {
  return xml.includes('="http://purl.oclc.org/ooxml/wordprocessingml/');
}

/** A copy with the usual namespaces and types of relationship. */
export function transitional({ name, attributes, children }: XmlElement): XmlElement {
  const usual = (uri: string): string =>
    uri
      .replace(STRICT, 'http://schemas.openxmlformats.org/$1/2006/')
      .replace(/(?<=\/(?:extended|custom))Properties$/, '-properties');
  const entries = Object.entries(attributes).map(([key, value]) => [
    key,
    STRICT.test(value) ? usual(value) : value,
  ]);
  const inner = children.map((node) => (typeof node === 'string' ? node : transitional(node)));
  return element(name, Object.fromEntries(entries), inner);
}
