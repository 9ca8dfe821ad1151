// The one scanner of pandoc Markdown. It reads text without CriticMarkup:
// for a file that may hold marks, scan the text of `resolvedView` and map offsets back.
import { firstIndex, slice, type Range } from '../base/ranges.js';
import { scanBlocks } from './blocks.js';
import { isSpaceOrTab } from './characters.js';
import { parseInlines } from './inlines.js';
import { indentationEnd } from './line-reader.js';
import type { Block, Inline, InlineOf, Scan } from './types.js';

/** `outerLinks` are the reference targets of the document that a fragment comes from. */
export function scan(text: string, outerLinks?: Scan['links']): Scan {
  const { blocks, tables, links: ownLinks } = scanBlocks(text);
  const links = outerLinks ?? ownLinks;
  for (const block of blocks) {
    if (holdsProse(block))
      Object.assign(block, {
        inlines: inlinesOf(
          text,
          block.lines,
          links,
          block.containers.some(({ kind }) => kind === 'cell'),
        ),
      });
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
function inlinesOf(
  text: string,
  written: readonly Range[],
  links: ReadonlyMap<string, string>,
  inCell = false,
): Inline[] {
  const lines = written
    .map((line) => ({ start: indentationEnd(text, line), end: line.end }))
    .filter(({ start, end }) => start < end);
  const starts: number[] = [];
  let joined = '';
  for (const line of lines) {
    if (starts.length > 0) joined += '\n';
    starts.push(joined.length);
    joined += slice(text, line);
  }
  let end = joined.length;
  while (isSpaceOrTab(joined[end - 1])) end--;

  const toSource = (offset: number): number => {
    const line = firstIndex(starts, (start) => start > offset) - 1;
    return lines[line]!.start + offset - starts[line]!;
  };
  const moveRange = (range: { start: number; end: number }): void => {
    range.start = toSource(range.start);
    range.end = toSource(range.end);
  };
  const move = (inline: Inline): void => {
    rangesOf(inline).forEach(moveRange);
    if ('children' in inline) inline.children.forEach(move);
  };
  const parsed = parseInlines(joined.slice(0, end), links);
  const inlines = inCell && lines.length > 1 ? withOwnLineEnds(joined, parsed) : parsed;
  inlines.forEach(move);
  return inlines;
}

/** Between the lines of a cell stand other cells, which no symbol may take in with its line end. */
function withOwnLineEnds(text: string, inlines: readonly Inline[]): Inline[] {
  return inlines.flatMap((inline): Inline | Inline[] => {
    if ('children' in inline) return { ...inline, children: withOwnLineEnds(text, inline.children) };
    if (inline.kind !== 'symbol' || text[inline.end - 1] !== '\n') return inline;
    const lineEnd = { kind: 'softbreak', start: inline.end - 1, end: inline.end } as const;
    return inline.text === '' ? lineEnd : [{ ...inline, end: lineEnd.start }, lineEnd];
  });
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
