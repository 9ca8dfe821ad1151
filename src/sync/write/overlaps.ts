// New changes against the marks that other reviewers left: the same edit counts once, and a different one is a conflict.
import { contains, slice, type Range, type Splice } from '../../base/ranges.js';
import { clustersOf, resultWithin } from '../clusters.js';
import type { PlannedChange } from '../plan/operation.js';
import { fold, wholeWords } from '../../document/text.js';
import { withoutSentinels } from '../plan/sentinels.js';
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

/** Marks of one edit that only delimiters part stand or fall together. */
const DELIMITER_GAP = 4;
/** A sentence's start and end are sought no further than this. */
const SENTENCE_REACH = 600;

export function compareWithPending(
  file: WorkingFile,
  planned: readonly PlannedChange[],
  granularity: Granularity,
): ComparedChanges {
  if (file.pending.length === 0) return { free: planned, same: [], conflicts: [] };
  const { text } = file.view;
  const same = agreements(text, [...planned, ...file.pending]);
  const agreed = new Set(same.flatMap(({ ours }) => ours));

  const withSibling = (splice: Splice): Range => {
    const index = planned.indexOf(splice as PlannedChange);
    const next = index < 0 ? undefined : planned[index + 1];
    const joins =
      next && next.start - splice.end <= DELIMITER_GAP && next.edits[0] === planned[index]!.edits[0];
    return wholeWords(text, {
      start: splice.start,
      end: joins ? Math.max(next.end, next.start + 1) : splice.end,
    });
  };
  const reach = granularity === 'sentence' ? (splice: Splice) => sentenceAround(text, splice) : withSibling;
  const open = planned.filter((change) => !agreed.has(change));
  // A reviewer's wording in a conflict includes the edits in it that both made.
  const conflicts = overlapsOf([...open, ...file.pending], reach, false).map((overlap) => ({
    ...overlap,
    ours: planned.filter(
      (change) => overlap.ours.includes(change) || (agreed.has(change) && contains(overlap, change)),
    ),
  }));
  const disputed = new Set(conflicts.flatMap(({ ours }) => ours));
  return { free: open.filter((change) => !disputed.has(change)), same, conflicts };
}

/** Where both sides give the same text. It may be marked in other pieces, or a space further on, so the reach widens. */
function agreements(text: string, splices: readonly (PlannedChange | Pending)[]): Overlap[] {
  const agrees = (overlap: Overlap): boolean =>
    comparable(wordingOf(text, overlap, overlap.ours)) ===
    comparable(wordingOf(text, overlap, overlap.theirs));
  const exactly = (range: Range): Range => range;
  const words = (range: Range): Range => wholeWords(text, range);
  const nextWords = ({ start, end }: Range): Range => words({ start: Math.max(0, start - 2), end: end + 2 });
  const left = new Set(splices);
  return [exactly, words, nextWords].flatMap((reach) => {
    const found = overlapsOf([...left], reach, reach !== exactly).filter(agrees);
    for (const { ours, theirs } of found) for (const splice of [...ours, ...theirs]) left.delete(splice);
    return found;
  });
}

/** The clusters in which both sides have a part. */
function overlapsOf(
  splices: readonly (PlannedChange | Pending)[],
  reach: (splice: Splice) => Range,
  touching: boolean,
): Overlap[] {
  return clustersOf(splices, reach, touching)
    .map(({ members }) => overlapOf(members))
    .filter(({ ours, theirs }) => ours.length > 0 && theirs.length > 0);
}

function overlapOf(members: readonly (PlannedChange | Pending)[]): Overlap {
  return {
    start: members.reduce((first, { start }) => Math.min(first, start), Infinity),
    end: members.reduce((last, { end }) => Math.max(last, end), 0),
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
