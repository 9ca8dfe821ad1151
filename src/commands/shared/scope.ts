// The files that a command acts on, as the user named them.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  findRoot,
  openProject,
  readSection,
  readSections,
  type Project,
  type Section,
} from '../../project/project.js';
import type { Io } from '../io.js';
import { locateMarkdown } from './paths.js';

export interface ChosenFiles {
  readonly project: Project;
  readonly files: readonly Section[];
}

/** The named files, or else the manuscript's sections. A name counts from here, or failing that from the project's root. */
export function openScope(io: Io, named: string | readonly string[] | undefined, folder = '.'): ChosenFiles {
  const names = typeof named === 'string' ? [named] : (named ?? []);
  const home =
    names[0] !== undefined && existsSync(names[0]) ? findRoot(dirname(resolve(names[0]))) : undefined;
  const project = openProject(home ?? folder);
  io.warn(...project.warnings);
  if (names.length === 0) return { project, files: readSections(project) };
  const paths = names.map((name) => locateMarkdown(name, project.root) ?? resolve(name));
  return { project, files: [...new Set(paths)].map((path) => readSection(project, path)) };
}
