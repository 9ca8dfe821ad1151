// The record of the files that rev generated, in `.rev/outputs.json`.
// A file whose bytes are on record can be made again. Any other may hold somebody's work.
import { constants, copyFileSync, existsSync, statSync, utimesSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import * as v from 'valibot';
import { warning, type Diagnostic } from '../base/diagnostics.js';
import { contentHash } from '../base/hash.js';
import { fileError, isFile, readBytes, readBytesIfPresent, writeGenerated } from './files.js';
import { nameIn } from './project.js';
import { encodeState, readState, statePath } from './state.js';

const VERSION = 1;
const RecordSchema = v.object({ hashes: v.record(v.string(), v.string()) });

export interface GeneratedFile {
  /** Absolute. */
  readonly path: string;
  /** False when somebody saved over it, as a reviewer working in place does. */
  readonly unchanged: boolean;
}

/** The generated files that still exist, `paper.md` included. */
export function listOutputs(root: string): GeneratedFile[] {
  return Object.entries(readHashes(root))
    .map(([name, hash]) => ({ path: resolve(root, name), hash }))
    .filter(({ path }) => isFile(path))
    .map(({ path, hash }) => ({ path, unchanged: contentHash(readBytes(path)) === hash }));
}

/** True when the file, under whatever name, holds exactly the bytes of something that we generated. */
export function isOwnOutput(root: string, path: string): boolean {
  return isFile(path) && Object.values(readHashes(root)).includes(contentHash(readBytes(path)));
}

/** Notes that we generated the file as it is now. */
export function recordOutput(
  root: string,
  path: string,
  content: string | Uint8Array = readBytes(path),
): void {
  const present = Object.entries(readHashes(root)).filter(([name]) => existsSync(resolve(root, name)));
  const hashes = { ...Object.fromEntries(present), [nameIn(root, path)]: contentHash(content) };
  writeGenerated(recordPath(root), encodeState(recordPath(root), VERSION, { hashes }));
}

/** Writes and records a generated file. What was there is first copied aside, with a warning, unless it was ours. */
export function writeOutput(root: string, path: string, content: string | Uint8Array): Diagnostic[] {
  const isSame = readBytesIfPresent(path)?.equals(Buffer.from(content)) ?? false;
  const warnings = isSame || !existsSync(path) || isOwnOutput(root, path) ? [] : [keepCopy(path)];
  writeGenerated(path, content);
  recordOutput(root, path, content);
  return warnings;
}

function keepCopy(path: string): Diagnostic {
  const ending = extname(path);
  const numbered = (n: number): string => `${path.slice(0, path.length - ending.length)}-kept-${n}${ending}`;
  let number = 1;
  while (existsSync(numbered(number))) number++;
  const copy = numbered(number);
  try {
    const { atime, mtime } = statSync(path);
    copyFileSync(path, copy, constants.COPYFILE_EXCL);
    utimesSync(copy, atime, mtime);
  } catch (error) {
    throw fileError(error, copy);
  }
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
function readHashes(root: string): Record<string, string> {
  return readState(recordPath(root), VERSION, RecordSchema).value?.hashes ?? {};
}
