// The one scanner of pandoc Markdown. It reads text without CriticMarkup:
// for a file that may hold marks, scan the text of `resolvedView` and map offsets back.
import { firstIndex, slice, type Range } from '../base/ranges.js';
import { scanBlocks } from './blocks.js';
import { parseInlines } from './inlines.js';
import type { Block, Inline, InlineOf, Scan } from './types.js';

/** `outerLinks` are the reference targets of the document that a fragment comes from. */
export function scan(text: string, outerLinks?: Scan['links']): Scan {
  const { blocks, tables, links: ownLinks } = scanBlocks(text);
  const links = outerLinks ?? ownLinks;
  for (const block of blocks) {
    if (holdsProse(block)) Object.assign(block, { inlines: inlinesOf(text, block.lines, links) });
  }
  return { text, blocks, tables, links };
}

export function holdsProse(block: Block): boolean {
  return block.kind === 'paragraph' || block.kind === 'heading' || block.kind === 'caption';
}

/** Every inline, parents before their children. */
export function* walkInlines(inlines: readonly Inline[]): Generator<Inline> {
  for (const inline of inlines) {
    yield inline;
    if ('children' in inline) yield* walkInlines(inline.children);
  }
}

/** Every inline of one kind in the document, in reading order. */
export function findInlines<Kind extends Inline['kind']>(scanned: Scan, kind: Kind): InlineOf<Kind>[] {
  const found: InlineOf<Kind>[] = [];
  const visit = (inline: Inline): void => {
    if (inline.kind === kind) found.push(inline as InlineOf<Kind>);
    if ('children' in inline) inline.children.forEach(visit);
  };
  for (const block of scanned.blocks) block.inlines.forEach(visit);
  return found;
}

/** The image of a paragraph that pandoc makes a figure: it stands alone and has a caption. */
export function figureOf(block: Block): InlineOf<'image'> | undefined {
  const [only, ...rest] = block.inlines;
  const isFigure = block.kind === 'paragraph' && rest.length === 0 && only?.kind === 'image';
  return isFigure && only.children.length > 0 ? (only as InlineOf<'image'>) : undefined;
}

/** Parses the lines as one text, then moves every range back to where it is written. */
function inlinesOf(text: string, written: readonly Range[], links: ReadonlyMap<string, string>): Inline[] {
  const lines = written
    .map(({ start, end }) => ({ start: start + /^[ \t]*/.exec(text.slice(start, end))![0].length, end }))
    .filter(({ start, end }) => start < end);
  if (lines.length === 0) return [];
  let length = 0;
  const starts = lines.map((line) => (length += line.end - line.start + 1) - (line.end - line.start + 1));
  const toSource = (offset: number): number => {
    const line = firstIndex(starts, (start) => start > offset) - 1;
    return lines[line]!.start + offset - starts[line]!;
  };
  const joined = lines.map((line) => slice(text, line)).join('\n');
  let end = joined.length;
  while (joined[end - 1] === ' ' || joined[end - 1] === '\t') end--;
  const inlines = parseInlines(joined.slice(0, end), links);
  for (const inline of walkInlines(inlines)) {
    for (const range of rangesOf(inline))
      Object.assign(range, { start: toSource(range.start), end: toSource(range.end) });
  }
  return inlines;
}

function rangesOf(inline: Inline): Range[] {
  const ranges: Range[] = [inline];
  if ('inner' in inline) ranges.push(inline.inner);
  if ('attributes' in inline && inline.attributes) ranges.push(inline.attributes);
  if ('targetRange' in inline && inline.targetRange) ranges.push(inline.targetRange);
  if ('keys' in inline) ranges.push(...inline.keys);
  if ('groups' in inline) ranges.push(...inline.groups);
  return ranges;
}
