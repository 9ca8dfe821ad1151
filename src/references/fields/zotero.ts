// Fields and preferences as Zotero's Word plugin writes them. Zotero's own account is its `integration.js`.
import { contentHash } from '../../base/hash.js';
import { escapeXml } from '../../docx/xml.js';
import type { CitationItem } from '../citation.js';
import type { CslItem } from '../csl-item.js';

export const ZOTERO_LIST = 'ADDIN ZOTERO_BIBL {"uncited":[],"omitted":[],"custom":[]} CSL_BIBLIOGRAPHY';
const SCHEMA = 'https://github.com/citation-style-language/schema/raw/master/csl-citation.json';
/** Word cuts a document property off after 255 characters, so Zotero spreads its preferences over several. */
const PROPERTY = /[^]{1,255}/g;

/** For a work that is in nobody's library. Zotero needs some URI to tell embedded works apart. */
export function ownUri(key: string): string {
  return `urn:rev:work:${encodeURIComponent(key)}`;
}

export interface ZoteroItem extends CitationItem {
  readonly work: CslItem;
  readonly uris: readonly string[];
}

export interface ZoteroCitation {
  readonly items: readonly ZoteroItem[];
  /** What the field shows. Zotero takes any other text there for an edit by hand. */
  readonly text: string;
  /** Differs between any two citations of a document. */
  readonly seed: string;
  /** The number of the footnote that holds it, or 0. */
  readonly note: number;
}

export function zoteroInstruction({ items, text, seed, note }: ZoteroCitation): string {
  const citationItems = items.map(({ key, work, uris, locator, label, prefix, suffix, ...item }) => ({
    id: key,
    uris: uris.length > 0 ? uris : [ownUri(key)],
    // Zotero refuses a work without a type.
    itemData: { ...work, type: work.type || 'document', 'citation-key': key },
    ...(locator && { locator, label }),
    ...((item.suppressAuthor || item.inText) && { 'suppress-author': true }),
    ...(prefix && { prefix }),
    ...(suffix && { suffix }),
  }));
  const properties = { formattedCitation: text, plainCitation: text, noteIndex: note };
  const citation = { citationID: contentHash(seed).slice(0, 8), properties, citationItems, schema: SCHEMA };
  return `ADDIN ZOTERO_ITEM CSL_CITATION ${JSON.stringify(citation)}`;
}

export interface ZoteroStyle {
  /** The address by which Zotero knows the style. */
  readonly id: string;
  readonly locale: string | undefined;
  readonly usesNotes: boolean;
}

/** The document properties that hold Zotero's preferences, by name. */
export function zoteroPreferences(
  { id, locale, usesNotes }: ZoteroStyle,
  seed: string,
): Record<string, string> {
  const style = `id="${escapeXml(id)}"${locale ? ` locale="${escapeXml(locale)}"` : ''}`;
  const xml = [
    `<data data-version="3" zotero-version="6.0"><session id="${contentHash(seed).slice(0, 8)}"/>`,
    `<style ${style} hasBibliography="1" bibliographyStyleHasBeenSet="0"/>`,
    `<prefs><pref name="fieldType" value="Field"/>${usesNotes ? '<pref name="noteType" value="1"/>' : ''}</prefs></data>`,
  ].join('');
  return Object.fromEntries(
    (xml.match(PROPERTY) ?? []).map((part, index) => [`ZOTERO_PREF_${index + 1}`, part]),
  );
}
