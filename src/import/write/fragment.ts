// A fragment of Markdown, with what it takes to weave the two views together and to place comments.
import type { Fragment } from '../../document/write/fragments.js';
import type { Revision, WordComment } from '../../docx/model.js';
import type { TrackedToken } from '../tracked.js';

export interface TrackedFragment extends Fragment<TrackedToken> {
  /** Fragments of the two views with the same key and text are one fragment. Without a key a fragment is of its view alone. */
  readonly key?: string;
  /** Syntax of blocks, which no highlight may hold. */
  readonly block?: boolean;
  /** A comment, or a delimiter of a mark. */
  readonly mark?: boolean;
  /** Inside an insertion, or the new side of a substitution. */
  readonly added?: boolean;
  /** The `~>` of a substitution. */
  readonly arrow?: boolean;
  /** Who made it, for syntax that is a tracked change by itself. */
  readonly revision?: Revision;
  /** On the opening of a change: who made that. */
  readonly by?: Revision;
  /** On a comment: which one it is. */
  readonly comment?: {
    readonly source: WordComment;
    readonly reply: boolean;
    readonly quote: string | undefined;
  };
}
