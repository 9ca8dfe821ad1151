// Rewrites one citation field of a returned file as what it means: nothing, an insertion or a replacement.
import { slice, type Range } from '../../base/ranges.js';
import { fold } from '../../document/text.js';
import type { Content, Field, Item } from '../../docx/model.js';
import type { SentText } from '../../project/snapshots.js';
import { generatedText } from '../../references/fields/read.js';
import { hasNewCode, sentContents, type PairedCitation, type ReturnedCitation } from './fields.js';

export interface Sending {
  readonly sent: SentText;
  /** False when the returned file, with its revisions rejected, stands in for the text as sent. */
  readonly isSentKnown: boolean;
  /** The sections that it was built from, without marks. */
  readonly draft: () => readonly string[];
  /** Who is taken to have made untracked edits. */
  readonly reviewer: string;
}

type FieldParts = Record<'before' | 'generated' | 'after', Content[]>;

export function acceptedText(contents: readonly Content[]): string {
  return contents
    .map((content) => (content.kind === 'text' && !content.deleted ? content.text : ''))
    .join('');
}

/** Puts back the words that were sent. False when the field shows words that someone typed in their place. */
export function restore(citation: PairedCitation, sent: SentText): boolean {
  const { contents, namesLength } = citation;
  const parts = aroundGenerated(citation);
  const range: Range = { start: citation.sent.start + namesLength, end: citation.sent.end };
  const isRefreshed = parts && fold(acceptedText(parts.generated)) !== fold(slice(sent.text, range));
  const isRetyped = parts?.generated.every(({ inserted }) => inserted);
  if (!parts || !contents[0] || !(isRefreshed || isRetyped || hasNewCode(citation.field, sent))) return false;
  // A field that was inserted in place of its twin is not new.
  const fields = [{ ...citation.field, inserted: undefined }];
  putInPlace(citation, contents, [
    ...parts.before,
    ...sentContents(sent, range, { ...contents[0], fields }),
    ...parts.after,
  ]);
  return true;
}

/** Makes a tracked replacement of the whole citation, and returns its new field. Names that it no longer gives become text. */
export function replace(citation: PairedCitation, sending: Sending, givesNames: boolean): Field {
  const { contents, names } = citation;
  const { before, generated, after, field } = asInsertion(citation, sending);
  const old = generated[0]
    ? sentContents(sending.sent, citation.sent, { ...generated[0], fields: [citation.field] })
    : [];
  putInPlace(
    citation,
    [...names, ...contents],
    [
      ...before,
      ...old.map((content) => ({ ...content, deleted: field.inserted })),
      ...(givesNames ? [] : names).map((content) => ({ ...content, inserted: field.inserted })),
      ...generated,
      ...after,
    ],
  );
  return field;
}

/** Makes a tracked insertion of a new citation, so that no part of it is taken for a neighbour's words. */
export function insert(citation: ReturnedCitation, sending: Sending): void {
  const { before, generated, after } = asInsertion(citation, sending);
  const deleted = citation.contents.filter((content) => content.deleted && !content.inserted);
  putInPlace(citation, citation.contents, [...before, ...deleted, ...generated, ...after]);
}

function asInsertion(citation: ReturnedCitation, { reviewer }: Sending): FieldParts & { field: Field } {
  const { contents } = citation;
  const parts = aroundGenerated(citation) ?? {
    before: [],
    generated: contents.filter(({ deleted }) => !deleted),
    after: [],
  };
  const [inserted = citation.field.inserted ?? { author: reviewer, date: undefined }] = contents.flatMap(
    (own) => own.inserted ?? own.deleted ?? [],
  );
  const field = { ...citation.field, inserted };
  return {
    ...parts,
    field,
    generated: parts.generated.map((content) => ({ ...content, fields: [field], inserted })),
  };
}

/** Word lets people type inside a field. What they typed around the reference manager's words leaves it. */
function aroundGenerated({ field, contents }: ReturnedCitation): FieldParts | undefined {
  const staying = contents.filter(({ deleted }) => !deleted);
  const shown = fold(acceptedText(staying));
  const isTypedIn =
    contents.some(({ inserted }) => inserted) &&
    contents.some(({ inserted, deleted }) => !inserted && !deleted);
  const generated = fold(generatedText(field) ?? (isTypedIn ? '' : shown));
  const start = generated === '' ? -1 : shown.indexOf(generated);
  if (start < 0) return undefined;
  const part = (from: number, to: number): Content[] => {
    let offset = 0;
    return staying.flatMap((content): Content[] => {
      if (content.kind !== 'text') return [];
      const text = content.text.slice(Math.max(from - offset, 0), Math.max(to - offset, 0));
      offset += content.text.length;
      return text === '' ? [] : [{ ...content, text }];
    });
  };
  const end = start + generated.length;
  const outside = (content: Content): Content => ({ ...content, fields: [] });
  return {
    before: part(0, start).map(outside),
    generated: part(start, end),
    after: part(end, Infinity).map(outside),
  };
}

function putInPlace(
  { paragraph }: ReturnedCitation,
  old: readonly Content[],
  replacement: readonly Content[],
): void {
  const items = paragraph.items.flatMap((item): readonly Item[] => {
    if (item === old[0]) return replacement;
    return old.some((content) => content === item) ? [] : [item];
  });
  paragraph.items.splice(0, Infinity, ...items);
}
