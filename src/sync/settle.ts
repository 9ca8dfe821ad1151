// Listing a project's open conflicts, and choosing between their wordings.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { isInProject } from '../project/guard.js';
import { readSection, type Project } from '../project/project.js';
import { commit } from '../project/transaction.js';
import { openConflicts, settleConflict, type OpenConflict } from './conflicts.js';
import { openWorkingCopy } from './sync.js';
import { WorkingCopy } from './working-copy.js';

/** A number indexes the conflict's `changes`, and `sent` takes none of them. `stop` leaves this conflict and the rest open. */
export type Choice = number | 'sent' | 'skip' | 'stop';
export type Strategy = 'first' | 'latest' | ((conflict: OpenConflict) => Choice | Promise<Choice>);

export interface Settled {
  /** `chosen` is the reviewer whose wording is now the pending change, or null where the text stays as sent. */
  readonly settled: { id: string; chosen: string | null }[];
  readonly open: OpenConflict[];
  readonly warnings: Diagnostic[];
}

export function listConflicts(project: Project): Omit<Settled, 'settled'> {
  const copy = copyWithConflicts(project);
  return { open: openConflicts(copy), warnings: copy.warnings };
}

export async function settleConflicts(project: Project, strategy: Strategy): Promise<Settled> {
  const copy = copyWithConflicts(project);
  const settled = await settleEach(copy, openConflicts(copy), strategy);
  const open = openConflicts(copy);
  if (open.length === 0) copy.conflicts.conflicts = [];
  await commit(project.root, 'merge-resolve', copy.changes());
  return { settled, open, warnings: copy.warnings };
}

export async function settleEach(
  copy: WorkingCopy,
  conflicts: readonly OpenConflict[],
  strategy: Strategy,
): Promise<Settled['settled']> {
  const settled = [];
  for (const conflict of conflicts) {
    const { id, changes } = conflict;
    const choice =
      typeof strategy === 'function'
        ? await strategy(conflict)
        : { first: 0, latest: changes.length - 1 }[strategy];
    if (choice === 'stop') break;
    if (choice === 'skip') continue;
    const chosen = choice === 'sent' ? null : changes[choice]?.reviewer;
    if (chosen === undefined)
      throw new RevError('no-choice', `conflict ${id} has no wording at index ${choice}`);
    settleConflict(copy, id, choice);
    settled.push({ id, chosen });
  }
  return settled;
}

/** The manuscript, and any file that an earlier `merge -o` left conflicts in. */
function copyWithConflicts(project: Project): WorkingCopy {
  const { copy } = openWorkingCopy(project);
  const others = [...new Set(copy.conflicts.conflicts.map(({ file }) => file ?? 'merged.md'))]
    .filter((name) => existsSync(resolve(project.root, name)))
    .filter((name) => !copy.sections.some((section) => section.name === name))
    .map((name) => {
      // The record may have come with the project, and must not lead a write out of it.
      if (isInProject(project.root, resolve(project.root, name))) return readSection(project, name);
      throw new RevError(
        'unsafe-path',
        'conflicts are on record for this file, which lies outside the project',
        {
          file: resolve(project.root, name),
          remedy: 'Settle them there with `rev review`, and delete .rev/conflicts.json.',
        },
      );
    });
  return others.length > 0 ? new WorkingCopy(project, [...copy.sections, ...others]) : copy;
}
