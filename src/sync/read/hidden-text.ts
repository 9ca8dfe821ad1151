// Hidden text is not prose, so it never becomes a change. What a reviewer did to it arrives as a comment.
import { runsOf } from '../../base/lists.js';
import { slice } from '../../base/ranges.js';
import { fold, readable } from '../../document/text.js';
import type { HiddenPiece } from '../../docx/stream.js';
import type { Edit } from '../review.js';
import type { Comparison } from './comparison.js';

/** Takes the deletions that only hide words out of `edits`, and adds the comments. */
export function withHiddenText(comparison: Comparison, edits: readonly Edit[]): Edit[] {
  const { stream, returned, sent, links, untracked } = comparison;
  const hiding = new Set<Edit>();
  const remarks = runsOf(stream.hidden, isOneStretch).flatMap((pieces): Edit | [] => {
    const [first] = pieces;
    const text = pieces.map((piece) => piece.text).join('');
    if (!first || text.trim() === '' || (first.inserted && first.deleted)) return [];
    const at = links.neighbour(returned.offsets[first.at] ?? 0, 'left')?.at ?? 0;
    const shown = edits.find((edit) => hides(edit, at, text, sent.text));
    if (shown) hiding.add(shown);
    const revision = first.inserted ?? first.deleted ?? (shown && first.content?.styleChange?.revision);
    // A snapshot that says nothing of hidden text took it for prose.
    const wasHidden = sent.hidden === undefined || (!shown && sent.hidden.includes(text));
    if (!revision && wasHidden) return [];
    const quote = `“${readable(text)}”`;
    let remark = shown ? `Suggests hiding ${quote}.` : `Added hidden text: ${quote}`;
    if (first.deleted) remark = `Suggests deleting the hidden text ${quote}.`;
    const { start, end } = shown ?? { start: at, end: at };
    return { start, end, typed: [], remark, by: [revision ?? untracked], tracked: revision !== undefined };
  });
  return [...edits.filter((edit) => !hiding.has(edit)), ...remarks];
}

function isOneStretch(a: HiddenPiece, b: HiddenPiece): boolean {
  const sameRevisions = a.inserted?.author === b.inserted?.author && a.deleted?.author === b.deleted?.author;
  return a.at === b.at && sameRevisions;
}

/** Text that was hidden since it was sent looks like an untracked deletion at about the same place. */
function hides(edit: Edit, at: number, hidden: string, sent: string): boolean {
  const isDeletion = !edit.tracked && edit.typed.length === 0 && !edit.format && !edit.remark;
  if (!isDeletion || Math.abs(edit.start - at) > hidden.length) return false;
  const words = (text: string): string => fold(text).split(/\s+/).join('');
  return words(slice(sent, edit)) === words(hidden);
}
