// pandoc 2 relates a picture in a footnote to the main text only. Word then calls the file damaged.
import { descendants } from '../../docx/xml.js';
import type { Parts } from './parts.js';

const NOTES = 'word/footnotes.xml';

export async function relateNotePictures({ docx, main, all }: Parts): Promise<void> {
  const notes = all['wp:inline'].length > 0 ? await docx.xml(NOTES) : undefined;
  if (!notes) return;
  const [own, shared] = [await docx.relationships(NOTES), await docx.relationships(main)];
  for (const { attributes } of descendants(notes)) {
    const id = attributes['r:embed'];
    const lacking = own.some((known) => known.id === id)
      ? undefined
      : shared.find((known) => known.id === id);
    if (lacking) attributes['r:embed'] = await docx.relate(NOTES, 'image', lacking.target);
  }
}
