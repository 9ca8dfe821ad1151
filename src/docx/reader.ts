import { warning } from '../base/diagnostics.js';
import { readComments } from './comments-reader.js';
import type { Note, WordDocument } from './model.js';
import { notWord, type DocxPackage } from './package.js';
import { readProperties } from './properties.js';
import { withoutFrames } from './float-frames.js';
import { readStory, type StoryContext } from './story-reader.js';
import { Styles } from './styles.js';
import { child, childElements } from './xml.js';

/** Reads the body with its notes, revisions and comments, straight from the XML. */
export async function readDocument(docx: DocxPackage): Promise<WordDocument> {
  const main = await docx.mainPart();
  const body = child(await docx.xml(main), 'w:body');
  if (!body) throw notWord(docx.file);
  const styles = new Styles(
    await docx.xml(await docx.related(main, 'styles')),
    await docx.xml(await docx.related(main, 'numbering')),
  );
  const unknown = new Set<string>();
  const notes = new Map<string, Note>();
  const contextOf = async (part: string | undefined): Promise<StoryContext> => ({
    styles,
    unknown,
    relationships: new Map(
      (part ? await docx.relationships(part) : []).map((related) => [related.id, related]),
    ),
    note: (kind, id) => (part === main ? notes.get(`${kind} ${id}`) : undefined),
  });

  for (const kind of ['footnote', 'endnote'] as const) {
    const part = await docx.related(main, `${kind}s`);
    const context = await contextOf(part);
    for (const note of childElements(await docx.xml(part), `w:${kind}`)) {
      const id = note.attributes['w:id'] ?? '';
      notes.set(`${kind} ${id}`, { kind, id, blocks: readStory(note, context) });
    }
  }
  const blocks = readStory(body, await contextOf(main));
  const commentsPart = await docx.related(main, 'comments');
  const commentsContext = await contextOf(commentsPart);
  const comments = await readComments(docx, main, await docx.xml(commentsPart), (story) =>
    readStory(story, commentsContext),
  );
  return {
    body: withoutFrames(blocks),
    ...comments,
    checksumOf: (part) => docx.checksumOf(part),
    ...(await readProperties(docx)),
    warnings: [...unknown].map((name) =>
      warning(
        'unknown-element',
        `the text inside <${name}> was read without knowing what that element means`,
        { file: docx.file },
      ),
    ),
  };
}
