// The marked-up "changes since submission" file.
import type { Diagnostic } from '../../base/diagnostics.js';
import { compare, openToCompare } from '../../docx/edit/compare.js';
import { EditableDocx } from '../../docx/edit/editable.js';
import { paintRevisions } from '../../docx/edit/paint.js';
import { revisionsIn } from '../../docx/edit/resolve.js';
import { DocxPackage } from '../../docx/package.js';
import { stampDocument } from '../../docx/sent-text.js';
import type { Project, Section } from '../../project/project.js';
import { outputPath } from '../../build/destination.js';
import { renderDocx } from '../../build/docx/render.js';
import { buildSettings } from '../../build/settings.js';
import { withJob } from '../../build/side-job.js';
import type { Job } from '../../build/types.js';
import { signingOf } from '../signing.js';
import { jobOfVersion, type Version } from './version.js';

export interface DiffRequest {
  readonly old: Version;
  readonly sections: readonly Section[];
  readonly formats: readonly ('docx' | 'pdf')[];
  /** Coloured text in place of tracked changes. */
  readonly highlight?: boolean;
  readonly author?: string;
  /** False runs none of the project's code. */
  readonly scripts?: boolean;
  /** Follows the document's name. */
  readonly suffix: string;
}

export interface DiffDocuments {
  /** Each with the path that it has by default. */
  readonly documents: readonly { readonly path: string; readonly content: Uint8Array | string }[];
  readonly revisions: number;
  readonly diagnostics: Diagnostic[];
}

export async function diffDocuments(project: Project, request: DiffRequest): Promise<DiffDocuments> {
  // Either version may hold code that the manuscript of today does not.
  const names = [...request.sections, ...request.old.sections].map(({ name }) => name);
  const { config } = await buildSettings({ ...project, sections: names }, { scripts: request.scripts });
  return withJob({ project, config, sections: request.sections, format: 'docx' }, async (job) => {
    const [old, current] = await Promise.all([
      jobOfVersion(job, request.old).then((then) => renderDocx(then).then(openToCompare)),
      renderDocx(job).then(openToCompare),
    ]);
    await compare(old, current, signingOf(job, request.author).user);
    const revisions = (await revisionsIn(current.docx)).length;
    const documents = [];
    for (const format of request.formats) {
      const redline = await DocxPackage.load(await current.docx.save(), current.docx.file);
      const content =
        format === 'docx' ? await finishedWord(job, redline, request) : await finishedPdf(job, redline);
      documents.push({ path: outputPath({ ...job, format }, request.suffix), content });
    }
    return { documents, revisions };
  });
}

async function finishedPdf(job: Job, redline: DocxPackage): Promise<Buffer> {
  const { colouredPdf } = await import('./coloured-pdf.js');
  return colouredPdf({ ...job, format: 'pdf' }, await EditableDocx.open(redline));
}

/** With its revisions rejected the file shows the old version, so that is the draft which a review of it is synced from. */
async function finishedWord(
  job: Job,
  redline: DocxPackage,
  { highlight, old }: DiffRequest,
): Promise<Buffer> {
  if (highlight) await paintRevisions(redline);
  const sources = (highlight ? job.sections : old.sections).map(({ name, text }) => ({ name, text }));
  await stampDocument(job.project.root, redline, { sources, changes: 'accept' });
  return redline.save();
}
