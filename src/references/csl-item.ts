// The parts of a CSL-JSON item that rev reads, and their plain values.
import { decodeHTML } from 'entities/decode';
import { oneLine } from '../base/text.js';

export interface CslName {
  readonly family?: string;
  readonly given?: string;
  readonly literal?: string;
  /** Crossref's form of `literal`. */
  readonly name?: string;
}

export interface CslItem {
  readonly id: string;
  readonly type?: string;
  readonly title?: string;
  readonly author?: readonly CslName[];
  readonly editor?: readonly CslName[];
  readonly 'container-title'?: string;
  readonly DOI?: string;
  readonly [variable: string]: unknown;
}

/** Without the tags and entities that CSL and the DOI services put in titles, on one line. */
export function withoutMarkup(rich: string): string {
  // Some publishers escape their entities twice.
  const html = decodeHTML(decodeHTML(rich));
  return oneLine(html.replace(/<\/?[a-z][\w:-]*(?:\s+[\w:-]+="[^"]*")*\s*\/?>/gi, ''));
}

/** The year of `issued`, in any of the forms that CSL-JSON and CSL-YAML allow. */
export function yearOf(item: Readonly<Record<string, unknown>>): number | undefined {
  const year = /(?<!\d)\d{4}(?!\d)/.exec(JSON.stringify(item['issued'] ?? ''))?.[0];
  return year === undefined ? undefined : Number(year);
}

/** The family names of the authors, or else of the editors. A group's name is given whole. */
export function familyNames(item: Pick<CslItem, 'author' | 'editor'>): string[] {
  const names = [item.author, item.editor].find(Array.isArray) as CslName[] | undefined;
  return (names ?? []).map((name) =>
    withoutMarkup(String(name?.family ?? name?.literal ?? name?.name ?? '')),
  );
}
