// A Word document as the reader sees it. Nothing is accepted or rejected here:
// content carries its revisions, and each piece points to the XML that it came from.
import type { Diagnostic } from '../base/diagnostics.js';
import type { XmlElement } from './xml.js';

export interface Revision {
  readonly author: string;
  readonly date: string | undefined;
}

/** Both are set for text that one author inserted and another deleted. */
export interface Tracked {
  readonly inserted?: Revision;
  readonly deleted?: Revision;
}

/** Bits of character formatting, direct or from a character style. A paragraph style adds none. */
export const Style = {
  bold: 1,
  italic: 2,
  superscript: 4,
  subscript: 8,
  strike: 16,
  underline: 32,
  smallCaps: 64,
  code: 128,
} as const;

/** A field, or a content control that holds a citation or a generated list (`SDT <tag or gallery>`). */
export interface Field extends Tracked {
  instruction: string;
  /** Base64 `w:fldData`, where EndNote keeps long citations. */
  data?: string;
  /** The `w:ffData` of a check box or drop-down list. */
  form?: XmlElement;
}

interface RunProperties extends Tracked {
  readonly style: number;
  readonly styleChange?: { readonly revision: Revision; readonly before: number };
  /** Formatted as hidden text, which Word neither shows nor prints. */
  readonly hidden?: boolean;
  /** A URL, or `#bookmark`. */
  readonly link?: string;
  /** The fields whose result this is part of, outermost first. */
  readonly fields: readonly Field[];
  /** The `w:r`, or the `m:oMath` of an equation. */
  readonly run: XmlElement;
}

export type ContentKind =
  /** Tabs are `\t`. */
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'break'; readonly page: boolean }
  | { readonly kind: 'note'; readonly note: Note }
  | { readonly kind: 'math'; readonly display: boolean }
  /** `target` is a part of the package, or a URL when `external`. Charts and shapes have none. Sizes are in EMU. */
  | {
      readonly kind: 'image';
      readonly target: string | undefined;
      readonly external: boolean;
      readonly description: string;
      readonly width: number | undefined;
    }
  | { readonly kind: 'textbox'; readonly blocks: readonly WordBlock[] };

export type Content = RunProperties & ContentKind;

export type Marker =
  | { readonly kind: 'comment-start' | 'comment-end' | 'comment-reference'; readonly id: string }
  | { readonly kind: 'bookmark-start' | 'bookmark-end'; readonly name: string }
  | { readonly kind: 'field-start' | 'field-end'; readonly field: Field };

export type Item = Content | Marker;

export function isContent(item: Item): item is Content {
  return 'run' in item;
}

export interface ListLevel {
  readonly format: string;
  /** The label, with `%1` for the number of the first level. */
  readonly text: string;
  readonly start: number;
  /** Whether this list counts from `start`, and not on from others of its definition. */
  readonly restarts: boolean;
  /** Whether all numbers of the label are in digits. */
  readonly legal: boolean;
}

export interface ListPlace {
  readonly id: string;
  /** Shared by the lists of one definition. */
  readonly counter: string;
  /** Counts from 0. */
  readonly level: number;
  readonly ordered: boolean;
  readonly levels: readonly ListLevel[];
}

/** `inserted` and `deleted` are those of the paragraph's mark. */
export interface Paragraph extends Tracked {
  readonly kind: 'paragraph';
  readonly element: XmlElement;
  /** The style's name in lower case, which for built-in styles is English in every locale. */
  readonly styleName: string;
  /** The `Style` bits that its style gives to all of its text. */
  readonly styleBits: number;
  readonly headingLevel: number | undefined;
  readonly list: ListPlace | undefined;
  /** Whether its mark is hidden text. */
  readonly hidden?: boolean;
  readonly items: Item[];
}

export interface WordCell extends Tracked {
  readonly element: XmlElement;
  readonly blocks: readonly WordBlock[];
  readonly columnSpan: number;
}

export interface WordRow extends Tracked {
  readonly element: XmlElement;
  readonly header: boolean;
  /** How many columns the row leaves out before its first cell. */
  readonly firstColumn: number;
  readonly cells: readonly WordCell[];
}

export interface WordTable {
  readonly kind: 'table';
  readonly element: XmlElement;
  readonly rows: readonly WordRow[];
}

export type WordBlock = Paragraph | WordTable;

export interface Note {
  readonly kind: 'footnote' | 'endnote';
  /** What it is marked with in place of a number. */
  mark?: string;
  readonly id: string;
  readonly blocks: readonly WordBlock[];
}

export interface WordComment {
  readonly id: string;
  readonly author: string;
  readonly date: string | undefined;
  /** Paragraphs are joined by LF. */
  readonly text: string;
  /** The text without signs for fractions, powers and the like, by which the comment is known again. */
  readonly characters: string;
  /** The id of the thread's first comment, for a reply. */
  readonly parent: string | undefined;
  readonly resolved: boolean;
}

export interface WordDocument {
  readonly body: readonly WordBlock[];
  readonly comments: readonly WordComment[];
  /** False for editors that record no replies: there a reply is a later comment on the same range. */
  readonly linksThreads: boolean;
  /** Tells the bytes of a part from others, without unpacking it. */
  readonly checksumOf: (part: string) => string | undefined;
  readonly properties: ReadonlyMap<string, string>;
  /** Who saved the file last, where it says. */
  readonly lastAuthor: string | undefined;
  /** When it was first made, as an ISO date, where it says. */
  readonly created: string | undefined;
  /** The program that saved it, where it says. */
  readonly application: string | undefined;
  readonly warnings: readonly Diagnostic[];
}

/** Every paragraph in reading order, through tables but not into notes or text boxes. */
export function paragraphsIn(blocks: readonly WordBlock[]): Paragraph[] {
  return blocks.flatMap((block) =>
    block.kind === 'paragraph'
      ? block
      : block.rows.flatMap((row) => row.cells.flatMap((cell) => paragraphsIn(cell.blocks))),
  );
}

/** The build wraps what it generates inside a paragraph in hidden bookmarks whose names start like this. */
export const GENERATED_BOOKMARK = '_rev_';
