// HTML's tags, attributes and entities.
import { createRequire } from 'node:module';
import type * as Entities from 'entities/decode';
import type { Range } from '../base/ranges.js';
import { matchAt } from './literals.js';
import type { Attributes } from './types.js';

export interface Tag extends Range {
  /** In lower case. */
  readonly name: string;
  readonly closes: boolean;
  readonly values: Readonly<Record<string, string>>;
}

const TAG = /<(\/?)([a-zA-Z][\w:-]*)(\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?\/?>/y;
const ATTRIBUTE = /([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*[^\s/])))?/g;

let entities: typeof Entities | undefined;

export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  // Few texts have an entity, and the table of their names is built as its module loads.
  entities ??= createRequire(import.meta.url)('entities/decode') as typeof Entities;
  return entities.decodeHTMLStrict(text);
}

export function tagAt(text: string, start: number, limit = text.length): Tag | undefined {
  const [written, slash, name, rest = ''] = matchAt(TAG, text, start, limit) ?? [];
  if (!written || !name) return undefined;
  const values = [...rest.matchAll(ATTRIBUTE)].map(([, key = '', ...value]) => [
    key.toLowerCase(),
    decodeEntities(value.join('')),
  ]);
  const end = start + written.length;
  return { start, end, name: name.toLowerCase(), closes: slash === '/', values: Object.fromEntries(values) };
}

/** The tags of a range, without those in comments and in code spans. */
export function* tagsIn(text: string, { start, end }: Range): Generator<Tag> {
  for (const { 0: found, index } of text.slice(start, end).matchAll(/<!--[^]*?-->|`[^`\n]*`|\\.|</g)) {
    const tag = found === '<' ? tagAt(text, start + index, end) : undefined;
    if (tag) yield tag;
  }
}

/** The tag that closes `open`, if it comes before `limit`. */
export function closingTag(text: string, open: Tag, limit: number): Tag | undefined {
  let depth = 1;
  for (const tag of tagsIn(text, { start: open.end, end: limit })) {
    if (tag.name === open.name && (depth += tag.closes ? -1 : 1) === 0) return tag;
  }
  return undefined;
}

/** The value of a property in the `style` attribute, or else of the attribute `name`. */
export function styleOfTag({ values }: Tag, property: string, name = property): string | undefined {
  const declared = (values['style'] ?? '').split(';').map((declaration) => declaration.split(':'));
  return (declared.find(([key]) => key?.trim() === property)?.[1] ?? values[name])?.trim();
}

export function attributesOfTag({ start, end, values }: Tag): Attributes {
  return { start, end, id: values['id'], classes: values['class']?.match(/\S+/g) ?? [], values };
}
