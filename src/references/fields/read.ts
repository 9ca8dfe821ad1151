// The citation fields of reference managers.
//
//   Zotero, Mendeley Desktop   ADDIN [ZOTERO_ITEM] CSL_CITATION {json}
//   Mendeley Cite              a content control tagged MENDELEY_CITATION_v3_<base64 json>
//   EndNote                    ADDIN EN.CITE <xml>, or the XML in base64 as the field's data
import * as v from 'valibot';
import type { Field } from '../../docx/model.js';
import { XmlError } from '../../docx/xml.js';
import { withoutMarkup } from '../csl-item.js';
import type { CitationData, CitedItem, FieldWork } from '../cited-works.js';
import { readEndNote } from './endnote.js';

const CITATION = /^\s*(?:ADDIN\s+(?:ZOTERO_ITEM|CSL_CITATION|EN\.CITE(?!\.))|SDT MENDELEY_CITATION)/i;
const REFERENCE_LIST =
  /^\s*(?:ADDIN\s+(?:ZOTERO_BIBL|EN\.REFLIST|(?:Mendeley Bibliography )?CSL_BIBLIOGRAPHY)|SDT MENDELEY_BIBLIOGRAPHY)/i;

const Text = v.fallback(
  v.optional(v.pipe(v.union([v.string(), v.number()]), v.transform(String))),
  undefined,
);
const Flag = v.fallback(v.optional(v.boolean()), undefined);
const Uris = v.fallback(v.optional(v.array(v.string())), undefined);
const Citation = v.object({
  citationItems: v.array(
    v.object({
      itemData: v.optional(v.looseObject({})),
      uris: Uris,
      uri: Uris,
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

export function isCitationField({ instruction }: Field): boolean {
  return CITATION.test(instruction);
}

export function isZoteroField({ instruction }: Field): boolean {
  return /^\s*ADDIN\s+ZOTERO_/i.test(instruction);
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
  const items = citationItems.map(
    ({ itemData, uri, uris = uri, 'suppress-author': suppressAuthor, ...rest }) => ({
      ...rest,
      uris,
      item: itemData as FieldWork | undefined,
      suppressAuthor,
      inText: properties?.mode === 'composite',
    }),
  );
  return {
    items,
    text: properties?.plainCitation ?? mendeley?.formattedCitation ?? manualOverride?.citeprocText,
  };
}

function decoded(base64: string | undefined): string {
  return Buffer.from(base64 ?? '', 'base64').toString('utf8');
}

/** The address of the citation style that Zotero or Mendeley noted in a document's properties. */
export function notedStyle(properties: ReadonlyMap<string, string>): string | undefined {
  const noted = [...properties]
    .filter(([name]) => /^(?:ZOTERO_PREF|Mendeley Citation Style)/.test(name))
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return /https?:\/\/[^\s"<]*\/styles\/[\w/-]+/.exec(noted.map(([, value]) => value).join(''))?.[0];
}
