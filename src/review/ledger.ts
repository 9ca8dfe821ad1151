// What the marks cannot hold: who made each change and when, the exact range of a comment that
// its highlight only approximates, and what was already imported. Losing it loses only that.
//
// Records are found by content and by the words before them, never by offset, so they survive
// the author's edits and the renaming of files.
import * as v from 'valibot';
import type { Diagnostic } from '../base/diagnostics.js';
import { cached } from '../base/lists.js';
import { slice } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import type { Change, CommentBody } from '../critic/marks.js';
import { resolvedView } from '../critic/resolve.js';
import { isAlphanumericAt } from '../markdown/characters.js';
import { encodeState, readState, statePath } from '../project/state.js';
import type { FileChange } from '../project/transaction.js';

const VERSION = 1;
const CONTEXT_LENGTH = 40;

const SignatureSchema = v.object({ author: v.string(), date: v.optional(v.string()) });
const ChangeSchema = v.object({
  old: v.string(),
  new: v.string(),
  context: v.string(),
  by: v.array(SignatureSchema),
});
const CommentSchema = v.object({
  author: v.string(),
  text: v.string(),
  context: v.string(),
  date: v.optional(v.string()),
  /** The Markdown that the comment covers, changes rejected, where its highlight covers less or more. */
  quote: v.optional(v.string()),
  /** Whether a sync worded it, for an edit that could not be a change. */
  generated: v.optional(v.boolean()),
});
const LedgerSchema = v.object({
  changes: v.array(ChangeSchema),
  comments: v.array(CommentSchema),
  imported: v.array(v.string()),
});

/** Who, and when as an ISO date. */
export type Signature = v.InferOutput<typeof SignatureSchema>;
export type CommentRecord = Pick<v.InferOutput<typeof CommentSchema>, 'date' | 'quote' | 'generated'>;
type PlacedComment = Pick<CommentBody, 'author' | 'text'> & { readonly start: number };

export class Ledger {
  readonly warnings: readonly Diagnostic[];
  /** Fingerprints of the edits and comments that a sync has brought in. */
  readonly imported: Set<string>;
  readonly #path: string;
  readonly #bytes: Buffer | undefined;
  readonly #changes = new Map<string, v.InferOutput<typeof ChangeSchema>[]>();
  readonly #comments = new Map<string, v.InferOutput<typeof CommentSchema>[]>();

  constructor(root: string) {
    this.#path = statePath(root, 'ledger.json');
    const { value, bytes, warnings } = readState(this.#path, VERSION, LedgerSchema);
    [this.#bytes, this.warnings] = [bytes, warnings];
    this.imported = new Set(value?.imported);
    for (const record of value?.changes ?? []) group(this.#changes, record.old, record.new).push(record);
    for (const record of value?.comments ?? [])
      group(this.#comments, record.author, record.text).push(record);
  }

  /** Who made a change of the marked `text`. Empty for one that was typed by hand. */
  authorsOf(text: string, change: Change): readonly Signature[] {
    return closest(group(this.#changes, ...sidesOf(text, change)), text, change.start)?.by ?? [];
  }

  commentRecord(text: string, comment: PlacedComment): CommentRecord | undefined {
    return closest(group(this.#comments, comment.author ?? '', comment.text), text, comment.start);
  }

  /** Says who made a change of the marked `text`, replacing what was known of the same change at that place. */
  recordChange(text: string, change: Change, by: readonly Signature[]): void {
    const [old, replacement] = sidesOf(text, change);
    const record = { old, new: replacement, context: contextOf(text, change.start), by: [...by] };
    put(group(this.#changes, old, replacement), record);
  }

  recordComment(
    text: string,
    comment: PlacedComment & { readonly kind?: string },
    details: CommentRecord,
  ): void {
    const record = {
      author: comment.author ?? '',
      text: comment.text,
      context: contextOf(text, comment.start),
      generated: comment.kind === 'suggestion' || comment.kind === 'conflict',
      ...details,
    };
    put(group(this.#comments, record.author, record.text), record);
  }

  /** The write to commit together with the Markdown. */
  fileChange(): FileChange {
    const stored = {
      changes: [...this.#changes.values()].flat(),
      comments: [...this.#comments.values()].flat(),
      imported: [...this.imported],
    };
    const isEmpty = Object.values(stored).every((list) => list.length === 0);
    return {
      path: this.#path,
      before: this.#bytes,
      after: isEmpty ? this.#bytes : encodeState(this.#path, VERSION, stored),
    };
  }
}

function group<T>(groups: Map<string, T[]>, first: string, second: string): T[] {
  return cached(groups, `${first}\0${second}`, () => []);
}

function put<T extends { context: string }>(records: T[], record: T): void {
  const same = records.findIndex(({ context }) => context === record.context);
  if (same >= 0) records.splice(same, 1);
  records.push(record);
}

/** Both sides without the marks nested in them, and whatever their wrapping or padding. */
function sidesOf(text: string, change: Change): [string, string] {
  const side = (markdown: string): string =>
    singleSpaced(resolvedView(markdown, 'reject').text).replace(/-{3,}/g, '---');
  return [side(slice(text, change.old)), side(slice(text, change.new))];
}

/** The last letters and digits before an offset, comments aside. */
function contextOf(text: string, offset: number): string {
  const before = resolvedView(text.slice(Math.max(0, offset - 5 * CONTEXT_LENGTH), offset), 'reject').text;
  const kept = before.replace(/[^a-zA-Z\d]/g, (character, at: number) =>
    isAlphanumericAt(before, at) ? character : '',
  );
  return kept.slice(-CONTEXT_LENGTH);
}

/** The record whose context agrees longest with the text before `offset`; the newest wins a tie. */
function closest<T extends { context: string }>(
  records: readonly T[],
  text: string,
  offset: number,
): T | undefined {
  if (records.length < 2) return records[0];
  const context = contextOf(text, offset);
  const agreement = (record: T): number => {
    let length = 0;
    while (length < context.length && context.at(-1 - length) === record.context.at(-1 - length)) length++;
    return length;
  };
  return records.reduce((best, record) => (agreement(record) >= agreement(best) ? record : best));
}
