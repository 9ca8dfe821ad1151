// A Word document as paragraphs and tables of tokens, in the order of the document's stream.
import { isQuotation } from '../../document/write/blocks.js';
import { isContent, paragraphsIn, Style, type Field, type Note, type Paragraph } from '../../docx/model.js';
import type { Tracked, WordBlock, WordDocument, WordTable } from '../../docx/model.js';
import type { Stream } from '../../docx/stream.js';
import { merged } from '../../docx/tracking.js';
import { descendants } from '../../docx/xml.js';
import { fused, isBlank, isTyped, listCounter, revisionIn, textOfTokens, trimmed } from '../tracked.js';
import type {
  TrackedDocument,
  TrackedBlock,
  TrackedNote,
  TrackedParagraph,
  TrackedTable,
  ParagraphRole,
  TrackedToken,
} from '../tracked.js';
import type { Losses } from '../losses.js';
import type { Citations } from './citations.js';
import { isSectionName } from './headings.js';
import { readInline, REFERENCE_LIST, type InlineContext } from './inline.js';
import { joinsOf, withEdgesApart } from './table-edges.js';

const CODE_STYLE = /^(?:source code|html preformatted|preformatted text|code|code block)$/;

export function readTracked(
  document: WordDocument,
  stream: Stream,
  citations: Citations,
  losses: Losses,
): TrackedDocument {
  const reader = new TrackedReader(stream, citations, losses);
  const blocks = withEdgesApart(reader.blocks(document.body, {}).flatMap(withHeadingApart));
  const notes = reader.notes.map((read) => read());
  for (const story of [blocks, ...notes.map(({ paragraphs }) => paragraphs)]) numberItems(story);
  fenceCode(blocks);
  return { blocks, notes };
}

class TrackedReader implements InlineContext {
  readonly positions: InlineContext['positions'];
  readonly written = new Set<Field>();
  /** Notes are read after the body, so that ids follow the stream. */
  readonly notes: (() => TrackedNote)[] = [];
  #id = 0;

  constructor(
    stream: Stream,
    readonly citations: Citations,
    readonly losses: Losses,
  ) {
    this.positions = new Map(
      stream.pieces.flatMap(({ content }, index) => (content ? [[content, index]] : [])),
    );
  }

  nextId(): number {
    return ++this.#id;
  }

