// From the files that are listed to all that make up the manuscript: patterns, chapters and included files.
import { createRequire } from 'node:module';
import { existsSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import type * as Glob from 'tinyglobby';
import { resolvedView } from '../../critic/resolve.js';
import { holdsCode } from '../../markdown/computed.js';
import { scanBlocks } from '../../markdown/blocks.js';
import { includedNames, includesOf } from '../../markdown/includes.js';
import { nameOnDisk } from '../file-names.js';
import { isFile, isInside } from '../files.js';
import { textIfReadable } from '../front-matter.js';
import { byNumberedName, isManuscriptFileName } from '../sections.js';
import { bookIn } from './books.js';

/** The files that an entry of `sections` means. A file may have a bracket in its name, so that is tried first. */
export function filesMatching(root: string, entry: string): string[] {
  const name = nameOnDisk(root, entry);
  if (existsSync(resolve(root, name))) return [name];
  if (!/[*?[{]/.test(entry)) return [];
  // Few projects have a pattern, and every command opens the project.
  const { globSync } = createRequire(import.meta.url)('tinyglobby') as typeof Glob;
  return globSync(entry, { cwd: root, expandDirectories: false, ignore: ['**/node_modules/**'] })
    .filter((name) => isManuscriptFileName(posix.basename(name)) && name !== 'paper.md')
    .sort(byNumberedName);
}

/** Each file followed by those that it includes. A book has the chapters that its tool builds, in that order. */
export function withIncludes(root: string, listed: readonly string[]): string[] {
  const [main] = listed;
  if (main === undefined || !listed.some(holdsCode)) return [...listed];
  const found = new Set<string>();
  const visit = (name: string): void => {
    if (found.has(name)) return;
    found.add(name);
    includedBy(root, name, main).forEach(visit);
  };
  [...chaptersWith(root, main), ...listed].forEach(visit);
  return [...found];
}

/** The chapters of the book that this file opens, if it opens one. */
export function chaptersWith(root: string, main: string): string[] {
  const folder = posix.dirname(main);
  const chapters = bookIn(join(root, folder))?.chapters.map((name) => posix.join(folder, name)) ?? [];
  return chapters[0] === main ? chapters.filter((name) => isInside(root, join(root, name))) : [];
}

/** Only manuscript files inside the project: a script or a shared preamble is not ours to mark. */
export function includedBy(root: string, name: string, main: string): string[] {
  const marked = textIfReadable(resolve(root, name));
  if (!/include|child/.test(marked)) return [];
  const { text } = resolvedView(marked);
  return scanBlocks(text)
    .blocks.flatMap((block) => includesOf(text, block))
    .flatMap((path) => includedNames(path, name, main).find((own) => isFile(join(root, own))) ?? [])
    .filter((own) => /\.[rq]?md$/i.test(own) && isInside(root, join(root, own)));
}
