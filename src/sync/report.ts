import type { Diagnostic } from '../base/diagnostics.js';
import type { Decision } from './review.js';

/** One mark that was written. A `suggestion` is an edit that had to become a comment. */
export interface Landed {
  readonly kind:
    | 'insertion'
    | 'deletion'
    | 'substitution'
    | 'comment'
    | 'reply'
    | 'suggestion'
    | 'conflict'
    | 'resolved'
    | 'reopened';
  readonly file: string;
  readonly line: number;
  readonly author: string;
  /** Of a change. */
  readonly old?: string;
  /** The new text of a change, or the text of a comment. */
  readonly text: string;
}

export interface SyncResult {
  readonly landed: readonly Landed[];
  /** Edits and comments that were already in the manuscript, or had been imported and decided. */
  readonly alreadyThere: number;
  /** Edits and comments that the options left out. */
  readonly leftOut: number;
}

export interface ReviewReport extends SyncResult {
  readonly file: string;
  /** What the file was compared with: the draft that it names, the most similar one, a given base, or only today's text. */
  readonly basis: 'snapshot' | 'similar' | 'base' | 'source';
  /** Passages that differ without tracking and were not applied, since they may be the author's own later edits. */
  readonly untrackedNotApplied: number;
  /** Tracked changes of font, colour, spacing and the like. */
  readonly cosmetic: number;
  readonly decisions: readonly Decision[];
  readonly warnings: readonly Diagnostic[];
}
