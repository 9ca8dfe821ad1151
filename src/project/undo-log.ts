// The undo log: one folder for each command, with what its files held before.
//
//   .rev/undo/pending/   a write in progress; renaming this folder is the commit
//   .rev/undo/000042/    entry.json, and the old bytes of its nth file as `n`
import * as fs from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import * as v from 'valibot';
import { contentHash } from '../base/hash.js';
import { isFile, isInside, readBytes } from './files.js';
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
  for (const path of [join(folder, ENTRY), folder]) fs.rmSync(path, { recursive: true, force: true });
}

function numberedFolders(root: string): string[] {
  const folder = statePath(root, 'undo');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names
    .filter((name) => /^\d+$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/** `entry.json` is written last: without it, no file has been touched yet. */
export function writePending(root: string, label: string, swaps: readonly Swap[]): void {
  const folder = pendingFolder(root);
  fs.mkdirSync(folder, { recursive: true });
  const realRoot = fs.realpathSync(root);
  const files = swaps.map(({ target, before, after }, index) => {
    if (before) fs.writeFileSync(join(folder, String(index)), before, { flush: true, mode: 0o600 });
    const inside = [relative(realRoot, target), relative(root, target)].find(
      (path) => !path.startsWith('..') && !isAbsolute(path),
    );
    const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
    return { path: inside ?? target, before: hashOf(before), after: hashOf(after), mode };
  });
  const path = join(folder, ENTRY);
  fs.writeFileSync(
    `${path}.new`,
    encodeState(path, VERSION, {
      label,
      time: new Date().toISOString(),
      inode: fs.statSync(folder).ino,
      files,
    }),
    { flush: true },
  );
  fs.renameSync(`${path}.new`, path);
}

export function commitPending(root: string): void {
  const last = numberedFolders(root).at(-1);
  const next = String(Number(last?.match(/\d+$/)?.[0] ?? 0) + 1).padStart(6, '0');
  fs.renameSync(pendingFolder(root), statePath(root, 'undo', next));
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

/** An entry with its old bytes, or no entry when any part of it is missing. `damaged` is false if it was never finished. */
export function readEntry(
  root: string,
  folder: string,
): { entry?: Omit<UndoEntry, 'files'> & { files: RecordedFile[] }; damaged: boolean } {
  const { value, warnings } = readState(join(folder, ENTRY), VERSION, EntrySchema);
  if (!value) return { damaged: warnings.length > 0 };
  const files = value.files.map((file, index) => ({
    target: resolve(root, file.path),
    before: isFile(join(folder, String(index))) ? readBytes(join(folder, String(index))) : undefined,
    afterHash: file.after,
    mode: file.mode,
  }));
  // A log from elsewhere must not be able to write outside the project, or a hook into git.
  const isOwn = ({ target }: RecordedFile): boolean =>
    isInside(root, target) && !/(?:^|[\\/])\.git[\\/]/i.test(relative(root, target));
  const trusted = files.every(isOwn) || value.inode === fs.statSync(folder).ino;
  const whole = trusted && files.every((file, index) => hashOf(file.before) === value.files[index]?.before);
  return { entry: whole ? { ...value, files } : undefined, damaged: !whole };
}
