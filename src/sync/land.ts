// Decides what becomes of each edit. A whole edit lands as changes, or else whole as a comment (law 9).
//
// Each round plans the edits that are left, sets them against pending changes, and checks how the result reads.
// Whatever fails takes its whole edit out, and the rest is planned again, until a round has no failure.
import { slice } from '../base/ranges.js';
import { hasWords } from '../document/text.js';
import { alreadyMade } from './place/already-made.js';
import type { Mapping } from './place/mapping.js';
import type { EditPlacement, PlacedEdit } from './place/place-edit.js';
import { repeatsLaterText } from './place/repeats.js';
import type { PlannedChange } from './plan/operation.js';
import { planChanges } from './plan/plan.js';
import type { TypingContext } from './plan/typed.js';
import type { Edit } from './review.js';
import { safeInAnyMix } from './verify/mixes.js';
import { PhraseCheck } from './verify/phrases.js';
import { regionsOf } from './verify/regions.js';
import { groupEdits, type WholeEdit } from './whole/group.js';
import { suggestionsFor } from './whole/suggestions.js';
import { compareWithPending, type ComparedChanges, type Granularity } from './write/overlaps.js';
import { slideOffStructure } from './write/slide.js';
import { isInPendingMove, type WorkingFile } from './write/working-file.js';
import { tidyChanges, writeChanges, type FileWithChanges } from './write/write-changes.js';

export interface LandingOptions {
  readonly mapping: Mapping;
  readonly files: readonly WorkingFile[];
  readonly typing: TypingContext;
  readonly granularity: Granularity;
  /** Whether the file with this index is to be marked. */
  readonly isWanted: (file: number) => boolean;
}

export interface FileChanges {
  readonly file: WorkingFile;
  readonly compared: ComparedChanges;
  readonly marked: FileWithChanges;
}

export interface Landing {
  readonly files: readonly FileChanges[];
  /** What must arrive as comments. */
  readonly suggestions: readonly Edit[];
  /** How many edits today's text has made already. */
  readonly made: number;
}

export function landEdits(placements: ReadonlyMap<Edit, EditPlacement>, options: LandingOptions): Landing {
  return new Rounds(placements, options).run();
}

class Rounds {
  readonly #wholes: WholeEdit[];
  /** The edits that may still land. */
  readonly #live = new Map<PlacedEdit, WholeEdit>();
  readonly #made = new Set<Edit>();
  readonly #failed = new Set<WholeEdit>();
  /** Whole edits that read wrongly beside a pending change, and so conflict with it. */
  readonly #disputed = new Set<WholeEdit>();
  readonly #phrases: PhraseCheck;

