// Groups a review's edits into whole edits: what a person would call one edit, and what must land together.
//
//   elevat[-ions were-][+ed levels+]           one rewrite: no unchanged word lies between its edits
//   [-they-][+intake+] still remain[+s+]       two rewrites so close that they may depend on each other
//   [+(+]as in dry years[+)+]                  a pair of brackets
//   [-A.-] B. [+A.+]                           a move
import { groupBy, runsOf } from '../../base/lists.js';
import { byPosition, contains, firstIndex, slice, type Range, type Splice } from '../../base/ranges.js';
import { hasWords } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';
import { resultWithin } from '../clusters.js';
import { retypesCitation } from '../place/citation-text.js';
import type { Mapping } from '../place/mapping.js';
import { changesText, type Edit } from '../review.js';
import { typedText } from '../wording.js';
import { findMoves, type TextMove } from './moves.js';
import { BREAK, wordsOf } from './words.js';

/** Edits with no unchanged word between them. The text is the reviewer's wording of the range. */
export interface Rewrite extends Splice {
  readonly edits: readonly Edit[];
}

export interface WholeEdit {
  /** In order. */
  readonly rewrites: readonly Rewrite[];
  readonly moves: readonly TextMove<Rewrite>[];
  /** Its parts lie apart, as those of a move do, so no one stretch of text holds it. */
  readonly scattered: boolean;
}

type Dependency = readonly [Rewrite, Rewrite];

/** Rewrites of one sentence belong together when no more words than this lie between them. */
const FEW_WORDS = 2;
/** This many characters are more than a few words. */
const FAR = 60;
const SENTENCE_END = /[.!?;:。]/;

export function groupEdits(mapping: Mapping, edits: readonly Edit[]): WholeEdit[] {
  const { text } = mapping.review.sent;
  // An edit inside a citation is always a comment, and must not take the prose beside it along.
  const byPlace = groupBy(
    edits.filter(changesText).sort(byPosition),
    (edit) => isInsideAtom(mapping, edit) || retypesCitation(mapping, edit),
  );
  const rewritesOf = (own: readonly Edit[] = []): Rewrite[] =>
    runsOf(own, (first, second) => touch(text, first, second)).map((run) => rewriteOf(text, run));
  const [inAtoms, inProse] = [rewritesOf(byPlace.get(true)), rewritesOf(byPlace.get(false))];

  const moves = findMoves(text, inProse);
  const distant = [...moves.map(({ from, to }): Dependency => [from, to]), ...noteLinks(mapping, inProse)];
  const links = [inAtoms, inProse].flatMap((own) => neighbourLinks(text, own));
  const groups = connected([...inProse, ...inAtoms], [...links, ...bracketLinks(text, inProse), ...distant]);
  const movesFrom = groupBy(moves, ({ from }) => from);
  const linkedAfar = new Set(distant.flat());
  const others = edits.filter((edit) => !changesText(edit));
  return [
    ...groups.map((rewrites) => ({
      rewrites,
      moves: rewrites.flatMap((rewrite) => movesFrom.get(rewrite) ?? []),
      scattered: rewrites.some((rewrite) => linkedAfar.has(rewrite)),
    })),
    ...others.map((edit) => ({
      rewrites: [{ start: edit.start, end: edit.end, text: slice(text, edit), edits: [edit] }],
      moves: [],
      scattered: false,
    })),
  ];
}

export function spliceOf({ start, end, typed }: Edit): Splice {
  return { start, end, text: typedText(typed) };
}

/** Whether at most a few words of one sentence lie between two ranges. */
export function areClose(text: string, first: Range, second: Range): boolean {
  if (second.start - first.end > FAR) return false;
  const between = text.slice(first.end, second.start);
  const words = wordsOf(between);
  const isOneSentence = !words.includes(BREAK) && !SENTENCE_END.test(between);
  return isOneSentence && words.filter(hasWords).length <= FEW_WORDS;
}

