// Rates the DOI of each entry.
import type { Diagnostic } from '../base/diagnostics.js';
import { expectsDoi, type BibliographyEntry } from './bibliography.js';
import { DoiCache } from './doi-cache.js';
import { doiIdentity, isDoi } from './doi.js';
import { DoiOrg, type DoiResolution } from './services/doi-org.js';
import { overlap, plainForm, workOf, type Work } from './work.js';

export const DOI_STATUSES = [
  'valid',
  'invalid',
  'mismatch',
  'unreachable',
  'missing',
  'unchecked',
  'skipped',
] as const;
export type DoiStatus = (typeof DOI_STATUSES)[number];

export interface DoiRating extends Pick<BibliographyEntry, 'key' | 'type' | 'file' | 'line' | 'doi'> {
  readonly status: DoiStatus;
  /** Why, as a clause. */
  readonly message?: string;
  /** The work that the DOI stands for. */
  readonly registered?: Work;
}

export interface CheckOptions {
  /** False checks only the form of each DOI, without the network. */
  readonly resolve: boolean;
  /** Asks again about DOIs that are in the cache. */
  readonly refresh?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Titles that share less of the shorter one's words are different works. Subtitles and spelling cost less. */
const SAME_WORK = 0.5;
/** An interrupted check keeps all but this many answers. */
const SAVE_EVERY = 20;

export async function checkDois(
  entries: readonly BibliographyEntry[],
  options: CheckOptions,
): Promise<{ ratings: DoiRating[]; warnings: readonly Diagnostic[] }> {
  const dois = entries.flatMap(({ doi, noDoi }) => (doi && !noDoi && isDoi(doi) ? doiIdentity(doi) : []));
  const resolved = options.resolve ? await resolveAll([...new Set(dois)], options) : undefined;
  const ratings = entries.map((entry) => {
    const { key, type, file, line, doi } = entry;
    return { key, type, file, line, doi, ...rate(entry, resolved?.resolutions.get(doiIdentity(doi ?? ''))) };
  });
  return { ratings, warnings: resolved?.warnings ?? [] };
}

async function resolveAll(
  dois: readonly string[],
  { refresh, onProgress }: CheckOptions,
): Promise<{ resolutions: Map<string, DoiResolution>; warnings: readonly Diagnostic[] }> {
  const [cache, service] = [new DoiCache(), new DoiOrg()];
  const resolutions = new Map<string, DoiResolution>();
  await Promise.all(
    dois.map(async (doi) => {
      const cached = refresh ? undefined : cache.get(doi);
      const resolution = cached ?? (await service.resolve(doi));
      if (!cached) cache.set(doi, resolution);
      resolutions.set(doi, resolution);
      if (resolutions.size % SAVE_EVERY === 0) cache.save();
      onProgress?.(resolutions.size, dois.length);
    }),
  );
  cache.save();
  return { resolutions, warnings: cache.warnings };
}

function rate(
  entry: BibliographyEntry,
  resolution: DoiResolution | undefined,
): Pick<DoiRating, 'status' | 'message' | 'registered'> {
  const { doi } = entry;
  if (doi === undefined && expectsDoi(entry)) return { status: 'missing', message: 'it has no DOI' };
  if (doi === undefined || entry.noDoi) return { status: 'skipped' };
  if (!isDoi(doi)) return { status: 'invalid', message: `"${doi}" does not have the form of a DOI` };
  if (!resolution) return { status: 'unchecked' };
  if (resolution.kind === 'unreachable')
    return { status: 'unreachable', message: `doi.org could not tell about ${doi}: ${resolution.reason}` };
  if (resolution.kind === 'unregistered') return { status: 'invalid', message: `${doi} was not found` };
  const registered = resolution.work;
  if (!registered || fits(workOf(entry.csl), registered)) return { status: 'valid', registered };
  return { status: 'mismatch', message: `${doi} belongs to "${registered.title}"`, registered };
}

/** A chapter may carry its book's DOI. */
function fits(own: Work, registered: Work): boolean {
  if (plainForm(own.title) === '' || plainForm(registered.title) === '') return true;
  const squeezed = (title: string): string => plainForm(title).replaceAll(' ', '');
  return (
    squeezed(own.title) === squeezed(registered.title) ||
    squeezed(own.journal) === squeezed(registered.title) ||
    overlap(own.title, registered.title).ofShorter >= SAME_WORK
  );
}
