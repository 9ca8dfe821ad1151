import type { Diagnostic } from '../base/diagnostics.js';
import { withTemporaryFolder } from '../tools/temporary.js';
import type { Job } from './types.js';

/** Runs `work` with a job that is no part of a build: nothing is written or remembered for it. */
export function withJob<T>(
  plan: Pick<Job, 'project' | 'config' | 'sections' | 'format' | 'greyPictures'>,
  work: (job: Job) => Promise<T>,
): Promise<T & { diagnostics: Diagnostic[] }> {
  return withTemporaryFolder(async (scratch) => {
    const job: Job = { ...plan, options: {}, scratch, diagnostics: [], inputs: new Set() };
    return { ...(await work(job)), diagnostics: job.diagnostics };
  });
}
