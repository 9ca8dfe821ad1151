// Fields, and content controls that stand for one. Word writes a field as signs among the runs:
//
//   ⟨begin⟩ REF map \h ⟨separate⟩ Figure 1 ⟨end⟩      its code, then the result that shows
import type { Field, Item, Tracked } from './model.js';
import { child, textOf, valueOf, type XmlElement } from './xml.js';

/** The fields that have begun and not ended, while a story is read. `out` takes their markers. */
export class OpenFields {
  /** Those that have reached their result, outermost first. */
  showing: readonly Field[] = [];
  readonly #open: { field: Field; showing: boolean }[] = [];

  /** Text in the code of a field, such as the result of another inside it, does not show. */
  get inCode(): boolean {
    return this.showing.length < this.#open.length;
  }

  begin(field: Field, out: Item[], showing = true): void {
    this.#open.push({ field, showing });
    this.#refresh();
    out.push({ kind: 'field-start', field });
  }

  end(out: Item[]): void {
    const closed = this.#open.pop();
    this.#refresh();
    if (closed) out.push({ kind: 'field-end', field: closed.field });
  }

  readSign(sign: XmlElement, tracked: Tracked, out: Item[]): void {
    const type = sign.attributes['w:fldCharType'];
    if (type === 'begin') {
      const data = child(sign, 'w:fldData');
      this.begin({ instruction: '', data: data && textOf(data), ...tracked }, out, false);
    } else if (type === 'end') this.end(out);
    else if (this.#open.length > 0) {
      this.#open.at(-1)!.showing = true;
      this.#refresh();
    }
  }

  /** Deleted code inside a field that stays is an older version of that code. */
  readCode(code: XmlElement, isDeleted: boolean): void {
    const field = this.#open.at(-1)?.field;
    if (field && (!isDeleted || field.deleted)) field.instruction += textOf(code);
  }

  #refresh(): void {
    this.showing = this.#open.filter(({ showing }) => showing).map(({ field }) => field);
  }
}

export function controlField(control: XmlElement, { inserted, deleted }: Tracked): Field | undefined {
  const properties = child(control, 'w:sdtPr');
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
