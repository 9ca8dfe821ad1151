import type { Splice } from '../../base/ranges.js';
import { findInlines } from '../../markdown/scan.js';
import type { SectionText } from '../section-text.js';
import type { Pass } from '../manuscript.js';

/** Each chapter may have its own `[^1]`. Joined, the last would win, so later ones are renamed. */
export const separateFootnotes: Pass = ({ sections }) => {
  const taken = new Set<string>();
  sections.forEach((section, index) => {
    if (!section.text.includes('[^')) return;
    const notes = definitionsIn(section);
    const clashing = new Set(notes.map(({ label }) => label).filter((label) => taken.has(label)));
    for (const { label } of notes) taken.add(label);
    const renames = [...notes, ...findInlines(section.scan, 'note-reference')]
      .filter(({ label }) => clashing.has(label))
      .map(({ start, label }): Splice => {
        const end = section.text.indexOf('[^', start) + 2 + label.length;
        return { start: end, end, text: `-rev${index}` };
      });
    section.edit(renames);
  });
};

function definitionsIn({ scan }: SectionText): { start: number; label: string }[] {
  const containers = new Set(scan.blocks.flatMap((block) => block.containers));
  return [...containers].filter((container) => container.kind === 'footnote');
}
