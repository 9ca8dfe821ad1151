// A note with a mark of its own, such as †. Word stores that mark as text, after the reference and again in the note.
import { isContent, paragraphsIn, type Content, type Item } from './model.js';
import { childElements, isOn } from './xml.js';

/** Moves each such mark from the text to its note. */
export function takeOwnMarks(items: Item[]): void {
  for (const [index, item] of items.entries()) {
    const next = items[index + 1];
    if (item.kind !== 'note' || next?.kind !== 'text' || !markFollows(item)) continue;
    // In a run of its own, text may follow the mark.
    const mark = next.run === item.run ? next.text : ([...next.text][0] ?? '');
    item.note.mark = mark.trim();
    takeText(items, next, mark);
    const own = paragraphsIn(item.note.blocks)[0]?.items ?? [];
    takeText(own, own.find(isContent), item.note.mark);
  }
}

function markFollows({ run }: Content): boolean {
  return childElements(run).some(({ attributes }) => isOn(attributes['w:customMarkFollows'] ?? 'off'));
}

function takeText(items: Item[], content: Content | undefined, start: string): void {
  if (content?.kind !== 'text' || !content.text.startsWith(start)) return;
  const text = content.text.slice(start.length);
  items.splice(items.indexOf(content), 1, ...(text ? [{ ...content, text }] : []));
}
