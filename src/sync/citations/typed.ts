// The Markdown for citation fields that a co-author added or changed.
import { fold } from '../../document/text.js';
import type { Field } from '../../docx/model.js';
import type { Piece } from '../../docx/stream.js';
import { formatCitation, itemIdentity, type CitationItem } from '../../references/citation.js';
import { generatedText } from '../../references/fields/read.js';
import type { WorkingCopy } from '../working-copy.js';
import type { SettledFields } from './refresh.js';

/** The lookup adds to the bibliography the works that it lacks. It gives nothing for words typed into an old field. */
export async function typedCitations(
  copy: WorkingCopy,
  typed: readonly Piece[],
  replaced: SettledFields['replaced'] = new Map(),
): Promise<(field: Field) => string | undefined> {
  const { library } = await copy.library();
  const isTypedWhole = (field: Field): boolean => {
    const text = typed.map((piece) => (piece.generator === field ? piece.text : '')).join('');
    const generated = generatedText(field);
    return generated === undefined ? /^\s*[([].*[)\]]\s*$/.test(text) : fold(text).trim() === fold(generated);
  };
  const known = new Map<Field, string | undefined>();
  return (field) => {
    if (!known.has(field)) {
      const items = field.inserted || isTypedWhole(field) ? library.cite(field) : undefined;
      known.set(field, items && formatCitation(inAuthorsWords(items, replaced.get(field) ?? [])));
    }
    return known.get(field);
  };
}

/** `items` in the author's order and spelling, as far as the citation that they replace had them. */
function inAuthorsWords(items: readonly CitationItem[], written: readonly CitationItem[]): CitationItem[] {
  const place = ({ key }: CitationItem): number => written.findIndex((own) => own.key === key);
  const kept = items.filter((item) => place(item) >= 0).sort((a, b) => place(a) - place(b));
  const asWritten = kept.map((item) => {
    const own = written[place(item)];
    return own && itemIdentity(own) === itemIdentity(item)
      ? own
      : { ...item, inText: own?.inText && item.suppressAuthor };
  });
  return [...asWritten, ...items.filter((item) => place(item) < 0)];
}
