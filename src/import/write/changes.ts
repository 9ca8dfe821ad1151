// Weaves the rejected and the accepted Markdown into one text with marks.
//
//   rejected   a␣ ** very␣ dense **
//   accepted      **       dense **      →   {--a --}**{--very --}dense**
import { gapsBetween, longestRising } from '../../base/align.js';
import { runsOf } from '../../base/lists.js';
import { textOfFragments } from '../../document/write/fragments.js';
import type { Revision } from '../../docx/model.js';
import { revisionIn, type TrackedToken, type Views } from '../tracked.js';
import type { Pictures } from '../pictures.js';
import { writeInline } from './inline.js';
import type { TrackedFragment } from './fragment.js';

/** The fragments that one author inserted, or deleted. */
interface Side {
  readonly fragments: TrackedFragment[];
  readonly revision: Revision | undefined;
}

const ARROW: TrackedFragment = { text: '~>', arrow: true, mark: true };

export function weave({ reject, accept }: Views<readonly TrackedFragment[]>): TrackedFragment[] {
  const identity = ({ key, text }: TrackedFragment): string => `${key}\0${text}`;
  const accepted = new Map(
    accept.flatMap((fragment, index) => (fragment.key ? [[identity(fragment), index]] : [])),
  );
  const pairs = reject.flatMap((fragment, a) => {
    const b = accepted.get(identity(fragment));
    return b === undefined ? [] : { a, b, length: 1 };
  });
  const woven: TrackedFragment[] = [];
  let done = 0;
  for (const { a, b } of gapsBetween(longestRising(pairs), reject.length, accept.length)) {
    for (const fragment of accept.slice(done, b.start)) woven.push(fragment);
    const marks = changes(reject.slice(a.start, a.end), accept.slice(b.start, (done = b.end)), woven);
    for (const fragment of marks) woven.push(fragment);
  }
  return woven.concat(accept.slice(done));
}

/** Puts text that was inserted and then deleted into the accepted fragments, as `{--text--}`. It ends up inside an insertion. */
export function withWithdrawn(
  accepted: readonly TrackedFragment[],
  withdrawn: readonly TrackedToken[],
  pictures: Pictures,
): TrackedFragment[] {
  const fragments = [...accepted];
  const together = (a: TrackedToken, b: TrackedToken): boolean =>
    a.id + 1 === b.id && a.deleted?.author === b.deleted?.author;
  for (const run of runsOf(withdrawn, together)) {
    const [{ id, paragraph, inserted, deleted }] = run;
    const unstyled = run.map((token) => ({ ...token, style: 0, link: undefined }));
    const mark = marked('--', writeInline(unstyled, pictures, 'inline'), deleted);
    const at = placeBetween(fragments, (token) => token.id, id, paragraph);
    fragments.splice(at, 0, ...mark.map((fragment) => ({ ...fragment, revision: inserted })));
  }
  return fragments;
}

/** Where something at `position` goes: after the token before it, or before the first token of its paragraph. */
export function placeBetween(
  fragments: readonly TrackedFragment[],
  positionOf: (token: TrackedToken) => number | undefined,
  position: number,
  paragraph: TrackedToken['paragraph'] | undefined,
): number {
  let [before, after, nearest, next] = [-1, -1, -Infinity, Infinity];
  for (const [index, { token }] of fragments.entries()) {
    // Marks are literal inside a fence, whose token has no place in the stream.
    const at = token?.pieces && positionOf(token);
    if (at === undefined) continue;
    if (at < position && at >= nearest) [before, nearest] = [index, at];
    else if (at >= position && at < next) [after, next] = [index, at];
  }
  const isHere = (index: number): boolean => fragments[index]?.token?.paragraph === paragraph;
  return after >= 0 && (before < 0 || (isHere(after) && !isHere(before))) ? after : before + 1;
}

function changes(
  old: TrackedFragment[],
  added: TrackedFragment[],
  before: readonly TrackedFragment[],
): TrackedFragment[] {
  // A paragraph that replaces another has the same line ends before it.
  const same = old.findIndex(
    (fragment, index) => !fragment.block || fragment.opens || fragment.text !== added[index]?.text,
  );
  const shared = same < 0 ? old.length : same;
  const [deletions, insertions] = [
    byAuthor(old.slice(shared)),
    byAuthor(added.slice(shared).map((fragment) => ({ ...fragment, added: true }))),
  ];
  // Syntax that changes only because its neighbour did is that neighbour's work.
  const fallback =
    [...deletions, ...insertions].find(({ revision }) => revision)?.revision ??
    before.findLast(({ by }) => by)?.by;
  const maker = ({ revision }: Side): Revision | undefined => revision ?? fallback;
  const [last, first] = [deletions.at(-1), insertions[0]];
  const isPair = last && first && maker(last)?.author === maker(first)?.author && canSubstitute(last, first);
  const substitution = isPair
    ? marked('~~', [...last.fragments, ARROW, ...first.fragments], maker(first))
    : [];
  return [
    ...old.slice(0, shared),
    ...deletions
      .slice(0, isPair ? -1 : undefined)
      .flatMap((side) => marked('--', side.fragments, maker(side))),
    ...substitution,
    ...insertions.slice(isPair ? 1 : 0).flatMap((side) => marked('++', side.fragments, maker(side))),
  ];
}

/** The tildes of subscripts and struck text are hard to tell from those of a substitution. */
function canSubstitute(old: Side, added: Side): boolean {
  return [old, added].every(({ fragments }) => !/^~|~$|~>/.test(textOfFragments(fragments)));
}

/** Splits where the author changes, but never between two delimiters that belong together. */
function byAuthor(fragments: readonly TrackedFragment[]): Side[] {
  const sides: Side[] = [];
  let [start, cut, depth] = [0, 0, 0];
  // `ofSyntax` counts only where no word is tracked, as for a paragraph break alone.
  let [revision, ofSyntax]: (Revision | undefined)[] = [];
  for (const [index, fragment] of fragments.entries()) {
    const own = fragment.token && revisionIn(fragment.token);
    const isFirstSinceCut = !!own && !fragments.slice(cut, index).some(({ token }) => token);
    if (own && revision && own.author !== revision.author && isFirstSinceCut) {
      sides.push({ fragments: fragments.slice(start, cut), revision });
      [start, revision] = [cut, own];
    }
    revision ??= own;
    ofSyntax ??= fragment.revision;
    depth = Math.max(0, depth + (fragment.opens ? 1 : fragment.closes ? -1 : 0));
    if (depth === 0 && (fragment.token || fragment.closes)) cut = index + 1;
  }
  return start < fragments.length
    ? [...sides, { fragments: fragments.slice(start), revision: revision ?? ofSyntax }]
    : sides;
}

function marked(
  sign: string,
  inner: readonly TrackedFragment[],
  by: Revision | undefined,
): TrackedFragment[] {
  return [
    { text: `{${sign}`, opens: sign, mark: true, by },
    ...inner,
    { text: `${sign}}`, closes: sign, mark: true },
  ];
}
