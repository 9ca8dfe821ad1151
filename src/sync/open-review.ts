// Reads a returned file and finds its way into the manuscript. A file that is another manuscript is refused here.
import { extname } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { SNAPSHOT_PROPERTY, type SentText } from '../project/snapshots.js';
import type { Desk } from './desk.js';
import { applyReview, survey, type EngineOptions, type Survey } from './engine.js';
import { findBaseline, type Baseline } from './read/baseline.js';
import { pageEdits } from './read/page-edits.js';
import { layOut, likelyReviewer, wordReview, type ReturnedFile } from './read/word-review.js';
import type { ReviewReport } from './report.js';
import type { Review } from './review.js';
import { coverage, solidMatches } from './solid-matches.js';
import { typingContext } from './typing-context.js';
import { fold, hasWords } from './wording.js';

export interface OpenOptions extends EngineOptions {
  /** Who made the edits, whatever the file says. */
  readonly reviewer?: string;
  /** Who is taken to have made edits that carry no name. */
  readonly fallbackReviewer?: string;
  /** Gives the text as sent, in place of a snapshot. */
  readonly base?: (file: ReturnedFile) => SentText;
  /** The text as sent, for a file that has no snapshot. */
  readonly lastResort?: SentText;
  /** False leaves a typed "Figure 2" as it is. */
  readonly crossref?: boolean;
}

export interface OpenedReview extends Survey, Pick<ReviewReport, 'basis' | 'warnings'> {
  readonly path: string;
  readonly docx?: DocxPackage;
  /** The names of the sections that the review was made on. */
  readonly names: readonly string[];
}

/** Unrelated papers of one field share less than this of their text, once coincidences are set aside. */
const SHARED = { returned: 0.3, source: 0.5, least: 0.05 };

export async function openReview(desk: Desk, path: string, options: OpenOptions = {}): Promise<OpenedReview> {
  const today = desk.drafts.map(({ name }) => name);
  if (extname(path).toLowerCase() === '.pdf') {
    const { pdfReview } = await import('./read/pdf-review.js');
    const found = survey(
      desk,
      signed(await pdfReview(path, options.fallbackReviewer ?? 'Reviewer'), options.reviewer),
    );
    checkSameManuscript(path, found.route.source.coverage());
    return { ...found, path, names: today, basis: 'source', warnings: [] };
  }
  const docx = await DocxPackage.open(path);
  const file = layOut(await readDocument(docx));
  const { snapshot, basis, warnings }: Baseline = options.base
    ? { basis: 'source', warnings: [] }
    : findBaseline(desk.project.root, file, path);
  const known =
    options.base?.(file) ??
    snapshot?.sent ??
    (file.document.properties.has(SNAPSHOT_PROPERTY) ? undefined : options.lastResort);
  const sent =
    known && !options.again
      ? known
      : { ...(known ?? file.returned), changes: [], reformatted: [], comments: [] };
  const [returnedText, sentText] = [fold(file.returned.text), fold(sent.text)];
  const matches = solidMatches(returnedText, sentText);
  if (returnedText !== sentText) checkSameManuscript(path, coverage(returnedText, sentText, matches));

  const reviewer = likelyReviewer(file, sent, path, options.fallbackReviewer);
  const inText = wordReview(file, { sent, matches, reviewer });
  const review = signed(
    { ...inText, edits: [...inText.edits, ...(await pageEdits(docx))] },
    options.reviewer,
  );
  const found = survey(desk, basis === 'snapshot' ? review : { ...review, decisions: [] }, snapshot);
  if (!snapshot) {
    const shared = found.route.source.coverage();
    checkSameManuscript(path, hasWords(sent.text) ? shared : { a: shared.b, b: shared.b });
  }
  const names = snapshot?.sources.map(({ name }) => name) ?? today;
  return {
    ...found,
    path,
    docx,
    names,
    basis: known && !snapshot ? 'base' : basis,
    warnings: [...file.document.warnings, ...warnings],
  };
}

/** Opens a review and lays it onto the desk. */
export async function landReview(desk: Desk, path: string, options: OpenOptions = {}): Promise<ReviewReport> {
  const opened = await openReview(desk, path, options);
  const { route, basis, warnings } = opened;
  const typing = await typingContext(desk, route, { ...opened, crossref: options.crossref ?? true });
  const outcome = applyReview(desk, opened, typing, options);
  const { cosmetic, decisions, flat } = route.review;
  const untrackedNotApplied = basis === 'source' && !flat ? route.source.differences : 0;
  return { file: path, basis, ...outcome, untrackedNotApplied, cosmetic, decisions, warnings };
}

function checkSameManuscript(file: string, { a, b }: { a: number; b: number }): void {
  if (a >= SHARED.returned || (b >= SHARED.source && a >= SHARED.least)) return;
  throw new RevError(
    'other-manuscript',
    `this is another manuscript: only ${Math.round(a * 100)}% of its text is in this project`,
    {
      file,
      remedy: 'Check the file and the folder, or start a project from it with `rev import`.',
    },
  );
}

function signed(review: Review, author: string | undefined): Review {
  if (author === undefined) return review;
  const edits = review.edits.map((edit) => ({
    ...edit,
    by: [{ author, date: edit.by[0]?.date }],
    typed: edit.typed.map((piece) => ({
      ...piece,
      inserted: piece.inserted && { ...piece.inserted, author },
    })),
  }));
  return { ...review, edits };
}
