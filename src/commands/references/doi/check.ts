import type { Diagnostic } from '../../../base/diagnostics.js';
import { count } from '../../../base/words.js';
import { checkDois, DOI_STATUSES, type DoiRating, type DoiStatus } from '../../../references/doi-check.js';
import type { Input } from '../../input.js';
import type { Io } from '../../io.js';
import { loadBibliography, withProgressBar } from './input.js';

/** The statuses that are worth a line, and what to do about each. `--strict` fails on all of them. */
const PROBLEMS: Partial<Record<DoiStatus, { severity: Diagnostic['severity']; advice: string }>> = {
  invalid: { severity: 'error', advice: 'Correct each invalid DOI, or remove it and run `rev doi lookup`.' },
  mismatch: { severity: 'warning', advice: 'Compare each mismatch with the work that you mean to cite.' },
  unreachable: {
    severity: 'warning',
    advice: 'Unreachable DOIs are neither valid nor invalid. Check your connection and run this again.',
  },
  missing: {
    severity: 'warning',
    advice: '`rev doi lookup` searches for missing DOIs. Put `% no-doi` above an entry that has none.',
  },
};

export async function run(input: Input<'doi'>, io: Io): Promise<void> {
  const { entries, diagnostics } = await loadBibliography(input, io);
  const { ratings, warnings } = await withProgressBar(io, 'Checking DOIs', (onProgress) =>
    checkDois(entries, { resolve: input.resolve, refresh: input.refresh, onProgress }),
  );
  io.warn(...warnings);
  const amount = (status: DoiStatus): number => ratings.filter((rating) => rating.status === status).length;
  const found = DOI_STATUSES.filter(amount);
  const data = {
    summary: {
      total: ratings.length,
      ...Object.fromEntries(DOI_STATUSES.map((status) => [status, amount(status)])),
    },
    entries: ratings.map((rating) => ({ ...rating, file: io.path(rating.file), doi: rating.doi ?? null })),
    diagnostics,
  };
  const totals = found.map((status) => `${amount(status)} ${status}`).join(', ');
  io.report(data, () => [
    ...ratings.flatMap(findingOf).map((finding) => io.describe(finding)),
    [count(ratings.length, 'entry', 'entries'), totals].filter(Boolean).join(': '),
  ]);
  for (const status of io.json ? [] : found) if (PROBLEMS[status]) io.note(PROBLEMS[status].advice);

  const faulty =
    found.some((status) => PROBLEMS[status]) || diagnostics.some(({ severity }) => severity === 'error');
  const nothingConfirmed = amount('unreachable') > 0 && amount('valid') + amount('mismatch') === 0;
  if ((input.strict && faulty) || nothingConfirmed) io.fail();
}

function findingOf({ status, key, message, file, line }: DoiRating): Diagnostic[] {
  const severity = PROBLEMS[status]?.severity;
  return severity ? [{ severity, rule: `doi-${status}`, message: `${key}: ${message}`, file, line }] : [];
}
