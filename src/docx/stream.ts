// A document as one run of pieces, the form in which texts are compared.
//
// A paragraph or a table row is a line. Notes follow the body, in the order of their marks, and a
// text box follows its paragraph. Equations, pictures and note marks are one reserved character each.
import type { Range } from '../base/ranges.js';
import {
  GENERATED_BOOKMARK,
  isContent,
  type Content,
  type Field,
  type Marker,
  type Paragraph,
  type Revision,
  type Tracked,
  type WordBlock,
  type WordDocument,
  type WordRow,
} from './model.js';
import { merged } from './tracking.js';
import { textWithin, type XmlElement } from './xml.js';

/** Characters that XML text cannot hold, or that Unicode reserves for internal use. */
export const Sign = {
  lineEnd: '\n',
  cellEnd: '\u001f',
  /** Between two paragraphs of one cell. */
  cellBreak: '\u001e',
  lineBreak: '\u000b',
  math: '\ufdd0',
  image: '\ufdd1',
  note: '\ufdd2',
  /** Stands for a citation, a reference or other generated text while texts are aligned. */
  atom: '\ufdd3',
} as const;

const GENERATED_FIELD = /^\s*(?:ADDIN|CITATION|BIBLIOGRAPHY|TOC|SEQ|REF|PAGEREF|NOTEREF|STYLEREF|SDT)\b/i;
// eslint-disable-next-line no-control-regex -- a reviewer's text must not hold our signs
const RESERVED = /[\0-\x08\x0a-\x1f\ufdd0-\ufdef]/g;

const HIDDEN_SIGNS: Partial<Record<Content['kind'], string>> = { ...Sign, break: Sign.lineBreak };

export interface Piece extends Tracked {
  readonly text: string;
  readonly paragraph: Paragraph | undefined;
  /** Absent for the end of a paragraph, cell or row. */
  readonly content?: Content;
  /** The row that it lies in or ends. */
  readonly row?: WordRow;
  /** Shared by the pieces of one citation, reference or generated list. */
  readonly generator?: Field | Marker;
  /** The text of an inserted note, which is no part of the stream. */
  readonly noteText?: readonly Piece[];
}

export interface HiddenPiece extends Piece {
  readonly at: number;
}

export interface Stream {
  readonly pieces: readonly Piece[];
  /** By comment id, as indices into `pieces`. A comment that the body never refers to has none. */
  readonly commentRanges: ReadonlyMap<string, Range>;
  /** Hidden text is no part of `pieces`. It stands before the piece of index `at`. */
  readonly hidden: readonly HiddenPiece[];
}

type TextBox = Extract<Content, { kind: 'textbox' }>;

interface Place extends Tracked {
  readonly row?: WordRow;
}

export function streamOf(document: Pick<WordDocument, 'body'>): Stream {
  const writer = new StreamWriter();
  writer.blocks(document.body, {});
  for (const write of writer.notes) write();
  return { pieces: writer.pieces, commentRanges: writer.commentRanges(), hidden: writer.hidden };
}

class StreamWriter {
  pieces: Piece[] = [];
  readonly notes: (() => void)[] = [];
  readonly hidden: HiddenPiece[] = [];
  readonly #markers = new Map<string, Partial<Record<Marker['kind'], number>>>();
  #bookmark: (Marker & { name: string }) | undefined;
  /** While an inserted note is written aside, comments in it belong to its mark. */
  #pinned: number | undefined;

  blocks(blocks: readonly WordBlock[], place: Place): void {
    const boxes: TextBox[] = [];
    blocks.forEach((block, index) => {
      if (block.kind === 'table') return block.rows.forEach((row) => this.#row(row, place));
      const next = blocks[index + 1];
      this.#paragraph(block, place, next === undefined, boxes);
      // Between the halves of a paragraph, the box would be split or joined along with it.
      if (boxes.length > 0 && next?.kind === 'paragraph' && isSplitOrJoined(block)) return;
      for (const box of boxes.splice(0)) this.blocks(box.blocks, { ...merged(box, place), row: place.row });
    });
  }

  commentRanges(): Map<string, Range> {
    return new Map(
      [...this.#markers].map(([id, at]) => {
        const end = at['comment-end'] ?? at['comment-reference'] ?? at['comment-start']!;
        return [id, { start: Math.min(at['comment-start'] ?? end, end), end }];
      }),
    );
  }

