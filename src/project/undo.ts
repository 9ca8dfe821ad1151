import { basename, join } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { readBytesIfPresent } from './files.js';
import { entryFolders, hashOf, pendingFolder, readEntry, removeEntry } from './undo-log.js';
import { withLock } from './lock.js';
import { statePath } from './state.js';
import { rollBack, swapAll } from './transaction.js';

export interface Undone {
  readonly label: string;
  readonly time: string;
  readonly files: readonly string[];
  /** Copies of the later edits that `keepEdited` set aside. */
  readonly kept: readonly string[];
}

export interface UndoOptions {
  readonly dryRun?: boolean;
  /** Undo even though files were edited since, after copying those to `.rev/kept/`. */
  readonly keepEdited?: boolean;
  /** The `time` of the command that is meant. If another has written since, nothing is undone. */
  readonly time?: string;
}

/** The commands that can be undone, newest first. */
export function undoHistory(root: string, limit = Infinity): Omit<Undone, 'kept'>[] {
  return entryFolders(root)
    .reverse()
    .slice(0, limit)
    .flatMap((folder) => readEntry(root, folder).entry ?? [])
    .map(({ label, time, files }) => ({ label, time, files: files.map((file) => file.target) }));
}

/** Takes back the last logged command. Returns nothing when there is none. */
export async function undo(root: string, options: UndoOptions = {}): Promise<Undone | undefined> {
  if (entryFolders(root).length === 0) return undefined;
  return withLock(root, () => {
    rollBack(root);
    const folder = entryFolders(root).at(-1);
    if (folder === undefined) return undefined;
    const { entry, problem = 'is damaged' } = readEntry(root, folder);
    if (!entry) {
      throw new RevError('damaged-state', `the last command cannot be undone, as its record ${problem}`, {
        file: folder,
        remedy: 'Delete this folder to reach the commands before it, or restore the files with git.',
      });
    }
    if (options.time !== undefined && options.time !== entry.time)
      throw new RevError(
        'changed-meanwhile',
        `\`rev ${entry.label}\` has written since, so nothing was undone`,
      );
    const swaps = entry.files
      .map(({ target, before, afterHash, mode }) => ({
        target,
        before: readBytesIfPresent(target),
        after: before,
        afterHash,
        mode,
      }))
      .filter(({ before, after }) => hashOf(before) !== hashOf(after));
    const edited = swaps.filter(({ before, afterHash }) => before && hashOf(before) !== afterHash);
    if (edited[0] && !options.keepEdited) {
      throw new RevError(
        'edited-since',
        `the file was edited after \`rev ${entry.label}\`, so nothing was undone`,
        {
          file: edited[0].target,
          remedy: 'Run `rev undo --force` to undo anyway; the edited version is then kept in .rev/kept/.',
        },
      );
    }
    const keptFolder = statePath(root, 'kept', new Date().toISOString().replace(/[:.]/g, '-'));
    const kept = edited.map(({ target }, index) => join(keptFolder, `${index + 1}-${basename(target)}`));
    if (!options.dryRun) {
      if (kept.length > 0) disk.makeFolder(keptFolder);
      edited.forEach(({ before }, index) => disk.write(kept[index]!, before!, { flush: true }));
      swapAll(root, 'undo', swaps, () => disk.remove(join(pendingFolder(root), 'entry.json')));
      [folder, pendingFolder(root)].forEach(removeEntry);
    }
    return { label: entry.label, time: entry.time, files: swaps.map((swap) => swap.target), kept };
  });
}
