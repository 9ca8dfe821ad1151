// The undo log: one folder for each command, with what its files held before.
//
//   .rev/undo/pending/   a write in progress; renaming this folder is the commit
//   .rev/undo/000042/    entry.json, and the old bytes of its nth file as `n`
import * as fs from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import * as v from 'valibot';
import * as disk from '../base/disk.js';
import { contentHash } from '../base/hash.js';
import { isFile, readBytes } from './files.js';
import { isInGit, isInProject, isMadeHere } from './guard.js';
import { encodeState, readState, statePath } from './state.js';

const VERSION = 1;
const ENTRY = 'entry.json';
/** Old entries go when there are more than this many, or when together they pass the size. The newest stays. */
const KEEP = { entries: 50, bytes: 200 * 2 ** 20 };

const EntrySchema = v.object({
  label: v.string(),
  time: v.string(),
  /** Of the entry's folder. It tells a log that was written here from one that came with a copy or a clone. */
  inode: v.optional(v.number()),
  /** Hashes are null for a file that did not exist. */
  files: v.array(
    v.object({
      path: v.string(),
      before: v.nullable(v.string()),
      after: v.nullable(v.string()),
      mode: v.optional(v.number()),
    }),
  ),
});

export type UndoEntry = v.InferOutput<typeof EntrySchema>;

export interface Swap {
  readonly target: string;
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
  /** Permissions for a file that is created. */
  readonly mode?: number;
}

export function hashOf(bytes: Uint8Array | undefined): string | null {
  return bytes === undefined ? null : contentHash(bytes);
}

export function pendingFolder(root: string): string {
  return statePath(root, 'undo', 'pending');
}

/** Committed entries, oldest first. */
export function entryFolders(root: string): string[] {
  return numberedFolders(root).filter((folder) => fs.existsSync(join(folder, ENTRY)));
}

/** An entry ends with its `entry.json`, so a removal that is cut short leaves no damaged one. */
export function removeEntry(folder: string): void {
  for (const path of [join(folder, ENTRY), folder]) disk.remove(path);
}

function numberedFolders(root: string): string[] {
  const folder = statePath(root, 'undo');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names
    .filter((name) => /^\d+$/.test(name))
    .sort()
    .map((name) => statePath(root, 'undo', name));
}

/** `entry.json` is written last: without it, no file has been touched yet. */
export function writePending(root: string, label: string, swaps: readonly Swap[]): void {
  const folder = pendingFolder(root);
  // One that could not be set aside may hold links.
  disk.remove(folder);
  disk.makeFolder(folder);
  const realRoot = fs.realpathSync(root);
  const files = swaps.map(({ target, before, after }, index) => {
    if (before) disk.write(join(folder, String(index)), before, { flush: true, mode: 0o600 });
    const inside = [relative(realRoot, target), relative(root, target)].find(
      (path) => !path.startsWith('..') && !isAbsolute(path),
    );
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
    return { path: inside ?? target, before: hashOf(before), after: hashOf(after), mode };
  });
  const path = join(folder, ENTRY);
  disk.write(
    `${path}.new`,
    encodeState(path, VERSION, {
      label,
      time: new Date().toISOString(),
      inode: fs.statSync(folder).ino,
      files,
    }),
    { flush: true },
  );
  disk.rename(`${path}.new`, path);
}

export function commitPending(root: string): void {
  const last = numberedFolders(root).at(-1);
  const next = String(Number(last?.match(/\d+$/)?.[0] ?? 0) + 1).padStart(6, '0');
  disk.rename(pendingFolder(root), statePath(root, 'undo', next));
}

export function pruneUndoLog(root: string): void {
  let bytes = 0;
  numberedFolders(root)
    .reverse()
    .forEach((folder, age) => {
      for (const name of fs.readdirSync(folder)) bytes += fs.lstatSync(join(folder, name)).size;
      if (age >= KEEP.entries || (age > 0 && bytes > KEEP.bytes)) removeEntry(folder);
    });
}

export interface RecordedFile {
  readonly target: string;
  readonly before: Buffer | undefined;
  readonly afterHash: string | null;
  readonly mode: number | undefined;
}

/** An entry with its old bytes, or else a `problem` to follow "its record". One that was never finished has neither. */
export function readEntry(
  root: string,
  folder: string,
): { entry?: Omit<UndoEntry, 'files'> & { files: RecordedFile[] }; problem?: string } {
  const { value, warnings } = readState(join(folder, ENTRY), VERSION, EntrySchema);
  if (!value) return warnings.length > 0 ? { problem: 'is damaged' } : {};
  const files = value.files.map((file, index) => ({
    target: resolve(root, file.path),
    before: isFile(join(folder, String(index))) ? readBytes(join(folder, String(index))) : undefined,
    afterHash: file.after,
    mode: file.mode,
  }));
  const madeHere = isMadeHere(folder, value.inode);
  const barred = files.find(({ target }) => (madeHere ? isInGit(root, target) : !isInProject(root, target)));
  if (barred)
    return { problem: `was made elsewhere and names ${barred.target}, which is no file of this project` };
  const isWhole = files.every((file, index) => hashOf(file.before) === value.files[index]?.before);
  return isWhole ? { entry: { ...value, files } } : { problem: 'is damaged' };
}
