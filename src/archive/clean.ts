// What `rev clean` may delete: only files that still hold the very bytes that rev generated.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isInside } from '../project/files.js';
import { listOutputs } from '../project/outputs.js';
import type { Project } from '../project/project.js';
import { STATE_FOLDER } from '../project/state.js';
import { sourceFiles } from './sources.js';

export interface Cleaning {
  readonly remove: readonly string[];
  /** Files that look generated but stay. */
  readonly keep: readonly { readonly path: string; readonly reason: string }[];
}

/** Temporary files that an interrupted docrev leaves behind. */
const LEFTOVER = /^\.(?:paper-[\w.-]+\.(?:md|docx|tex)|macros\.(?:tex|json)|temp-\d+\.(?:md|docx))$/;

/** `zips` adds the backups and exports beside rev.yaml. What was written outside the project was put there to stay. */
export function planCleaning(project: Project, { zips }: { zips: boolean }): Cleaning {
  const { root, config } = project;
  const homes = [root, resolve(root, config.outputDir ?? '.')];
  const sources = sourceFiles(project);
  const outputs = listOutputs(root)
    .filter(
      ({ path }) => homes.some((home) => isInside(home, path)) && !isInside(join(root, STATE_FOLDER), path),
    )
    .filter(({ path }) => !path.endsWith('.zip') || (zips && dirname(path) === root));
  const keep = outputs.flatMap(({ path, unchanged, removable }) => {
    if (sources.has(path)) return { path, reason: 'the manuscript uses it' };
    if (!removable)
      return { path, reason: 'it lies outside the project, and was not built from this copy of it' };
    return unchanged ? [] : { path, reason: 'it was edited after rev wrote it' };
  });
  const joined = join(root, 'paper.md');
  if (existsSync(joined) && !sources.has(joined) && !outputs.some(({ path }) => path === joined))
    keep.push({ path: joined, reason: 'rev has no record of writing it' });

  const leftovers = readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEFTOVER.test(entry.name))
    .map((entry) => join(root, entry.name));
  const ours = outputs.filter(({ unchanged, removable }) => unchanged && removable);
  const remove = [...ours.map(({ path }) => path), ...leftovers];
  return { remove: remove.filter((path) => !sources.has(path)).sort(), keep };
}
