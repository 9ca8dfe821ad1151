// What the review page and its server tell each other. Every range is one of a section's Markdown, marks included.
// The page gets text and never HTML, so nothing that a reviewer or a manuscript says can become markup.
import type { Range } from '../base/ranges.js';

export const VIEWS = ['marks', 'accepted', 'sent'] as const;
export type ViewName = (typeof VIEWS)[number];

/** The most that a reviewed file may weigh. */
export const UPLOAD_LIMIT_MB = 200;

/** A stretch of a paragraph with one look, as in Word. */
export interface Run extends Range {
  /**
   * `text` shows its range character for character, unless it is of another length. `label` is generated,
   * as "Figure 1:" is. `source` is Markdown that shows as typed. `anchor` holds the place of a mark that shows nothing.
   */
  readonly kind:
    | 'text'
    | 'code'
    | 'source'
    | 'citation'
    | 'math'
    | 'display-math'
    | 'image'
    | 'note'
    | 'label'
    | 'break'
    | 'pilcrow'
    | 'anchor';
  readonly text: string;
  /** Names such as `bold` and `superscript`. */
  readonly styles?: readonly string[];
  /** A cited work's title, or why a picture does not show. */
  readonly title?: string;
  /** A link's address, or a picture's. */
  readonly url?: string;
  /** Of an equation. */
  readonly number?: string;
  /** The start of the change that it belongs to. */
  readonly change?: number;
  readonly side?: 'old' | 'new';
  /** The starts of the threads that are about it. */
  readonly threads?: readonly number[];
}

/** The range is the Markdown that editing the block opens: whole lines and whole marks. */
export interface PageParagraph extends Range {
  readonly kind: 'paragraph' | 'heading' | 'caption' | 'figure' | 'code' | 'raw' | 'footnote' | 'rule';
  readonly runs: Run[];
  /** A heading's level, or how deep in lists any other paragraph is. */
  readonly level: number;
  /** A list item's bullet, or its or a footnote's number. */
  readonly marker?: string;
  readonly quoted?: boolean;
}

export interface Cell {
  readonly runs: Run[];
  readonly align?: 'center' | 'right';
  columns: number;
  rows: number;
}

export interface Row {
  readonly start: number;
  readonly header: boolean;
  readonly cells: Cell[];
}

export interface PageTable extends Range {
  readonly kind: 'table';
  readonly rows: Row[];
}

export type PageBlock = PageParagraph | PageTable;

export function runsIn(block: PageBlock): Run[] {
  return block.kind === 'table'
    ? block.rows.flatMap((row) => row.cells.flatMap((cell) => cell.runs))
    : block.runs;
}

interface Item extends Range {
  /** Stays the same while other text changes. */
  readonly key: string;
  /** Who made the change or started the thread; for a conflict, all who differ. */
  readonly authors: readonly string[];
}

export interface ChangeItem extends Item {
  readonly type: 'change';
  readonly old: string;
  readonly new: string;
  readonly date?: string;
}

export interface ThreadItem extends Item {
  readonly type: 'unanswered' | 'answered' | 'resolved' | 'conflict';
  readonly comments: readonly (Range & {
    readonly author: string;
    readonly text: string;
    readonly date?: string;
  })[];
  /** The words that it is about, where its highlight covers more or fewer. */
  readonly quote?: string;
  readonly conflict?: PageConflict;
}

export interface PageConflict {
  readonly id: string;
  readonly before: readonly Run[];
  readonly original: readonly Run[];
  readonly after: readonly Run[];
  readonly wordings: readonly { readonly author: string; readonly runs: readonly Run[] }[];
}

export type ReviewItem = ChangeItem | ThreadItem;

export interface PageSection {
  readonly name: string;
  /** Of the file's bytes. An action names the version that it was chosen on. */
  readonly version: string;
  /** Of all that is here, so that an unchanged section is not sent again. */
  readonly hash: string;
  readonly text: string;
  readonly blocks: readonly PageBlock[];
  /** In reading order. */
  readonly items: readonly ReviewItem[];
}

export interface PageState<Sections = PageSection> {
  /** Differs once any file that was read has changed. */
  readonly stamp: string;
  readonly view: ViewName;
  readonly title: readonly Run[];
  readonly byline: string;
  /** The LaTeX definitions that any equation may use, parted by NUL. As one string they compare by value. */
  readonly definitions: string;
  /** Who signs replies, once that is known. */
  readonly user?: string;
  /** The last write, which is what undo takes back. */
  readonly undo?: { readonly label: string; readonly time: string };
  readonly warnings: readonly string[];
  readonly sections: readonly Sections[];
}

export interface Notice {
  readonly text: string;
  readonly details?: readonly string[];
  /** Set when the action failed. */
  readonly rule?: string;
  /** The name of a document that was written, which can then be opened. */
  readonly output?: string;
}

/** A section, as the page showed it when the action was chosen. */
export interface SectionVersion {
  readonly file: string;
  readonly version: string;
}

/** Changes and threads are named by their start. */
export type Action =
  | { type: 'read' | 'build' }
  | { type: 'accept' | 'reject'; targets: (SectionVersion & { starts: number[] })[] }
  | ({ type: 'reply'; start: number; text: string } & SectionVersion)
  | ({ type: 'resolve' | 'reopen'; start: number } & SectionVersion)
  | ({ type: 'comment' | 'edit'; text: string } & Range & SectionVersion)
  | ({ type: 'settle'; id: string; choice: number } & SectionVersion)
  | { type: 'undo'; time: string }
  | { type: 'letter'; force: boolean }
  | { type: 'sign' | 'open'; name: string };

export interface Request {
  readonly action: Action;
  readonly view: ViewName;
  /** The hashes of the sections that the page has. */
  readonly known: string[];
}

export interface Reply {
  readonly notice?: Notice;
  /** A section that the page has already is given by its hash. */
  readonly state?: PageState<PageSection | string>;
  /** In place of the state, while the project cannot be read. */
  readonly unreadable?: { readonly text: string; readonly stamp: string };
}
