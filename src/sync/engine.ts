// Lays one review onto the manuscript: place, plan, write. Every edit ends as a change, a comment, or is already there.
import { resolvedView } from '../critic/resolve.js';
import { sectionLayout } from '../document/section-layout.js';
import type { Snapshot } from '../project/snapshots.js';
import type { WorkingCopy } from './working-copy.js';
import { describeCode } from './computed/values.js';
import { fingerprintsOf } from './fingerprints.js';
import { landEdits } from './land.js';
import { anchorOf, type CommentAnchor } from './place/anchor.js';
import { placeEdit, type EditPlacement } from './place/place-edit.js';
import { mapReview, type Mapping } from './place/mapping.js';

import type { TypingContext } from './plan/typed.js';
import { lineAt } from '../document/projection.js';
import type { SyncResult } from './report.js';
import type { Edit, ReviewComment, Review } from './review.js';
import { wholeWords } from '../document/text.js';
import { addsParagraphs, describeEdit } from './wording.js';
import { conflictText } from './write/conflict-thread.js';
import { ExistingComments, sortThread } from './write/sort-threads.js';
import { markFile, type FileWork } from './write/mark-file.js';
import { type Granularity, type Overlap } from './write/overlaps.js';
import { workingFiles, type WorkingFile } from './write/working-file.js';
import { signaturesOf } from './write/write-changes.js';

export interface EngineOptions {
  /** Import what an earlier sync already did. */
  readonly again?: boolean;
  readonly commentsOnly?: boolean;
  /** Names of the only sections to mark. */
  readonly only?: ReadonlySet<string>;
  readonly granularity?: Granularity;
  /** Makes fewer comments of the edits that cannot be changes. */
  readonly summarise?: (suggestions: readonly Edit[]) => Edit[];
}

export interface LocatedReview {
  readonly mapping: Mapping;
  readonly files: readonly WorkingFile[];
}

/** Finds the way from the review to today's text, and changes nothing. */
export function locateReview(
  copy: WorkingCopy,
  review: Review,
  draft?: Omit<Snapshot, 'sent'>,
): LocatedReview {
  const files = workingFiles(copy.current, draft);
  const today = { texts: files.map(({ view }) => view.text), layout: sectionLayout(copy.project, files) };
  const sent = draft && {
    texts: draft.sources.map(({ text }) => resolvedView(text, draft.changes).text),
    layout: sectionLayout(copy.project, draft.sources),
  };
  return { files, mapping: mapReview(review, today, sent) };
}

export function applyReview(
  copy: WorkingCopy,
  found: LocatedReview,
  typing: TypingContext,
  options: EngineOptions,
): SyncResult {
  return new ReviewMerge(copy, found, options).run(typing);
}

class ReviewMerge {
  readonly #prints: Map<Edit | ReviewComment, string>;
  readonly #existing: ExistingComments;
  readonly #handled: string[] = [];
  #alreadyThere: number;
  #leftOut = 0;

  constructor(
    readonly copy: WorkingCopy,
    readonly found: LocatedReview,
    readonly options: EngineOptions,
  ) {
    this.#prints = fingerprintsOf(found.mapping.review);
    this.#existing = new ExistingComments(found.files);
    this.#alreadyThere = found.mapping.review.known;
  }

  run(typing: TypingContext): SyncResult {
    const { mapping, files } = this.found;
    const landing = landEdits(this.#placeEdits(), {
      mapping,
      files,
      typing,
      granularity: this.options.granularity ?? 'word',
      isWanted: (file) => this.#isWanted(file),
    });
    const work = landing.files.map((own): FileWork => ({ ...own, threads: [], updates: [] }));
    this.#alreadyThere += work.reduce((sum, { compared }) => sum + compared.same.length, landing.made);
    for (const edit of this.options.summarise?.(landing.suggestions) ?? landing.suggestions)
      this.#suggest(edit, work);
    this.#discuss(work);

    const landed = work.flatMap((own, index) => {
      const marked = markFile(own, this.copy, this.#newConflicts(own, index));
      this.copy.current[index]!.text = marked.text;
      return marked.landed;
    });
    for (const print of this.#handled) this.copy.ledger.imported.add(print);
    return { landed, alreadyThere: this.#alreadyThere, leftOut: this.#leftOut };
  }

  #isWanted(file: number): boolean {
    return this.options.only?.has(this.found.files[file]!.name) ?? true;
  }

  #wasImported(print: string): boolean {
    return !this.options.again && this.copy.ledger.imported.has(print);
  }

