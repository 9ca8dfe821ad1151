import type { Splice } from '../../base/ranges.js';
import { findInlines } from '../../markdown/scan.js';
import type { Draft } from '../draft.js';
import type { Pass } from '../manuscript.js';

/** Each chapter may have its own `[^1]`. Joined, the last would win, so later ones are renamed. */
export const separateFootnotes: Pass = ({ drafts }) => {
  const taken = new Set<string>();
  drafts.forEach((draft, index) => {
    if (!draft.text.includes('[^')) return;
    const notes = definitionsIn(draft);
    const clashing = new Set(notes.map(({ label }) => label).filter((label) => taken.has(label)));
    for (const { label } of notes) taken.add(label);
    const renames = [...notes, ...findInlines(draft.scan, 'note-reference')]
      .filter(({ label }) => clashing.has(label))
      .map(({ start, label }): Splice => {
        const end = draft.text.indexOf('[^', start) + 2 + label.length;
        return { start: end, end, text: `-rev${index}` };
      });
    draft.edit(renames);
  });
};

function definitionsIn({ scan }: Draft): { start: number; label: string }[] {
  const containers = new Set(scan.blocks.flatMap((block) => block.containers));
  return [...containers].filter((container) => container.kind === 'footnote');
}
