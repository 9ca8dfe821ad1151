import type { Signature } from '../docx/edit/revisions.js';
import { readUserSettings } from '../project/user-settings.js';
import { Ledger } from '../review/ledger.js';
import type { Job } from '../build/types.js';

/** Who made the marks: those that a sync brought in are in the ledger, and the rest are the user's. */
export interface Signing {
  readonly ledger: Ledger;
  readonly user: Signature;
}

export function signingOf(job: Job, name?: string): Signing {
  const [ledger, { settings, warnings }] = [new Ledger(job.project.root), readUserSettings()];
  job.diagnostics.push(...ledger.warnings, ...warnings);
  const author = name?.trim() || settings.userName?.trim() || 'Author';
  return { ledger, user: { author, date: new Date().toISOString() } };
}
