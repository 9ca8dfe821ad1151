// A Word document on its way to Markdown: paragraphs of small tokens that still carry their revisions.
//
// It is written out in two views, one with all changes rejected and one with all accepted.
// What the two have in common becomes text and the rest becomes marks, so both readings are clean Markdown.
import type { Range } from '../base/ranges.js';
import type { Verdict } from '../critic/resolve.js';
import type { Content, Paragraph, Revision, Tracked, WordTable } from '../docx/model.js';
import { OBJECT } from '../markdown/prose.js';

export type Views<T> = Readonly<Record<Verdict, T>>;

export const VIEWS = ['accept', 'reject'] as const;

export interface TrackedToken extends Tracked {
  /** Rises in reading order, through tokens, paragraphs and rows alike. */
  readonly id: number;
  /** A `word` is a run of letters, a run of digits or one other character. `silent` is Markdown that does not show. */
  readonly kind: 'word' | 'space' | 'break' | 'markdown' | 'silent' | 'math' | 'display-math' | 'image';
  /** Typed text, or else Markdown, LaTeX or the name of a picture's part. */
  readonly text: string;
  /** `Style` bits. */
  style: number;
  readonly link?: string;
  /** The pieces of the document's stream that it came from, by which comments find it. */
  readonly pieces?: Range;
  /** Part of the label that Word's automatic numbering gives the paragraph. */
  readonly automatic?: boolean;
  readonly content: Content;
  readonly paragraph: Paragraph;
}

/** With `writesLabel`, a build shows the paragraph's automatic label by itself, so its tokens are left out. */
export type ParagraphRole = { readonly writesLabel?: boolean } & (
  | { readonly kind: 'text' | 'quote' | 'code' }
  /** Under the table with this id. */
  | { readonly kind: 'note'; readonly table: number }
  /** A heading is `unnumbered` only where others have numbers. */
  | { readonly kind: 'heading'; readonly level: number; readonly unnumbered?: boolean }
  /** `marker` is the label of an item that has a `number`, such as `2.` or `(b)`. */
  | {
      readonly kind: 'item';
      readonly level: number;
      readonly list: string;
      readonly number?: number;
      readonly marker?: string;
    }
);

/** `inserted` and `deleted` are those of the paragraph's mark. */
export interface TrackedParagraph extends Tracked {
  readonly kind: 'paragraph';
  readonly id: number;
  readonly source: Paragraph;
  readonly tokens: TrackedToken[];
  role: ParagraphRole;
}

export interface CellJoin {
  /** True when the cell to its left spans it. */
  readonly left?: boolean;
  /** Shared by the cells of a column that are merged downwards. */
  readonly origin?: number;
}

export interface TrackedRow<Cell> extends Tracked {
  readonly id: number;
  /** True when Word repeats it on each page. */
  readonly header: boolean;
  readonly joins: readonly CellJoin[];
  readonly cells: readonly Cell[];
}

export interface TrackedTable {
  readonly kind: 'table';
  readonly id: number;
  readonly source: WordTable;
  readonly rows: readonly TrackedRow<readonly TrackedParagraph[]>[];
}

export type TrackedBlock = TrackedParagraph | TrackedTable;

export interface TrackedNote {
  readonly label: string;
  /** The id of its mark in the text. */
  readonly mark: number;
  readonly paragraphs: readonly TrackedParagraph[];
}

export interface TrackedDocument {
  readonly blocks: readonly TrackedBlock[];
  readonly notes: readonly TrackedNote[];
}

export function inViews<T>(make: (view: Verdict) => T): Views<T> {
  return { reject: make('reject'), accept: make('accept') };
}

export function shows(item: Tracked, view: Verdict): boolean {
  return view === 'accept' ? !item.deleted : !item.inserted;
}

export function revisionIn(item: Tracked): Revision | undefined {
  return item.inserted ?? item.deleted;
}

export function isBlank({ kind }: TrackedToken): boolean {
  return kind === 'space' || kind === 'break';
}

export function isTyped({ kind }: TrackedToken): boolean {
  return kind === 'word' || kind === 'space';
}

/** What the tokens read as. Whatever else shows is one `OBJECT` character. */
export function textOfTokens(tokens: readonly TrackedToken[]): string {
  const shown = ({ kind }: TrackedToken): string =>
    kind === 'break' ? ' ' : kind === 'silent' ? '' : OBJECT;
  return tokens.map((token) => (isTyped(token) ? token.text : shown(token))).join('');
}

export function trimmed(tokens: readonly TrackedToken[]): TrackedToken[] {
  const isSolid = (token: TrackedToken): boolean => !isBlank(token);
  return tokens.slice(Math.max(tokens.findIndex(isSolid), 0), tokens.findLastIndex(isSolid) + 1);
}

/** The tokens of a paragraph with its changes accepted, or what it held if nothing is left. */
export function reading({ tokens }: TrackedParagraph): TrackedToken[] {
  const shown = (view: Verdict): TrackedToken[] =>
    trimmed(tokens.filter((token) => token.kind !== 'silent' && shows(token, view)));
  const accepted = shown('accept');
  return accepted.length > 0 ? accepted : shown('reject');
}

export function textOfParagraph(paragraph: TrackedParagraph): string {
  return textOfTokens(reading(paragraph));
}

/** The index of the first token that starts at or after an offset of `textOfTokens`. */
export function tokenAt(tokens: readonly TrackedToken[], offset: number): number {
  let at = 0;
  for (const [index, token] of tokens.entries()) {
    if (at >= offset) return index;
    at += textOfTokens([token]).length;
  }
  return tokens.length;
}

/** One token of Markdown in place of several. It is tracked if any of them is. */
export function fused(tokens: readonly TrackedToken[], markdown: string): TrackedToken {
  const placed = tokens.flatMap(({ pieces }) => pieces ?? []);
  const [first, last] = [placed[0], placed.at(-1)];
  return {
    ...tokens[0]!,
    kind: 'markdown',
    text: markdown,
    inserted: tokens.find(({ inserted }) => inserted)?.inserted,
    deleted: tokens.find(({ deleted }) => deleted)?.deleted,
    pieces: first && last && { start: first.start, end: last.end },
  };
}
