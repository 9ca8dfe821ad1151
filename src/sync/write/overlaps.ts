// New changes against the marks that other reviewers left: the same edit counts once, and a different one is a conflict.
import { lineEnding, withLineEnding } from '../../base/lines.js';
import { groupBy } from '../../base/lists.js';
import { byPosition, contains, slice, spanOf, type Range, type Splice } from '../../base/ranges.js';
import { clustersOf, resultWithin, slideRange } from '../clusters.js';
import type { PlannedChange } from '../plan/operation.js';
import { fold, wholeWords } from '../../document/text.js';
import { withoutSentinels } from '../plan/sentinels.js';
import { alreadyReads } from '../whole/already-reads.js';
import { hasWholeWord, wordsOf } from '../whole/words.js';
import type { Pending, WorkingFile } from './working-file.js';

/** How close two different edits may come before they conflict. */
export type Granularity = 'word' | 'sentence';

export interface Overlap extends Range {
  readonly ours: readonly PlannedChange[];
  readonly theirs: readonly Pending[];
}

export interface ComparedChanges {
  readonly free: readonly PlannedChange[];
  readonly same: readonly Overlap[];
  readonly conflicts: readonly Overlap[];
}

export interface CompareOptions {
  readonly granularity: Granularity;
  /** A disputed change conflicts with a pending change of the word beside it, too. */
  readonly isDisputed: (change: PlannedChange) => boolean;
  /** Changes that share a group enter a conflict together. */
  readonly groupsOf: (change: PlannedChange) => readonly unknown[];
}

type Either = PlannedChange | Pending;

/** Characters of context in which two wordings are compared. */
const CONTEXT = 40;
/** A sentence's start and end are sought no further than this. */
const SENTENCE_REACH = 600;

export function compareWithPending(
  file: WorkingFile,
  planned: readonly PlannedChange[],
  options: CompareOptions,
): ComparedChanges {
  if (file.pending.length === 0) return { free: planned, same: [], conflicts: [] };
  const { text } = file.view;
  const reach = (splice: Either): Range => {
    if (options.granularity === 'sentence') return sentenceAround(text, splice);
    return 'edits' in splice && options.isDisputed(splice)
      ? withNeighbours(text, splice)
      : wordsReached(text, splice);
  };
  const same = agreements(text, [...planned, ...file.pending]);
  const without = (overlaps: readonly Overlap[]): PlannedChange[] => {
    const taken = new Set(overlaps.flatMap(({ ours }) => ours));
    return planned.filter((change) => !taken.has(change));
  };
  same.push(
    ...overlapsOf([...without(same), ...file.pending], reach, false).filter((own) => isIncluded(text, own)),
  );

  // A reviewer's wording in a conflict includes the edits in it that both made.
  const conflicts = wholeConflicts(text, [...without(same), ...file.pending], reach, options).map(
    (overlap) => ({
      ...overlap,
      ours: planned.filter((change) => overlap.ours.includes(change) || liesWithin(overlap, change, same)),
    }),
  );
  return { free: without([...same, ...conflicts]), same, conflicts };
}

function liesWithin(overlap: Range, change: PlannedChange, same: readonly Overlap[]): boolean {
  return contains(overlap, change) && same.some(({ ours }) => ours.includes(change));
}

/**
 * Either side of a conflict may be chosen, so it must hold whole edits of both. It grows until it has
 * all the changes of each of our groups, and a word that nobody changed stands on either side of it.
 */
function wholeConflicts(
  text: string,
  splices: readonly Either[],
  reach: (splice: Either) => Range,
  { groupsOf }: CompareOptions,
): Overlap[] {
  const reaches = new Map(splices.map((splice) => [splice, reach(splice)]));
  const reachOf = (splice: Either): Range => reaches.get(splice) ?? splice;
  const memberships = splices.flatMap((splice) =>
    'edits' in splice ? groupsOf(splice).map((group) => ({ group, splice })) : [],
  );
  const inseparable = [
    ...[...groupBy(memberships, ({ group }) => group).values()].map((own): Either[] =>
      own.map(({ splice }) => splice),
    ),
    ...adjoiningRuns(text, splices),
  ];
  for (let apart = inseparable.filter(({ length }) => length > 1); ;) {
    const conflicts = overlapsOf(splices, reachOf, false);
    const involved = new Set<Either>(conflicts.flatMap(({ ours, theirs }) => [...ours, ...theirs]));
    const drawnIn = apart.filter((own) => own.some((splice) => involved.has(splice)));
    if (drawnIn.length === 0) return conflicts;
    for (const own of drawnIn) {
      const hull = spanOf(own.map(reachOf));
      for (const splice of own) reaches.set(splice, hull);
    }
    apart = apart.filter((own) => !drawnIn.includes(own));
  }
}

function adjoiningRuns(text: string, splices: readonly Either[]): Either[][] {
  const runs: { furthest: Either; members: Either[] }[] = [];
  for (const splice of splices.toSorted(byPosition)) {
    const last = runs.at(-1);
    if (last && adjoin(text, last.furthest, splice)) {
      last.members.push(splice);
      if (splice.end >= last.furthest.end) last.furthest = splice;
    } else runs.push({ furthest: splice, members: [splice] });
  }
  return runs.map(({ members }) => members);
}

