// Revisions that were in the file when it went out. They are marks already, so they are not edits;
// and one that does not come back was accepted or rejected in Word.
import { contains, firstIndex, slice, type Range } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import type { Revision } from '../../docx/model.js';
import type { Piece } from '../../docx/stream.js';
import type { SentText } from '../../project/snapshots.js';
import { clustersOf, resultWithin } from '../clusters.js';
import type { Decision, Edit, Review } from '../review.js';
import { fold, readable } from '../../document/text.js';
import { typedText } from '../wording.js';

type SentChange = SentText['changes'][number];

/** Characters quoted to show where in an insertion something was typed. */
const QUOTED = 30;
/** A neighbouring word is followed no further than this. */
const WORD_REACH = 20;

export class KnownChanges {
  /** Comments for what a reviewer did inside a known insertion. */
  readonly remarks: Edit[] = [];
  /** For each change that came back, how much of its inserted text has. */
  readonly #seen = new Map<SentChange, number>();

  constructor(
    readonly text: string,
    readonly changes: readonly SentChange[],
  ) {}

  get count(): number {
    return this.#seen.size;
  }

  claimDeletion(range: Range, { author }: Revision): boolean {
    const change = this.#near(range.start).find((known) => known.author === author && contains(known, range));
    if (change) this.#seen.set(change, this.#seen.get(change) ?? 0);
    return change !== undefined;
  }

  claimInsertion(at: number, piece: Piece): boolean {
    const near = this.#near(at);
    const position = (known: SentChange): number =>
      known.text.indexOf(piece.text, this.#seen.get(known) ?? 0);
    const change = near.find((known) => known.author === piece.inserted!.author && position(known) >= 0);
    if (change) {
      this.#seen.set(change, position(change) + piece.text.length);
      if (piece.deleted)
        this.#remark(change, piece.deleted, `Suggests deleting “${readable(piece.text)}” from`);
      return true;
    }
    // A piece that was inserted and deleted before the file went out is in no list.
    if (piece.deleted) return near.length > 0;
    const around = near.find(
      (known) => (this.#seen.get(known) ?? 0) > 0 && this.#seen.get(known)! < known.text.length,
    );
    if (!around) return false;
    const after = readable(around.text.slice(0, this.#seen.get(around)).slice(-QUOTED));
    this.#remark(around, piece.inserted!, `Suggests adding “${readable(piece.text)}” after “${after}” in`);
    return true;
  }

  /** Takes out the untracked edits that only accept a known change, and tells what became of those that are gone. */
  settle(edits: readonly Edit[]): Pick<Review, 'edits' | 'decisions' | 'standing'> {
    const gone = this.changes.filter((change) => !this.#seen.has(change));
    const untracked = edits.filter((edit) => !edit.tracked && !edit.format && !edit.remark);
    const explained = new Set<Edit>();
    const decisions: Decision[] = [];
    const rejected = new Set<SentChange>();
    const isEdit = (member: Edit | SentChange): member is Edit => 'typed' in member;
    for (const cluster of clustersOf([...gone, ...untracked], (member) => this.#reach(member), true)) {
      const made = cluster.members.filter(isEdit);
      const changes = cluster.members.filter((member): member is SentChange => !isEdit(member));
      const result = (splices: (Range & { text: string })[]): string =>
        oneLine(fold(resultWithin(this.text, cluster, splices)));
      const accepted =
        result(made.map((edit) => ({ ...edit, text: typedText(edit.typed) }))) === result(changes);
      if (accepted && changes.length > 0) for (const edit of made) explained.add(edit);
      for (const change of changes) {
        const verdict = accepted ? 'accepted' : 'rejected';
        if (!accepted) rejected.add(change);
        decisions.push({
          verdict,
          author: change.author,
          old: readable(slice(this.text, change)),
          new: readable(change.text),
        });
      }
    }
    const standing = this.changes.filter((change) => !rejected.has(change));
    return { edits: [...edits.filter((edit) => !explained.has(edit)), ...this.remarks], decisions, standing };
  }

  /** A word-by-word comparison may put the same edit a word to either side. */
  #reach({ start, end }: Range): Range {
    const before = /\S*\s?$/.exec(this.text.slice(Math.max(0, start - WORD_REACH), start))![0];
    return {
      start: start - before.length,
      end: end + /^\s?\S*/.exec(this.text.slice(end, end + WORD_REACH))![0].length,
    };
  }

  #near(offset: number): SentChange[] {
    const first = firstIndex(this.changes, ({ end }) => end >= offset);
    return this.changes.slice(
      first,
      firstIndex(this.changes, ({ start }) => start > offset),
    );
  }

  #remark(change: SentChange, { author, date }: Revision, what: string): void {
    const remark = `${what} ${change.author}’s insertion “${readable(change.text)}”.`;
    this.remarks.push({
      start: change.start,
      end: change.end,
      typed: [],
      remark,
      by: [{ author, date }],
      tracked: true,
    });
  }
}
