// A switch to a style with footnotes moves every citation into a note of its own. Here they move back.
import { isContent, paragraphsIn, type Content, type Item } from '../../docx/model.js';
import type { SentText } from '../../project/snapshots.js';
import { layOut, type ReturnedFile } from '../read/comparison.js';
import { citationFieldOf } from './fields.js';

/** The file as it is, unless it went out with its citations in the text and has none there now. */
export function withCitationsInText(file: ReturnedFile, sent: SentText): ReturnedFile {
  const paragraphs = paragraphsIn(file.document.body);
  const contents = paragraphs.flatMap(({ items }) => items.filter(isContent));
  const hasAnyInText = contents.some((content) => !content.deleted && citationFieldOf(content));
  const moved = hasAnyInText ? [] : contents.filter((content) => soleCitation(content).length > 0);
  const sentNotes = sent.layout?.notes.length ?? Infinity;
  const otherNotes = contents.filter(({ kind }) => kind === 'note').length - moved.length;
  if (moved.length === 0 || !sent.fieldCodes?.length || sentNotes > otherNotes) return file;
  for (const { items } of paragraphs) {
    const inText = items.flatMap((item): Item[] =>
      isContent(item) && moved.includes(item) ? soleCitation(item) : [item],
    );
    items.splice(0, Infinity, ...inText);
  }
  return layOut(file.document);
}

/** What a note holds, if that is one citation field and nothing else. */
function soleCitation(mark: Content): Content[] {
  if (mark.kind !== 'note') return [];
  const contents = paragraphsIn(mark.note.blocks)
    .flatMap(({ items }) => items.filter(isContent))
    .filter((content) => content.kind !== 'text' || content.text.trim() !== '' || citationFieldOf(content));
  const field = citationFieldOf(contents[0]);
  return field && contents.every((content) => citationFieldOf(content) === field) ? contents : [];
}
