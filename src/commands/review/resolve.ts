import { pick } from '../../review/marked.js';
import { openMarked } from './shared/open.js';
import { saveAnswers } from './shared/save.js';
import { byFile, naming, threadData, threadRow, threadTotals } from './shared/show.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ file, number, all, unresolve, dryRun }: Input<'resolve'>, io: Io): Promise<void> {
  const opened = openMarked(io, file);
  const { threads, command } = opened;
  if (!number && !all) {
    const advice = `${threadTotals(threads)}. Choose with \`${command('resolve')} -n 1,2\` or -a.`;
    return io.report({ comments: threads.map(threadData) }, () =>
      threads.length > 0
        ? [...byFile(io, threads, (thread) => threadRow(io, thread)), '', advice]
        : 'No comments.',
    );
  }
  const resolved = !unresolve;
  const chosen = all ? threads : pick(threads, number!, 'comment', command('comments'));
  const changed = chosen.filter((thread) => thread.resolved !== resolved);
  await saveAnswers(
    io,
    opened,
    changed.map((thread) => ({ thread, resolved })),
    { label: 'resolve', dryRun },
  );

  const [verb, did, state] = resolved
    ? ['resolve', 'Resolved', 'resolved']
    : ['reopen', 'Reopened', 'pending'];
  io.done({ resolved, dryRun: dryRun ?? false, numbers: changed.map((thread) => thread.number) }, () => {
    if (chosen.length === 0) return 'No comments.';
    if (changed.length === 0) return `Already ${state}: ${naming(chosen, 'comment')}.`;
    return `${dryRun ? `Would ${verb}` : did} ${naming(changed, 'comment')}.`;
  });
}
