// Carries what was answered at a prompt over to files that were saved meanwhile.
import type { Diagnostic } from '../../../base/diagnostics.js';
import type { Answer } from '../../../review/answer.js';
import type { Verdicts } from '../../../review/decide.js';
import { followEdits } from '../../../review/follow.js';
import type { MarkedProject, Numbered } from '../../../review/marked.js';
import type { Io } from '../../io.js';

export function followAnswers(io: Io, opened: MarkedProject, answers: readonly Answer[]): Answer[] {
  const follow = followEdits(opened.project.root, opened);
  return answers.flatMap((given) => {
    const thread = follow.thread(given.thread);
    if (thread) return { ...given, thread };
    io.warn(editedMeanwhile(given.thread, 'comment', given.reply && `Your reply was: ${given.reply.text}`));
    io.fail();
    return [];
  });
}

export function followVerdicts(io: Io, opened: MarkedProject, verdicts: Verdicts): Verdicts {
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
