// Showing conflicts, and choosing between their wordings.
import { withPilcrows } from '../../base/text.js';
import type { OpenConflict } from '../../sync/conflicts.js';
import type { Choice, Settled } from '../../sync/settle.js';
import type { Io } from '../io.js';

/** Each wording in its sentence, one under the other. */
export function conflictLines(
  { id, file, line, original, before, after, changes }: OpenConflict,
  io: Io,
): string[] {
  const inSentence = (wording: string, paint: (text: string) => string): string =>
    withPilcrows(before).trimStart() + paint(`[${withPilcrows(wording)}]`) + withPilcrows(after);
  const rows = [
    ['  0', 'As sent', inSentence(original, io.style.red)],
    ...changes.map(({ reviewer, newText }, index) => [
      `  ${index + 1}`,
      reviewer,
      inSentence(newText, io.style.green),
    ]),
  ];
  return [`${io.style.bold(id)}${file === undefined ? '' : `  ${file}:${line}`}`, ...io.table(rows)];
}

export function settledLine({ id, chosen }: Settled['settled'][number]): string {
  return `${id}: ${chosen === null ? 'the wording stays as sent' : `${chosen}’s wording is now the pending change`}.`;
}

export async function askForWording(conflict: OpenConflict, io: Io): Promise<Choice> {
  io.print(['', ...conflictLines(conflict, io)].join('\n'));
  for (;;) {
    const answer = (
      await io.ask(`Which wording? [0-${conflict.changes.length}, s to skip, q to save and stop]`)
    ).toLowerCase();
    if (answer === 's' || answer === '') return 'skip';
    if (answer === 'q') return 'stop';
    if (answer === '0') return 'sent';
    if (conflict.changes[Number(answer) - 1]) return Number(answer) - 1;
  }
}
