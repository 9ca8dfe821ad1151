// Several reviews at once. Each is laid onto the marks of those before it, as `sync` would.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { nameIn, type Project } from '../project/project.js';
import { listSnapshots, SNAPSHOT_PROPERTY, type SentText } from '../project/snapshots.js';
import { statePath } from '../project/state.js';
import { commit, replacement, type FileChange } from '../project/transaction.js';
import type { Conflict } from './conflict-store.js';
import { openConflicts } from './conflicts.js';
import { settleEach, type Settled, type Strategy } from './settle.js';
import { openWorkingCopy } from './sync.js';
import type { WorkingCopy } from './working-copy.js';
import { landReview } from './open-review.js';
import { layOut, type ReturnedFile } from './read/comparison.js';
import type { ReviewReport } from './report.js';
import type { Granularity } from './write/overlaps.js';

export interface MergeOptions {
  /** The Word file that the reviewers were sent, in place of a snapshot. */
  readonly base?: string;
  /** In the order of the files. */
  readonly names?: readonly string[];
  readonly granularity?: Granularity;
  /** Import again what was imported before. */
  readonly again?: boolean;
  /** Settles the conflicts that these files bring. Without one they stay open. */
  readonly strategy?: Strategy;
  /** A file for the whole marked manuscript. The sections then stay as they are, and count as not yet synced. */
  readonly output?: string;
  readonly dryRun?: boolean;
}

export async function mergeReviews(
  project: Project,
  paths: readonly string[],
  options: MergeOptions = {},
): Promise<Settled & { reviews: ReviewReport[] }> {
  const { copy } = openWorkingCopy(project);
  const output = options.output === undefined ? undefined : resolve(options.output);
  if (output !== undefined) refuseInUse(output, copy);
  // A conflict is new if it was not there before, or has gained a wording since.
  const wordings = new Map(copy.conflicts.conflicts.map(({ id, changes }) => [id, changes.length]));
  const isNew = ({ id, changes }: Conflict): boolean => wordings.get(id) !== changes.length;
  const reviews = await landReviews(copy, paths, options);
  const settled = await settleEach(
    copy,
    openConflicts(copy).filter(isNew),
    options.strategy ?? (() => 'stop'),
  );
  const open = openConflicts(copy).filter(isNew);
  if (output !== undefined)
    for (const conflict of [...copy.conflicts.conflicts.filter(isNew), ...open])
      conflict.file = nameIn(project.root, output);
  const label = `merge ${paths.map((path) => basename(path)).join(' ')}`;
  if (!options.dryRun)
    await commit(project.root, label, output === undefined ? copy.changes() : joinedIn(output, copy));
  return { reviews, settled, open, warnings: copy.warnings };
}

async function landReviews(
  copy: WorkingCopy,
  paths: readonly string[],
  options: MergeOptions,
): Promise<ReviewReport[]> {
  const base = options.base === undefined ? undefined : (await readBase(options.base)).returned;
  const lastResort = base ? undefined : await docrevBase(copy.project.root);
  const reports: ReviewReport[] = [];
  for (const [index, path] of paths.entries()) {
    reports.push(
      await landReview(copy, path, {
        again: options.again,
        granularity: options.granularity,
        base: base && (() => base),
        lastResort,
        reviewer: options.names?.[index] || undefined,
      }),
    );
  }
  return reports;
}

async function readBase(path: string): Promise<ReturnedFile> {
  return layOut(await readDocument(await DocxPackage.open(path)));
}

/** The copy that docrev kept of its last build, until one of our builds replaces it. */
async function docrevBase(root: string): Promise<SentText | undefined> {
  const path = statePath(root, 'base.docx');
  if (!existsSync(path) || listSnapshots(root).length > 0) return undefined;
  try {
    const { document, returned } = await readBase(path);
    return document.properties.has(SNAPSHOT_PROPERTY) ? undefined : returned;
  } catch (error) {
    if (error instanceof RevError) return undefined;
    throw error;
  }
}

/** Only a Markdown file that is no section, such as an earlier merged one, may be replaced. */
function refuseInUse(output: string, copy: WorkingCopy): void {
  const isSpare = /\.md$/i.test(output) && !copy.sections.some(({ path }) => path === output);
  if (isSpare || !existsSync(output)) return;
  throw new RevError('output-in-use', 'the merged text would replace this file', {
    file: output,
    remedy: 'Give -o another name.',
  });
}

function joinedIn(output: string, copy: WorkingCopy): FileChange[] {
  copy.forgetImports();
  const joined = copy.current
    .map(({ text }) => text.replaceAll('\r\n', '\n').replace(/\n*$/, '\n'))
    .join('\n');
  return [replacement(output, joined), ...copy.otherChanges()];
}
