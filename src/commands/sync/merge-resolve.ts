import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { commit } from '../../project/transaction.js';
import { openConflicts } from '../../sync/conflicts.js';
import { openConflictDesk, settleConflicts } from '../shared/conflicts.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ theirs, ours }: Input<'merge-resolve'>, io: Io): Promise<void> {
  if (theirs && ours) throw noChoice('--ours and --theirs contradict each other');
  const desk = openConflictDesk(io);
  if (!theirs && !ours && !io.interactive && openConflicts(desk).length > 0)
    throw noChoice('there is no terminal to ask on');
  const settled = await settleConflicts(desk, ours ? 'first' : theirs ? 'latest' : 'interactive', io);
  const open = openConflicts(desk);
  if (open.length === 0) desk.conflicts.conflicts = [];
  await commit(desk.project.root, 'merge-resolve', desk.changes());
  io.done({ settled, open }, () => [
    ...settled.map(({ id, chosen }) => `${id}: ${chosen}’s wording is now the pending change.`),
    open.length > 0 ? `${count(open.length, 'conflict')} still open.` : 'No open conflicts.',
  ]);
}

function noChoice(cause: string): RevError {
  return new RevError('no-choice', cause, {
    remedy: 'Pass either --ours (the first wording) or --theirs (the last).',
  });
}
