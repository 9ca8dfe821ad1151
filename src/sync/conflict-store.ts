// `.rev/conflicts.json`: each reviewer's wording for the places where their edits overlap.
// docrev's file, which has no version and names no section, is read too.
import * as v from 'valibot';
import type { Diagnostic } from '../base/diagnostics.js';
import { encodeState, readState, statePath } from '../project/state.js';
import type { FileChange } from '../project/transaction.js';

const VERSION = 1;

const OptionSchema = v.object({
  reviewer: v.string(),
  date: v.optional(v.string()),
  /** The Markdown that would stand for the conflict's `original`. */
  newText: v.string(),
  oldText: v.optional(v.string()),
});
const ConflictSchema = v.object({
  id: v.string(),
  file: v.optional(v.string()),
  original: v.string(),
  /** The rest of the sentence. */
  before: v.optional(v.string(), ''),
  after: v.optional(v.string(), ''),
  /** The first is the one that stands in the text as a change. */
  changes: v.array(OptionSchema),
  resolved: v.nullish(v.string(), null),
});

export type Conflict = v.InferOutput<typeof ConflictSchema>;
export type ConflictOption = v.InferOutput<typeof OptionSchema>;

export function conflictLabel(id: string): string {
  return `Conflict ${id}: `;
}

export class ConflictStore {
  readonly warnings: readonly Diagnostic[];
  conflicts: Conflict[];
  readonly #path: string;
  readonly #bytes: Buffer | undefined;
  readonly #asRead: string;

  constructor(root: string) {
    this.#path = statePath(root, 'conflicts.json');
    const { value, bytes, warnings } = readState(
      this.#path,
      VERSION,
      v.object({ conflicts: v.array(ConflictSchema) }),
    );
    [this.#bytes, this.warnings, this.conflicts] = [
      bytes,
      warnings,
      value?.conflicts.filter(({ resolved }) => resolved === null) ?? [],
    ];
    this.#asRead = JSON.stringify(this.conflicts);
  }

  /** An id that neither the store nor the comments in these texts use. */
  newId(texts: readonly string[]): string {
    const used = [...this.conflicts.map(({ id }) => conflictLabel(id)), ...texts].flatMap((text) => [
      ...text.matchAll(/Conflict c(\d+): /g),
    ]);
    return `c${used.reduce((highest, [, number]) => Math.max(highest, Number(number)), 0) + 1}`;
  }

  /** The file goes when the last conflict does. */
  fileChange(): FileChange {
    const { conflicts } = this;
    const stored = conflicts.length > 0 ? encodeState(this.#path, VERSION, { conflicts }) : undefined;
    return {
      path: this.#path,
      before: this.#bytes,
      after: JSON.stringify(conflicts) === this.#asRead ? this.#bytes : stored,
    };
  }
}
