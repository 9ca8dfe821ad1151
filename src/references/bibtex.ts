// Cuts a BibTeX or biblatex file into entries and fields, with offsets. Values stay as LaTeX.
// citation-js stops at a file's first fault and gives no positions, so it gets one entry at a time from here.
import type { Range } from '../base/ranges.js';

export interface BibtexField extends Range {
  /** In lower case. */
  readonly name: string;
  /** Without its delimiters, and with `@string` names and `#` worked out. */
  readonly value: string;
}

export interface BibtexEntry extends Range {
  /** In lower case. */
  readonly type: string;
  /** Empty when a broken entry has none. */
  readonly key: string;
  readonly fields: readonly BibtexField[];
  /** The text between the previous entry and this one. */
  readonly preceding: string;
  /** A broken entry has the fields before its fault, and runs to the start of the next entry. */
  readonly fault?: { readonly offset: number; readonly message: string };
}

/** A commented line, `@type{`, or a line that starts with `@type` and lacks the brace. */
const OPENING = /%.*|@\s*([a-z]\w*)\s*([{(])|(?<=^[ \t]*)@([a-z]+)\b(?=[ \t]+[^\s,]+,[ \t]*$)/gim;
const NEXT_ENTRY = /(?<=^[ \t]*|\}[ \t]*)@\s*[a-z]\w*\s*[{(]/gim;
const BLANK = /(?:\s+|%.*)*/y;
const NAME = /[^\s=,{}()"#%@]+/y;
const KEYS = { '}': /[^\s,{}=]+/y, ')': /[^\s,(){}=]+/y } as const;
const MONTHS = 'january february march april may june july august september october november december';

class BibtexFault extends Error {}

class Reader {
  at = 0;
  readonly strings = new Map<string, string>(
    MONTHS.split(' ').flatMap((month, index) =>
      [month, month.slice(0, 3), month.slice(0, 4)].map((name) => [name, String(index + 1)] as const),
    ),
  );

  constructor(readonly text: string) {}

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Steps over `character` if it comes next. */
  accept(character: string): boolean {
    this.take(BLANK);
    const found = this.text[this.at] === character;
    if (found) this.at += 1;
    return found;
  }

  /** Reads `name = value` pairs up to the closer, adding each to `fields` as it is complete. */
  fields(closer: string, fields: BibtexField[]): void {
    for (;;) {
      while (this.accept(','));
      if (this.accept(closer)) return;
      const start = this.at;
      const name = this.take(NAME)?.toLowerCase();
      if (name === undefined) throw this.unclosed(closer);
      if (!this.accept('=')) throw new BibtexFault(`"=" is missing after "${name}"`);
      const { value, end } = this.value(name);
      fields.push({ name, value, start, end });
      if (this.accept(closer)) return;
      if (this.accept(',')) continue;
      if (this.at >= this.text.length || this.text[this.at] === '@') throw this.unclosed(closer);
      this.at = end;
      throw new BibtexFault(`a comma is missing after the field "${name}", or its braces do not match`);
    }
  }

  /** The text up to the `closer` that stands outside all braces. */
  enclosed(closer: string): string | undefined {
    for (let index = this.at, depth = 0; index < this.text.length && depth >= 0; index += 1) {
      const character = this.text[index];
      if (character === closer && depth === 0) {
        const inside = this.text.slice(this.at, index);
        this.at = index + 1;
        return inside;
      }
      if (character === '\\') index += 1;
      else if (character === '{') depth += 1;
      else if (character === '}') depth -= 1;
    }
    return undefined;
  }

  private value(field: string): { value: string; end: number } {
    let value = '';
    let end: number;
    do {
      value += this.valuePart(field);
      end = this.at;
    } while (this.accept('#'));
    return { value, end };
  }

  private valuePart(field: string): string {
    const closer = this.accept('{') ? '}' : this.accept('"') ? '"' : undefined;
    const part = closer ? this.enclosed(closer) : this.take(NAME);
    if (part === undefined)
      throw new BibtexFault(`the field "${field}" ${closer ? 'is never closed' : 'has no value'}`);
    return closer ? part : (this.strings.get(part.toLowerCase()) ?? part);
  }

  private unclosed(closer: string): BibtexFault {
    const next = this.text[this.at];
    return new BibtexFault(
      next === undefined || next === '@' ? `a closing "${closer}" is missing` : `"${next}" is not expected`,
    );
  }
}

/** Every entry in order, broken ones included. `@string`, `@preamble` and `@comment` are not entries. */
export function scanBibtex(text: string): BibtexEntry[] {
  const reader = new Reader(text);
  const entries: BibtexEntry[] = [];
  for (let previousEnd = 0; ;) {
    OPENING.lastIndex = reader.at;
    const opening = OPENING.exec(text);
    if (!opening) return entries;
    reader.at = OPENING.lastIndex;
    const type = (opening[1] ?? opening[3])?.toLowerCase();
    if (type === undefined) continue;
    const closer = opening[2] === '(' ? ')' : '}';
    if (type === 'comment' || type === 'preamble') {
      if (opening[2]) reader.enclosed(closer);
      continue;
    }
    const body = readBody(reader, type, closer, opening[2] !== undefined);
    if (type === 'string' && !body.fault) {
      for (const { name, value } of body.fields) reader.strings.set(name, value);
      continue;
    }
    const preceding = text.slice(previousEnd, opening.index);
    entries.push({ type, ...body, preceding, start: opening.index, end: reader.at });
    previousEnd = reader.at;
  }
}

function readBody(
  reader: Reader,
  type: string,
  closer: '}' | ')',
  opened: boolean,
): Pick<BibtexEntry, 'key' | 'fields' | 'fault'> {
  const start = reader.at;
  const fields: BibtexField[] = [];
  let key = '';
  try {
    if (type !== 'string') {
      reader.take(BLANK);
      key = reader.take(KEYS[closer]) ?? '';
      if (reader.accept('=')) key = '';
      if (!opened) throw new BibtexFault(`"{" is missing after "@${type}"`);
      if (key === '') throw new BibtexFault('it has no key');
      if (reader.accept(closer)) {
        if (reader.take(/[^\s@%,]*\s*,\s*[\w%]/y)) throw new BibtexFault(`its key holds a "${closer}"`);
        return { key, fields };
      }
      if (!reader.accept(','))
        throw new BibtexFault('a comma is missing after the key, or the key has a space');
    }
    reader.fields(closer, fields);
    if (key === key.normalize()) return { key, fields };
    const message = 'its key has an accent stored apart from its letter, which pandoc cannot read';
    return { key, fields, fault: { offset: start, message } };
  } catch (error) {
    if (!(error instanceof BibtexFault)) throw error;
    NEXT_ENTRY.lastIndex = start;
    const end = NEXT_ENTRY.exec(reader.text)?.index ?? reader.text.length;
    const fault = { offset: reader.at < end ? reader.at : start, message: error.message };
    reader.at = end;
    return { key, fields: fields.filter((field) => field.end <= end), fault };
  }
}
