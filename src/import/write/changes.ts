// Weaves the rejected and the accepted Markdown into one text with marks.
//
//   rejected   a␣ ** very␣ dense **
//   accepted      **       dense **      →   {--a --}**{--very --}dense**
import { longestRising } from '../../base/align.js';
import { runsOf } from '../../base/lists.js';
import type { Revision } from '../../docx/model.js';
import { escapeText } from '../../markdown/escape.js';
import { isBlank, isTyped, revisionIn, type Token, type Views } from '../draft.js';
import type { Pictures } from '../pictures.js';
import { objectMarkdown } from './inline.js';
import { textOfPieces, type Piece } from './piece.js';

/** The pieces that one author inserted, or deleted. */
interface Side {
  readonly pieces: Piece[];
  readonly revision: Revision | undefined;
}

const ARROW: Piece = { text: '~>', arrow: true, mark: true };

export function weave({ reject, accept }: Views<readonly Piece[]>): Piece[] {
  const identity = ({ key, text }: Piece): string => `${key}\0${text}`;
  const accepted = new Map(accept.flatMap((piece, index) => (piece.key ? [[identity(piece), index]] : [])));
  const pairs = reject.flatMap((piece, a) => {
    const b = accepted.get(identity(piece));
    return b === undefined ? [] : { a, b, length: 1 };
  });
  const woven: Piece[] = [];
  let [a, b] = [0, 0];
  for (const match of [...longestRising(pairs), { a: reject.length, b: accept.length }]) {
    if (match.a > a || match.b > b)
      for (const piece of changes(reject.slice(a, match.a), accept.slice(b, match.b), woven))
        woven.push(piece);
    if (match.b < accept.length) woven.push(accept[match.b]!);
    [a, b] = [match.a + 1, match.b + 1];
  }
  return woven;
}

/** Puts text that was inserted and then deleted into the accepted pieces, as `{--text--}`. It ends up inside an insertion. */
export function withWithdrawn(
  accepted: readonly Piece[],
  withdrawn: readonly Token[],
  pictures: Pictures,
): Piece[] {
  const pieces = [...accepted];
  const together = (a: Token, b: Token): boolean =>
    a.id + 1 === b.id && a.deleted!.author === b.deleted!.author;
  for (const run of runsOf(withdrawn, together)) {
    const first = run[0]!;
    const inner = run.map((token): Piece => {
      const text = isTyped(token)
        ? escapeText(token.text)
        : isBlank(token)
          ? ' '
          : objectMarkdown(token, pictures);
      return { text, token };
    });
    const at = placeBetween(pieces, ({ id }) => id, first.id, first.paragraph);
    pieces.splice(
      at,
      0,
      ...marked('--', inner, first.deleted).map((piece) => ({ ...piece, revision: first.inserted })),
    );
  }
  return pieces;
}

/** Where something at `position` goes: after the token before it, or before the first token of its paragraph. */
export function placeBetween(
  pieces: readonly Piece[],
  positionOf: (token: Token) => number | undefined,
  position: number,
  paragraph: Token['paragraph'] | undefined,
): number {
  let [before, after, nearest, next] = [-1, -1, -Infinity, Infinity];
  for (const [index, { token }] of pieces.entries()) {
    // Marks are literal inside a fence, whose token has no place in the stream.
    const at = token?.pieces && positionOf(token);
    if (at === undefined) continue;
    if (at < position && at >= nearest) [before, nearest] = [index, at];
    else if (at >= position && at < next) [after, next] = [index, at];
  }
  const isHere = (index: number): boolean => pieces[index]?.token!.paragraph === paragraph;
  return after >= 0 && (before < 0 || (isHere(after) && !isHere(before))) ? after : before + 1;
}

function changes(old: Piece[], added: Piece[], before: readonly Piece[]): Piece[] {
  // A paragraph that replaces another has the same line ends before it.
  const same = old.findIndex(
    (piece, index) => !piece.block || piece.opens || piece.text !== added[index]?.text,
  );
  const shared = same < 0 ? old.length : same;
  const [deletions, insertions] = [
    byAuthor(old.slice(shared)),
    byAuthor(added.slice(shared).map((piece) => ({ ...piece, added: true }))),
  ];
  // Syntax that changes only because its neighbour did is that neighbour's work.
  const fallback =
    [...deletions, ...insertions].find(({ revision }) => revision)?.revision ??
    before.findLast(({ by }) => by)?.by;
  const maker = ({ revision }: Side): Revision | undefined => revision ?? fallback;
  const [last, first] = [deletions.at(-1), insertions[0]];
  const isPair = last && first && maker(last)?.author === maker(first)?.author && canSubstitute(last, first);
  const substitution = isPair ? marked('~~', [...last.pieces, ARROW, ...first.pieces], maker(first)) : [];
  return [
    ...old.slice(0, shared),
    ...deletions.slice(0, isPair ? -1 : undefined).flatMap((side) => marked('--', side.pieces, maker(side))),
    ...substitution,
    ...insertions.slice(isPair ? 1 : 0).flatMap((side) => marked('++', side.pieces, maker(side))),
  ];
}

/** The tildes of subscripts and struck text are hard to tell from those of a substitution. */
function canSubstitute(old: Side, added: Side): boolean {
  return [old, added].every(({ pieces }) => !/^~|~$|~>/.test(textOfPieces(pieces)));
}

/** Splits where the author changes, but never between two delimiters that belong together. */
function byAuthor(pieces: readonly Piece[]): Side[] {
  const sides: Side[] = [];
  let [start, cut, depth] = [0, 0, 0];
  // `ofSyntax` counts only where no word is tracked, as for a paragraph break alone.
  let [revision, ofSyntax]: (Revision | undefined)[] = [];
  for (const [index, piece] of pieces.entries()) {
    const own = piece.token && revisionIn(piece.token);
    const isFirstSinceCut = !!own && !pieces.slice(cut, index).some(({ token }) => token);
    if (own && revision && own.author !== revision.author && isFirstSinceCut) {
      sides.push({ pieces: pieces.slice(start, cut), revision });
      [start, revision] = [cut, own];
    }
    revision ??= own;
    ofSyntax ??= piece.revision;
    depth = Math.max(0, depth + (piece.opens ? 1 : piece.closes ? -1 : 0));
    if (depth === 0 && (piece.token || piece.closes)) cut = index + 1;
  }
  return start < pieces.length
    ? [...sides, { pieces: pieces.slice(start), revision: revision ?? ofSyntax }]
    : sides;
}

function marked(sign: string, inner: readonly Piece[], by: Revision | undefined): Piece[] {
  return [
    { text: `{${sign}`, opens: sign, mark: true, by },
    ...inner,
    { text: `${sign}}`, closes: sign, mark: true },
  ];
}
