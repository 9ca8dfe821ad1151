// Showing conflicts, and choosing between their wordings.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { withPilcrows } from '../../base/text.js';
import { openProject, readSection } from '../../project/project.js';
import { openConflicts, settleConflict, type OpenConflict } from '../../sync/conflicts.js';
import { Desk } from '../../sync/desk.js';
import { openDesk } from '../../sync/sync.js';
import type { Io } from '../io.js';

export type Strategy = 'interactive' | 'first' | 'latest';

/** The manuscript, and any file that an earlier `merge -o` left conflicts in. */
export function openConflictDesk(io: Io): Desk {
  const project = openProject();
  const { desk } = openDesk(project);
  io.warn(...project.warnings, ...desk.warnings);
  const others = [...new Set(desk.conflicts.conflicts.map(({ file }) => file ?? 'merged.md'))].filter(
    (name) =>
      existsSync(resolve(project.root, name)) && !desk.sections.some((section) => section.name === name),
  );
  return others.length > 0
    ? new Desk(project, [...desk.sections, ...others.map((name) => readSection(project, name))])
    : desk;
}

/** Each wording in its sentence, one under the other. */
export function conflictLines(
  { id, file, line, original, before, after, changes }: OpenConflict,
  io: Io,
): string[] {
  const inSentence = (wording: string, paint: (text: string) => string): string =>
    withPilcrows(before).trimStart() + paint(`[${withPilcrows(wording)}]`) + withPilcrows(after);
  const rows = [
    ['  ', 'As sent', inSentence(original, io.style.red)],
    ...changes.map(({ reviewer, newText }, index) => [
      `  ${index + 1}`,
      reviewer,
      inSentence(newText, io.style.green),
    ]),
  ];
  return [`${io.style.bold(id)}${file === undefined ? '' : `  ${file}:${line}`}`, ...io.table(rows)];
}

/** Settles the open conflicts by the strategy, and returns those settled. Without a terminal, `interactive` settles none. */
export async function settleConflicts(
  desk: Desk,
  strategy: Strategy,
  io: Io,
  among = openConflicts(desk),
): Promise<{ id: string; chosen: string }[]> {
  if (strategy === 'interactive' && !io.interactive) return [];
  const settled = [];
  for (const conflict of among) {
    const choice = await choose(conflict, strategy, io);
    if (choice === 'quit') break;
    if (choice === 'skip') continue;
    settleConflict(desk, conflict.id, choice);
    settled.push({ id: conflict.id, chosen: conflict.changes[choice]!.reviewer });
  }
  return settled;
}

/** A number indexes the conflict's wordings. */
async function choose(conflict: OpenConflict, strategy: Strategy, io: Io): Promise<number | 'skip' | 'quit'> {
  if (strategy === 'first') return 0;
  if (strategy === 'latest') return conflict.changes.length - 1;
  io.print(['', ...conflictLines(conflict, io)].join('\n'));
  for (;;) {
    const answer = (
      await io.ask(`Which wording? [1-${conflict.changes.length}, s to skip, q to save and stop]`)
    ).toLowerCase();
    if (answer === 's' || answer === '') return 'skip';
    if (answer === 'q') return 'quit';
    if (conflict.changes[Number(answer) - 1]) return Number(answer) - 1;
  }
}