/** Neither a whole word nor the end of a paragraph or a cell lies between the two. */
function adjoin(text: string, first: Splice, second: Splice): boolean {
  if (second.start < first.end) return true;
  if (second.start - first.end > CONTEXT) return false;
  const between = text.slice(first.end, second.start);
  const edges = [first.text || slice(text, first), second.text || slice(text, second)].map(withoutSentinels);
  const padded = `${edges[0]?.at(-1) ?? ''}${between}${edges[1]?.[0] ?? ''}`;
  return !/\n\s*(?:\n|[-*+] |\d+[.)] )|\|/.test(padded) && !hasWholeWord(padded);
}

/** The words that a change touches, or would touch at another place where it has the same effect. */
function wordsReached(text: string, splice: Splice): Range {
  const slid = slideRange(text, { ...splice, text: withoutSentinels(splice.text) });
  const passesWord = (start: number, end: number): boolean =>
    /^[^\n]*\w [^\n]*$/.test(text.slice(start, end));
  return wholeWords(text, {
    start: passesWord(slid.start, splice.start) ? slid.start : splice.start,
    end: passesWord(splice.end, slid.end) ? slid.end : splice.end,
  });
}

/** The range with the next word on each side, and the space beyond that word. */
function withNeighbours(text: string, { start, end }: Range): Range {
  const before = /\s?\S*\s*\S*$/.exec(text.slice(Math.max(0, start - CONTEXT), start))![0];
  return {
    start: start - before.length,
    end: end + /^\S*\s*\S*\s?/.exec(text.slice(end, end + CONTEXT))![0].length,
  };
}

/** The pending changes do all that ours do, and more. */
function isIncluded(text: string, overlap: Overlap): boolean {
  const range = { start: Math.max(0, overlap.start - CONTEXT), end: overlap.end + CONTEXT };
  const words = (splices: readonly Splice[]): string[] =>
    wordsOf(comparable(wordingOf(text, range, splices)));
  return alreadyReads({ sent: words([]), wanted: words(overlap.ours), today: words(overlap.theirs) }, false);
}

/** Where both sides give the same text. It may be marked in other pieces, or a space further on, so the reach widens. */
function agreements(text: string, splices: readonly Either[]): Overlap[] {
  const agrees = (overlap: Overlap): boolean =>
    comparable(wordingOf(text, overlap, overlap.ours)) ===
    comparable(wordingOf(text, overlap, overlap.theirs));
  const ending = lineEnding(text);
  const exactly = (range: Range): Range => range;
  const words = (range: Range): Range => wholeWords(text, range);
  const nextWords = ({ start, end }: Range): Range => words({ start: Math.max(0, start - 2), end: end + 2 });
  const slid = (splice: Splice): Range =>
    slideRange(text, { ...splice, text: withLineEnding(withoutSentinels(splice.text), ending) });
  const left = new Set(splices);
  return [exactly, words, slid, nextWords].flatMap((reach) => {
    const found = overlapsOf([...left], reach, reach !== exactly).filter(agrees);
    for (const { ours, theirs } of found) for (const splice of [...ours, ...theirs]) left.delete(splice);
    return found;
  });
}

/** The clusters in which both sides have a part. */
function overlapsOf(
  splices: readonly Either[],
  reach: (splice: Either) => Range,
  touching: boolean,
): Overlap[] {
  return clustersOf(splices, reach, touching)
    .map(({ members }) => overlapOf(members))
    .filter(({ ours, theirs }) => ours.length > 0 && theirs.length > 0);
}

function overlapOf(members: readonly Either[]): Overlap {
  return {
    ...spanOf(members),
    ours: members.filter((member) => 'edits' in member),
    theirs: members.filter((member) => 'change' in member),
  };
}

/** The Markdown of a range once the splices are made. */
export function wordingOf(text: string, range: Range, splices: readonly Splice[]): string {
  return resultWithin(
    text,
    range,
    splices.map((splice) => ({ ...splice, text: withoutSentinels(splice.text) })),
  );
}

function comparable(markdown: string): string {
  return fold(markdown)
    .replace(/\\(?=[\p{P}\p{S}])/gu, '')
    .replace(/\s+/g, (space) => (/\n\s*\n/.test(space) ? '\n' : ' '));
}

/** The sentence, or sentences, that a range lies in. */
export function sentenceAround(text: string, range: Range): Range {
  const before = text.slice(Math.max(0, range.start - SENTENCE_REACH), range.start);
  const after = slice(text, { start: range.end, end: range.end + SENTENCE_REACH });
  const opening = [...before.matchAll(/[.!?]\s+|\n\s*\n|\|/g)].at(-1);
  const closing = /[.!?]\s*$/.test(slice(text, range))
    ? 0
    : (/(?<=[.!?])\s|\r?\n\s*\n|\|/.exec(after)?.index ?? after.trimEnd().length);
  return {
    start: range.start - before.length + (opening ? opening.index + opening[0].length : 0),
    end: range.end + closing,
  };
}
