// Paths as the user types them, and as we give them back to be typed.
import { existsSync, fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { findOnDisk } from '../../project/file-names.js';
import { isFile } from '../../project/files.js';
import { findRoot } from '../../project/project.js';

/** The project's root, or outside a project the current folder. rev.yaml is not read, so it may be broken. */
export function currentRoot(): string {
  return findRoot('.') ?? process.cwd();
}

/** The name itself if it exists from here, else its path in the first of the folders that has it. */
export function locate(name: string, ...folders: string[]): string | undefined {
  const paths = [name, ...folders.map((folder) => resolve(folder, name))];
  return paths.find((path) => existsSync(path)) ?? paths.map(findOnDisk).find(Boolean);
}

/** The absolute path of a Markdown file. `results` is results.md, even beside a folder of that name. */
export function locateMarkdown(name: string, root: string): string | undefined {
  const paths = [
    resolve(name),
    resolve(root, name),
    ...['qmd', 'Rmd', 'md'].map((ending) => resolve(root, `${name}.${ending}`)),
  ];
  return paths.find(isFile) ?? paths.flatMap((path) => findOnDisk(path) ?? []).find(isFile);
}

/** The one of these files into which the shell sends standard output. */
export function redirectedTo(paths: readonly string[]): string | undefined {
  const stdout = fstatSync(1, { bigint: true });
  if (!stdout.isFile() || stdout.ino === 0n) return undefined;
  return paths.filter(isFile).find((path) => statSync(path, { bigint: true }).ino === stdout.ino);
}

/** A path as it can be pasted into a shell. */
export function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}
