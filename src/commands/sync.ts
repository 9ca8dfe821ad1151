import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { openProject } from '../project/project.js';
import { newestReview } from '../sync/choose-input.js';
import { syncReview } from '../sync/sync.js';
import type { Io } from './io.js';
import { summaryOf } from './shared/review-summary.js';

interface Input {
  file?: string;
  sections: string[];
  config: string;
  dir: string;
  crossref: boolean;
  diff: boolean;
  commentsOnly?: boolean;
  again?: boolean;
  dryRun?: boolean;
}

export async function run(input: Input, io: Io): Promise<void> {
  const project = openProject(input.dir);
  io.warn(...project.warnings);
  // `rev sync methods` names a section, not a file.
  const namesSection =
    input.file !== undefined && !existsSync(input.file) && !/[\\/]|\.(?!md$)\w+$/i.test(input.file);
  const file =
    input.file === undefined || namesSection
      ? await newestReview(project, input.dir)
      : locate(input.file, input.dir);
  const sections = namesSection ? [input.file!, ...input.sections] : input.sections;

  const report = await syncReview(project, file, { ...input, sections, sectionsFile: input.config });
  io.warn(...report.warnings);
  const hasConflicts = report.landed.some(({ kind }) => kind === 'conflict');
  const next = `Next: ${hasConflicts ? '`rev merge-resolve`, ' : ''}\`rev review\` and \`rev comments\`. \`rev undo\` takes this sync back.`;
  const closing = input.dryRun ? ['Dry run: nothing was written.'] : report.landed.length > 0 ? [next] : [];
  (input.dryRun ? io.report : io.done)({ ...report, dryRun: input.dryRun ?? false }, () => [
    ...summaryOf(report, io, input.diff),
    ...closing,
  ]);
}

/** From here, or else from the project's folder. */
function locate(file: string, folder: string): string {
  return !existsSync(file) && existsSync(resolve(folder, file)) ? resolve(folder, file) : file;
}
