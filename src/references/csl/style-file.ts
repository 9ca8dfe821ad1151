// The little that rev reads of a CSL file. Formatting citations is pandoc's work.
import catalogue from './catalogue.json' with { type: 'json' };

export interface StyleInfo {
  /** The address by which reference managers know it. */
  readonly id: string | undefined;
  readonly usesNotes: boolean;
  /** The style that formats for a dependent one, which holds only a journal's name and language. */
  readonly parent: string | undefined;
  readonly locale: string | undefined;
}

const COMMENT = /<!--[^]*?-->/g;
const ROOT_TAG = /<style\s[^>]*>/;
const LOCALE = /\sdefault-locale\s*=\s*["']([\w-]*)["']/;

/** Nothing for text that is not a whole style, such as a web page saved in its place. */
export function styleInfo(text: string): StyleInfo | undefined {
  const xml = text.replace(COMMENT, '');
  const root = ROOT_TAG.exec(xml)?.[0];
  if (!root?.includes('purl.org/net/xbiblio/csl') || !/<\/style>\s*$/.test(xml)) return undefined;
  const link = /<link\s[^>]*independent-parent[^>]*>/.exec(xml)?.[0] ?? '';
  const parent = /href\s*=\s*["']([^"']+)["']/.exec(link)?.[1];
  return {
    id: /<id>\s*([^<\s]+)/.exec(xml)?.[1],
    usesNotes: /\sclass\s*=\s*["']note/.test(root),
    parent: parent && styleId(parent),
    locale: LOCALE.exec(root)?.[1],
  };
}

/** A parent style, speaking the language that its dependent asks for. */
export function withLocale(xml: string, locale: string | undefined): string {
  if (!locale) return xml;
  return xml.replace(ROOT_TAG, (tag) =>
    tag.replace(LOCALE, '').replace(/>$/, ` default-locale="${locale}">`),
  );
}

/** The collection's name for a short name, a title, a file name or an address: "Chicago" is `chicago-author-date`. */
export function styleId(name: string): string {
  const last = name.trim().split(/[\\/]/).findLast(Boolean) ?? '';
  const id = last
    .toLowerCase()
    .replace(/\.csl$/, '')
    .replace(/\s+/g, '-');
  return new Map(Object.entries(catalogue.shortNames)).get(id) ?? id;
}
