import { count } from '../../base/words.js';
import { openProject } from '../../project/project.js';
import { listConflicts } from '../../sync/settle.js';
import { conflictLines } from '../shared/conflicts.js';
import type { Io } from '../io.js';

export function run(_input: object, io: Io): void {
  const project = openProject();
  const { open: conflicts, warnings } = listConflicts(project);
  io.warn(...project.warnings, ...warnings);
  io.report({ conflicts }, () =>
    conflicts.length === 0
      ? 'No open conflicts.'
      : [
          ...conflicts.flatMap((conflict) => [...conflictLines(conflict, io), '']),
          `${count(conflicts.length, 'open conflict')}. \`rev merge-resolve\` settles them.`,
        ],
  );
}
