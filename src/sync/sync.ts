import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { readSection, readSections, type Project } from '../project/project.js';
import { readSectionsFile, SECTIONS_FILE, type SectionEntry } from '../project/sections.js';
import { commit } from '../project/transaction.js';
import { chooseSections } from './choose-input.js';
import { WorkingCopy } from './working-copy.js';
import { landReview } from './open-review.js';
import type { ReviewReport } from './report.js';

export interface SyncOptions {
  /** Parts of the names or headings of the only sections to mark. */
  readonly sections?: readonly string[];
  /** A sections.yaml, from the project's root. */
  readonly sectionsFile?: string;
  /** False leaves a typed "Figure 2" as it is. */
  readonly crossref?: boolean;
  readonly commentsOnly?: boolean;
  /** Import again what was imported before, even if it was then accepted or rejected. */
  readonly again?: boolean;
  readonly dryRun?: boolean;
}

/** Brings a returned Word file's or PDF's changes and comments into the project's Markdown, as marks. */
export async function syncReview(
  project: Project,
  path: string,
  options: SyncOptions = {},
): Promise<ReviewReport> {
  const { copy, entries } = openWorkingCopy(project, options.sectionsFile);
  const only = options.sections?.length
    ? chooseSections(options.sections, copy.sections, entries)
    : undefined;
  const report = await landReview(copy, path, { ...options, only });
  if (!options.dryRun) await commit(project.root, `sync ${basename(path)}`, copy.changes());
  return { ...report, warnings: [...copy.warnings, ...report.warnings] };
}

/** The manuscript's sections, and after them any others that the sections file lists. */
export function openWorkingCopy(
  project: Project,
  sectionsFile = SECTIONS_FILE,
): { copy: WorkingCopy; entries: SectionEntry[] } {
  const path = resolve(project.root, sectionsFile);
  if (sectionsFile !== SECTIONS_FILE && !existsSync(path)) {
    throw new RevError('missing-file', 'the file does not exist', {
      file: path,
      remedy: 'Create it with `rev init`, or leave out --config.',
    });
  }
  const { entries } = readSectionsFile(path);
  const listed = entries
    .filter(({ name }) => existsSync(resolve(project.root, name)))
    .map(({ name }) => readSection(project, name));
  const own = listed.length > 0 && !project.written.sections?.length ? [] : readSections(project);
  const sections = [...own, ...listed.filter(({ name }) => !own.some((section) => section.name === name))];
  if (sections.length === 0) {
    throw new RevError('no-sections', `there is no manuscript in ${project.root}`, {
      remedy: 'Go to a project, or start one from the Word file with `rev import`.',
    });
  }
  return { copy: new WorkingCopy(project, sections), entries };
}
