// EndNote's citations: XML in the field's code, or in base64 beside it when it is long.
import { child, childElements, isElement, parseXml, textOf, type XmlElement } from '../../docx/xml.js';
import type { CslName } from '../csl-item.js';
import type { CitationData, FieldWork } from '../cited-works.js';

const TYPES: Readonly<Record<string, string>> = {
  'Journal Article': 'article-journal',
  'Electronic Article': 'article-journal',
  'Magazine Article': 'article-magazine',
  'Newspaper Article': 'article-newspaper',
  Book: 'book',
  'Edited Book': 'book',
  'Book Section': 'chapter',
  'Conference Paper': 'paper-conference',
  'Conference Proceedings': 'paper-conference',
  Thesis: 'thesis',
  Report: 'report',
  'Web Page': 'webpage',
  'Computer Program': 'software',
  Dataset: 'dataset',
};

const FACES = new Map(Object.entries({ italic: 'i', superscript: 'sup', subscript: 'sub' }));

/** Throws an `XmlError` if the XML is damaged. */
export function readEndNote(xml: string): CitationData {
  const root = parseXml(xml);
  const items = childElements(root, 'Cite').map((cite) => {
    const record = child(cite, 'record');
    return {
      item: record && itemOf(record),
      locator: text(cite, 'Pages'),
      prefix: text(cite, 'Prefix'),
      suffix: text(cite, 'Suffix'),
      suppressAuthor: cite.attributes['ExcludeAuth'] === '1',
      inText: cite.attributes['AuthorYear'] === '1',
    };
  });
  return { items, text: text(root, 'Cite', 'DisplayText') };
}

function itemOf(record: XmlElement): FieldWork {
  const type = TYPES[child(record, 'ref-type')?.attributes['name'] ?? ''] ?? 'document';
  const year = /\d{4}/.exec(text(record, 'dates', 'year') ?? '')?.[0];
  const container = text(record, 'titles', 'secondary-title') ?? text(record, 'periodical', 'full-title');
  return {
    type,
    title: richText(child(record, 'titles', 'title')),
    author: names(child(record, 'contributors', 'authors')),
    editor: names(child(record, 'contributors', 'secondary-authors')),
    issued: year ? { 'date-parts': [[Number(year)]] } : undefined,
    [type === 'book' ? 'collection-title' : 'container-title']: container,
    volume: text(record, 'volume'),
    issue: text(record, 'number'),
    page: text(record, 'pages'),
    // For an article EndNote keeps the date of online publication here.
    edition: type === 'article-journal' ? undefined : text(record, 'edition'),
    publisher: text(record, 'publisher'),
    'publisher-place': text(record, 'pub-location'),
    DOI: text(record, 'electronic-resource-num'),
    URL: text(record, 'urls', 'related-urls', 'url'),
  };
}

/** EndNote formats by `<style face="italic">`, and CSL by HTML's tags. */
function richText(holder: XmlElement | undefined): string | undefined {
  const parts = holder?.children.map((node) => {
    const faces = isElement(node) ? (node.attributes['face']?.split(' ') ?? []) : [];
    const tags = faces.flatMap((face) => FACES.get(face) ?? []);
    // A space at the edge of emphasis stays outside it.
    return textOf(node).replace(/\S(?:.*\S)?/s, (words) =>
      tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, words),
    );
  });
  return parts?.join('').trim() || undefined;
}

/** `Roe, Ana` or `Ana Roe`. An organisation ends in a comma. */
function names(list: XmlElement | undefined): CslName[] | undefined {
  const people = childElements(list, 'author').map((author): CslName => {
    const name = textOf(author).trim();
    if (name.endsWith(',')) return { literal: name.slice(0, -1).replaceAll(',,', ',') };
    const [, family, given] = /^([^,]+),\s*(.+)$/.exec(name) ?? [];
    if (family) return { family, given };
    const words = name.split(/\s+/);
    return { family: words.pop(), given: words.join(' ') || undefined };
  });
  return people.length > 0 ? people : undefined;
}

function text(parent: XmlElement, ...path: string[]): string | undefined {
  const found = child(parent, ...path);
  return (found && textOf(found).trim()) || undefined;
}
