// Comments with their threads. Word links a thread through the `w14:paraId` of each comment's last paragraph.
import { commentCharacters, commentText } from './comment-text.js';
import type { WordBlock, WordComment } from './model.js';
import type { DocxPackage } from './package.js';
import { authorOf } from './tracking.js';
import { childElements, descendants, isOn, type XmlElement } from './xml.js';

export async function readComments(
  docx: DocxPackage,
  main: string,
  root: XmlElement | undefined,
  readStory: (story: XmlElement) => WordBlock[],
): Promise<{ comments: WordComment[]; linksThreads: boolean }> {
  const index = async (
    kind: string,
    key: string,
  ): Promise<Map<string | undefined, Record<string, string>>> => {
    const entries = childElements(await docx.xml(await docx.related(main, kind)));
    return new Map(entries.map(({ attributes }) => [attributes[key]?.toUpperCase() ?? '', attributes]));
  };
  const extended = await index('commentsExtended', 'w15:paraId');
  const durableIds = await index('commentsIds', 'w16cid:paraId');
  const extensible = await index('commentsExtensible', 'w16cex:durableId');

  const elements = childElements(root, 'w:comment');
  const paragraphIds = (comment: XmlElement): string[] =>
    descendants(comment, 'w:p').flatMap(
      (paragraph) => paragraph.attributes['w14:paraId']?.toUpperCase() ?? [],
    );
  const owners = new Map(elements.flatMap((comment) => paragraphIds(comment).map((id) => [id, comment])));
  const stateOf = (comment: XmlElement): Record<string, string> | undefined =>
    extended.get(paragraphIds(comment).findLast((id) => extended.has(id)));
  const parentOf = (comment: XmlElement): XmlElement | undefined =>
    owners.get(stateOf(comment)?.['w15:paraIdParent']?.toUpperCase() ?? '');
  const firstOfThread = (comment: XmlElement): XmlElement => {
    const seen = new Set([comment]);
    let first = comment;
    for (let parent = parentOf(first); parent; parent = parentOf(first)) {
      // Links that run in a circle make no thread.
      if (seen.has(parent)) return comment;
      seen.add(parent);
      first = parent;
    }
    return first;
  };

  const comments = elements.flatMap((comment): WordComment[] => {
    const durableId = durableIds.get(paragraphIds(comment).at(-1))?.['w16cid:durableId'];
    const extra = extensible.get(durableId?.toUpperCase());
    if (isOn(extra?.['w16cex:intelligentPlaceholder'] ?? '0')) return [];
    const [first, blocks] = [firstOfThread(comment), readStory(comment)];
    return [
      {
        id: comment.attributes['w:id'] ?? '',
        author: authorOf(comment),
        date: extra?.['w16cex:dateUtc'] ?? comment.attributes['w:date'],
        text: commentText(blocks),
        characters: commentCharacters(blocks),
        parent: first === comment ? undefined : first.attributes['w:id'],
        resolved: isOn(stateOf(comment)?.['w15:done'] ?? '0'),
      },
    ];
  });
  // LibreOffice writes the part only for resolved comments, so a link or a complete list must show it.
  const linksThreads =
    comments.some(({ parent }) => parent !== undefined) ||
    (extended.size > 0 && extended.size >= elements.length);
  return { comments, linksThreads };
}
