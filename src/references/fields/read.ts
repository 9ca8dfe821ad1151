// The citation fields of reference managers, and their Markdown.
//
//   Zotero, Mendeley Desktop   ADDIN [ZOTERO_ITEM] CSL_CITATION {json}
//   Mendeley Cite              a content control tagged MENDELEY_CITATION_v3_<base64 json>
//   EndNote                    ADDIN EN.CITE <xml>, or the XML in base64 as the field's data
import * as v from 'valibot';
import type { Field } from '../../docx/model.js';
import { XmlError } from '../../docx/xml.js';
import { escapeText } from '../../markdown/escape.js';
import { citationKeyAt } from '../../markdown/citations.js';
import { withoutMarkup } from '../csl-item.js';
import type { CitationData, CitedItem, CslItem } from '../cited-works.js';
import { readEndNote } from './endnote.js';

export { findKey } from '../cited-works.js';

const CITATION = /^\s*(?:ADDIN\s+(?:ZOTERO_ITEM|CSL_CITATION|EN\.CITE(?!\.))|SDT MENDELEY_CITATION)/i;
const REFERENCE_LIST =
  /^\s*(?:ADDIN\s+(?:ZOTERO_BIBL|EN\.REFLIST|(?:Mendeley Bibliography )?CSL_BIBLIOGRAPHY)|SDT MENDELEY_BIBLIOGRAPHY)/i;

const Text = v.fallback(
  v.optional(v.pipe(v.union([v.string(), v.number()]), v.transform(String))),
  undefined,
);
const Flag = v.fallback(v.optional(v.boolean()), undefined);
const Citation = v.object({
  citationItems: v.array(
    v.object({
      itemData: v.optional(v.looseObject({})),
      locator: Text,
      label: Text,
      prefix: Text,
      suffix: Text,
      'suppress-author': Flag,
    }),
  ),
  properties: v.fallback(v.optional(v.object({ mode: Text, plainCitation: Text })), undefined),
  mendeley: v.fallback(v.optional(v.object({ formattedCitation: Text })), undefined),
  manualOverride: v.fallback(v.optional(v.object({ citeprocText: Text })), undefined),
});

const LOCATOR_TERMS: Readonly<Record<string, string>> = {
  book: 'bk.',
  chapter: 'chap.',
  column: 'col.',
  figure: 'fig.',
  folio: 'fol.',
  issue: 'no.',
  line: 'l.',
  note: 'n.',
  opus: 'op.',
  paragraph: 'para.',
  part: 'pt.',
  section: 'sec.',
  'sub verbo': 's.v.',
  'sub-verbo': 's.v.',
  verse: 'v.',
  volume: 'vol.',
};

export function isCitationField({ instruction }: Field): boolean {
  return CITATION.test(instruction);
}

/** True for the reference list that one of these managers generates. */
export function isReferenceListField({ instruction }: Field): boolean {
  return REFERENCE_LIST.test(instruction);
}

/** The works that a field cites. Undefined for another kind of field, and when any work's data is missing or damaged. */
export function citedItems(field: Field): CitedItem[] | undefined {
  const items = read(field)?.items ?? [];
  return items.length > 0 && items.every((cited): cited is CitedItem => cited.item !== undefined)
    ? items
    : undefined;
}

/** What the reference manager last wrote as the field's result, where it says. */
export function generatedText(field: Field): string | undefined {
  return withoutMarkup(read(field)?.text ?? '') || undefined;
}

function read(field: Field): CitationData | undefined {
  if (!isCitationField(field)) return undefined;
  try {
    return /^\s*ADDIN\s+EN\.CITE/i.test(field.instruction) ? fromEndNote(field) : fromCsl(field);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof XmlError) return undefined;
    throw error;
  }
}

function fromEndNote({ instruction, data }: Field): CitationData | undefined {
  const xml = /<EndNote>.*<\/EndNote>/s.exec(instruction + decoded(data))?.[0];
  return xml ? readEndNote(xml) : undefined;
}

function fromCsl({ instruction }: Field): CitationData | undefined {
  const tag = /^SDT MENDELEY_CITATION_v\d+_(.*)/is.exec(instruction)?.[1];
  const json = /\{.*\}/s.exec(tag === undefined ? instruction : decoded(tag))?.[0];
  const parsed = v.safeParse(Citation, json && JSON.parse(json));
  if (!parsed.success) return undefined;
  const { citationItems, properties, mendeley, manualOverride } = parsed.output;
  const items = citationItems.map(({ itemData, 'suppress-author': suppressAuthor, ...rest }) => ({
    ...rest,
    item: itemData as CslItem | undefined,
    suppressAuthor,
    inText: properties?.mode === 'composite',
  }));
  return {
    items,
    text: properties?.plainCitation ?? mendeley?.formattedCitation ?? manualOverride?.citeprocText,
  };
}

function decoded(base64: string | undefined): string {
  return Buffer.from(base64 ?? '', 'base64').toString('utf8');
}

/** `[see @roe2020, p. 3; @li2021]`, or `@roe2020 [p. 3]` for one work whose authors are part of the sentence. */
export function formatCitation(items: readonly CitedItem[], keyOf: (item: CslItem) => string): string {
  const [first] = items;
  if (first?.inText && items.length === 1 && !first.prefix && !first.suffix) {
    const locator = locatorOf(first);
    return written(keyOf(first.item)) + (locator && ` [${locator}]`);
  }
  const parts = items.map((cited) => {
    const [prefix, suffix, locator] = [typed(cited.prefix), typed(cited.suffix), locatorOf(cited)];
    const key = (cited.suppressAuthor ? '-' : '') + written(keyOf(cited.item));
    return (prefix && `${prefix} `) + key + (locator && `, ${locator}`) + suffix.replace(/^(?=[^,])/, ' ');
  });
  return `[${parts.join('; ')}]`;
}

function written(key: string): string {
  return citationKeyAt(`@${key}`, 0)?.key === key ? `@${key}` : `@{${key}}`;
}

function locatorOf({ locator, label }: CitedItem): string {
  const place = typed(locator);
  return place && `${LOCATOR_TERMS[label ?? ''] ?? (/[-–,]/.test(place) ? 'pp.' : 'p.')} ${place}`;
}

/** Zotero allows a few HTML tags here. A semicolon would end the item. */
function typed(text: string | undefined): string {
  return escapeText(withoutMarkup(text ?? '')).replaceAll(';', '\\;');
}
