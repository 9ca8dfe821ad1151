// The words of each file, as `rev word-count` has them. Counting takes a scan, which for a paper costs
// as much as all the rest of `rev status`, so the counts are kept in `.rev/cache/words.json`.
import { statSync } from 'node:fs';
import * as v from 'valibot';
import { RevError } from '../base/diagnostics.js';
import { packageFile } from '../base/package-files.js';
import { countWords } from '../checks/word-count.js';
import { isFolder, writeGenerated } from '../project/files.js';
import type { Section } from '../project/project.js';
import { encodeState, readState, statePath } from '../project/state.js';

const VERSION = 1;
const CacheSchema = v.object({
  /** When the rev that counted was installed, since another may count otherwise. */
  program: v.number(),
  files: v.record(v.string(), v.object({ checksum: v.string(), words: v.number() })),
});

/** In the order of the files. */
export function wordCounts(root: string, files: readonly Section[]): number[] {
  const path = statePath(root, 'cache', 'words.json');
  const program = statSync(packageFile('dist', 'index.js'), { throwIfNoEntry: false })?.ctimeMs ?? 0;
  const cache = readState(path, VERSION, CacheSchema).value;
  const known = new Map(Object.entries(cache?.program === program ? cache.files : {}));
  let isStale = false;
  const counts = files.map(({ name, text }) => {
    const [checksum, earlier] = [checksumOf(text), known.get(name)];
    if (earlier?.checksum === checksum) return earlier.words;
    const words = countWords(text);
    known.set(name, { checksum, words });
    isStale = true;
    return words;
  });
  // A folder in which rev has only ever read gets no `.rev`.
  if (isStale && isFolder(statePath(root))) keep(path, { program, files: Object.fromEntries(known) });
  return counts;
}

/** FNV-1a. Loading Node's hashing would take longer than this does. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length} ${hash >>> 0}`;
}

/** A project that cannot be written to is counted anew each time. */
function keep(path: string, cache: v.InferOutput<typeof CacheSchema>): void {
  try {
    writeGenerated(path, encodeState(path, VERSION, cache));
  } catch (error) {
    if (!(error instanceof RevError)) throw error;
  }
}
