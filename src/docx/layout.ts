// What a text's characters do not tell: which lines are headings or list items, and which make up each note.
import type { SentText } from '../project/snapshots.js';
import { paragraphsIn, type Paragraph } from './model.js';
import { Sign, type Stream } from './stream.js';

export type Layout = NonNullable<SentText['layout']>;

/** A number is a heading's level. A list item's kind ends in its depth, from 1. */
export type ParagraphKind = number | `${'bulleted' | 'numbered'} ${number}` | 'plain';

export function kindOf({ headingLevel, list }: Paragraph): ParagraphKind {
  return headingLevel ?? (list ? `${list.ordered ? 'numbered' : 'bulleted'} ${list.level + 1}` : 'plain');
}

/** `offsets` holds where each piece starts in the text, and then the text's length. */
export function layoutOf({ pieces }: Stream, offsets: readonly number[]): Layout {
  const layout: Layout = { kinds: [], notes: [] };
  const markOf = new Map<Paragraph | undefined, number>();
  let startsLine = true;
  pieces.forEach(({ text, content, paragraph, row }, index) => {
    const [start, end] = [offsets[index]!, offsets[index + 1]!];
    if (start === end) return;
    const kind = startsLine && paragraph && !row ? kindOf(paragraph) : 'plain';
    if (kind !== 'plain') layout.kinds.push({ start, kind });
    startsLine = text === Sign.lineEnd;

    if (content?.kind === 'note') for (const own of paragraphsIn(content.note.blocks)) markOf.set(own, start);
    const [mark, note] = [markOf.get(paragraph), layout.notes.at(-1)];
    if (mark !== undefined && mark !== note?.mark) layout.notes.push({ start, end, mark });
    else if (note) note.end = end;
  });
  return layout;
}
