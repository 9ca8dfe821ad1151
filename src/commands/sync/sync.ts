import { isFile } from '../../project/files.js';
import { openProject } from '../../project/project.js';
import { newestReview } from '../../sync/choose-input.js';
import { syncReview } from '../../sync/sync.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { locate } from '../shared/paths.js';
import { describeReview } from '../shared/review-summary.js';

export async function run(input: Input<'sync'>, io: Io): Promise<void> {
  const project = openProject(input.dir);
  io.warn(...project.warnings);
  const words = input.file === undefined ? [] : [input.file, ...input.sections];
  const named = words[0] === undefined || isSectionName(words[0]) ? undefined : words[0];
  const sections = named === undefined ? words : input.sections;
  const file =
    named === undefined
      ? await newestReview(project, input.dir)
      : (locate(named, input.dir, project.root) ?? named);

  const { config: sectionsFile, crossref, commentsOnly, again, dryRun = false } = input;
  const report = await syncReview(project, file, {
    sections,
    sectionsFile,
    crossref,
    commentsOnly,
    again,
    dryRun,
  });
  io.warn(...report.warnings);
  const hasConflicts = report.landed.some(({ kind }) => kind === 'conflict');
  const next = `Next: ${hasConflicts ? '`rev merge-resolve`, ' : ''}\`rev review\` and \`rev comments\`. \`rev undo\` takes this sync back.`;
  const closing = dryRun ? ['Dry run: nothing was written.'] : report.landed.length > 0 ? [next] : [];
  io.done({ ...report, dryRun }, () => [...describeReview(report, io, input.diff), ...closing]);
}

/** `rev sync methods` names a section, and leaves the choice of the file to us. */
function isSectionName(word: string): boolean {
  const looksLikeDocument = /[\\/]|\.(?![rq]?md$)\w+$/i.test(word);
  return !looksLikeDocument && (/\.[rq]?md$/i.test(word) || !isFile(word));
}
