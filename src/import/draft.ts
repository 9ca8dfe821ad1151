// A Word document on its way to Markdown: paragraphs of small tokens that still carry their revisions.
//
// The draft is written out twice, once with all changes rejected and once with all accepted.
// What the two have in common becomes text and the rest becomes marks, so both readings are clean Markdown.
import type { Range } from '../base/ranges.js';
import type { Verdict } from '../critic/resolve.js';
import type { Content, Paragraph, Revision, Tracked, WordTable } from '../docx/model.js';
import { OBJECT } from '../markdown/prose.js';

export type Views<T> = Readonly<Record<Verdict, T>>;

export const VIEWS = ['accept', 'reject'] as const;

export interface Token extends Tracked {
  /** Rises in reading order, through tokens, paragraphs and rows alike. */
  readonly id: number;
  /** A `word` is a run of letters, a run of digits or one other character. */
  readonly kind: 'word' | 'space' | 'break' | 'markdown' | 'math' | 'display-math' | 'image';
  /** Typed text, or else Markdown, LaTeX or the name of a picture's part. */
  readonly text: string;
  /** `Style` bits. */
  style: number;
  readonly link?: string;
  /** The pieces of the document's stream that it came from, by which comments find it. */
  readonly pieces?: Range;
  readonly content?: Content;
  readonly paragraph: Paragraph;
}

export type Role =
  | { readonly kind: 'text' | 'quote' | 'code' }
  | { readonly kind: 'heading'; readonly level: number }
  | { readonly kind: 'item'; readonly level: number; readonly list: string; readonly number?: number };

/** `inserted` and `deleted` are those of the paragraph's mark. */
export interface DraftParagraph extends Tracked {
  readonly kind: 'paragraph';
  readonly id: number;
  readonly source: Paragraph;
  readonly tokens: Token[];
  role: Role;
}

export interface DraftRow<Cell> extends Tracked {
  readonly id: number;
  readonly cells: readonly Cell[];
}

export interface DraftTable {
  readonly kind: 'table';
  readonly id: number;
  readonly source: WordTable;
  readonly rows: readonly DraftRow<readonly DraftParagraph[]>[];
}

export type DraftBlock = DraftParagraph | DraftTable;

export interface DraftNote {
  readonly label: string;
  /** The id of its mark in the text. */
  readonly mark: number;
  readonly paragraphs: readonly DraftParagraph[];
}

export interface Draft {
  readonly blocks: readonly DraftBlock[];
  readonly notes: readonly DraftNote[];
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

export function isBlank({ kind }: Token): boolean {
  return kind === 'space' || kind === 'break';
}

export function isTyped({ kind }: Token): boolean {
  return kind === 'word' || kind === 'space';
}

/** What the tokens read as. Whatever is not text is one `OBJECT` character. */
export function textOfTokens(tokens: readonly Token[]): string {
  return tokens
    .map((token) => (isTyped(token) ? token.text : token.kind === 'break' ? ' ' : OBJECT))
    .join('');
}

export function trimmed(tokens: readonly Token[]): Token[] {
  const isSolid = (token: Token): boolean => !isBlank(token);
  return tokens.slice(Math.max(tokens.findIndex(isSolid), 0), tokens.findLastIndex(isSolid) + 1);
}

/** The tokens of a paragraph with its changes accepted, or what it held if nothing is left. */
export function reading({ tokens }: DraftParagraph): Token[] {
  const accepted = trimmed(tokens.filter((token) => shows(token, 'accept')));
  return accepted.length > 0 ? accepted : trimmed(tokens.filter((token) => shows(token, 'reject')));
}

export function textOfParagraph(paragraph: DraftParagraph): string {
  return textOfTokens(reading(paragraph));
}

/** The index of the first token that starts at or after an offset of `textOfTokens`. */
export function tokenAt(tokens: readonly Token[], offset: number): number {
  let index = 0;
  for (let at = 0; at < offset && index < tokens.length; index++)
    at += isTyped(tokens[index]!) ? tokens[index]!.text.length : 1;
  return index;
}

/** One token of Markdown in place of several. It is tracked if any of them is. */
export function fused(tokens: readonly Token[], markdown: string): Token {
  const placed = tokens.flatMap(({ pieces }) => pieces ?? []);
  return {
    ...tokens[0]!,
    kind: 'markdown',
    text: markdown,
    inserted: tokens.find(({ inserted }) => inserted)?.inserted,
    deleted: tokens.find(({ deleted }) => deleted)?.deleted,
    pieces: placed[0] && { start: placed[0].start, end: placed.at(-1)!.end },
  };
}

/** Gives each item in turn its number. An item that is not counted yet has the first number of its list. */
export function listCounter(): (role: Role) => Role {
  const counters = new Map<string, number[]>();
  return (role) => {
    if (role.kind !== 'item') return role;
    const before = (counters.get(role.list) ?? []).slice(0, role.level + 1);
    const earlier = before[role.level] ?? 0;
    before[role.level] = earlier + 1;
    counters.set(role.list, before);
    return role.number ? { ...role, number: role.number + earlier } : role;
  };
}
