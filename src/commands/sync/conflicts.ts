import { count } from '../../base/words.js';
import { openConflicts } from '../../sync/conflicts.js';
import { conflictLines, openConflictDesk } from '../shared/conflicts.js';
import type { Io } from '../io.js';

export function run(_input: object, io: Io): void {
  const conflicts = openConflicts(openConflictDesk(io));
  io.report({ conflicts }, () =>
    conflicts.length === 0
      ? 'No open conflicts.'
      : [
          ...conflicts.flatMap((conflict) => [...conflictLines(conflict, io), '']),
          `${count(conflicts.length, 'open conflict')}. \`rev merge-resolve\` settles them.`,
        ],
  );
}
