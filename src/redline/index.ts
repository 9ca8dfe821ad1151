// The Word files that carry a review: comments, revisions, or both.
import { addThreads } from '../docx/edit/comments.js';
import { EditableDocx } from '../docx/edit/editable.js';
import { DocxPackage } from '../docx/package.js';
import { renderDocx } from '../build/docx/render.js';
import type { Job, Output } from '../build/types.js';
import { sectionLayout } from '../document/section-layout.js';
import { renderRedline } from './redline.js';
import { asInReference } from './reference.js';
import { signingOf, type Signing } from './signing.js';
import { placeThreads } from './threads.js';

/** For `--show-changes`, `--dual` and `docx.keepComments`. */
export async function render(job: Job): Promise<Output[]> {
  const signing = signingOf(job);
  if (job.options.showChanges) {
    return [{ docx: await renderWithChanges(job, signing), changes: 'reject', suffix: '-changes' }];
  }
  const clean = await renderDocx(job);
  const docx = job.options.dual ? await DocxPackage.load(await clean.save(), clean.file) : clean;
  const threads = await addComments(job, docx, signing);
  if (!job.options.dual) return [{ docx, changes: 'accept' }];
  if (threads === 0) {
    const message = 'there are no comments, so only the clean Word file is written';
    job.diagnostics.push({ severity: 'info', rule: 'no-comments', message });
  }
  const commented: Output[] = threads > 0 ? [{ docx, changes: 'accept', suffix: '_comments' }] : [];
  return [{ docx: clean, changes: 'accept' }, ...commented];
}

/** Pending changes as revisions, with the comments. */
export async function renderWithChanges(job: Job, signing: Signing): Promise<DocxPackage> {
  const docx = await renderRedline(job, signing);
  await addComments(job, docx, signing);
  return docx;
}

/** Returns the number of threads. */
async function addComments(job: Job, docx: DocxPackage, signing: Signing): Promise<number> {
  const editable = await EditableDocx.open(docx);
  const placed = placeThreads(
    job.sections.map(({ text }) => text),
    editable,
    signing,
    sectionLayout(job.project, job.sections),
  );
  const { reference } = job.options;
  await addThreads(editable, reference ? await asInReference(job, reference, editable, placed) : placed);
  await editable.write();
  return placed.length;
}