  constructor(
    readonly placements: ReadonlyMap<Edit, EditPlacement>,
    readonly options: LandingOptions,
  ) {
    const { mapping, typing } = options;
    this.#phrases = new PhraseCheck(mapping.review, (placed) => this.#live.get(placed));
    this.#wholes = groupEdits(mapping, [...placements.keys()]);
    const made = alreadyMade(mapping, this.#wholes, typing);
    const repeats = repeatsLaterText(mapping);
    const wholeOf = new Map<Edit, WholeEdit>();
    for (const whole of this.#wholes) {
      for (const rewrite of whole.rewrites.filter((own) => made.has(own)))
        for (const edit of rewrite.edits) this.#made.add(edit);
      for (const edit of editsOf(whole)) wholeOf.set(edit, whole);
      if (whole.rewrites.some((rewrite) => !made.has(rewrite) && repeats(rewrite))) this.#failed.add(whole);
      // The author deleted these words. Typing them elsewhere would bring them back.
      if (whole.moves.some(({ from, to }) => made.has(from) && !made.has(to))) this.#failed.add(whole);
    }
    for (const [edit, whole] of [...placements.keys()].map((own) => [own, wholeOf.get(own)!] as const)) {
      const placement = this.#made.has(edit) ? 'done' : placements.get(edit)!;
      if (placement === 'done') this.#made.add(edit);
      else if (placement === 'comment') this.#failed.add(whole);
      else this.#live.set(placement, whole);
    }
  }

  run(): Landing {
    if (this.options.files.every(({ pending }) => pending.length === 0)) this.#withdrawFailed([]);
    let files: FileChanges[] | undefined;
    while (!files) files = this.#round();
    const isLacking = (edit: Edit): boolean =>
      !this.#made.has(edit) && !this.#live.has(this.placements.get(edit) as PlacedEdit);
    const { sent } = this.options.mapping.review;
    const suggestions = this.#wholes.flatMap((whole) =>
      suggestionsFor(sent, whole, editsOf(whole).filter(isLacking)),
    );
    return { files, suggestions: suggestions.sort((a, b) => a.start - b.start), made: this.#made.size };
  }

  /** Nothing, when the round must be repeated. */
  #round(): FileChanges[] | undefined {
    const { mapping, files, typing, granularity, isWanted } = this.options;
    const plan = planChanges(mapping.today, [...this.#live.keys()], typing);
    const comparisons = files.map((file, index) => {
      const own = plan.changes.filter((change) => change.file === index && isWanted(index));
      const tidy = tidyChanges(file.view.text, own, plan.failed);
      const compared = compareWithPending(
        file,
        slideOffStructure(mapping.today.scans[index]!, tidy, file.pending),
        {
          granularity,
          isDisputed: (change) => this.#wholesOf([change]).some((whole) => this.#disputed.has(whole)),
          groupsOf: (change) => this.#wholesOf([change]).filter(({ scattered }) => !scattered),
        },
      );
      return { file, compared };
    });
    this.#failMoves(comparisons);
    this.#fail([...plan.failed]);
    const agreed = agreedEdits(comparisons.map(({ compared }) => compared)).filter(
      (own) => !plan.failed.has(own),
    );
    if (this.#withdrawFailed(agreed)) return undefined;

    const disputes = this.#disputed.size;
    const written = comparisons.map(({ file, compared }) => {
      const marked = writeChanges(file, this.#verified(file, compared.free));
      this.#fail(marked.failed);
      return { file, compared, marked };
    });
    return this.#withdrawFailed(agreed) || this.#disputed.size > disputes ? undefined : written;
  }

  /** The changes as they can safely be marked. Those that cannot be are noted as failed or disputed. */
  #verified(file: WorkingFile, changes: readonly PlannedChange[]): PlannedChange[] {
    const replacements = new Map<PlannedChange, PlannedChange[]>();
    for (const region of regionsOf(this.options.mapping.today, file, changes)) {
      const safe = safeInAnyMix(region);
      const { againstAuthor, againstPending } = this.#phrases.faultsIn({ ...region, changes: safe.changes });
      for (const whole of this.#wholesOf([...safe.unsafe, ...againstAuthor])) this.#failed.add(whole);
      for (const whole of this.#wholesOf(againstPending))
        (this.#disputed.has(whole) ? this.#failed : this.#disputed).add(whole);
      if (safe.changes.every((change, index) => change === region.changes[index])) continue;
      region.changes.forEach((change, index) => replacements.set(change, index === 0 ? safe.changes : []));
    }
    return changes.flatMap((change) => replacements.get(change) ?? change);
  }

  /** A conflict is decided in one place, so it cannot hold half of a move: the words would end up twice, or nowhere. */
  #failMoves(comparisons: readonly Pick<FileChanges, 'file' | 'compared'>[]): void {
    const { files } = this.options;
    const typing = new Set(
      comparisons.flatMap(({ compared }) =>
        this.#wholesOf(compared.free.filter(({ text }) => hasWords(text))),
      ),
    );
    for (const { file, compared } of comparisons) {
      for (const { ours, theirs } of compared.conflicts) {
        const meetsMove = theirs.some((pending) => isInPendingMove(files, pending));
        for (const whole of this.#wholesOf(ours)) if (meetsMove || whole.scattered) this.#failed.add(whole);
      }
      const deletedAlready = compared.same
        .flatMap(({ ours }) => ours)
        .filter((change) => change.text === '' && hasWords(slice(file.view.text, change)));
      for (const whole of this.#wholesOf(deletedAlready))
        if (whole.moves.length > 0 && typing.has(whole)) this.#failed.add(whole);
    }
  }

  #wholesOf(changes: readonly PlannedChange[]): WholeEdit[] {
    return [
      ...new Set(changes.flatMap(({ edits }) => edits.flatMap((placed) => this.#live.get(placed) ?? []))),
    ];
  }

  #fail(edits: readonly PlacedEdit[]): void {
    for (const whole of edits.flatMap((placed) => this.#live.get(placed) ?? [])) this.#failed.add(whole);
  }

  /** Takes out the edits of failed whole edits, other than those that are pending already. True if there were any. */
  #withdrawFailed(agreed: readonly PlacedEdit[]): boolean {
    const [spared, before] = [new Set(agreed), this.#live.size];
    for (const [placed, whole] of this.#live)
      if (this.#failed.has(whole) && !spared.has(placed)) this.#live.delete(placed);
    return this.#live.size < before;
  }
}

function editsOf({ rewrites }: WholeEdit): Edit[] {
  return rewrites.flatMap(({ edits }) => edits);
}

/** The edits whose every change another reviewer has made too. */
function agreedEdits(comparisons: readonly ComparedChanges[]): PlacedEdit[] {
  const editsIn = (changes: readonly PlannedChange[]): PlacedEdit[] => changes.flatMap(({ edits }) => edits);
  const open = new Set(
    comparisons.flatMap(({ free, conflicts }) =>
      editsIn([...free, ...conflicts.flatMap(({ ours }) => ours)]),
    ),
  );
  return comparisons
    .flatMap(({ same }) => editsIn(same.flatMap(({ ours }) => ours)))
    .filter((placed) => !open.has(placed));
}
