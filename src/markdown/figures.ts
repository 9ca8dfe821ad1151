// Figures that pandoc alone would miss: one with no blank line beside it, and one made of panels.
//
//   <div id="fig:both">
//   ![Left](a.png){#fig:l width=45%}
//   ![Right](b.png){#fig:r width=45%}
//
//   The caption of the whole.
//   </div>
import { firstIndex, slice } from '../base/ranges.js';
import { attributesAt } from './attributes.js';
import { attributesOfTag, closingTag, tagAt } from './html.js';
import { kindOfId } from './label-syntax.js';
import type { LineReader } from './line-reader.js';
import { groupEnd } from './literals.js';
import type { Attributes, Block, InlineOf, Scan } from './types.js';

export interface FigureGroup {
  readonly id: string;
  readonly attributes: Attributes;
  readonly open: Block;
  readonly close: Block;
  /** The paragraphs that hold the panels. */
  readonly blocks: readonly Block[];
  readonly panels: readonly InlineOf<'image'>[];
  readonly caption: Block | undefined;
}

/** The line after the labelled image or `<figure>` that starts at line `index`, if it has its lines to itself. */
export function figureEnd(reader: LineReader, index: number): number | undefined {
  const { text, lines } = reader;
  if (!/^ {0,3}(?:!\[|<figure[\s>])/.test(reader.at(index))) return undefined;
  const { start, end: limit } = reader.span(index, reader.nextBlank(index));
  const open = tagAt(text, start, limit);
  const end = open ? closingTag(text, open, limit)?.end : labelledImageEnd(text, start, limit);
  if (end === undefined) return undefined;
  const last = firstIndex(lines, (line) => line.end >= end);
  return text.slice(end, lines[last]?.end).trim() === '' ? last + 1 : undefined;
}

function labelledImageEnd(text: string, start: number, limit: number): number | undefined {
  const caption = groupEnd(text, start + 1, limit);
  const target = caption && groupEnd(text, caption, limit);
  const attributes = target === undefined ? undefined : attributesAt(text, target);
  return kindOfId(attributes?.id) && attributes?.end;
}

/** The divs with a figure's label that hold only pictures, and then perhaps a caption. */
export function figureGroups({ text, blocks }: Scan): FigureGroup[] {
  return blocks.flatMap((open, index) => {
    const attributes = divAttributes(text, open);
    if (!attributes?.id || kindOfId(attributes.id) !== 'fig') return [];
    let next = index + 1;
    while (holdsOnlyImages(text, blocks[next])) next++;
    const own = blocks.slice(index + 1, next);
    const caption = blocks[next]?.kind === 'paragraph' ? blocks[next++] : undefined;
    const close = blocks[next];
    if (own.length === 0 || !close || !/^(?::{3,}|<\/div>)$/.test(slice(text, close).trim())) return [];
    const panels = own.flatMap(({ inlines }) =>
      inlines.filter((inline): inline is InlineOf<'image'> => inline.kind === 'image'),
    );
    return { id: attributes.id, attributes, open, close, blocks: own, panels, caption };
  });
}

/** Of a block that opens a div, in either spelling. */
export function divAttributes(text: string, block: Block): Attributes | undefined {
  if (block.kind === 'div-fence') return block.attributes;
  const tag = block.kind === 'raw' ? tagAt(text, block.start) : undefined;
  return tag?.name === 'div' && !tag.closes ? attributesOfTag(tag) : undefined;
}

function holdsOnlyImages(text: string, block: Block | undefined): boolean {
  return (
    block?.kind === 'paragraph' &&
    block.inlines.every(
      (inline) => inline.kind === 'image' || /^(?:[\s\\]|<!---->)*$/.test(slice(text, inline)),
    )
  );
}
