// Where rev may write. A project may come from anybody, with links and with a `.rev/` made by hand.
//
//   rev's own files            lie in `.rev/`, and no link leads to them
//   a path read from `.rev/`   is written or deleted only if it really lies in the project, or the record was made here
//   any other file             may lie behind the author's links, but never in `.git`
import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { isInside } from './files.js';

/** Windows ignores dots and spaces at the end of a name, and gives the folder a short name too. */
const GIT_FOLDER = /^(?:\.git[. ]*|git~\d)$/i;

/** Where a path leads once every link is followed. Its end need not exist. */
export function realPath(path: string): string {
  const whole = resolve(path);
  if (existsSync(whole)) return realpathSync(whole);
  return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole));
}

/** A write goes to what a link names, and a removal to the link itself, so both places count. */
function placesOf(path: string): string[] {
  return [realPath(path), join(realPath(dirname(path)), basename(path))];
}

export function isInGit(root: string, path: string): boolean {
  const ways = placesOf(path).map((place) => relative(realPath(root), place));
  return ways.some((way) => way.split(sep).some((name) => GIT_FOLDER.test(name)));
}

export function isInProject(root: string, path: string): boolean {
  return placesOf(path).every((place) => isInside(realPath(root), place)) && !isInGit(root, path);
}

/** A copy or a clone gets new inodes, so a record that holds the right one was made here. Some disks have none. */
export function isMadeHere(path: string, inode: number | undefined): boolean {
  return Boolean(inode) && statSync(path, { throwIfNoEntry: false })?.ino === inode;
}

/** A link on the way to rev's own files. The home folder's `.rev` is the user's, and is often a link. */
export function isLinkInState(root: string, path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true && root !== homedir();
}

/** A hook or a setting in `.git` runs programs. */
export function refuseGit(root: string, path: string): void {
  if (isInGit(root, path)) throw unsafePath(path, 'this lies in .git, where rev writes nothing');
}

/** An output may be a link to a document elsewhere, but not to another kind of file. */
export function checkOutputPath(root: string, path: string): void {
  refuseGit(root, path);
  const target = realPath(path);
  if (extname(target).toLowerCase() === extname(path).toLowerCase()) return;
  throw unsafePath(
    path,
    `this is a link to ${target}, which is another kind of file, so it is not overwritten`,
  );
}

export function unsafePath(file: string, message: string): RevError {
  return new RevError('unsafe-path', message, { file, remedy: 'Delete the link, or correct the path.' });
}
