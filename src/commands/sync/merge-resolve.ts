import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { openProject } from '../../project/project.js';
import { settleConflicts, type Strategy } from '../../sync/settle.js';
import { askForWording, settledLine } from '../shared/conflicts.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ theirs, ours }: Input<'merge-resolve'>, io: Io): Promise<void> {
  if (theirs && ours) throw noChoice('--ours and --theirs contradict each other');
  const project = openProject();
  const ask: Strategy = (conflict) => {
    if (!io.interactive) throw noChoice('there is no terminal to ask on');
    return askForWording(conflict, io);
  };
  const { settled, open, warnings } = await settleConflicts(
    project,
    ours ? 'first' : theirs ? 'latest' : ask,
  );
  io.warn(...project.warnings, ...warnings);
  io.done({ settled, open }, () => [
    ...settled.map(settledLine),
    open.length > 0 ? `${count(open.length, 'conflict')} still open.` : 'No open conflicts.',
  ]);
}

function noChoice(cause: string): RevError {
  return new RevError('no-choice', cause, {
    remedy: 'Pass either --ours (the first wording) or --theirs (the last).',
  });
}
