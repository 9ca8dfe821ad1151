import { resolveThreads } from '../../review/actions.js';
import { listThreads } from '../../review/listing.js';
import { warnOfOtherNumbers } from './shared/numbering.js';
import { openMarked } from './shared/open.js';
import { byFile, naming, quotedThreads, threadRow, threadTotals } from './shared/show.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ file, number, all, unresolve, dryRun }: Input<'resolve'>, io: Io): Promise<void> {
  const opened = openMarked(io, file);
  const { threads, command } = opened;
  if (!number && !all) {
    const advice = `${threadTotals(threads)}. Choose with \`${command('resolve')} -n 1,2\` or -a.`;
    return io.report({ comments: listThreads(opened) }, () =>
      threads.length > 0
        ? [...byFile(io, threads, (thread) => threadRow(io, thread)), '', advice]
        : 'No comments.',
    );
  }
  const resolved = !unresolve;
  const chosen = all || !number ? 'all' : number;
  if (!all) warnOfOtherNumbers(io, opened, 'threads', number);
  const { numbers, warnings } = await resolveThreads(opened, chosen, { resolved, dryRun });
  io.warn(...warnings);

  const [verb, did, state] = resolved
    ? ['resolve', 'Resolved', 'resolved']
    : ['reopen', 'Reopened', 'pending'];
  io.done({ resolved, dryRun: dryRun ?? false, numbers }, () => {
    if (threads.length === 0) return 'No comments.';
    const asked = chosen === 'all' ? threads.map((thread) => thread.number) : chosen;
    const [words, shown] =
      numbers.length === 0 ? [`Already ${state}:`, asked] : [dryRun ? `Would ${verb}` : did, numbers];
    return [`${words} ${naming(shown, 'comment')}.`, ...quotedThreads(io, threads, shown)];
  });
}
