// Several reviews at once. Each is laid onto the marks of those before it, as `sync` would.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { listSnapshots, SNAPSHOT_PROPERTY, type SentText } from '../project/snapshots.js';
import { statePath } from '../project/state.js';
import { commit, replacement } from '../project/transaction.js';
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
  readonly grain?: Granularity;
  /** Import again what was imported before. */
  readonly again?: boolean;
}

export async function landReviews(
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
        ...options,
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

/** Writes the sections or, with `output`, one file that holds them all. Then the sections count as not yet synced. */
export async function commitMerge(
  copy: WorkingCopy,
  paths: readonly string[],
  output: string | undefined,
): Promise<void> {
  const label = `merge ${paths.map((path) => basename(path)).join(' ')}`;
  if (output === undefined) return void (await commit(copy.project.root, label, copy.changes()));
  copy.forgetImports();
  const joined = copy.current
    .map(({ text }) => text.replaceAll('\r\n', '\n').replace(/\n*$/, '\n'))
    .join('\n');
  await commit(copy.project.root, label, [replacement(output, joined), ...copy.otherChanges()]);
}
