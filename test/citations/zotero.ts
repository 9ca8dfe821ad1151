// What Zotero's plugin does to a built Word file, done to its XML.
import JSZip from 'jszip';
import { decodeXML } from 'entities';
import { escapeXml } from '../../src/docx/xml.js';
import { del, field, ins, r } from '../import/word-file.js';

const SIGN = (type: string) =>
  `<w:r>(?:<w:rPr>(?:(?!</w:rPr>).)*</w:rPr>)?<w:fldChar w:fldCharType="${type}"\\s*/></w:r>`;
const CITATION = new RegExp(
  `${SIGN('begin')}(?:(?!<w:fldChar).)*?CSL_CITATION (\\{.*?\\}) </w:instrText></w:r>${SIGN('separate')}(.*?)${SIGN('end')}`,
  'gs',
);

export const work = (family: string, title: string, year: number) => ({
  id: 7,
  uris: [`http://zotero.org/users/1/items/${family.toUpperCase()}`],
  itemData: {
    id: 7,
    type: 'book',
    title,
    abstract: 'Private.',
    author: [{ family, given: 'A.' }],
    issued: { 'date-parts': [[year]] },
  },
});

export function citation(text: string, citationItems: object[], result = r(text)) {
  const properties = { formattedCitation: text, plainCitation: text, noteIndex: 0 };
  return field(
    `ADDIN ZOTERO_ITEM CSL_CITATION ${JSON.stringify({ citationID: 'new', properties, citationItems })}`,
    result,
  );
}

export function citationsIn(xml: string) {
  return [...xml.matchAll(CITATION)].map(([, json, result]) => ({
    ...JSON.parse(decodeXML(json)),
    shown: decodeXML(result.replace(/<[^>]*>/g, '')),
  }));
}

type Items = { id: string; itemData: Record<string, unknown> }[];
export interface Refresh {
  tracked?: boolean;
  /** The items of the nth citation from now on. */
  items?: (items: Items, nth: number) => object[];
  /** Other work on the XML, before the refresh numbers the citations. */
  edit?: (xml: string) => string;
}

/** Switches to a style with raised numbers, and writes the reference list anew. */
export async function refreshed(
  bytes: Buffer,
  { tracked, items = (own) => own, edit = (xml) => xml }: Refresh,
) {
  const zip = await JSZip.loadAsync(bytes);
  const gone = (xml: string) => del(xml.replace(/(<\/?w:)t\b/g, '$1delText'));
  let nth = 0;
  const xml = edit(await zip.file('word/document.xml')!.async('string'))
    .replace(CITATION, (whole, json, result) => {
      const { citationID, citationItems } = JSON.parse(decodeXML(json));
      if (citationID === 'new') return whole;
      const number = r(String(++nth), '^');
      return citation(String(nth), items(citationItems, nth), tracked ? gone(result) + ins(number) : number);
    })
    .replace(
      /(?<=ZOTERO_BIBL[^]*)<w:r>(?:<w:rPr>(?:(?!<\/w:rPr>).)*<\/w:rPr>)?<w:t[ >].*?<\/w:r>/g,
      (run) => {
        const anew = r(`1. ${escapeXml(run.replace(/<[^>]*>/g, '').toUpperCase())}`);
        return tracked ? gone(run) + ins(anew) : anew;
      },
    );
  return zip.file('word/document.xml', xml).generateAsync({ type: 'nodebuffer' });
}