  /** A table inside a cell reads as paragraphs of that cell. */
  #row(row: WordRow, outer: Place): void {
    const tracked = merged(row, outer);
    for (const cell of row.cells) {
      const own = merged(cell, tracked);
      this.blocks(cell.blocks, { ...own, row: outer.row ?? row });
      if (outer.row) continue;
      const paragraph =
        this.pieces.at(-1)?.text === Sign.cellBreak ? this.pieces.pop()!.paragraph : undefined;
      this.pieces.push({ text: Sign.cellEnd.repeat(cell.columnSpan), ...own, paragraph, row });
    }
    if (!outer.row) this.pieces.push({ text: Sign.lineEnd, ...tracked, paragraph: undefined, row });
  }

  #paragraph(paragraph: Paragraph, place: Place, isLast: boolean, boxes: TextBox[]): void {
    const before = this.pieces.length;
    for (const item of paragraph.items) {
      if (!isContent(item)) this.#marker(item);
      else if (item.hidden) this.#hide(item, paragraph, place);
      else if (item.kind === 'textbox') boxes.push(item);
      else this.#content(item, paragraph, place);
    }
    const own = isLast && !place.row ? {} : paragraph;
    const end = place.row ? Sign.cellBreak : Sign.lineEnd;
    const isHidden = paragraph.hidden && !place.row && this.pieces.length === before;
    if (!isHidden) this.pieces.push({ text: end, ...merged(own, place), paragraph, row: place.row });
    this.#bookmark = undefined;
  }

  #hide(content: Content, paragraph: Paragraph, place: Place): void {
    const text = content.kind === 'text' ? content.text.replace(RESERVED, '') : HIDDEN_SIGNS[content.kind];
    if (text)
      this.hidden.push({
        at: this.#pinned ?? this.pieces.length,
        text,
        ...merged(content, place),
        paragraph,
        content,
      });
  }

  #marker(marker: Marker): void {
    if ('id' in marker) {
      const at =
        this.#pinned === undefined
          ? this.pieces.length
          : this.#pinned + (marker.kind === 'comment-start' ? 0 : 1);
      this.#markers.set(marker.id, { [marker.kind]: at, ...this.#markers.get(marker.id) });
    } else if ('name' in marker && marker.name.startsWith(GENERATED_BOOKMARK)) {
      if (marker.kind === 'bookmark-start') this.#bookmark ??= marker;
      else if (marker.name === this.#bookmark?.name) this.#bookmark = undefined;
    }
  }

  #content(content: Content, paragraph: Paragraph, place: Place): void {
    const tracked = merged(content, place);
    const field = content.fields.find(({ instruction }) => GENERATED_FIELD.test(instruction));
    // A field that was inserted at the end of generated text lands inside its bookmark.
    const generator = field?.inserted ? field : (this.#bookmark ?? field);
    const add = (text: string, noteText?: Piece[]): void => {
      if (text)
        this.pieces.push({ text, ...tracked, paragraph, content, row: place.row, generator, noteText });
    };
    if (content.kind === 'text') add(content.text.replace(RESERVED, ''));
    else if (content.kind === 'break') add(content.page ? '' : Sign.lineBreak);
    else if (content.kind === 'math' || content.kind === 'image') add(Sign[content.kind]);
    else if (content.kind === 'note' && tracked.inserted)
      add(Sign.note, this.#aside(content.note.blocks, tracked.inserted));
    else if (content.kind === 'note') {
      add(Sign.note);
      this.notes.push(() => this.blocks(content.note.blocks, tracked));
    }
  }

  #aside(blocks: readonly WordBlock[], inserted: Revision): Piece[] {
    const main = this.pieces;
    [this.pieces, this.#pinned] = [[], main.length];
    this.blocks(blocks, { inserted });
    const aside = this.pieces;
    [this.pieces, this.#pinned] = [main, undefined];
    return aside;
  }
}

/** Whether a paragraph's mark comes or goes, and some of its text does not. */
export function isSplitOrJoined({ inserted, deleted, items }: Paragraph): boolean {
  const stays = (item: Content): boolean =>
    Boolean((inserted && !item.inserted) || (deleted && !item.deleted));
  return items.filter(isContent).some((item) => item.kind !== 'textbox' && stays(item));
}

/** The characters of an equation, without those inside the `hidden` kind of revision. */
export function equationText(math: XmlElement, hidden: 'w:ins' | 'w:del'): string {
  return textWithin(math, ['m:t'], [hidden]);
}
