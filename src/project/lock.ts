// Keeps a second `rev` from writing to a project at the same time.
import { readFileSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { errorCode, RevError } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { fileError, onFile } from './files.js';
import { statePath } from './state.js';

/** The lock is held only while files are swapped, so a few seconds of waiting is plenty. */
const WAIT_MS = 5000;
const RETRY_MS = 25;
/** A lock whose owner cannot be asked (another machine, or an unfinished file) is abandoned after this. */
const STALE_MS = 60_000;
const UNFINISHED_MS = 2000;

/** Runs `work` under the lock. While it waits for the lock, the event loop goes on. */
export async function withLock<T>(root: string, work: () => T): Promise<T> {
  const deadline = Date.now() + WAIT_MS;
  do {
    const done = tryWithLock(root, work);
    if (done) return done.result;
    await new Promise((wake) => setTimeout(wake, RETRY_MS));
  } while (Date.now() < deadline);
  throw new RevError('locked', 'another rev is writing to this project', {
    file: statePath(root, 'lock'),
    remedy: 'Wait for it to end. If none is running, delete this file.',
  });
}

/** Runs `work` under the lock, or returns nothing at once if another `rev` holds it. */
export function tryWithLock<T>(root: string, work: () => T): { result: T } | undefined {
  const path = statePath(root, 'lock');
  while (!tryCreate(path)) {
    if (!isAbandoned(path)) return undefined;
    disk.remove(path);
  }
  try {
    return { result: work() };
  } finally {
    // A lock that stays behind counts as abandoned once we have ended.
    disk.attempt(() => disk.remove(path));
  }
}

function tryCreate(path: string): boolean {
  onFile(dirname(path), () => disk.makeFolder(dirname(path)));
  try {
    disk.write(path, `1 ${process.pid} ${hostname()}\n`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    // A full disk leaves the file there, empty.
    if (errorCode(error) === 'ENOSPC') disk.remove(path);
    throw fileError(error, path);
  }
}

function isAbandoned(path: string): boolean {
  try {
    const written = readFileSync(path, 'utf8');
    // Every lock starts with its format version, so no rev is in the middle of writing any other.
    if (/^\D/.test(written)) return true;
    const [, pid, host] = /^1 (\d+) (.*)\n$/.exec(written) ?? [];
    const age = Date.now() - statSync(path).mtimeMs;
    if (pid === undefined) return age > UNFINISHED_MS;
    if (host === hostname()) process.kill(Number(pid), 0);
    return age > STALE_MS;
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return errorCode(error) === 'ESRCH';
  }
}
