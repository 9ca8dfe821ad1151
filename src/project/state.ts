// Versioned JSON under `.rev/`. The manuscript never depends on it, so damage costs only a warning.
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { errorMessage, RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { isFolder, isInside, readBytesIfPresent } from './files.js';
import { isLinkInState, unsafePath } from './guard.js';

export const STATE_FOLDER = '.rev';

/** On a snapshot, this takes a quarter of the time of zlib's default, and 4% more room. */
const FAST_LEVEL = 4;

/** The user's profiles, which rev only reads. They may be a link to those of a whole lab. */
export const PROFILES_FOLDER = 'profiles';

/** Every path under `.rev/` comes from here, so that none leads elsewhere. */
export function statePath(root: string, ...parts: string[]): string {
  let path = root;
  for (const part of [STATE_FOLDER, ...parts]) {
    const next = join(path, part);
    if (!isInside(path, next)) throw unsafePath(next, `a record in ${STATE_FOLDER} names a file outside it`);
    if (part !== PROFILES_FOLDER && isFolder(path) && isLinkInState(root, next))
      throw unsafePath(next, 'this is a link, and rev keeps its own files inside the project');
    path = next;
  }
  return path;
}

export interface Stored<T> {
  /** Absent when the file is missing or damaged. */
  readonly value: T | undefined;
  /** What the file held, for `FileChange.before`. */
  readonly bytes: Buffer | undefined;
  readonly warnings: Diagnostic[];
}

/** Reads a file whose `version` is at most `version`. A name that ends in `.gz` is compressed. */
export function readState<Schema extends v.GenericSchema>(
  path: string,
  version: number,
  schema: Schema,
): Stored<v.InferOutput<Schema>> {
  let bytes: Buffer | undefined;
  let data: unknown;
  const damaged = (cause: string): Stored<never> => ({
    value: undefined,
    bytes,
    warnings: [
      warning('damaged-state', `the file is damaged (${cause}), so rev goes on without it`, {
        file: path,
        remedy: 'Your manuscript is not affected. Restore the file from a backup, or delete it.',
      }),
    ],
  });
  try {
    bytes = readBytesIfPresent(path);
    if (bytes === undefined) return { value: undefined, bytes, warnings: [] };
    data = JSON.parse((path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString());
  } catch (error) {
    return damaged(error instanceof SyntaxError ? 'it is not JSON' : errorMessage(error));
  }
  if (v.is(v.object({ version: v.number() }), data) && data.version > version) {
    throw new RevError('newer-state', `a newer rev wrote this file (format ${data.version})`, {
      file: path,
      remedy: 'Run `rev upgrade`.',
    });
  }
  const parsed = v.safeParse(schema, data, { abortEarly: true });
  return parsed.success
    ? { value: parsed.output, bytes, warnings: [] }
    : damaged('its content is not as expected');
}

export function encodeState(path: string, version: number, value: object): Buffer {
  const stored = { version, ...value };
  return path.endsWith('.gz')
    ? gzipSync(JSON.stringify(stored), { level: FAST_LEVEL })
    : Buffer.from(`${JSON.stringify(stored, null, 1)}\n`);
}
