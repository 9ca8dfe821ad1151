import { warning } from '../../base/diagnostics.js';
import { groupBy } from '../../base/lists.js';
import type { Job } from '../types.js';
import type { Loss } from './types.js';

/** A habit that runs through a thesis gets this many warnings, the last of which counts the rest. */
const MOST_OF_A_KIND = 5;

export function reportLosses(job: Job, losses: readonly Loss[]): void {
  const distinct = new Map(losses.map((loss) => [`${loss.file}:${loss.line}:${loss.message}`, loss]));
  for (const alike of groupBy(
    distinct.values(),
    ({ rule, kind, message }) => rule + (kind ?? message),
  ).values()) {
    const more = alike.length - MOST_OF_A_KIND;
    alike.slice(0, MOST_OF_A_KIND).forEach(({ rule, message, file, line, remedy }, index) => {
      const rest = more > 0 && index === MOST_OF_A_KIND - 1 ? ` (and ${more} more like it)` : '';
      job.diagnostics.push(warning(rule, message + rest, { file, line, remedy }));
    });
  }
}
