import type { Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { scanBlocks } from '../../markdown/blocks.js';
import type { Pass } from '../manuscript.js';

/** rev.yaml describes the document, so a section's own YAML block would only fight with it. */
export const dropFrontMatter: Pass = ({ sections }) => {
  for (const section of sections) section.advance(new View(section.text, frontMatter(section.text)));
};

/** The splice that removes the YAML block at the top of a file, if there is one. */
export function frontMatter(text: string): Splice[] {
  const opening = /^\s*---[^]*?\n(?:---|\.\.\.)[ \t]*(?=\r?\n|$)/.exec(text)?.[0];
  const [first] = opening ? scanBlocks(opening).blocks : [];
  return first?.kind === 'metadata' ? [{ start: 0, end: first.end, text: '' }] : [];
}
