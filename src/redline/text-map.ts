// Which character of one Word document is which of another, when both show the same manuscript.
import { gapsBetween } from '../base/align.js';
import { slice, type Range } from '../base/ranges.js';
import type { Side, View } from '../base/view.js';
import type { RevisionSide } from '../docx/edit/segments.js';
import type { EditableDocx } from '../docx/edit/editable.js';
import { exactPair, withLineEnds } from '../document/align/correspondence.js';
import { coverage, movedMatches, solidMatches } from '../document/align/solid-matches.js';
import { fold, WORD_CHARACTER } from '../document/text.js';

const NOWHERE = -1;

/** The offsets of one character in the two documents. */
export type Twins = Readonly<Record<'ours' | 'theirs', number>>;

export class TextMap {
  /** The share of our words that theirs has too. */
  readonly share: number;
  readonly #theirs: Int32Array;
  readonly #taken: Uint8Array;

  /** Both are read without the `hidden` side of their revisions. What is left of ours is then sought in their other side. */
  constructor(
    readonly ours: EditableDocx,
    readonly theirs: EditableDocx,
    hidden: RevisionSide,
  ) {
    this.#theirs = new Int32Array(ours.text.length).fill(NOWHERE);
    this.#taken = new Uint8Array(theirs.text.length);
    const [a, b] = [ours.without(hidden), theirs.without(hidden)];
    const other = theirs.without(hidden === 'inserted' ? 'deleted' : 'inserted');
    const [textA, textB] = [fold(a.text), fold(b.text)];
    const ordered = solidMatches(textA, textB);
    const all = [...ordered, ...movedMatches(textA, textB, ordered)];
    this.share = coverage(textA, textB, ordered).a;
    for (const { from, to } of withLineEnds(all.map(exactPair), textA, textB)) {
      this.#linkViews(a, from.start, b, to.start, from.end - from.start);
    }
    for (const gap of other.text === b.text ? [] : gapsBetween(ordered, textA.length, textB.length)) {
      const start = other.fromSource(b.toSource(gap.b.start, 'left'));
      const rest = fold(other.text.slice(start, other.fromSource(b.toSource(gap.b.end))));
      for (const match of solidMatches(slice(textA, gap.a), rest)) {
        this.#linkViews(a, gap.a.start + match.a, other, start + match.b, match.length);
      }
    }
  }

  /** Their offset for our character. */
  at(offset: number): number | undefined {
    const found = this.#theirs[offset];
    return found === NOWHERE ? undefined : found;
  }

  /** Whether their character is one of ours. */
  isTaken(offset: number): boolean {
    return this.#taken[offset] === 1;
  }

  link(offset: number, theirs: number): void {
    if (this.#theirs[offset] !== NOWHERE) return;
    this.#theirs[offset] = theirs;
    this.#taken[theirs] = 1;
  }

  /** Our nearest letter or digit on one side of a position that has a counterpart. */
  nearestLetter(position: number, side: Side, reach = Infinity): Twins | undefined {
    const step = side === 'left' ? -1 : 1;
    const first = side === 'left' ? position - 1 : position;
    for (let at = first; at >= 0 && at < this.#theirs.length && Math.abs(at - first) < reach; at += step) {
      const theirs = this.at(at);
      if (theirs !== undefined && WORD_CHARACTER.test(this.ours.text.charAt(at))) return { ours: at, theirs };
    }
    return undefined;
  }

  /** Their range, from the first of our characters that has a counterpart to the last. */
  cover({ start, end }: Range): Range | undefined {
    if (start === end) {
      const [left, right] = [this.at(start - 1), this.at(start)];
      const point = left === undefined ? right : left + 1;
      return point === undefined ? undefined : { start: point, end: point };
    }
    const found = this.#theirs.subarray(start, end).filter((offset) => offset !== NOWHERE);
    const [first = Infinity, last = NOWHERE] = [found[0], found.at(-1)];
    return first <= last ? { start: first, end: last + 1 } : undefined;
  }

  #linkViews(a: View, fromA: number, b: View, fromB: number, length: number): void {
    for (let n = 0; n < length; n++) this.link(a.toSource(fromA + n), b.toSource(fromB + n));
  }
}
