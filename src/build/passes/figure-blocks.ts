// Shows pandoc the figures that the scanner has found: blank lines around each, and a div around panels.
import { slice, type Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { figureGroups } from '../../markdown/figures.js';
import { kindOfId } from '../../markdown/label-syntax.js';
import type { Block, Scan } from '../../markdown/types.js';
import type { Pass } from '../manuscript.js';

export const separateFigures: Pass = ({ sections }) => {
  for (const section of sections.filter(({ text }) => text.includes('!['))) {
    section.advance(new View(section.text, splicesOf(section.scan)));
  }
};

function splicesOf(scanned: Scan): Splice[] {
  const { text, blocks } = scanned;
  const groups = figureGroups(scanned);
  const panels = new Set(groups.flatMap((group) => group.blocks));
  const fences = new Set(groups.flatMap(({ open, close }) => [open, close]));
  const standsApart = (block: Block): boolean => isFigure(block) || panels.has(block) || fences.has(block);
  const blankLines = blocks.flatMap((block, index) => {
    const next = blocks[index + 1];
    // Panels on neighbouring lines make one row.
    if (!next || !(standsApart(block) || standsApart(next)) || (panels.has(block) && panels.has(next)))
      return [];
    const margin = /^\n([ \t>]*).*$/.exec(text.slice(block.end, next.start))?.[1];
    const isInCell = [block, next].some(({ containers }) => containers.some(({ kind }) => kind === 'cell'));
    return margin === undefined || isInCell
      ? []
      : { start: block.end, end: block.end, text: `\n${margin}`.trimEnd() || '\n' };
  });
  const divs = groups.flatMap(({ id, attributes, open, close }) => {
    const columns = Number(attributes.values['layout-ncol']) || '';
    const opening = `::: {#${id} .rev-panels${columns && ` layout-ncol=${columns}`}}`;
    return [open, close].map(({ start, end }, index) => ({
      start,
      end,
      text: index === 0 ? opening : ':::',
    }));
  });
  return [...blankLines, ...divs.filter((fence) => slice(text, fence) !== fence.text)];
}

function isFigure({ kind, inlines: [image, ...others] }: Block): boolean {
  if (kind !== 'paragraph' || image?.kind !== 'image' || others.length > 0) return false;
  return image.children.length > 0 || kindOfId(image.attributes?.id) !== undefined;
}
