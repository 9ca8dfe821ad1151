// Lays one review onto the manuscript: place, plan, write. Every edit ends as a change, a comment, or is already there.
import { resolvedView } from '../critic/resolve.js';
import type { Snapshot } from '../project/snapshots.js';
import type { Desk } from './desk.js';
import { fingerprintsOf } from './fingerprints.js';
import { anchorOf, type Anchor } from './place/anchor.js';
import { placeEdit, type PlacedEdit } from './place/place-edit.js';
import { findRoute, type Route } from './place/route.js';
import { planChanges } from './plan/plan.js';
import type { TypingContext } from './plan/typed.js';
import { lineAt } from '../document/projection.js';
import type { Outcome } from './report.js';
import type { Edit, Remark, Review } from './review.js';
import { wholeWords } from '../document/text.js';
import { addsParagraphs, describeEdit } from './wording.js';
import { conflictText } from './write/conflict-thread.js';
import { ExistingComments, sortDiscussion } from './write/discussions.js';
import { markFile, type FileWork } from './write/mark-file.js';
import { compareWithPending, type Grain, type Meeting } from './write/rivals.js';
import { workingFiles, type WorkingFile } from './write/working-file.js';
import { signaturesOf, tidyChanges, writeChanges } from './write/write-changes.js';

export interface EngineOptions {
  /** Import what an earlier sync already did. */
  readonly again?: boolean;
  readonly commentsOnly?: boolean;
  /** Names of the only sections to mark. */
  readonly only?: ReadonlySet<string>;
  readonly grain?: Grain;
}

export interface Survey {
  readonly route: Route;
  readonly files: readonly WorkingFile[];
}

/** Finds the way from the review to today's text, and changes nothing. */
export function survey(desk: Desk, review: Review, draft?: Omit<Snapshot, 'sent'>): Survey {
  const files = workingFiles(desk.drafts, draft);
  const today = files.map(({ view }) => view.text);
  const sent = draft?.sources.map(({ text }) => resolvedView(text, draft.changes).text);
  return { files, route: findRoute(review, today, sent) };
}

export function applyReview(
  desk: Desk,
  found: Survey,
  typing: TypingContext,
  options: EngineOptions,
): Outcome {
  return new Application(desk, found, options).run(typing);
}

class Application {
  readonly #prints: Map<Edit | Remark, string>;
  readonly #existing: ExistingComments;
  readonly #handled: string[] = [];
  #alreadyThere: number;
  #leftOut = 0;

  constructor(
    readonly desk: Desk,
    readonly found: Survey,
    readonly options: EngineOptions,
  ) {
    this.#prints = fingerprintsOf(found.route.review);
    this.#existing = new ExistingComments(found.files);
    this.#alreadyThere = found.route.review.known;
  }

