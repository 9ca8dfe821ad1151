import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as disk from '../base/disk.js';
import { contentHash } from '../base/hash.js';
import type { Job } from './types.js';

/** Writes a file that lasts as long as the job, and returns its path. Conversions that run at once never collide. */
export function scratchFile(
  job: Pick<Job, 'scratch'>,
  extension: string,
  content: string | Uint8Array,
): string {
  const path = join(job.scratch, contentHash(content) + extension);
  if (!existsSync(path)) disk.write(path, content);
  return path;
}
