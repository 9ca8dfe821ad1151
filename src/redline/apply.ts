// `rev apply`: a Markdown file with its marks as a Word file with revisions and comments.
import type { Diagnostic } from '../base/diagnostics.js';
import { slice } from '../base/ranges.js';
import { isChange, isComment } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import type { DocxPackage } from '../docx/package.js';
import { setCustomProperty } from '../docx/properties.js';
import { readDocument } from '../docx/reader.js';
import { sentTextOf, stampDocument } from '../docx/sent-text.js';
import type { Project, Section } from '../project/project.js';
import { saveSnapshot, SNAPSHOT_PROPERTY, type Snapshot } from '../project/snapshots.js';
import { buildSettings } from '../build/settings.js';
import { withJob } from '../build/side-job.js';
import { applyToBase, type BaseResult, type OurReview } from './base/index.js';
import { renderWithChanges } from './index.js';
import { signingOf } from './signing.js';
import { takeSame } from './threads.js';

export interface Applied extends BaseResult {
  readonly docx: DocxPackage;
  readonly diagnostics: Diagnostic[];
}

/** With `base`, the result is that document. `author` signs the marks that were typed by hand. */
export async function applyMarks(
  project: Project,
  sections: readonly Section[],
  { base, author, scripts }: { base?: DocxPackage; author?: string; scripts?: boolean },
): Promise<Applied> {
  const settings = await buildSettings(
    { ...project, sections: sections.map(({ name }) => name) },
    { scripts },
  );
  const config = { ...settings.config, title: project.written.title ?? '' };
  const sent = { sources: sections.map(({ name, text }) => ({ name, text })), changes: 'reject' } as const;
  return withJob({ project, config, sections, format: 'docx' }, async (job) => {
    const signing = signingOf(job, author);
    if (base) {
      const { ours, ...result } = await applyToBase(job, base, signing);
      if (project.configFile) await rememberBase(project.root, base, sent, ours);
      return { docx: base, ...result };
    }
    const docx = await renderWithChanges(job, signing);
    await stampDocument(project.root, docx, sent);
    const marks = sections.flatMap(({ text }) => parseMarks(text).marks);
    const changes = { written: marks.filter(isChange).length, present: 0, commented: 0, generated: 0 };
    return { docx, changes, comments: { written: marks.filter(isComment).length, present: 0 } };
  });
}

/**
 * Revisions and comments of theirs that the Markdown lacks stay out of the snapshot, so that a sync still
 * brings them in. Their document names the snapshot only if it named one before: the text finds it too.
 */
async function rememberBase(
  root: string,
  base: DocxPackage,
  draft: Omit<Snapshot, 'sent'>,
  ours: OurReview,
): Promise<void> {
  const document = await readDocument(base);
  const all = sentTextOf(document);
  const changes = all.changes.filter((change) =>
    ours.hasChange(change.author, slice(all.text, change), change.text),
  );
  const comments = all.comments.filter((comment) => takeSame(ours.comments, comment));
  const reformatted = all.reformatted.filter(({ author }) => ours.reformatters.has(author));
  const id = saveSnapshot(root, {
    ...draft,
    sent: { ...all, changes, reformatted, comments },
  });
  if (document.properties.has(SNAPSHOT_PROPERTY)) await setCustomProperty(base, SNAPSHOT_PROPERTY, id);
}