  run(typing: TypingContext): Outcome {
    const { route, files } = this.found;
    const { placed, unplaced } = this.#placeEdits();
    const plan = planChanges(route.today, placed, typing);
    const work = files.map((file, index): FileWork => {
      const own = plan.changes.filter((change) => change.file === index && this.#isWanted(index));
      const rivalry = compareWithPending(
        file,
        tidyChanges(file.view.text, own, plan.failed),
        this.options.grain ?? 'word',
      );
      const marked = writeChanges(file, rivalry.free);
      for (const edit of marked.failed) plan.failed.add(edit);
      this.#alreadyThere += rivalry.same.length;
      return { file, rivalry, marked, threads: [], updates: [] };
    });
    for (const { edit } of placed.filter((own) => own.partial || plan.failed.has(own))) unplaced.push(edit);
    for (const edit of unplaced) this.#suggest(edit, work);
    this.#discuss(work);

    const landed = work.flatMap((own, index) => {
      const marked = markFile(own, this.desk, this.#newConflicts(own, index));
      this.desk.drafts[index]!.text = marked.text;
      return marked.landed;
    });
    for (const print of this.#handled) this.desk.ledger.imported.add(print);
    return { landed, alreadyThere: this.#alreadyThere, leftOut: this.#leftOut };
  }

  #isWanted(file: number): boolean {
    return this.options.only?.has(this.found.files[file]!.name) ?? true;
  }

  #wasImported(print: string): boolean {
    return !this.options.again && this.desk.ledger.imported.has(print);
  }

  #anchorOf(edit: Edit): Anchor {
    const { route } = this.found;
    return anchorOf(route, wholeWords(route.review.sent.text, edit));
  }

  #placeEdits(): { placed: PlacedEdit[]; unplaced: Edit[] } {
    const { route } = this.found;
    const [placed, unplaced]: [PlacedEdit[], Edit[]] = [[], []];
    for (const edit of route.review.edits) {
      const print = this.#prints.get(edit)!;
      if (this.#wasImported(print)) this.#alreadyThere++;
      else if (this.options.commentsOnly) this.#leftOut++;
      else {
        const placement = placeEdit(route, edit);
        const files = this.options.only ? this.#filesOf(edit, placement) : [];
        const wanted = files.filter((file) => this.#isWanted(file));
        if (wanted.length === files.length) this.#handled.push(print);
        if (wanted.length === 0 && files.length > 0) this.#leftOut++;
        else if (placement === 'done') this.#alreadyThere++;
        else if (placement === 'comment') unplaced.push(edit);
        else placed.push(placement);
      }
    }
    return { placed, unplaced };
  }

  /** The sections that an edit may write to. New paragraphs at a section's start go to the end of the one before. */
  #filesOf(edit: Edit, placement: PlacedEdit | string): number[] {
    if (typeof placement === 'string') return [this.#anchorOf(edit).file];
    const { today } = this.found.route;
    const offsets =
      placement.ranges.length > 0
        ? placement.ranges.flatMap(({ start, end }) => [start, end - 1])
        : [placement.at - (addsParagraphs(edit) ? 1 : 0)];
    return offsets.map((offset) => lineAt(today, offset)?.file ?? 0);
  }

  #suggest(edit: Edit, work: readonly FileWork[]): void {
    const anchor = this.#anchorOf(edit);
    const { author, date } = edit.by[0]!;
    const text = describeEdit(this.found.route.review.sent.text, edit);
    if (this.#existing.claim({ author, text }, anchor, false)) this.#alreadyThere++;
    else
      work[anchor.file]!.threads.push({
        anchor,
        comments: [{ author, date, text, reply: false, resolved: false, kind: 'suggestion' }],
      });
  }

  #discuss(work: readonly FileWork[]): void {
    const { route } = this.found;
    const printOf = (remark: Remark, what: 'text' | 'resolved'): string =>
      this.#prints.get(remark)! + (what === 'text' ? '' : remark.resolved ? '+' : '-');
    const history = {
      sent: route.review.sent.comments,
      wasImported: (remark: Remark, what: 'text' | 'resolved') => this.#wasImported(printOf(remark, what)),
    };
    for (const discussion of route.review.discussions) {
      const anchor = anchorOf(route, discussion.range);
      const onTyped =
        discussion.startsTyped === true && this.options.commentsOnly === true && anchor.start === anchor.end;
      const outcome = sortDiscussion(
        discussion,
        onTyped ? { ...anchor, found: 'none' } : anchor,
        this.#existing,
        history,
      );
      const [root] = discussion.comments;
      if (outcome.kind === 'known') this.#alreadyThere += discussion.comments.length;
      else if (!this.#isWanted(outcome.kind === 'new' ? anchor.file : outcome.file))
        this.#leftOut += discussion.comments.length;
      else {
        if (outcome.kind === 'new')
          work[anchor.file]!.threads.push({ anchor, discussion, comments: outcome.comments });
        else work[outcome.file]!.updates.push({ ...outcome, author: root.author });
        const setsState = outcome.kind === 'new' ? root.resolved : outcome.resolved !== undefined;
        this.#handled.push(
          ...discussion.comments.map((remark) => printOf(remark, 'text')),
          ...(setsState ? [printOf(root, 'resolved')] : []),
        );
      }
    }
  }

  /** A conflict whose comment is already there was recorded before the ledger was lost. */
  #newConflicts({ file, rivalry }: FileWork, index: number): Meeting[] {
    return rivalry.conflicts.filter((meeting) => {
      const { author } = signaturesOf(meeting.ours)[0]!;
      const known = this.#existing.claim(
        { author, text: conflictText(file, meeting) },
        { ...meeting, file: index },
        false,
      );
      if (known) this.#alreadyThere++;
      return !known;
    });
  }
}
