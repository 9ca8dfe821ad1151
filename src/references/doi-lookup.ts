// Searches for the DOIs that entries lack.
import { warning, type Diagnostic } from '../base/diagnostics.js';
import { textChange, type FileChange } from '../project/transaction.js';
import { withDoi } from './bibliography-edit.js';
import { expectsDoi, type Bibliography, type BibliographyEntry } from './bibliography.js';
import { doiIdentity } from './doi.js';
import { bestMatch, type ScoredCandidate } from './match.js';
import { crossrefSearch, dataciteSearch, type Candidate, type Search } from './services/search.js';
import { workOf, type Work } from './work.js';

export interface Lookup {
  readonly entry: BibliographyEntry;
  readonly work: Work;
  readonly match?: ScoredCandidate | undefined;
  /** Why a service gave no answer, so that finding nothing proves nothing. */
  readonly unreachable?: string | undefined;
}

/** A shorter title, such as "Editorial", matches too much. */
const SHORTEST_TITLE = 10;

export async function lookUpDois(
  entries: readonly BibliographyEntry[],
  onProgress?: (done: number, total: number) => void,
): Promise<{ lookups: Lookup[]; tooShort: BibliographyEntry[] }> {
  const lacking = entries.filter((entry) => entry.doi === undefined && expectsDoi(entry));
  const tooShort = lacking.filter((entry) => workOf(entry.csl).title.length < SHORTEST_TITLE);
  const wanted = lacking.filter((entry) => !tooShort.includes(entry));
  const services = { Crossref: crossrefSearch(), DataCite: dataciteSearch() };
  let done = 0;
  const lookups = await Promise.all(
    wanted.map(async (entry) => {
      const lookup = await lookUp(entry, services);
      onProgress?.((done += 1), wanted.length);
      return lookup;
    }),
  );
  return { lookups, tooShort };
}

/** Asks the services in turn until one has more than a weak match. */
async function lookUp(entry: BibliographyEntry, services: Readonly<Record<string, Search>>): Promise<Lookup> {
  const work = workOf(entry.csl);
  const candidates: Candidate[] = [];
  let unreachable: string | undefined;
  let match: ScoredCandidate | undefined;
  for (const [name, search] of Object.entries(services)) {
    const found = await search(work);
    if (Array.isArray(found)) candidates.push(...found);
    else unreachable ??= `${name} is unreachable: ${found.reason}`;
    match = bestMatch(work, candidates);
    if (match && match.confidence !== 'low') break;
  }
  // The published version, which the silent service may hold, would outrank this one.
  if (unreachable && match?.confidence === 'high') match = { ...match, confidence: 'medium' };
  return { entry, work, match, unreachable };
}

/** Puts each match of high confidence into its entry, unless some other entry has or would get that DOI. */
export function planDoiWrites(
  { entries, files }: Bibliography,
  lookups: readonly Lookup[],
): { written: Lookup[]; changes: FileChange[]; warnings: Diagnostic[] } {
  const owners = new Map(entries.map(({ doi, key }) => [doiIdentity(doi ?? ''), key]));
  const warnings: Diagnostic[] = [];
  const written: Lookup[] = [];
  for (const lookup of lookups) {
    const { entry, match } = lookup;
    if (match?.confidence !== 'high') continue;
    const owner = owners.get(doiIdentity(match.doi));
    if (owner === undefined) {
      owners.set(doiIdentity(match.doi), entry.key);
      written.push(lookup);
      continue;
    }
    warnings.push(
      warning('duplicate-doi', `"${entry.key}" matches ${match.doi}, the DOI of "${owner}"`, {
        file: entry.file,
        line: entry.line,
        remedy: 'If they are the same work, remove one of them.',
      }),
    );
  }
  const changes = files.map((file) => {
    // From the end, so that the entries still to come stay where they were read.
    const text = written
      .filter(({ entry }) => entry.file === file.path)
      .reduceRight(
        (edited, { entry, match }) => withDoi({ ...file, text: edited }, entry, match!.doi),
        file.text,
      );
    return textChange(file, text);
  });
  return { written, changes, warnings };
}
