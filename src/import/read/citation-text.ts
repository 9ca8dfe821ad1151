// Word lets people type inside a citation's field, and such words are theirs, not the reference manager's:
//
//   those who ⟦had cancer (Roe, 2020)⟧   →   those who had cancer [@roeRisk2020]
import { isContent, type Content, type Field, type Item, type Paragraph } from '../../docx/model.js';
import { generatedText } from '../../references/fields/read.js';
import type { Losses } from '../losses.js';
import type { Citations } from './citations.js';

export interface CitationContext {
  readonly citations: Citations;
  readonly losses: Losses;
  /** The one that is being read. */
  paragraph?: Paragraph;
  /** Where each piece of content is in the document's stream. */
  readonly positions: Map<Content, number>;
}

export function citationOf(item: Item | undefined, { citations }: CitationContext): Field | undefined {
  return item && isContent(item) ? item.fields.find((field) => citations.markdown.has(field)) : undefined;
}

/** The items of a paragraph, with what was typed around a citation moved out of its field. */
export function withTypedTextApart(items: readonly Item[], context: CitationContext): Item[] {
  const replaced = new Map<Item, Content[]>();
  for (const field of new Set(items.flatMap((item) => citationOf(item, context) ?? []))) {
    const contents = items.filter((item): item is Content => citationOf(item, context) === field);
    for (const [content, parts] of splitField(field, contents, context)) replaced.set(content, parts);
  }
  return items.flatMap((item): Item[] => replaced.get(item) ?? [item]);
}

function splitField(
  field: Field,
  contents: readonly Content[],
  context: CitationContext,
): Map<Content, Content[]> {
  const textOf = (content: Content): string => (content.kind === 'text' ? content.text : ' ');
  const joined = (parts: readonly Content[]): string => parts.map(textOf).join('').replaceAll('\u00a0', ' ');
  const generated = generatedText(field)?.replaceAll('\u00a0', ' ');
  // The old numbers of a field that was refreshed under tracking are not typed text.
  const isRefreshed = generated && !joined(contents.filter(({ inserted }) => !inserted)).includes(generated);
  const counted = isRefreshed && !field.inserted ? contents.filter(({ deleted }) => !deleted) : contents;
  const start = generated ? joined(counted).indexOf(generated) : -1;
  if (generated && start < 0 && counted.length > 0) context.losses.add('edited-citation', context.paragraph);
  const split = new Map<Content, Content[]>();
  let offset = 0;
  for (const content of start < 0 ? [] : counted) {
    const text = textOf(content);
    const [from, to] = [Math.max(start - offset, 0), Math.max(start + generated!.length - offset, 0)];
    const parts = [text.slice(0, from), text.slice(from, to), text.slice(to)].flatMap((part, index) => {
      const fields = index === 1 ? content.fields : [];
      return part ? { ...content, ...(content.kind === 'text' && { text: part }), fields } : [];
    });
    const position = context.positions.get(content);
    if (position !== undefined) for (const part of parts) context.positions.set(part, position);
    split.set(content, parts);
    offset += text.length;
  }
  return split;
}
