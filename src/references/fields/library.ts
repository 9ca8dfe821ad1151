// A project's works, as citation fields are matched against them and add to them.
import type { Field } from '../../docx/model.js';
import { formatCitation, type CitationItem } from '../citation.js';
import { findKey, isSameTitle, newKey, type CitedItem, type FieldWork } from '../cited-works.js';
import { noLinks, type CitationLinks } from './links.js';
import { citedItems, isZoteroField } from './read.js';
import { ownUri } from './zotero.js';

export class Library {
  /** Those that fields brought, each with its key as `id`. */
  readonly added: FieldWork[] = [];

  /** `reserved` are keys that are in use besides those of `works`. */
  constructor(
    private readonly works: readonly FieldWork[] = [],
    readonly links: CitationLinks = noLinks(),
    private readonly reserved: readonly string[] = [],
  ) {}

  has(key: string): boolean {
    return this.work(key) !== undefined;
  }

  work(key: string): FieldWork | undefined {
    return this.works.find(({ id }) => id === key) ?? this.added.find(({ id }) => id === key);
  }

  /** By URI, else by DOI, else by title and year. */
  find({ item, uris = [] }: CitedItem): string | undefined {
    const all = [...this.works, ...this.added];
    const isLinked = ({ id = '' }: FieldWork): boolean => this.#urisOf(id).some((uri) => uris.includes(uri));
    // A citation that was pasted from another manuscript may use one of our keys for another work.
    const isOurs = (work: FieldWork): boolean =>
      uris.includes(ownUri(work.id ?? '')) && isSameTitle(work, item);
    return (all.find(isOurs) ?? all.find(isLinked))?.id ?? findKey(item, all);
  }

  /** The field's items under our keys. Works that we lack are added. Undefined when the field has no readable data. */
  cite(field: Field): CitationItem[] | undefined {
    const items = citedItems(field)?.map((cited) => ({ ...cited, key: this.#keyOf(cited) }));
    if (items && !isZoteroField(field)) this.#keep(field, formatCitation(items));
    return items;
  }

  #keep({ instruction, data }: Field, citation: string): void {
    const { fields } = this.links;
    if (!fields.some((kept) => kept.instruction === instruction && kept.data === data))
      fields.push({ citation, instruction, data });
  }

  #urisOf(key: string): readonly string[] {
    return (Object.hasOwn(this.links.uris, key) && this.links.uris[key]) || [];
  }

  #keyOf(cited: CitedItem): string {
    const taken = [...this.reserved, ...[...this.works, ...this.added].map(({ id }) => String(id))];
    const key = this.find(cited) ?? newKey(cited.item, taken);
    const index = this.added.findIndex(({ id }) => id === key);
    // Co-authors cite one work from libraries of their own, and one record may have what another lacks.
    const known = Object.entries(this.added[index] ?? {}).filter(([, value]) => value !== undefined);
    if (index >= 0) this.added[index] = { ...cited.item, ...Object.fromEntries(known) };
    else if (!this.has(key)) this.added.push({ ...cited.item, id: key });
    const uris = new Set([...this.#urisOf(key), ...(cited.uris ?? [])].filter((uri) => uri !== ownUri(key)));
    if (uris.size > 0) this.links.uris[key] = [...uris];
    return key;
  }
}
