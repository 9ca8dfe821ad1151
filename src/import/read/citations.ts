// The citations of a document, and the works that they cite.
import type { Field } from '../../docx/model.js';
import type { Stream } from '../../docx/stream.js';
import { citedItems, formatCitation, isCitationField } from '../../references/fields/read.js';
import { findKey, newKey, type CslItem } from '../../references/cited-works.js';

/** Citation fields that hold no data of the works: Word's own, Citavi's, Paperpile's and others. */
const FOREIGN_CITATION =
  /^\s*(?:CITATION\b|ADDIN\s+(?:Citavi|paperpile|PAPERS2|RW\.CITE|REFMGR\.CITE|F1000))/i;

export class Citations {
  /** Each work once, with its key as `id`. */
  readonly works: CslItem[] = [];
  readonly markdown = new Map<Field, string>();
  readonly unresolved = new Set<Field>();

  /** Reads the field, unless it was read before. */
  add(field: Field): void {
    if (this.markdown.has(field) || this.unresolved.has(field)) return;
    const items = citedItems(field);
    if (items)
      this.markdown.set(
        field,
        formatCitation(items, (item) => this.#keyOf(item)),
      );
    else if (isCitationField(field) || FOREIGN_CITATION.test(field.instruction)) this.unresolved.add(field);
  }

  /** True when a build can make the whole reference list again. */
  get complete(): boolean {
    return this.works.length > 0 && this.unresolved.size === 0;
  }

  #keyOf(item: CslItem): string {
    const known = findKey(item, this.works);
    if (known === undefined) {
      const id = newKey(
        item,
        this.works.map((work) => String(work.id)),
      );
      this.works.push({ ...item, id });
      return id;
    }
    // Co-authors cite one work from libraries of their own, and one record may have what another lacks.
    const index = this.works.findIndex(({ id }) => id === known);
    const filled = Object.entries(this.works[index]!).filter(([, value]) => value !== undefined);
    this.works[index] = { ...item, ...Object.fromEntries(filled) };
    return known;
  }
}

export function citationsIn(pieces: Stream['pieces'], citations = new Citations()): Citations {
  for (const { content, noteText } of pieces) {
    for (const field of content?.fields ?? []) citations.add(field);
    if (noteText) citationsIn(noteText, citations);
  }
  return citations;
}
