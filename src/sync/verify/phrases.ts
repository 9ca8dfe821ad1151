// Law 9: with all changes accepted, each word and each pair of neighbouring words is one that somebody wrote.
//
//   sent       no impact milk volume
//   reviewer   no impact on milk volume
//   today      no impact on total volume        accepting "on" would give "on on", which neither has
import { lineStart, nextLineStart } from '../../base/lines.js';
import { byPosition, firstIndex, type Range, type Splice } from '../../base/ranges.js';
import { hasWords } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';
import { clustersOf, resultWithin } from '../clusters.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { PlannedChange } from '../plan/operation.js';
import { changesText, type Review } from '../review.js';
import { spliceOf } from '../whole/group.js';
import { BREAK, comparableText } from '../whole/words.js';
import { typedText } from '../wording.js';
import { read, type Region } from './regions.js';

export interface PhraseFaults {
  /** Changes that make a phrase which nobody wrote out of today's text. */
  readonly againstAuthor: PlannedChange[];
  /** Changes that do so only together with another reviewer's pending change. */
  readonly againstPending: PlannedChange[];
}

export class PhraseCheck {
  /** All that the reviewer's file tracks or changed, in order. */
  readonly #splices: Splice[] = [];

  constructor(
    readonly review: Review,
    /** Changes with the same key are tried together. */
    readonly keyOf: (placed: PlacedEdit) => unknown,
  ) {
    for (const splice of [...(review.standing ?? []), ...review.edits.filter(changesText).map(spliceOf)].sort(
      byPosition,
    ))
      if (splice.start >= (this.#splices.at(-1)?.end ?? 0)) this.#splices.push(splice);
  }

  faultsIn(region: Region): PhraseFaults {
    const { changes, pending } = region;
    const wording = (splices: readonly Splice[]): string => ` ${comparableText(read(region, splices).text)}`;
    const reviewers = this.#reviewersWording(changes);
    const strangePhrases = (splices: readonly Splice[]): string[] =>
      phrasesMissing(wording(splices), reviewers);
    const strange = strangePhrases([...pending, ...changes]);
    const faults: PhraseFaults = { againstAuthor: [], againstPending: [] };
    if (strange.length === 0) return faults;

    const others = wording([]) + (pending.length > 0 ? wording(pending) : '');
    const isUnwritten = (phrase: string): boolean => !others.includes(phrase);
    const unwritten = new Set(strange.filter(isUnwritten));
    if (unwritten.size === 0) return faults;
    const isToBlame = (splices: readonly Splice[]): boolean =>
      strangePhrases(splices).some((phrase) => unwritten.has(phrase));
    for (const key of new Set(changes.flatMap(({ edits }) => edits.map(this.keyOf)))) {
      const own = changes.filter(({ edits }) => edits.some((placed) => this.keyOf(placed) === key));
      if (isToBlame(own)) faults.againstAuthor.push(...own);
      else if (pending.length > 0 && isToBlame([...pending, ...own])) faults.againstPending.push(...own);
    }
    const isExplained = faults.againstAuthor.length + faults.againstPending.length > 0;
    return isExplained ? faults : { ...faults, againstAuthor: [...changes] };
  }

  /** The paragraphs that the changes come from, as they read in the reviewer's file. */
  #reviewersWording(changes: readonly PlannedChange[]): string {
    const { text } = this.review.sent;
    const edits = changes.flatMap((change) => change.edits).map(({ edit }) => edit);
    const linesOf = ({ start, end }: Range): Range => ({
      start: lineStart(text, start),
      end: nextLineStart(text, end),
    });
    const paragraphs = clustersOf(edits, linesOf, true).map((lines) => {
      const splices = this.#splices.slice(
        firstIndex(this.#splices, ({ end }) => end >= lines.start),
        firstIndex(this.#splices, ({ start }) => start > lines.end),
      );
      const [start, end] = [
        Math.min(lines.start, splices[0]?.start ?? Infinity),
        Math.max(lines.end, splices.at(-1)?.end ?? 0),
      ];
      return resultWithin(text, { start, end }, splices);
    });
    const notes = edits.flatMap(({ typed }) =>
      typed.flatMap(({ noteText }) => (noteText ? typedText(noteText) : [])),
    );
    return ` ${comparableText([...paragraphs, ...notes].join(Sign.lineEnd))} `.replaceAll(` ${BREAK} `, ' ');
  }
}

/** The words and pairs of words of a wording that the other lacks. Both are comparable texts. */
function phrasesMissing(wording: string, other: string): string[] {
  return wording.split(BREAK).flatMap((line) =>
    line.split(Sign.atom).flatMap((stretch, index, { length }) => {
      if (other.includes(stretch)) return [];
      const [afterAtom, beforeAtom] = [index > 0, index + 1 < length];
      // Punctuation and spaces beside an atom are the build's to place, so a phrase is open at that end.
      const all = stretch.match(/\S+/g) ?? [];
      const [from, to] = [
        afterAtom ? all.findIndex(hasWords) : 0,
        beforeAtom ? all.findLastIndex(hasWords) + 1 : all.length,
      ];
      const words = all.slice(from, to);
      const [opensAtAtom, endsAtAtom] = [afterAtom && from === 0, beforeAtom && to === all.length];
      const phrases = words.map((_, at) => {
        const [opening, closing] = [
          opensAtAtom && at === 0 ? '' : ' ',
          endsAtAtom && at + 2 >= words.length ? '' : ' ',
        ];
        return opening + words.slice(at, at + 2).join(' ') + closing;
      });
      return phrases.filter((phrase) => hasWords(phrase) && !other.includes(phrase));
    }),
  );
}
