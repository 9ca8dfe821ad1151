// Fields, and content controls that stand for one. Word writes a field as signs among the runs:
//
//   ⟨begin⟩ REF map \h ⟨separate⟩ Figure 1 ⟨end⟩      its code, then the result that shows
import type { Field, Marker, Tracked } from './model.js';
import { child, textOf, valueOf, type XmlElement } from './xml.js';

/** The fields that have begun and not ended, while a story is walked. */
export class OpenFields {
  /** Those that have reached their result, outermost first. */
  showing: readonly Field[] = [];
  readonly #open: Field[] = [];

  constructor(readonly mark: (marker: Marker) => void) {}

  /** Text in the code of a field, such as the result of another inside it, does not show. */
  get inCode(): boolean {
    return this.showing.length < this.#open.length;
  }

  begin(field: Field, showing = true): void {
    this.#open.push(field);
    if (showing) this.showing = [...this.showing, field];
    this.mark({ kind: 'field-start', field });
  }

  end(): void {
    const field = this.#open.pop();
    this.showing = this.showing.filter((other) => other !== field);
    if (field) this.mark({ kind: 'field-end', field });
  }

  /** Takes in a child of a run that begins a field, spells its code or starts its result. */
  read(node: XmlElement, { inserted, deleted }: Tracked): void {
    const sign = node.name === 'w:fldChar' && node.attributes['w:fldCharType'];
    const field = this.#open.at(-1);
    if (sign === 'begin') {
      const data = child(node, 'w:fldData');
      const form = child(node, 'w:ffData');
      this.begin({ instruction: '', data: data && textOf(data), form, inserted, deleted }, false);
    } else if (field && sign === 'separate' && !this.showing.includes(field)) {
      this.showing = [...this.showing, field];
    } else if (field && (node.name === 'w:instrText' || node.name === 'w:delInstrText')) {
      // Deleted code inside a field that stays is an older version of that code.
      if (!deleted || field.deleted) field.instruction += textOf(node);
    }
  }
}

/** The field that an element is for all that it holds: a simple field, or a content control that stands for one. */
export function fieldAround(holder: XmlElement, { inserted, deleted }: Tracked): Field | undefined {
  if (holder.name === 'w:fldSimple')
    return { instruction: holder.attributes['w:instr'] ?? '', inserted, deleted };
  if (holder.name !== 'w:sdt') return undefined;
  const properties = child(holder, 'w:sdtPr');
  const name = valueOf(properties, 'w:docPartObj', 'w:docPartGallery') ?? valueOf(properties, 'w:tag') ?? '';
  return /citation|bibliograph|table of contents/i.test(name)
    ? { instruction: `SDT ${name}`, inserted, deleted }
    : undefined;
}

export function hyperlinkOf({ instruction }: Field): string | undefined {
  if (!/^\s*HYPERLINK\b/i.test(instruction)) return undefined;
  const anchor = /\\l\s+"([^"]*)"/.exec(instruction)?.[1];
  const url = /HYPERLINK\s+(?:"([^"]*)"|([^\s\\"]\S*))/i.exec(instruction);
  return (url?.[1] ?? url?.[2] ?? '') + (anchor ? `#${anchor}` : '') || undefined;
}
