// The record of the files that rev generated, in `.rev/outputs.json`.
// A file whose bytes are on record can be made again. Any other may hold somebody's work.
import { existsSync, lstatSync, statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import * as v from 'valibot';
import { warning, type Diagnostic } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { contentHash } from '../base/hash.js';
import { isFile, onFile, readBytes, readBytesIfPresent, writeGenerated } from './files.js';
import { checkOutputPath, isInGit, isInProject, isMadeHere } from './guard.js';
import { nameIn } from './project.js';
import { encodeState, readState, statePath } from './state.js';

const VERSION = 1;
const RecordSchema = v.object({
  hashes: v.record(v.string(), v.string()),
  /** Of the files that lie outside the project, as in a linked output folder. */
  inodes: v.optional(v.record(v.string(), v.number()), {}),
});

export interface GeneratedFile {
  /** Absolute. */
  readonly path: string;
  /** False when somebody saved over it, as a reviewer working in place does. */
  readonly unchanged: boolean;
  /** False for a file outside the project, unless it was generated from this very copy of it. */
  readonly removable: boolean;
}

/** The generated files that still exist, `paper.md` included. */
export function listOutputs(root: string): GeneratedFile[] {
  const { hashes, inodes } = readRecord(root);
  return Object.entries(hashes)
    .map(([name, hash]) => ({ path: resolve(root, name), hash, inode: inodes[name] }))
    .filter(({ path }) => isFile(path))
    .map(({ path, hash, inode }) => ({
      path,
      unchanged: contentHash(readBytes(path)) === hash,
      removable: isMadeHere(path, inode) ? !isInGit(root, path) : isInProject(root, path),
    }));
}

/** True when the file, under whatever name, holds exactly the bytes of something that we generated. */
export function isOwnOutput(root: string, path: string): boolean {
  return isFile(path) && Object.values(readRecord(root).hashes).includes(contentHash(readBytes(path)));
}

/** Notes that we generated the file as it is now. */
export function recordOutput(
  root: string,
  path: string,
  content: string | Uint8Array = readBytes(path),
): void {
  const record = readRecord(root);
  const present = <Value>(map: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(map).filter(([name]) => existsSync(resolve(root, name))));
  const name = nameIn(root, path);
  const hashes = { ...present(record.hashes), [name]: contentHash(content) };
  const inode = isInProject(root, path) ? undefined : statSync(path, { throwIfNoEntry: false })?.ino;
  const inodes = { ...present(record.inodes), [name]: inode };
  writeGenerated(recordPath(root), encodeState(recordPath(root), VERSION, { hashes, inodes }));
}

/** Writes and records a generated file. What was there is first copied aside, with a warning, unless it was ours. */
export function writeOutput(root: string, path: string, content: string | Uint8Array): Diagnostic[] {
  checkOutputPath(root, path);
  const before = readBytesIfPresent(path);
  const isOthers = before && !before.equals(Buffer.from(content)) && !isOwnOutput(root, path);
  const copy = isOthers ? keepCopy(path, before) : undefined;
  try {
    writeGenerated(path, content);
  } catch (error) {
    // The file is as it was, so its copy would only be one more with each attempt.
    if (copy) disk.attempt(() => disk.remove(copy));
    throw error;
  }
  recordOutput(root, path, content);
  return copy ? [copyWarning(path, copy)] : [];
}

function keepCopy(path: string, bytes: Uint8Array): string {
  const ending = extname(path);
  const numbered = (n: number): string => `${path.slice(0, path.length - ending.length)}-kept-${n}${ending}`;
  let number = 1;
  while (lstatSync(numbered(number), { throwIfNoEntry: false })) number++;
  const copy = numbered(number);
  onFile(copy, () => {
    const stats = statSync(path);
    disk.write(copy, bytes, { flag: 'wx', mode: stats.mode });
    disk.setTimes(copy, stats);
  });
  return copy;
}

function copyWarning(path: string, copy: string): Diagnostic {
  return warning(
    'output-changed',
    `the file was not as rev wrote it, so a copy is kept as ${basename(copy)}`,
    {
      file: path,
      remedy: /\.(?:docx|pdf)$/.test(path)
        ? 'If it holds a review, run `rev sync` on the copy. Otherwise delete the copy.'
        : 'Delete the copy if you do not need it.',
    },
  );
}

function recordPath(root: string): string {
  return statePath(root, 'outputs.json');
}

/** A damaged record reads as empty, which errs on the side of keeping copies. */
function readRecord(root: string): v.InferOutput<typeof RecordSchema> {
  return readState(recordPath(root), VERSION, RecordSchema).value ?? { hashes: {}, inodes: {} };
}
