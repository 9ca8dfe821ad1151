// The files that a command acts on, as the user named them.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import {
  findRoot,
  openProject,
  readSection,
  readSections,
  type Project,
  type Section,
} from '../../project/project.js';
import { readUserSettings } from '../../project/user-settings.js';
import type { Io } from '../io.js';

export interface Scope {
  readonly project: Project;
  readonly files: readonly Section[];
}

/** The named files, or else the manuscript's sections. A name counts from here, or failing that from the project's root. */
export function openScope(io: Io, named: string | readonly string[] | undefined, folder = '.'): Scope {
  const names = typeof named === 'string' ? [named] : (named ?? []);
  const home =
    names[0] !== undefined && existsSync(names[0]) ? findRoot(dirname(resolve(names[0]))) : undefined;
  const project = openProject(home ?? folder);
  io.warn(...project.warnings);
  if (names.length === 0) return { project, files: readSections(project) };
  const locate = (name: string): string =>
    [resolve(name), resolve(project.root, name), resolve(project.root, `${name}.md`)].find((path) =>
      existsSync(path),
    ) ?? resolve(name);
  return { project, files: [...new Set(names.map(locate))].map((path) => readSection(project, path)) };
}

/** The name to sign with: the flag, else `~/.revrc`, else the fallback. With none of them, an error. */
export function signingName(io: Io, flag: string | undefined, fallback?: string): string {
  if (flag?.trim()) return flag.trim();
  const { settings, warnings } = readUserSettings();
  io.warn(...warnings);
  const name = settings.userName?.trim() || fallback;
  if (name !== undefined) return name;
  throw new RevError('no-user-name', 'rev does not know your name', {
    remedy: 'Run `rev config user "Your Name"`, or pass --author.',
  });
}
