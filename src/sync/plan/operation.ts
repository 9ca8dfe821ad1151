// What the steps of planning hand to each other.
import type { Splice } from '../../base/ranges.js';
import type { Token } from '../../document/tokens.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { Line } from '../../document/projection.js';
import type { EditedLines } from './edited-lines.js';
import type { Shape } from './new-blocks.js';
import type { TypingContext } from './typed.js';

/** Replaces the passage's units `from` up to `to` with `tokens`, or gives them the edit's formatting. */
export interface Operation {
  readonly from: number;
  readonly to: number;
  readonly tokens: readonly Token[];
  readonly placed: PlacedEdit;
  /** Of a join or a split: the block that the text after it is now in. */
  readonly into?: Shape;
}

/** A change to today's Markdown of one file, seen without its marks. The text may hold sentinels. */
export interface PlannedChange extends Splice {
  readonly file: number;
  readonly edits: readonly PlacedEdit[];
  /** Orders insertions at one offset: blocks before a paragraph, then its own text, then blocks after it. */
  readonly rank?: -1 | 1;
}

export interface SplicePlan {
  changes: PlannedChange[];
  /** Edits that Markdown cannot make, or not wholly. */
  readonly failed: Set<PlacedEdit>;
}

export interface Planning {
  readonly edited: EditedLines;
  readonly context: TypingContext;
  /** The lines that go as a whole, or that otherwise need no marks. */
  readonly removed: ReadonlySet<Line>;
  readonly plan: SplicePlan;
}
