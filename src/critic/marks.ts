import type { Diagnostic } from '../base/diagnostics.js';
import { slice, type Range } from '../base/ranges.js';

/** `{++new++}`, `{--old--}` or `{~~old~>new~~}`. The side that a kind lacks is an empty range. */
export interface Change extends Range {
  readonly kind: 'insertion' | 'deletion' | 'substitution';
  readonly old: Range;
  readonly new: Range;
}

/** `{==words==}`, or docrev's `[words]{.mark}`. */
export interface Highlight extends Range {
  readonly kind: 'highlight';
  readonly inner: Range;
  readonly syntax: 'critic' | 'span';
}

/** What a comment says, unescaped, with LF line ends. */
export interface CommentBody {
  readonly author: string | undefined;
  readonly text: string;
  /** Written with `↪ `. */
  readonly reply: boolean;
  readonly resolved: boolean;
}

export interface Comment extends Range, CommentBody {
  readonly kind: 'comment';
}

/** The range of a mark includes its delimiters. */
export type Mark = Change | Highlight | Comment;

export interface ParsedMarks {
  /** Ordered by start, so a mark comes before those nested in it. */
  readonly marks: readonly Mark[];
  /** With lines but no file. */
  readonly warnings: readonly Diagnostic[];
}

export function isChange(mark: Mark): mark is Change {
  return mark.kind !== 'highlight' && mark.kind !== 'comment';
}

export function isComment(mark: Mark): mark is Comment {
  return mark.kind === 'comment';
}

/** True for a change that adds or removes a line end, as one to whole table rows does. */
export function holdsRows(text: string, change: Change): boolean {
  return [change.old, change.new].some((side) => slice(text, side).includes('\n'));
}
