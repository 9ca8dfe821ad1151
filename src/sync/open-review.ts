// Reads a returned file and finds its way into the manuscript. A file that is another manuscript is refused here.
import { extname } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { resolvedView } from '../critic/resolve.js';
import type { Snapshot } from '../project/snapshots.js';
import { workingFiles } from './write/working-file.js';
import { isAddInField } from '../docx/field-codes.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import type { SettledFields } from './citations/refresh.js';
import type { SentText } from '../project/snapshots.js';
import type { WorkingCopy } from './working-copy.js';
import { applyReview, locateReview, type EngineOptions, type LocatedReview } from './engine.js';
import { findBaseline, type BaselineOptions } from './read/baseline.js';
import { compareWithSent, layOut, type ReturnedFile } from './read/comparison.js';
import { pageEdits } from './read/page-edits.js';
import { withPictureChanges } from './read/picture-changes.js';
import { likelyReviewer, wordReview } from './read/word-review.js';
import type { ReviewReport } from './report.js';
import type { Edit, Review } from './review.js';
import { coverage } from '../document/align/solid-matches.js';
import { summariser } from './summaries/summarise.js';
import { typingContext } from './typing-context.js';
import { hasWords } from '../document/text.js';

export interface OpenOptions extends EngineOptions, BaselineOptions {
  /** Who made the edits, whatever the file says. */
  readonly reviewer?: string;
  /** Who is taken to have made edits that carry no name. */
  readonly fallbackReviewer?: string;
  /** False leaves a typed "Figure 2" as it is. */
  readonly crossref?: boolean;
}

export interface OpenedReview extends LocatedReview, Pick<ReviewReport, 'basis' | 'warnings'> {
  readonly docx?: DocxPackage;
  readonly replaced?: SettledFields['replaced'];
  /** The names of the sections that the review was made on. */
  readonly names: readonly string[];
}

/** Unrelated papers of one field share less than this of their text, once coincidences are set aside. */
const SHARED = { returned: 0.3, source: 0.5, least: 0.05 };

export function openReview(
  copy: WorkingCopy,
  path: string,
  options: OpenOptions = {},
): Promise<OpenedReview> {
  return extname(path).toLowerCase() === '.pdf'
    ? openPdf(copy, path, options)
    : openWord(copy, path, options);
}

async function openPdf(copy: WorkingCopy, path: string, options: OpenOptions): Promise<OpenedReview> {
  const { pdfReview } = await import('./read/pdf-review.js');
  const review = await pdfReview(path, options.fallbackReviewer ?? 'Reviewer');
  const found = locateReview(copy, signed(review, options.reviewer));
  checkSameManuscript(path, found.mapping.source.coverage());
  return { ...found, names: copy.current.map(({ name }) => name), basis: 'source', warnings: [] };
}

async function openWord(copy: WorkingCopy, path: string, options: OpenOptions): Promise<OpenedReview> {
  const docx = await DocxPackage.open(path);
  const asReturned = layOut(await readDocument(docx));
  const { snapshot, basis, warnings, ...baseline } = findBaseline(
    copy.project.root,
    asReturned,
    path,
    options,
  );
  // With no text as sent, or when all is to come again, no revision or comment counts as having gone out.
  const sentFor = ({ returned }: ReturnedFile): SentText =>
    baseline.sent && !options.again
      ? baseline.sent
      : { ...(baseline.sent ?? returned), changes: [], reformatted: [], comments: [] };
  const reviewer = options.fallbackReviewer ?? likelyReviewer(asReturned, sentFor(asReturned), path);
  const draft = (): string[] => draftSections(copy, snapshot);
  const hasFields = asReturned.stream.pieces.some(({ content }) => content?.fields.some(isAddInField));
  const settled = hasFields
    ? await (
        await import('./citations/refresh.js')
      ).settleFields(copy, asReturned, {
        sent: sentFor(asReturned),
        isSentKnown: baseline.sent !== undefined,
        draft,
        reviewer,
      })
    : undefined;
  const file = settled?.file ?? asReturned;
  const sent = sentFor(file);
  const comparison = compareWithSent(file, sent, reviewer);
  if (file.returned.text !== sent.text)
    checkSameManuscript(path, coverage(file.returned.text, sent.text, comparison.matches));

  const inText = wordReview(comparison);
  const review = {
    ...inText,
    edits: [...(await withPictureChanges(comparison, inText.edits, docx, copy)), ...(await pageEdits(docx))],
    decisions: basis === 'snapshot' ? inText.decisions : [],
  };
  const found = locateReview(copy, signed(review, options.reviewer), snapshot);
  if (!snapshot) {
    const shared = found.mapping.source.coverage();
    checkSameManuscript(path, hasWords(sent.text) ? shared : { a: shared.b, b: shared.b });
  }
  const names = (snapshot?.sources ?? copy.current).map(({ name }) => name);
  const ofFields = settled?.warnings.map((own) => ({ ...own, file: path })) ?? [];
  return {
    ...found,
    docx,
    names,
    basis,
    replaced: settled?.replaced,
    warnings: [...file.document.warnings, ...warnings, ...ofFields],
  };
}

/** Opens a review and marks the working copy with it. */
export async function landReview(
  copy: WorkingCopy,
  path: string,
  options: OpenOptions = {},
): Promise<ReviewReport> {
  const opened = await openReview(copy, path, options);
  const { mapping, basis, warnings } = opened;
  const sources = { ...opened, crossref: options.crossref ?? true };
  const typing = await typingContext(copy, mapping, sources);
  const summarise = await summariser(copy.project, mapping, typing, sources);
  const outcome = applyReview(copy, opened, typing, { ...options, summarise });
  const { cosmetic, decisions, flat } = mapping.review;
  const untrackedNotApplied = basis === 'source' && !flat ? mapping.source.differences : 0;
  return { file: path, basis, ...outcome, untrackedNotApplied, cosmetic, decisions, warnings };
}

/** The sections that the file was built from, as they read in it. Without a snapshot, today's stand in. */
function draftSections(copy: WorkingCopy, snapshot: Snapshot | undefined): string[] {
  if (!snapshot) return workingFiles(copy.current, undefined).map(({ view }) => view.text);
  return snapshot.sources.map(({ text }) => resolvedView(text, snapshot.changes).text);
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
  const edits = review.edits.map((edit): Edit => ({
    ...edit,
    by: [{ author, date: edit.by[0]?.date }],
    typed: edit.typed.map((piece) => ({
      ...piece,
      inserted: piece.inserted && { ...piece.inserted, author },
    })),
  }));
  return { ...review, edits };
}
