// The YAML block at the top of a file.
import { scanBlocks } from './blocks.js';
import type { QuotedText } from './quoted.js';
import type { Block } from './types.js';
import { yamlValues } from './yaml-values.js';

/** The keys that hold the author's prose, in the order in which a title page shows them. */
const PROSE_KEYS = ['title', 'subtitle', 'authornote', 'abstract', 'keywords'];

export function frontMatterOf(text: string): Block | undefined {
  const opening = /^\s*---[^]*?\n(?:---|\.\.\.)[ \t]*(?=\r?\n|$)/.exec(text)?.[0];
  const [first] = opening ? scanBlocks(opening).blocks : [];
  return first?.kind === 'metadata' ? first : undefined;
}

/** The title, the abstract and their like. A list of keywords shows as one line, so it is left out. */
export function proseInFrontMatter(text: string, block: Block): QuotedText[] {
  const values = yamlValues(text, block.lines);
  return PROSE_KEYS.flatMap((key) => {
    const own = values.filter((value) => value.key === key);
    return own.length === 1 ? own : [];
  });
}
