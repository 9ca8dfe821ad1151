// Node's file functions, tried again for a moment when a file is locked.
// Virus scanners, OneDrive and Dropbox open each file that changes, and Windows then refuses to touch it.
import * as fs from 'node:fs';
import { errorCode } from './diagnostics.js';

/** 2.5 seconds in all. What is held for longer is open in a program, and waiting will not help. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280];
/** A folder is not empty while a deleted file in it is still open. */
const LOCKED = new Set(['EBUSY', 'EPERM', ...(process.platform === 'win32' ? ['EACCES', 'ENOTEMPTY'] : [])]);

function retried<T>(work: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return work();
    } catch (error) {
      if (!LOCKED.has(errorCode(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return work();
}

export function read(path: string): Buffer {
  return retried(() => fs.readFileSync(path));
}

export function write(path: string, content: string | Uint8Array, options?: fs.WriteFileOptions): void {
  retried(() => fs.writeFileSync(path, content, options));
}

/** Opens a file that does not exist yet, and returns its descriptor. */
export function create(path: string): number {
  return retried(() => fs.openSync(path, 'wx'));
}

export function makeFolder(path: string): void {
  retried(() => fs.mkdirSync(path, { recursive: true }));
}

export function rename(from: string, to: string): void {
  retried(() => fs.renameSync(from, to));
}

export function setTimes(path: string, { atime, mtime }: { atime: Date; mtime: Date }): void {
  retried(() => fs.utimesSync(path, atime, mtime));
}

/** Removes a file or a whole folder, if it is there. Of a link, only the link goes. */
export function remove(path: string): void {
  retried(() => fs.rmSync(path, { recursive: true, force: true }));
}

/** False when the system refuses. For work that may be left undone, such as tidying up after a success. */
export function attempt(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}

/** None for a folder that we may not read. */
export function entriesOf(folder: string): fs.Dirent[] {
  let entries: fs.Dirent[] = [];
  attempt(() => (entries = fs.readdirSync(folder, { withFileTypes: true })));
  return entries;
}
