// New paragraphs, headings, list items and tables, written in the manner of the block beside them.
import { lineStart, nextLineStart } from '../../base/lines.js';
import { slice } from '../../base/ranges.js';
import { headingMarker, isQuotation } from '../../document/write/blocks.js';
import { Style, type Paragraph } from '../../docx/model.js';
import { Sign } from '../../docx/stream.js';
import type { Block, Container, Scan, Table } from '../../markdown/types.js';
import { typedText } from '../wording.js';
import { cellsOf, pipeTable } from './new-rows.js';
import { inlineMarkdown, isEmptyLine, type TypedLine, type TypingContext } from './typed.js';

/** A container as it shapes the lines in it. */
interface BlockContainer {
  readonly kind: Container['kind'];
  readonly marker: string;
}

/** Where a block stands, and what its first line begins with. */
export interface Shape {
  readonly frames: readonly BlockContainer[];
  readonly lead: string;
}

export interface NewBlock extends Shape {
  readonly markdown: string;
  readonly author: string | undefined;
}

export function shapeOf(block: Block | Table | undefined): Shape {
  const frames = (block?.containers ?? []).filter(({ kind }) => kind !== 'cell');
  return {
    frames: frames.map((container) => ({
      kind: container.kind,
      marker: 'marker' in container ? container.marker : '',
    })),
    lead: '',
  };
}

/** What every line after the first begins with. */
export function margin(frames: readonly BlockContainer[]): string {
  return frames
    .map(({ kind, marker }) =>
      kind === 'quote' ? '> ' : ' '.repeat(kind === 'item' ? marker.replace('\t', '   ').length : 4),
    )
    .join('');
}

/** The shape for a Word paragraph that follows `previous`. `continues` keeps a plain paragraph inside a list item. */
export function shapeAfter(previous: Shape, paragraph: Paragraph | undefined, continues = false): Shape {
  const quoted = isQuotation(paragraph);
  const inNote = previous.frames.filter(({ kind }) => kind === 'footnote');
  if (paragraph?.headingLevel && inNote.length === 0)
    return { frames: [], lead: headingMarker(paragraph.headingLevel) };
  if (!paragraph?.list) {
    const lastQuote = previous.frames.findLastIndex(({ kind }) => kind === 'quote');
    const inQuote =
      lastQuote >= 0
        ? previous.frames.slice(0, lastQuote + 1)
        : [...inNote, { kind: 'quote', marker: '' } as const];
    const stays = continues || paragraph?.styleName === 'definition';
    const frames = stays ? previous.frames : quoted && inNote.length === 0 ? inQuote : inNote;
    return { frames, lead: margin(frames) };
  }
  const { level, ordered } = paragraph.list;
  const items = previous.frames.flatMap(({ kind }, index) => (kind === 'item' ? index : []));
  const sibling = items[level];
  const outer = items.length === 0 ? inNote : previous.frames.slice(0, sibling ?? items.at(-1)! + 1);
  const model = sibling === undefined ? undefined : previous.frames[sibling]!.marker;
  const marker =
    model !== undefined && /[-*+]\s*$/.test(model) !== ordered
      ? model.replace(/\d+/, (number) => String(Number(number) + 1))
      : ordered
        ? '1. '
        : '- ';
  return { frames: [...outer, { kind: 'item', marker }], lead: margin(outer) + marker };
}

/** What stands between two blocks, up to the start of the second one's line. */
export function separator(first: Shape, second: Shape, tight: boolean): string {
  const isItem = ({ frames }: Shape): boolean => frames.at(-1)?.kind === 'item';
  if (tight && isItem(first) && isItem(second) && second.lead !== margin(second.frames)) return '\n';
  const differs = second.frames.findIndex((frame, index) => frame.kind !== first.frames[index]?.kind);
  return `\n${margin(differs < 0 ? second.frames : second.frames.slice(0, differs)).trimEnd()}\n`;
}

/** False when blank lines part the item that holds this block from its neighbours. */
export function isTight({ text, blocks }: Scan, block: Block | undefined): boolean {
  const inList = (other: Block | undefined): other is Block =>
    other?.containers.some(({ kind }) => kind === 'item') ?? false;
  if (!inList(block)) return true;
  const index = blocks.indexOf(block);
  const [before, after] = [blocks[index - 1], blocks[index + 1]];
  const touches = (first: Block, second: Block): boolean =>
    nextLineStart(text, first.end) === lineStart(text, second.start);
  return inList(after) ? touches(block, after) : !inList(before) || touches(before, block);
}

/** Typed lines as blocks, each shaped after the one before. Empty paragraphs are left out. */
export function newBlocks(
  lines: readonly TypedLine[],
  start: Shape,
  context: TypingContext,
  continues = false,
): NewBlock[] {
  const blocks: NewBlock[] = [];
  const filled = lines.filter((line) => !isEmptyLine(line));
  for (let index = 0; index < filled.length; index++) {
    const line = filled[index]!;
    const previous = blocks.at(-1) ?? start;
    const author = line.pieces[0]?.inserted?.author;
    if (line.isRow) {
      const rows = [line];
      while (filled[index + 1]?.isRow) rows.push(filled[++index]!);
      const shape = shapeAfter(previous, undefined);
      blocks.push({
        ...shape,
        author,
        markdown: pipeTable(rows.map((row) => cellsOf(row, context))).join(`\n${shape.lead}`),
      });
      continue;
    }
    const shape = shapeAfter(previous, line.paragraph, continues && blocks.length === 0);
    const figure =
      typedText(line.pieces).trim() === Sign.image
        ? movedBlock(filled[index + 1], context, 'figure-caption')
        : undefined;
    if (figure !== undefined) index++;
    const markdown = figure ?? movedBlock(line, context, 'block') ?? typedBlock(line, context);
    blocks.push({
      ...shape,
      author,
      markdown: markdown.replace(/\r?\n[ \t>]*/g, `\n${margin(shape.frames)}`),
    });
  }
  return blocks;
}

/** The author's own Markdown for a paragraph that was moved, labels and line wrapping included. */
function movedBlock(
  typed: TypedLine | undefined,
  { atoms }: TypingContext,
  role: 'block' | 'figure-caption',
): string | undefined {
  const line = typed && atoms.movedLine(typedText(typed.pieces));
  if (!line?.block || line.role !== role) return undefined;
  if ((line.block.kind === 'heading') !== (typed?.paragraph?.headingLevel !== undefined)) return undefined;
  const { text } = atoms.mapping.draft.scans[line.file]!;
  if (line.block.kind === 'heading')
    return text.slice(line.source.start, line.block.attributes?.end ?? line.source.end);
  return slice(text, line.block).trimEnd();
}

function typedBlock({ pieces, paragraph }: TypedLine, context: TypingContext): string {
  if (!paragraph?.headingLevel)
    return inlineMarkdown(pieces, context, { ambient: 0, lineBreak: '\\\n' }, 'paragraph');
  const allBold = pieces.every(
    ({ content, text }) => text.trim() === '' || (content?.style ?? 0) & Style.bold,
  );
  return inlineMarkdown(pieces, context, { ambient: allBold ? Style.bold : 0 }, 'heading');
}
