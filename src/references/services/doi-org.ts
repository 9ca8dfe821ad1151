// doi.org: whether a DOI exists, and its metadata from whichever agency registered it.
import * as v from 'valibot';
import { RevError } from '../../base/diagnostics.js';
import { HttpClient, type HttpAnswer, type Outcome, type Unreachable } from '../../tools/http.js';
import { workOf, type Work } from '../work.js';
import { contactAddress, jsonOf, unusable } from './client.js';

export type DoiResolution =
  { readonly kind: 'registered'; readonly work?: Work } | { readonly kind: 'unregistered' } | Unreachable;

const CSL_JSON = 'application/vnd.citationstyles.csl+json';
const BIBTEX = 'application/x-bibtex';
const CslRecord = v.pipe(
  v.record(v.string(), v.unknown()),
  v.check((record) => 'DOI' in record || 'title' in record),
);
const Handle = v.object({ responseCode: v.number() });
/** The handle service's codes for "found" and "found, but without a URL". */
const HANDLE_FOUND = [1, 200];
const HANDLE_UNKNOWN = 100;
const GONE = [404, 410];

export class DoiOrg {
  private readonly contact = contactAddress();
  /** Most requests are passed on to Crossref, so they keep to its limits for single works. */
  private readonly http = new HttpClient('doi', {
    ...(this.contact ? { perSecond: 10, concurrent: 3 } : { perSecond: 5, concurrent: 1 }),
    obeyHeaders: true,
    contact: this.contact,
  });

  async resolve(doi: string): Promise<DoiResolution> {
    const outcome = await this.http.get(pathOf(doi), { accept: CSL_JSON });
    const record = outcome.kind === 'answer' && outcome.status === 200 && jsonOf(outcome, CslRecord);
    return record ? { kind: 'registered', work: workOf(record) } : this.askHandle(doi, outcome);
  }

  async bibtex(doi: string): Promise<string> {
    return this.metadata(doi, BIBTEX, ({ body }) => (/^\s*@\w+\s*\{/.test(body) ? body : undefined));
  }

  async cslRecord(doi: string): Promise<Record<string, unknown>> {
    return this.metadata(doi, CSL_JSON, (answer) => jsonOf(answer, CslRecord));
  }

  async cslRecordIfAny(doi: string): Promise<Record<string, unknown> | undefined> {
    const outcome = await this.http.get(pathOf(doi), { accept: CSL_JSON });
    if (outcome.kind === 'unreachable') throw this.http.failure(outcome);
    return outcome.status === 200 ? jsonOf(outcome, CslRecord) : undefined;
  }

  private async metadata<T>(
    doi: string,
    accept: string,
    read: (answer: HttpAnswer) => T | undefined,
  ): Promise<T> {
    const outcome = await this.http.get(pathOf(doi), { accept });
    if (outcome.kind === 'unreachable') throw this.http.failure(outcome);
    const found = outcome.status === 200 ? read(outcome) : undefined;
    if (found !== undefined) return found;
    const resolution = await this.askHandle(doi, outcome);
    if (resolution.kind === 'unreachable') throw this.http.failure(resolution);
    throw resolution.kind === 'unregistered'
      ? new RevError('invalid-doi', `the DOI ${doi} was not found`, {
          remedy: 'Check it for a typing error.',
        })
      : new RevError('no-metadata', `the DOI ${doi} exists, but its agency gives no record for it`, {
          remedy: "Export the entry from the publisher's page, or write it yourself.",
        });
  }

  /** Agencies answer 404 for some good DOIs, and some have no metadata. Only the handle service knows them all. */
  private async askHandle(doi: string, earlier: Outcome): Promise<DoiResolution> {
    const outcome = await this.http.get(`/api/handles${pathOf(doi)}`, { query: { type: 'URL' } });
    if (outcome.kind === 'unreachable') return outcome;
    const code = jsonOf(outcome, Handle)?.responseCode;
    if (code !== undefined && HANDLE_FOUND.includes(code)) return { kind: 'registered' };
    const bothGone = [outcome, earlier].every((one) => one.kind === 'answer' && GONE.includes(one.status));
    if (code === HANDLE_UNKNOWN || bothGone) return { kind: 'unregistered' };
    return earlier.kind === 'unreachable' ? earlier : unusable(outcome);
  }
}

/** Slashes stay, except around a segment of dots, which a URL would take as a step up. */
function pathOf(doi: string): string {
  const encoded = encodeURIComponent(doi);
  return `/${/\/\.\.?(?:\/|$)/.test(doi) ? encoded : encoded.replaceAll('%2F', '/')}`;
}
