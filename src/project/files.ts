// Reading and replacing single files, with system errors put in the user's terms.
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { errorCode, RevError } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';

const IN_USE = ['is locked by another program', 'Close it in Word or your viewer, then try again.'] as const;
const CAUSES: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ['does not exist', 'Check the name and the folder.'],
  ENOTDIR: ['has a file where its folder should be', 'Check the path.'],
  EISDIR: ['is a folder, not a file', 'Name a file.'],
  EACCES: ['is not permitted to you', 'Check the permissions of the file and its folder.'],
  EROFS: ['is on a read-only disk', 'Copy the project to a place where you can write.'],
  ENOSPC: ['cannot be written because the disk is full', 'Free some space, then try again.'],
  EDQUOT: ['cannot be written because your disk quota is used up', 'Free some space, then try again.'],
  EBUSY: IN_USE,
  EPERM: process.platform === 'win32' ? IN_USE : ['is not permitted to you', 'Check who owns the file.'],
};

/** Turns a system error about a file into a `RevError`. Any other error is returned as it is. */
export function fileError(error: unknown, file: string): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const [cause, remedy] = heldByWord(code, file) ??
    CAUSES[code] ?? [`cannot be used (${code})`, 'Check the file and its disk.'];
  return new RevError(code === 'ENOENT' ? 'missing-file' : 'file-error', `the file ${cause}`, {
    file,
    remedy,
    cause: error,
  });
}

/** Word keeps a `~$` file beside an open document, and drops up to two letters of a long name for it. */
function heldByWord(code: string, file: string): readonly [cause: string, remedy: string] | undefined {
  if (!/\.docx$/i.test(file) || !['EBUSY', 'EPERM', 'EACCES'].includes(code)) return undefined;
  const owners = [0, 1, 2].map((dropped) => join(dirname(file), `~$${basename(file).slice(dropped)}`));
  if (owners.some(isFile)) return ['is open in Word', 'Close it there, then try again.'];
  if (code === 'EACCES') return undefined;
  return ['is locked by another program, as it is when open in Word', 'Close it, then try again.'];
}

/** Does the work, and words a refusal by the system as an error about the file. */
export function onFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(error, file);
  }
}

export function readBytes(path: string): Buffer {
  return onFile(path, () => disk.read(path));
}

export function readBytesIfPresent(path: string): Buffer | undefined {
  return fs.existsSync(path) ? readBytes(path) : undefined;
}

export function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

/** True for what lies below the folder, and false for the folder itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The path itself if it is free, else the first free one with `_1`, `_2`, … before its ending. */
export function vacantPath(wanted: string, isTaken: (path: string) => boolean = fs.existsSync): string {
  const { dir, name, ext } = parse(wanted);
  let path = wanted;
  for (let number = 1; isTaken(path); number++) path = join(dir, `${name}_${number}${ext}`);
  return path;
}

/** The file that a write to `path` lands in: the target of a symbolic link, so that the link survives. */
export function realTarget(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}

/** Also through links, and under another letter case where the disk ignores it. */
export function isSameFile(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b)) return resolve(a) === resolve(b);
  return fs.realpathSync(a) === fs.realpathSync(b) || inodeOf(a) === inodeOf(b);
}

/** Some disks number no files, and there each gets its path. */
function inodeOf(path: string): string {
  const { dev, ino } = fs.statSync(path, { bigint: true });
  return ino === 0n ? resolve(path).toLowerCase() : `${dev} ${ino}`;
}

export function stagingPath(target: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 100)}.rev-tmp`);
}

/** Writes the bytes beside `target`, with its permissions and owner, ready to be renamed over it. */
export function stage(target: string, bytes: Uint8Array, options: { mode?: number; durable: boolean }): void {
  disk.makeFolder(dirname(target));
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  disk.remove(stagingPath(target));
  const descriptor = disk.create(stagingPath(target));
  try {
    fs.writeFileSync(descriptor, bytes);
    const mode = existing?.mode ?? options.mode;
    if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o7777);
    if (existing && process.getuid?.() === 0) fs.fchownSync(descriptor, existing.uid, existing.gid);
    if (options.durable) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Replaces one file all at once, outside the undo log. For what can be made again: built documents and caches.
 * Anything of the user's goes through `commit`.
 */
export function writeGenerated(path: string, content: string | Uint8Array): void {
  const target = realTarget(path);
  try {
    stage(target, typeof content === 'string' ? Buffer.from(content) : content, { durable: false });
    disk.rename(stagingPath(target), target);
  } catch (error) {
    disk.attempt(() => disk.remove(stagingPath(target)));
    throw fileError(error, path);
  }
}
