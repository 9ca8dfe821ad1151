// Reads a researcher's public ORCID record.
import * as v from 'valibot';
import { RevError } from '../../base/diagnostics.js';
import { HttpClient } from '../../tools/http.js';
import { contactAddress, jsonOf, listOf, maybe, unusable } from './client.js';

/** What the researcher keeps private is undefined. */
export interface OrcidProfile {
  /** Not the iD asked for, if that record was merged into another. */
  readonly orcid: string;
  readonly name: string | undefined;
  readonly affiliation: string | undefined;
  readonly email: string | undefined;
  readonly works: number;
}

const ID =
  /^(?:(?:https?:\/\/)?(?:www\.)?orcid\.org\/)?(\d{4})-?(\d{4})-?(\d{4})-?(\d{3}[\dX])\/?(?:[?#].*)?$/i;
const REFUSALS: Readonly<Record<number, string>> = {
  404: 'was not found',
  409: 'is locked or deactivated',
  410: 'is deactivated',
};

const value = maybe(v.object({ value: v.string() }));
const date = maybe(v.object({ year: value, month: value }));
const Employment = v.object({
  'start-date': date,
  'end-date': date,
  organization: maybe(v.object({ name: v.string() })),
});
const Summaries = v.object({ summaries: listOf(v.object({ 'employment-summary': Employment })) });
const OrcidRecord = v.object({
  'orcid-identifier': maybe(v.object({ path: v.string() })),
  person: v.nullable(
    v.object({
      name: maybe(v.object({ 'given-names': value, 'family-name': value, 'credit-name': value })),
      emails: maybe(
        v.object({ email: listOf(v.object({ email: v.string(), primary: maybe(v.boolean()) })) }),
      ),
    }),
  ),
  'activities-summary': maybe(
    v.object({
      employments: maybe(v.object({ 'affiliation-group': listOf(Summaries) })),
      works: maybe(v.object({ group: listOf(v.unknown()) })),
    }),
  ),
});

/** The iD with its hyphens, from a bare iD or an orcid.org address. */
export function requireOrcid(typed: string): string {
  const id = ID.exec(typed.trim())?.slice(1).join('-').toUpperCase();
  if (id === undefined) {
    throw new RevError('malformed-orcid', `"${typed}" is not an ORCID iD`, {
      remedy: 'Give one such as 0000-0002-1825-0097, or its orcid.org address.',
    });
  }
  if (id.at(-1) === checkDigit(id.replaceAll('-', '').slice(0, -1))) return id;
  throw new RevError('malformed-orcid', `${id} is not an ORCID iD: its check digit is wrong`, {
    remedy: 'Check it for a typing error.',
  });
}

/** ISO 7064 MOD 11-2. */
function checkDigit(digits: string): string {
  const total = [...digits].reduce((sum, digit) => (sum + Number(digit)) * 2, 0);
  return '0123456789X'[(12 - (total % 11)) % 11]!;
}

export async function fetchOrcid(id: string): Promise<OrcidProfile> {
  const http = new HttpClient('orcid', { perSecond: 12, concurrent: 1, contact: contactAddress() });
  const outcome = await http.get(`/${id}/record`, { accept: 'application/json' });
  if (outcome.kind === 'unreachable') throw http.failure(outcome);
  const refusal = REFUSALS[outcome.status];
  if (refusal) {
    throw new RevError('unknown-orcid', `the ORCID record ${id} ${refusal}`, {
      remedy: 'Ask its owner for their current iD.',
    });
  }
  const record = outcome.status === 200 ? jsonOf(outcome, OrcidRecord) : undefined;
  if (!record) throw http.failure(unusable(outcome));

  const { name, emails } = record.person ?? {};
  const { employments, works } = record['activities-summary'] ?? {};
  const jobs = (employments?.['affiliation-group'] ?? []).flatMap(({ summaries }) => summaries);
  const fullName = [name?.['given-names']?.value, name?.['family-name']?.value].join(' ').trim();
  return {
    orcid: ID.test(record['orcid-identifier']?.path ?? '') ? record['orcid-identifier']!.path : id,
    name: name?.['credit-name']?.value.trim() || fullName || undefined,
    affiliation: currentEmployer(jobs.map((job) => job['employment-summary'])),
    email: (emails?.email.find(({ primary }) => primary) ?? emails?.email[0])?.email,
    works: works?.group.length ?? 0,
  };
}

/** Of the posts that have not ended, the one that began last. A former employer is no affiliation. */
function currentEmployer(jobs: readonly v.InferOutput<typeof Employment>[]): string | undefined {
  const months = (when: v.InferOutput<typeof date>, month: number): number =>
    Number(when?.year?.value) * 12 + Number(when?.month?.value ?? month);
  const today = new Date();
  const now = today.getFullYear() * 12 + today.getMonth() + 1;
  const began = (job: (typeof jobs)[number]): number => months(job['start-date'], 1) || 0;
  return jobs
    .filter((job) => job.organization && !(months(job['end-date'], 12) < now))
    .sort((a, b) => began(b) - began(a))[0]?.organization?.name;
}