  #anchorOf(edit: Edit): CommentAnchor {
    const { mapping } = this.found;
    return anchorOf(mapping, wholeWords(mapping.review.sent.text, edit));
  }

  /** The edits that are new and wanted, each with its place. */
  #placeEdits(): Map<Edit, EditPlacement> {
    const { mapping } = this.found;
    const placements = new Map<Edit, EditPlacement>();
    for (const edit of mapping.review.edits) {
      const print = this.#prints.get(edit)!;
      if (this.#wasImported(print)) this.#alreadyThere++;
      else if (this.options.commentsOnly) this.#leftOut++;
      else {
        const placement = placeEdit(mapping, edit);
        const files = this.options.only ? this.#filesOf(edit, placement) : [];
        const wanted = files.filter((file) => this.#isWanted(file));
        if (wanted.length === files.length) this.#handled.push(print);
        if (wanted.length === 0 && files.length > 0) this.#leftOut++;
        else placements.set(edit, placement);
      }
    }
    return placements;
  }

  /** The sections that an edit may write to. New paragraphs at a section's start go to the end of the one before. */
  #filesOf(edit: Edit, placement: EditPlacement): number[] {
    if (typeof placement === 'string') return [this.#anchorOf(edit).file];
    const { today } = this.found.mapping;
    const offsets =
      placement.ranges.length > 0
        ? placement.ranges.flatMap(({ start, end }) => [start, end - 1])
        : [placement.at - (addsParagraphs(edit) ? 1 : 0)];
    return offsets.map((offset) => lineAt(today, offset)?.file ?? 0);
  }

  #suggest(edit: Edit, work: readonly FileWork[]): void {
    const anchor = this.#anchorOf(edit);
    const { author, date } = edit.by[0];
    const { mapping } = this.found;
    const text = describeEdit(mapping.review.sent.text, edit) + describeCode(mapping, edit);
    if (this.#existing.claim({ author, text }, anchor, false)) this.#alreadyThere++;
    else
      work[anchor.file]!.threads.push({
        anchor,
        comments: [{ author, date, text, reply: false, resolved: false, kind: 'suggestion' }],
      });
  }

  #discuss(work: readonly FileWork[]): void {
    const { mapping } = this.found;
    const printOf = (comment: ReviewComment, what: 'text' | 'resolved'): string =>
      this.#prints.get(comment)! + (what === 'text' ? '' : comment.resolved ? '+' : '-');
    const history = {
      sent: mapping.review.sent.comments,
      wasImported: (comment: ReviewComment, what: 'text' | 'resolved') =>
        this.#wasImported(printOf(comment, what)),
    };
    for (const thread of mapping.review.threads) {
      const anchor = anchorOf(mapping, thread.range);
      const onTyped =
        thread.startsTyped === true && this.options.commentsOnly === true && anchor.start === anchor.end;
      const outcome = sortThread(
        thread,
        onTyped ? { ...anchor, found: 'none' } : anchor,
        this.#existing,
        history,
      );
      const [root] = thread.comments;
      if (outcome.kind === 'known') this.#alreadyThere += thread.comments.length;
      else if (!this.#isWanted(outcome.kind === 'new' ? anchor.file : outcome.file))
        this.#leftOut += thread.comments.length;
      else {
        if (outcome.kind === 'new')
          work[anchor.file]!.threads.push({ anchor, original: thread, comments: outcome.comments });
        else work[outcome.file]!.updates.push({ ...outcome, author: root.author });
        const setsState = outcome.kind === 'new' ? root.resolved : outcome.resolved !== undefined;
        this.#handled.push(
          ...thread.comments.map((comment) => printOf(comment, 'text')),
          ...(setsState ? [printOf(root, 'resolved')] : []),
        );
      }
    }
  }

  /** A conflict whose comment is already there was recorded before the ledger was lost. */
  #newConflicts({ file, compared }: FileWork, index: number): Overlap[] {
    return compared.conflicts.filter((overlap) => {
      const { author } = signaturesOf(overlap.ours)[0]!;
      const known = this.#existing.claim(
        { author, text: conflictText(file, overlap) },
        { ...overlap, file: index },
        false,
      );
      if (known) this.#alreadyThere++;
      return !known;
    });
  }
}
