// Writes answers and verdicts, each time as one command that `rev undo` takes back.
import type { Diagnostic } from '../../../base/diagnostics.js';
import { commit } from '../../../project/transaction.js';
import { answer, type Answer } from '../../../review/answer.js';
import { decide, type Verdicts } from '../../../review/decide.js';
import { followEdits } from '../../../review/follow.js';
import { Ledger } from '../../../review/ledger.js';
import type { Numbered } from '../../../review/marked.js';
import type { Io } from '../../io.js';
import type { Opened } from './open.js';

interface Saving {
  readonly label: string;
  readonly dryRun?: boolean;
}

export function openLedger(io: Io, { project }: Opened): Ledger {
  const ledger = new Ledger(project.root);
  io.warn(...ledger.warnings);
  return ledger;
}

export async function saveAnswers(
  io: Io,
  opened: Opened,
  answers: readonly Answer[],
  { label, dryRun }: Saving,
): Promise<void> {
  const writes = answer(answers, openLedger(io, opened));
  if (!dryRun) await commit(opened.project.root, label, writes);
}

export async function saveVerdicts(
  io: Io,
  opened: Opened,
  verdicts: Verdicts,
  { label, dryRun }: Saving,
): Promise<void> {
  const { writes, warnings } = decide(verdicts, openLedger(io, opened));
  if (!dryRun) await commit(opened.project.root, label, writes);
  io.warn(...warnings);
}

/** Moves answers that were typed at a prompt onto the files as they are now. */
export function followAnswers(io: Io, opened: Opened, answers: readonly Answer[]): Answer[] {
  const follow = followEdits(opened.project.root, opened);
  return answers.flatMap((given) => {
    const thread = follow.thread(given.thread);
    if (thread) return { ...given, thread };
    io.warn(editedMeanwhile(given.thread, 'comment', given.reply && `Your reply was: ${given.reply.text}`));
    io.fail();
    return [];
  });
}

export function followVerdicts(io: Io, opened: Opened, verdicts: Verdicts): Verdicts {
  const follow = followEdits(opened.project.root, opened);
  return new Map(
    [...verdicts].flatMap(([decided, verdict]) => {
      const change = follow.change(decided);
      if (change) return [[change, verdict] as const];
      io.warn(editedMeanwhile(decided, 'change'));
      io.fail();
      return [];
    }),
  );
}

function editedMeanwhile({ file, number }: Numbered, noun: string, remedy = 'Look at it again.'): Diagnostic {
  const message = `${noun} #${number} was edited while you were answering, so it is left as it is`;
  return { severity: 'error', rule: 'changed-meanwhile', message, file: file.path, remedy };
}
