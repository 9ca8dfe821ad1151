import { warning } from '../../../base/diagnostics.js';
import { count } from '../../../base/words.js';
import { commit } from '../../../project/transaction.js';
import { lookUpDois, planDoiWrites, type Lookup } from '../../../references/doi-lookup.js';
import { CONFIDENCES, type Confidence, type ScoredCandidate } from '../../../references/match.js';
import type { Work } from '../../../references/work.js';
import type { Input } from '../../input.js';
import type { Io } from '../../io.js';
import { loadBibliography, withProgressBar } from './input.js';

const STATUSES = ['found', 'doubtful', 'not found', 'unreachable'] as const;
const COLOURS = { high: 'green', medium: 'yellow', low: 'red' } as const;

export async function run(input: Input<'doi'>, io: Io): Promise<void> {
  const bibliography = await loadBibliography(input, io);
  const { lookups, tooShort } = await withProgressBar(io, 'Searching', (onProgress) =>
    lookUpDois(bibliography.entries, onProgress),
  );
  for (const { key, file, line } of tooShort)
    io.warn(warning('doi-not-searched', `${key}: the title is too short to search for`, { file, line }));
  for (const { entry, unreachable } of lookups)
    if (unreachable)
      io.warn(
        warning('doi-unreachable', `${entry.key}: ${unreachable}`, { file: entry.file, line: entry.line }),
      );

  const plan: ReturnType<typeof planDoiWrites> = input.write
    ? planDoiWrites(bibliography, lookups)
    : { written: [], changes: [], warnings: [] };
  io.warn(...plan.warnings);
  if (!input.dryRun) await commit(bibliography.project.root, 'doi lookup --write', plan.changes);

  const results = lookups.map((lookup) => {
    const status = statusOf(lookup, input.confidence);
    const { key, file, line } = lookup.entry;
    const match = status === 'found' ? lookup.match! : null;
    return {
      key,
      file: io.path(file),
      line,
      status,
      entry: lookup.work,
      match,
      written: plan.written.includes(lookup),
    };
  });
  const totals = STATUSES.flatMap((status) => {
    const amount = results.filter((result) => result.status === status).length;
    return amount > 0 ? `${amount} ${status}` : [];
  });
  io.report({ results, notSearched: tooShort.map(({ key }) => key) }, () => [
    ...results.flatMap(({ key, file, line, entry, match }) =>
      match ? [`${io.style.bold(key)} (${file}:${line})`, ...describe(entry, match, io), ''] : [],
    ),
    results.length > 0
      ? `Searched for ${count(results.length, 'DOI')}: ${totals.join(', ')}`
      : 'No DOI to search for.',
    ...(input.write
      ? [`${input.dryRun ? 'Would add' : 'Added'} ${count(plan.written.length, 'DOI')} of high confidence.`]
      : []),
  ]);
  if (!io.json && results.some(({ status }) => status === 'doubtful'))
    io.note('`--confidence low` shows the doubtful matches.');
  if (!io.json && !input.write && results.some(({ match }) => match?.confidence === 'high'))
    io.note('`rev doi lookup --write` adds the matches of high confidence.');
  if (results.length > 0 && results.every(({ status }) => status === 'unreachable')) io.fail();
}

function statusOf({ match, unreachable }: Lookup, least: Confidence): (typeof STATUSES)[number] {
  if (match && CONFIDENCES.indexOf(match.confidence) >= CONFIDENCES.indexOf(least)) return 'found';
  if (unreachable) return 'unreachable';
  return match ? 'doubtful' : 'not found';
}

function describe(entry: Work, match: ScoredCandidate, io: Io): string[] {
  const line = ({ authors, year, title, journal }: Work): string =>
    [authors[0], year, title, journal].filter(Boolean).join(' · ');
  return [
    `  ${match.doi}  ${io.style[COLOURS[match.confidence]](match.confidence)} (${match.source}, score ${match.score})`,
    `  yours: ${line(entry)}`,
    `  found: ${line(match)}`,
    ...(match.yearDiffers ? [io.style.yellow(`  The year differs: ${entry.year} and ${match.year}.`)] : []),
  ];
}