  addNote(note: Note, tracked: Tracked): string {
    const [label, mark] = [String(this.notes.length + 1), this.#id + 1];
    this.notes.push(() => ({ label, mark, paragraphs: this.#flat(note.blocks, tracked) }));
    return label;
  }

  blocks(blocks: readonly WordBlock[], outer: Tracked): TrackedBlock[] {
    return blocks.flatMap((block) =>
      block.kind === 'paragraph' ? this.#paragraph(block, outer) : this.#table(block, outer),
    );
  }

  /** For a cell or a note, which cannot hold a table. */
  #flat(blocks: readonly WordBlock[], outer: Tracked): TrackedParagraph[] {
    return this.blocks(blocks, outer).flatMap((block) => {
      if (block.kind === 'paragraph') return block;
      this.losses.add('nested-table');
      return block.rows.flatMap(({ cells }) => cells.flat());
    });
  }

  /** The paragraph, then what floats beside it: pictures and text boxes. */
  #paragraph(source: Paragraph, outer: Tracked): TrackedBlock[] {
    const id = this.nextId();
    const all = readInline(source, outer, this);
    const hasText = all.some((token) => token.kind === 'word');
    const apart = new Set(all.filter((token) => standsApart(token, hasText)));
    const tracked = merged(source, outer);
    const own = { kind: 'paragraph', id, source, role: roleOf(source) } as const;
    const blocks: TrackedBlock[] = [
      { ...own, ...(apart.size === 0 && tracked), tokens: all.filter((token) => !apart.has(token)) },
    ];
    for (const token of apart) {
      const alone = { ...source, headingLevel: undefined, styleName: 'normal' };
      const place = { id: this.nextId(), source: alone, role: { kind: 'text' } } as const;
      blocks.push({ ...own, ...place, tokens: [{ ...token, id: this.nextId() }] });
    }
    for (const box of source.items.filter(isContent)) {
      if (box.kind === 'textbox') blocks.push(...this.blocks(box.blocks, merged(box, outer)));
    }
    return blocks;
  }

  #table(source: WordTable, outer: Tracked): TrackedBlock[] {
    const id = this.nextId();
    const joins = joinsOf(source.rows);
    const rows = source.rows.map((row, index) => ({
      id: this.nextId(),
      header: row.header,
      joins: joins[index] ?? [],
      ...merged(row, outer),
      cells: [
        ...emptyCells(row.firstColumn),
        ...row.cells.flatMap(({ blocks, columnSpan }) => [
          this.#flat(blocks, outer),
          ...emptyCells(columnSpan - 1),
        ]),
      ],
    }));
    const table = { kind: 'table', id, source, rows } as const;
    return withoutLayout(table) ?? [table];
  }
}

function emptyCells(length: number): TrackedParagraph[][] {
  return Array.from({ length }, () => []);
}

/** "Abstract", a line break and the text are a heading and a paragraph. */
function withHeadingApart(block: TrackedBlock): TrackedBlock[] {
  if (block.kind === 'table') return [block];
  const at = block.tokens.findIndex(({ kind }) => kind === 'break');
  const [name, lineBreak] = [block.tokens.slice(0, at), block.tokens[at]];
  if (!lineBreak || !isSectionName(textOfTokens(name))) return [block];
  const { id, inserted, deleted } = lineBreak;
  return [
    { ...block, inserted, deleted, tokens: name },
    {
      ...block,
      id,
      source: { ...block.source, headingLevel: undefined },
      tokens: block.tokens.slice(at + 1),
    },
  ];
}

function standsApart({ kind, text, content }: TrackedToken, besideText: boolean): boolean {
  if (kind === 'markdown') return text === REFERENCE_LIST;
  return kind === 'image' && besideText && descendants(content.run, 'wp:anchor').length > 0;
}

function roleOf(paragraph: Paragraph): ParagraphRole {
  const { list } = paragraph;
  if (list)
    return { kind: 'item', level: list.level, list: list.id, number: list.ordered ? list.start : undefined };
  return { kind: isQuotation(paragraph) ? 'quote' : 'text' };
}

/** The content of a table that only lays out a picture with its caption, or an equation with its number. */
function withoutLayout({ rows, source }: TrackedTable): TrackedParagraph[] | undefined {
  const paragraphs = rows.flatMap(({ cells }) => cells.flat());
  const tokens = paragraphs.flatMap((paragraph) => paragraph.tokens);
  if (paragraphsIn([source]).length === 0) return [];
  if (rows.every(({ cells }) => cells.length === 1) && tokens.some(({ kind }) => kind === 'image'))
    return paragraphs;
  const isEquation =
    tokens.some(({ kind }) => kind.endsWith('math')) &&
    /^\ufffc[\s,.]*\(\d+\)$/.test(textOfTokens(trimmed(tokens)));
  return rows.length === 1 && isEquation
    ? paragraphs.slice(0, 1).map((first) => ({ ...first, tokens }))
    : undefined;
}

/** Items of a list with tracked items all keep its first number. Markdown counts on, so a new item changes no other. */
function numberItems(blocks: readonly TrackedBlock[]): void {
  const paragraphs = blocks.filter((block) => block.kind === 'paragraph');
  const tracked = new Set(paragraphs.filter(revisionIn).map(({ role }) => role.kind === 'item' && role.list));
  const counted = listCounter();
  for (const paragraph of paragraphs) {
    const { role, tokens } = paragraph;
    if (role.kind === 'item' && !tracked.has(role.list) && !tokens.every(isBlank))
      paragraph.role = counted(role);
  }
}

/** Marks are literal inside a fence, so code with a change in or beside it stays a paragraph of code spans. */
function fenceCode(blocks: readonly TrackedBlock[]): void {
  const filled = blocks.filter((block) => block.kind === 'table' || block.tokens.length > 0);
  const isSteady = (block: TrackedBlock | undefined): boolean =>
    !block ||
    (block.kind === 'table' ? !block.rows.some(revisionIn) : ![block, ...block.tokens].some(revisionIn));
  filled.forEach((block, index) => {
    if (block.kind === 'table' || !CODE_STYLE.test(block.source.styleName)) return;
    const { tokens } = block;
    const code = tokens.map(({ kind, text }) => (kind === 'break' ? '\n' : text)).join('');
    const isText = tokens.every((token) => isTyped(token) || isBlank(token)) && !code.includes('```');
    if (isText && [filled[index - 1], block, filled[index + 1]].every(isSteady)) {
      tokens.splice(0, Infinity, { ...fused(tokens, code), style: 0, link: undefined, pieces: undefined });
      block.role = { kind: 'code' };
    } else for (const token of tokens.filter(isTyped)) token.style = Style.code;
  });
}
