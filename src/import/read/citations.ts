// The citations of a document, and the works that they cite.
import { Style, type Field } from '../../docx/model.js';
import type { Piece } from '../../docx/stream.js';
import { formatCitation } from '../../references/citation.js';
import { comparableTitle, type FieldWork } from '../../references/cited-works.js';
import type { ShownCitation } from '../../references/csl/nearest.js';
import { Library } from '../../references/fields/library.js';
import { isCitationField, isReferenceListField, isZoteroField } from '../../references/fields/read.js';
import { familyNames, yearOf } from '../../references/csl-item.js';

/** Citation fields that hold no data of the works: Word's own, Citavi's, Paperpile's and others. */
const FOREIGN_CITATION =
  /^\s*(?:CITATION\b|ADDIN\s+(?:Citavi|paperpile|PAPERS2|RW\.CITE|REFMGR\.CITE|F1000))/i;
const NOTE_STYLE = /^(?:foot|end)note/;

export class Citations {
  readonly library = new Library();
  readonly markdown = new Map<Field, string>();
  readonly unresolved = new Set<Field>();
  readonly #shown = new Map<Field, ShownCitation>();
  #hasListField = false;

  constructor(private readonly pieces: readonly Piece[] = []) {
    for (const piece of pieces.flatMap((own) => [own, ...(own.noteText ?? [])]))
      for (const field of piece.content?.fields ?? []) this.#read(field, piece);
  }

  /** Each work once, with its key as `id`. */
  get works(): readonly FieldWork[] {
    return this.library.added;
  }

  get shown(): ShownCitation[] {
    return [...this.#shown.values()];
  }

  /** True when a build can make the whole reference list again. */
  get complete(): boolean {
    return this.works.length > 0 && this.unresolved.size === 0;
  }

  /** Whether the Markdown keeps a reference list as text, with a work in it that a build would list too. */
  areListedAsText(): boolean {
    if (this.#hasListField) return !this.complete;
    const text = this.pieces.map((piece) => (piece.deleted || piece.generator ? '' : piece.text)).join('');
    const lines = text.split('\n').map(comparableTitle);
    return this.works.some((work) => {
      const traits = [String(work.title ?? ''), familyNames(work)[0] ?? '', String(yearOf(work) ?? '')].map(
        comparableTitle,
      );
      return traits[0] !== '' && lines.some((line) => traits.every((trait) => line.includes(trait)));
    });
  }

  #read(field: Field, { text, deleted, content, paragraph }: Piece): void {
    if (isReferenceListField(field)) {
      this.#hasListField = true;
      if (!isZoteroField(field)) this.library.links.list = field.instruction;
    } else if (!this.markdown.has(field) && !this.unresolved.has(field)) {
      const items = this.library.cite(field);
      if (items) this.markdown.set(field, formatCitation(items));
      else if (isCitationField(field) || FOREIGN_CITATION.test(field.instruction)) this.unresolved.add(field);
    }
    if (deleted || !this.markdown.has(field)) return;
    this.#shown.set(field, {
      text: (this.#shown.get(field)?.text ?? '') + text,
      raised: ((content?.style ?? 0) & Style.superscript) !== 0,
      inNote: NOTE_STYLE.test(paragraph?.styleName ?? ''),
    });
  }
}