export function rewriteOf(text: string, edits: readonly Edit[]): Rewrite {
  const range = { start: edits[0]!.start, end: edits.at(-1)!.end };
  return { ...range, text: resultWithin(text, range, edits.map(spliceOf)), edits };
}

/** No whole word lies between the two. A word that either edit runs into is not whole. */
function touch(text: string, first: Edit, second: Edit): boolean {
  if (second.start - first.end > FAR) return false;
  const isSpace = (character: string | undefined): boolean => /\s/.test(character ?? ' ');
  const endsWord =
    isSpace(text[first.end - 1]) && isSpace(typedText(first.typed).at(-1) ?? text[first.start - 1]);
  const startsWord = isSpace(text[second.start]) && isSpace(typedText(second.typed)[0] ?? text[second.end]);
  const words = wordsOf(
    `x${endsWord ? ' ' : ''}${text.slice(first.end, second.start)}${startsWord ? ' ' : ''}x`,
  );
  return !words.slice(1, -1).some((word) => hasWords(word) || word === BREAK || word === Sign.atom);
}

function isInsideAtom({ review, source }: Mapping, edit: Edit): boolean {
  const { generated } = review.sent;
  const link = source.pairs.pairAt(edit.start);
  const around = [
    generated[firstIndex(generated, ({ end }) => end > edit.start)],
    link?.exact ? undefined : link?.from,
  ];
  return around.some((atom) => {
    if (!atom || !contains(atom, edit)) return false;
    return edit.start === edit.end ? atom.start < edit.start : !contains(edit, atom);
  });
}

function neighbourLinks(text: string, rewrites: readonly Rewrite[]): Dependency[] {
  return rewrites.flatMap((rewrite, index): Dependency[] => {
    const next = rewrites[index + 1];
    return next && areClose(text, rewrite, next) ? [[rewrite, next]] : [];
  });
}

/** A rewrite that opens or closes a bracket or a quotation goes with the next one of its paragraph that evens it out. */
function bracketLinks(text: string, rewrites: readonly Rewrite[]): Dependency[] {
  const depth = (own: string): number => own.split(/[([“«]/).length - own.split(/[)\]”»]/).length;
  const links: Dependency[] = [];
  let open: Rewrite[] = [];
  for (const rewrite of rewrites) {
    if (depth(rewrite.text) === depth(slice(text, rewrite))) continue;
    open = open.filter(({ end }) => !text.slice(end, rewrite.start).includes(Sign.lineEnd));
    const partner = open.pop();
    if (partner) links.push([partner, rewrite]);
    else open.push(rewrite);
  }
  return links;
}

/** A note's text is deleted with its mark. */
function noteLinks({ review }: Mapping, rewrites: readonly Rewrite[]): Dependency[] {
  const deleting = (offset: number): Rewrite | undefined => {
    const rewrite = rewrites[firstIndex(rewrites, ({ end }) => end > offset)];
    return rewrite && rewrite.start <= offset ? rewrite : undefined;
  };
  return (review.sent.layout?.notes ?? []).flatMap(({ mark, start }): Dependency[] => {
    const [ofMark, ofText] = [deleting(mark), deleting(start)];
    return ofMark && ofText ? [[ofMark, ofText]] : [];
  });
}

/** The groups that the links make, each in the order of `rewrites`. */
function connected(rewrites: readonly Rewrite[], links: readonly Dependency[]): Rewrite[][] {
  const parents = new Map<Rewrite, Rewrite>();
  const rootOf = (rewrite: Rewrite): Rewrite => {
    for (let parent = parents.get(rewrite); parent; parent = parents.get(rewrite)) rewrite = parent;
    return rewrite;
  };
  for (const [first, second] of links)
    if (rootOf(first) !== rootOf(second)) parents.set(rootOf(second), rootOf(first));
  return [...groupBy(rewrites, rootOf).values()];
}
