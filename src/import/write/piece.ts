// Markdown as a list of pieces: the text of one token each, or the syntax between them.
import type { Revision, WordComment } from '../../docx/model.js';
import type { Token } from '../draft.js';

export interface Piece {
  readonly text: string;
  /** Pieces of the two views with the same key and text are one piece. Without a key a piece is of its view alone. */
  readonly key?: string;
  readonly token?: Token;
  /** The name of the pair of delimiters that it is one of. */
  readonly opens?: string;
  readonly closes?: string;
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

export function textOfPieces(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}
