// The lines of a caption or an abstract that is written inside a string, with their places in the file.
import type { Range } from '../base/ranges.js';
import { chunkOf } from '../markdown/chunks.js';
import { proseInFrontMatter } from '../markdown/front-matter.js';
import { plainText } from '../markdown/prose.js';
import type { QuotedText } from '../markdown/quoted.js';
import type { Block, Inline, Scan } from '../markdown/types.js';
import type { Leaf, Wrapper } from './leaves.js';

/** What a chunk or the front matter shows, in order. `output` is the place of whatever the code prints. */
export function shownBy(scanned: Scan, block: Block): (QuotedText | 'output')[] | undefined {
  const { text, blocks } = scanned;
  if (block.kind === 'metadata') {
    // A section's title may repeat its heading, and Word then shows only the heading.
    const isHeading = ({ view }: QuotedText): boolean =>
      blocks.some(({ kind, inlines }) => kind === 'heading' && plainText(text, inlines) === view.text);
    return block === blocks[0] ? proseInFrontMatter(text, block).filter((value) => !isHeading(value)) : [];
  }
  const chunk = chunkOf(text, block);
  if (!chunk) return undefined;
  if (chunk.silent) return [];
  const captions = chunk.captions.filter(({ view }) => !/^\(ref:\S+\)$/.test(view.text));
  const under = (key: string): QuotedText[] => captions.filter((caption) => caption.key === key);
  return [
    ...['tbl-cap', 'tab-cap', 'tbl-subcap'].flatMap(under),
    'output',
    ...['fig-subcap', 'fig-cap'].flatMap(under),
  ];
}

/** Moves leaves of the Markdown that a string holds to where they are written. */
export function leavesInFile(leaves: readonly Leaf[], { start: origin, view }: QuotedText): Leaf[] {
  const move = <T extends Range>(range: T): T => {
    const { start, end } = view.rangeToSource(range);
    const inner = 'inner' in range ? { inner: move(range.inner as Range) } : {};
    return { ...range, ...inner, start: origin + start, end: origin + end };
  };
  // Leaves in the same markup share its object.
  const wrappers = new Map<Wrapper, Wrapper>(
    leaves.flatMap((leaf) => leaf.wrappers).map((own) => [own, move(own)]),
  );
  return leaves
    .flatMap((leaf) => (leaf.kind === 'text' ? splitAtEscapes(leaf, view) : leaf))
    .map((leaf) => ({
      ...move(leaf),
      inline: move<Inline>(leaf.inline),
      wrappers: leaf.wrappers.map((own) => wrappers.get(own) ?? own),
    }));
}

/** Text must be written character for character, so `\"` becomes a symbol. */
function splitAtEscapes(leaf: Leaf, view: QuotedText['view']): Leaf[] {
  const parts: Leaf[] = [];
  for (let start = leaf.start; start < leaf.end; start++) {
    const written = view.rangeToSource({ start, end: start + 1 });
    const kind = written.end - written.start === 1 ? 'text' : 'symbol';
    const [text, last] = [view.text.charAt(start), parts.at(-1)];
    if (kind === 'text' && last?.kind === 'text')
      parts[parts.length - 1] = { ...last, end: start + 1, text: last.text + text };
    else parts.push({ ...leaf, kind, start, end: start + 1, text });
  }
  return parts;
}
