// A Word document as paragraphs and tables of tokens, in the order of the document's stream.
import { isQuotation } from '../../document/write/blocks.js';
import { isContent, paragraphsIn, Style, type Field, type Note, type Paragraph } from '../../docx/model.js';
import type { Tracked, WordBlock, WordDocument, WordTable } from '../../docx/model.js';
import { isSplitOrJoined, type Stream } from '../../docx/stream.js';
import { merged } from '../../docx/tracking.js';
import { descendants } from '../../docx/xml.js';
import { ownMarkOf } from '../../markdown/note-marks.js';
import { unusedName } from '../names.js';
import { fused, isBlank, isTyped, revisionIn, textOfTokens, trimmed } from '../tracked.js';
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
import { readInline, REFERENCE_LIST, type InlineContext } from './inline.js';
import { withHeadingsApart } from './line-breaks.js';
import { ListLabels } from './list-labels.js';
import { joinsOf, withEdgesApart } from './table-edges.js';

const CODE_STYLE = /^(?:source code|html preformatted|preformatted text|code|code block)$/;

export function readTracked(
  document: WordDocument,
  stream: Stream,
  citations: Citations,
  losses: Losses,
): TrackedDocument {
  const reader = new TrackedReader(document, stream, citations, losses);
  const blocks = withEdgesApart(reader.blocks(document.body, {}).flatMap(withHeadingsApart));
  const notes = reader.notes.map((read) => read());
  fenceCode(blocks);
  return { blocks, notes };
}

class TrackedReader implements InlineContext {
  readonly positions: InlineContext['positions'];
  readonly written = new Set<Field>();
  /** Notes are read after the body, so that ids follow the stream. */
  readonly notes: (() => TrackedNote)[] = [];
  readonly #labels: ListLabels;
  readonly #noteLabels = new Set<string>();
  #numberedNotes = 0;
  #id = 0;

  constructor(
    document: WordDocument,
    stream: Stream,
    readonly citations: Citations,
    readonly losses: Losses,
  ) {
    this.#labels = new ListLabels(document.body, losses);
    this.positions = new Map(
      stream.pieces.flatMap(({ content }, index) => (content ? [[content, index]] : [])),
    );
  }

  nextId(): number {
    return ++this.#id;
  }

  addNote(note: Note, tracked: Tracked): string {
    const own = note.mark !== undefined && ownMarkOf(note.mark) === note.mark ? note.mark : undefined;
    const label = own ? unusedName(own, this.#noteLabels) : String(++this.#numberedNotes);
    const mark = this.#id + 1;
    this.notes.push(() => ({ label, mark, paragraphs: this.#flat(note.blocks, tracked) }));
    return label;
  }

  blocks(blocks: readonly WordBlock[], outer: Tracked): TrackedBlock[] {
    const floating: (() => TrackedBlock[])[] = [];
    return blocks.flatMap((block, index) => {
      if (block.kind === 'table') return this.#table(block, outer);
      const next = blocks[index + 1];
      // The mark that ends a cell, a note or a text box joins it to nothing.
      const own = this.#paragraph(block, next ? merged(block, outer) : outer, outer, floating);
      // Between the halves of a paragraph, what floats would be split or joined along with it.
      const waits = next?.kind === 'paragraph' && isSplitOrJoined(block);
      return waits ? [own] : [own, ...floating.splice(0).flatMap((read) => read())];
    });
  }

  /** For a cell or a note, which cannot hold a table. */
  #flat(blocks: readonly WordBlock[], outer: Tracked): TrackedParagraph[] {
    return this.blocks(blocks, outer).flatMap((block) => {
      if (block.kind === 'paragraph') return block;
      this.losses.add('nested-table', paragraphsIn([block.source])[0]);
      return block.rows.flatMap(({ cells }) => cells.flat());
    });
  }

  /** The pictures and text boxes that float beside it go to `floating`. */
  #paragraph(
    source: Paragraph,
    mark: Tracked,
    outer: Tracked,
    floating: (() => TrackedBlock[])[],
  ): TrackedParagraph {
    const id = this.nextId();
    const label = this.#labels.tokensOf(source, () => this.nextId());
    const all = [...label, ...readInline(source, outer, this)];
    const hasText = all.some((token) => token.kind === 'word');
    const apart = new Set(all.filter((token) => standsApart(token, hasText)));
    for (const token of apart) {
      const alone = { ...source, headingLevel: undefined, styleName: 'normal' };
      const own = { kind: 'paragraph', source: alone, role: { kind: 'text' } } as const;
      floating.push(() => [{ ...own, id: this.nextId(), tokens: [{ ...token, id: this.nextId() }] }]);
    }
    for (const box of source.items.filter(isContent)) {
      if (box.kind === 'textbox' && !box.hidden)
        floating.push(() => this.blocks(box.blocks, merged(box, outer)));
    }
    const tokens = all.filter((token) => !apart.has(token));
    const isHidden = tokens.length > 0 && tokens.every(({ kind }) => kind === 'silent');
    const role = isHidden ? ({ kind: 'text' } as const) : this.#roleOf(source);
    return { kind: 'paragraph', id, source, role, inserted: mark.inserted, deleted: mark.deleted, tokens };
  }

  #roleOf(paragraph: Paragraph): ParagraphRole {
    const { list } = paragraph;
    if (!list) return { kind: isQuotation(paragraph) ? 'quote' : 'text' };
    const label = list.ordered ? this.#labels.labelOf(paragraph) : undefined;
    return { kind: 'item', level: list.level, list: list.id, number: label?.number, marker: label?.text };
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

function standsApart({ kind, text, content }: TrackedToken, besideText: boolean): boolean {
  if (kind === 'markdown') return text === REFERENCE_LIST;
  return kind === 'image' && besideText && descendants(content.run, 'wp:anchor').length > 0;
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
