// Each mark can be accepted or rejected alone, so no mix of them may print markup or break a block.
// Marks that cannot stand alone are joined, and one that runs into an earlier mark gets a separator.
//
//   {++*mt-*++}{~~Nd4~>*Nd4*~~}   would print asterisks, and   {++*mt-*<!-- -->++}{~~Nd4~>*Nd4*~~}   does not
import { runsOf } from '../../base/lists.js';
import { byPosition, slice, type Splice } from '../../base/ranges.js';
import { SEPARATOR } from '../../document/write/fragments.js';
import type { PlannedChange } from '../plan/operation.js';
import { typedText } from '../wording.js';
import { read, type Rendering, type Region } from './regions.js';

export interface SafeChanges {
  readonly changes: PlannedChange[];
  /** Changes that nothing could make safe. */
  readonly unsafe: PlannedChange[];
}

/** Characters that are markup until their partner goes, and then show. */
const DELIMITERS = /[*_~^`$@[\]{}<>#\\]/g;
/** Without any of these near it, a mark cannot make or break markup. */
const MAY_BE_MARKUP = /[*_~^`$@[\]{}<>#\\\n]/;
/** Marks act on each other only as neighbours, so every mix of this many in a row is tried. */
const NEIGHBOURS = 3;
/** How far the word beside a mark is followed. */
const WORD_REACH = 40;

export function safeInAnyMix(region: Region): SafeChanges {
  const earlier = [...region.pending, ...region.reversals];
  let changes = [...region.changes];
  const unsafe: PlannedChange[] = [];
  const separated = new Set<Splice>();
  while (changes.length > 0 && changes.length + earlier.length > 1) {
    const check = new MixCheck(region, earlier, changes);
    const group = check.groups().find((own) => !check.isSafe(own));
    if (!group) break;
    const own = changes.filter((change) => group.includes(change));
    const repaired =
      joinNeighbours(region, earlier, changes, own) ??
      separate(region, earlier, changes, own, separated) ??
      joinWithSibling(region, earlier, changes, own);
    if (!repaired) unsafe.push(...own);
    changes = repaired ?? changes.filter((change) => !own.includes(change));
  }
  return { changes, unsafe };
}

class MixCheck {
  readonly #marks: Splice[];
  readonly #tallies = new Map<string, Map<string, number>>();

  constructor(
    readonly region: Region,
    earlier: readonly Splice[],
    readonly changes: readonly PlannedChange[],
  ) {
    this.#marks = [...earlier, ...changes].sort(byPosition);
  }

  /** The runs of marks with no word between them that hold a new change and may concern markup. */
  groups(): Splice[][] {
    const { text } = this.region.scan;
    const noWordBetween = (first: Splice, second: Splice): boolean =>
      !/\s\S*[\p{L}\p{N}]\S*\s/u.test(text.slice(first.end, second.start));
    return runsOf(this.#marks, noWordBetween).filter((group) => {
      const [start, end] = [group[0]!.start, group.at(-1)!.end];
      const before = /\S*\s?$/.exec(text.slice(Math.max(this.region.start, start - WORD_REACH), start))![0];
      const after = /^\s?\S*/.exec(text.slice(end, Math.min(this.region.end, end + WORD_REACH)))![0];
      const near = before + text.slice(start, end) + after + group.map((mark) => mark.text).join('');
      const opensBlock = start - before.length === this.region.start;
      return group.some((mark) => this.#isNew(mark)) && (opensBlock || MAY_BE_MARKUP.test(near));
    });
  }

  isSafe(group: readonly Splice[]): boolean {
    for (let first = 0; first === 0 || first + NEIGHBOURS <= group.length; first++) {
      const varied = group.slice(first, first + NEIGHBOURS);
      for (let bits = 0; bits < 1 << varied.length; bits++) {
        const chosen = varied.filter((_, index) => bits & (1 << index));
        const withTheRest = group.filter((mark) => !varied.includes(mark) || chosen.includes(mark));
        if (!this.#holds(chosen) || !this.#holds(withTheRest)) return false;
      }
    }
    return true;
  }

  /** The new marks of a mix may add what was typed and what accepting all of them adds, and nothing else. */
  #holds(mix: readonly Splice[]): boolean {
    const fresh = mix.filter((mark) => this.#isNew(mark));
    if (fresh.length === 0) return true;
    const without = this.#tally(mix.filter((mark) => !this.#isNew(mark)));
    const typed = (): string =>
      fresh.flatMap(({ edits }) => edits.map(({ edit }) => typedText(edit.typed))).join('');
    const addsBlocks = fresh.some((change) => /[\n#]/.test(change.text));
    return [...this.#tally(mix)].every(([what, count]) => {
      const gained = count - (without.get(what) ?? 0);
      if (gained <= 0 || (what === STRUCTURE && addsBlocks)) return true;
      const gainedByAll = (this.#tally(this.changes).get(what) ?? 0) - (this.#tally([]).get(what) ?? 0);
      return gained <= Math.max(gainedByAll, what.length === 1 ? typed().split(what).length - 1 : 0);
    });
  }

  #isNew(mark: Splice): mark is PlannedChange {
    return this.changes.includes(mark as PlannedChange);
  }

  #tally(mix: readonly Splice[]): Map<string, number> {
    const key = mix.map((mark) => this.#marks.indexOf(mark)).join();
    const tally = this.#tallies.get(key) ?? tallyOf(read(this.region, mix));
    this.#tallies.set(key, tally);
    return tally;
  }
}

const STRUCTURE = 'structure';

/** How often each delimiter shows, which keys are cited, and how much structure there is. */
function tallyOf({ text, citedKeys, structure }: Rendering): Map<string, number> {
  const tally = new Map([
    [STRUCTURE, structure],
    ...citedKeys.map((key): [string, number] => [`@${key}`, 1]),
  ]);
  for (const sign of text.match(DELIMITERS) ?? []) tally.set(sign, (tally.get(sign) ?? 0) + 1);
  return tally;
}

type Repair = PlannedChange[] | undefined;

function joinNeighbours(
  region: Region,
  earlier: readonly Splice[],
  changes: readonly PlannedChange[],
  group: readonly PlannedChange[],
): Repair {
  const run = runsOf(group, (first, second) => !liesBetween(earlier, first, second)).find(
    ({ length }) => length > 1,
  );
  return run && joined(region, changes, run[0]!, run.at(-1)!);
}

/** Delimiters that belong together may be deleted by two marks of one edit, with other words between them. */
function joinWithSibling(
  region: Region,
  earlier: readonly Splice[],
  changes: readonly PlannedChange[],
  group: readonly PlannedChange[],
): Repair {
  const edits = group.flatMap((change) => change.edits);
  const siblings = changes.filter((change) => change.edits.some((placed) => edits.includes(placed)));
  const [first, last] = [siblings[0], siblings.at(-1)];
  return first && last && first !== last && !liesBetween(earlier, first, last)
    ? joined(region, changes, first, last)
    : undefined;
}

function liesBetween(marks: readonly Splice[], first: Splice, second: Splice): boolean {
  return marks.some((mark) => first.end <= mark.start && mark.end <= second.start);
}

/** The changes, with those from `first` to `last` as one. */
function joined(
  region: Region,
  changes: readonly PlannedChange[],
  first: PlannedChange,
  last: PlannedChange,
): Repair {
  const [from, to] = [changes.indexOf(first), changes.indexOf(last) + 1];
  const parts = changes.slice(from, to);
  const text = parts
    .map(
      (part, index) =>
        slice(region.scan.text, { start: parts[index - 1]?.end ?? part.start, end: part.start }) + part.text,
    )
    .join('');
  const edits = [...new Set(parts.flatMap((part) => part.edits))];
  return changes.toSpliced(from, to - from, { ...first, end: last.end, text, edits });
}

/** Puts a separator at each end of a change where only delimiters part it from an earlier mark. */
function separate(
  { scan }: Region,
  earlier: readonly Splice[],
  changes: readonly PlannedChange[],
  group: readonly PlannedChange[],
  separated: Set<Splice>,
): Repair {
  const touch = (first: Splice, second: Splice): boolean =>
    first.end <= second.start && /^[*_~^`]*$/.test(scan.text.slice(first.end, second.start));
  for (const change of group.filter((own) => !separated.has(own))) {
    const before = earlier.some((mark) => touch(mark, change)) ? SEPARATOR : '';
    const after = earlier.some((mark) => touch(change, mark) && !touch(mark, change)) ? SEPARATOR : '';
    if (before + after === '') continue;
    const parted = { ...change, text: before + change.text + after };
    separated.add(parted);
    return changes.with(changes.indexOf(change), parted);
  }
  return undefined;
}
