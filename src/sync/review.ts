// What a reviewer did, whatever the file it came in. Ranges are ranges of the text as it was sent.
import type { NonEmpty } from '../base/non-empty.js';
import type { Range } from '../base/ranges.js';
import type { ParagraphKind } from '../docx/layout.js';
import type { Paragraph } from '../docx/model.js';
import { Sign, type Piece } from '../docx/stream.js';
import type { SentText } from '../project/snapshots.js';
import type { Signature } from '../review/ledger.js';

/** A change of formatting: `Style` bits, and a new link target (null takes the link away). */
export interface FormatChange {
  readonly add: number;
  readonly remove: number;
  readonly link?: string | null;
}

/** Replaces its range with `typed`, unless it has a `look` or a `remark`, which leave the text as it is. */
export interface Edit extends Range {
  readonly typed: readonly Piece[];
  readonly format?: FormatChange;
  /** The new kind of the paragraph at whose end the edit stands. */
  readonly kind?: ParagraphKind;
  /** For a replaced picture, the checksum of the new one, which `typed` holds. */
  readonly picture?: string;
  /** Describes a change that Markdown cannot make, or in the case of a `kind` not always. */
  readonly remark?: string;
  readonly by: Readonly<NonEmpty<Signature>>;
  readonly tracked: boolean;
  /** An earlier edit of the same review covers some of these words. */
  readonly overlapped?: boolean;
  /** The paragraph in which the text after the edit now stands. */
  readonly following?: Paragraph;
}

export interface ReviewComment extends Signature {
  readonly id: string;
  readonly text: string;
  /** What ledgers and snapshots know it by, if that is not its text. */
  readonly characters?: string;
  readonly resolved: boolean;
}

export interface ReviewThread {
  readonly comments: readonly [ReviewComment, ...ReviewComment[]];
  /** Absent when the file does not say what the comment is about. */
  readonly range: Range | undefined;
  /** The commented words as the reviewer saw them. */
  readonly quote: string;
  /** Whether the range begins and ends with text that was typed in. */
  readonly startsTyped?: boolean;
  readonly endsTyped?: boolean;
}

/** A change that went out as a revision and came back accepted or rejected. */
export interface Decision {
  readonly verdict: 'accepted' | 'rejected';
  readonly author: string;
  readonly old: string;
  readonly new: string;
}

export interface Review {
  readonly sent: SentText;
  /** True for a PDF, whose text has no paragraphs. */
  readonly flat?: boolean;
  readonly edits: readonly Edit[];
  readonly threads: readonly ReviewThread[];
  readonly decisions: readonly Decision[];
  /** The revisions that went out and that the reviewer's text still has, tracked or accepted. */
  readonly standing?: SentText['changes'];
  /** Revisions that were already in the file when it was sent. */
  readonly known: number;
  /** Tracked changes of font, colour, spacing and the like, which Markdown does not have. */
  readonly cosmetic: number;
}

/** False for a change of formatting, and for one that only a comment can tell of. */
export function changesText({ format, remark, overlapped }: Edit): boolean {
  return !format && !remark && !overlapped;
}

/** The characters of each equation, by its offset. */
export function equationsOf({ text, equations }: SentText): Map<number, string | undefined> {
  const signs = [...text.matchAll(new RegExp(Sign.math, 'g'))];
  return new Map(signs.map(({ index }, nth) => [index, equations[nth]]));
}
