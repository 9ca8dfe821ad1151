// The one way to change the user's files: all of them or none, under the lock, and logged for `rev undo`.
import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { fileError, readBytesIfPresent, realTarget, stage, stagingPath } from './files.js';
import { refuseGit } from './guard.js';
import {
  commitPending,
  hashOf,
  pendingFolder,
  pruneUndoLog,
  readEntry,
  removeEntry,
  writePending,
  type Swap,
} from './undo-log.js';
import { tryWithLock, withLock } from './lock.js';
import { repairState, setAside } from './state-repair.js';
import { encodeText, type TextFile } from './text-file.js';

/** `before` is what the file held when it was read. Undefined means no file, before or after. */
export interface FileChange {
  readonly path: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
}

/** New text for a file that was read, in that file's encoding. */
export function textChange(file: TextFile, text: string): FileChange {
  return {
    path: file.path,
    before: file.bytes,
    after: text === file.text ? file.bytes : encodeText(file, text),
  };
}

/** Creates or replaces a file, whatever it holds now. Text is written as UTF-8. */
export function replacement(path: string, content: string | Uint8Array): FileChange {
  return {
    path,
    before: readBytesIfPresent(path),
    after: typeof content === 'string' ? Buffer.from(content) : content,
  };
}

export function removal(path: string): FileChange {
  return { path, before: readBytesIfPresent(path), after: undefined };
}

/**
 * Applies the changes and returns the paths that changed. `label` names the command for `rev undo`.
 * Nothing is written when any file no longer holds its `before`.
 */
export async function commit(root: string, label: string, changes: readonly FileChange[]): Promise<string[]> {
  const real = changes.filter(({ before, after }) => !sameBytes(before, after));
  if (real.length === 0) return [];
  await withLock(root, () => {
    rollBack(root);
    const swaps = real.map(({ path, before, after }) => ({
      target: after ? realTarget(resolve(path)) : resolve(path),
      before,
      after,
    }));
    swapAll(root, label, swaps, () => commitPending(root));
    disk.attempt(() => pruneUndoLog(root));
  });
  return real.map((change) => change.path);
}

/** Logs, stages and renames. `finish` takes the pending entry away, which makes the change final. Needs the lock. */
export function swapAll(root: string, label: string, swaps: readonly Swap[], finish: () => void): void {
  for (const { target } of swaps) refuseGit(root, target);
  swaps.forEach(checkUnchanged);
  let current = pendingFolder(root);
  try {
    writePending(root, label, swaps);
    for (const { target, after, mode } of swaps) {
      current = target;
      if (after) stage(target, after, { mode, durable: true });
    }
    for (const { target, after } of swaps) {
      current = target;
      if (after) disk.rename(stagingPath(target), target);
      else disk.remove(target);
    }
    finish();
  } catch (error) {
    rollBack(root);
    throw fileError(error, current);
  }
}

/** Takes back a write that was cut short by a crash. Cheap when there was none, and `.rev/` is sound. */
export function recover(root: string): Diagnostic[] {
  const warnings = repairState(root);
  if (!fs.existsSync(pendingFolder(root))) return warnings;
  // While another rev holds the lock, the pending write is that one's, and no crash.
  return [...warnings, ...(tryWithLock(root, () => rollBack(root))?.result ?? [])];
}

/** Needs the lock. A file that was edited since the crash is the user's newer work, and stays. */
export function rollBack(root: string): Diagnostic[] {
  const folder = pendingFolder(root);
  if (!fs.existsSync(folder)) return [];
  const { entry, problem } = readEntry(root, folder);
  if (problem)
    return [setAside(folder, `a write was cut short and cannot be taken back, as its record ${problem}`)];
  for (const { target } of entry?.files ?? []) {
    if (fs.existsSync(stagingPath(target))) disk.remove(stagingPath(target));
  }
  for (const { target, before, afterHash, mode } of entry?.files ?? []) {
    if (hashOf(readBytesIfPresent(target)) !== afterHash) continue;
    if (before) {
      stage(target, before, { mode, durable: true });
      disk.rename(stagingPath(target), target);
    } else disk.remove(target);
  }
  removeEntry(folder);
  if (!entry) return [];
  return [
    warning('recovered', `\`rev ${entry.label}\` was cut short, so its changes were taken back`, {
      remedy: 'Run it again.',
    }),
  ];
}

function checkUnchanged({ target, before }: Swap): void {
  if (!sameBytes(readBytesIfPresent(target), before)) {
    throw new RevError(
      'changed-meanwhile',
      'the file changed while rev was working, so nothing was written',
      {
        file: target,
        remedy: 'Run the command again.',
      },
    );
  }
  if (before && (fs.statSync(target).mode & 0o222) === 0) {
    throw new RevError('read-only', 'the file is read-only, so nothing was written', {
      file: target,
      remedy: 'Make it writable, then run the command again.',
    });
  }
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}
