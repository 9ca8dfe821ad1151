import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as disk from '../base/disk.js';

/** Runs `work` with an empty folder that is removed afterwards. */
export async function withTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'rev-'));
  try {
    return await work(folder);
  } finally {
    disk.attempt(() => disk.remove(folder));
  }
}
