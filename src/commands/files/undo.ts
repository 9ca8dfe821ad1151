import { sep } from 'node:path';
import { STATE_FOLDER } from '../../project/state.js';
import { recover } from '../../project/transaction.js';
import { undo, undoHistory } from '../../project/undo.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';

export async function run(input: Input<'undo'>, io: Io): Promise<void> {
  const root = currentRoot();
  io.warn(...recover(root));
  const shown = (files: readonly string[]): string[] =>
    files.filter((file) => !file.split(sep).includes(STATE_FOLDER)).map((file) => io.path(file));

  if (input.list) {
    const history = undoHistory(root);
    const rows = history.map(({ time, label, files }) => [time, `rev ${label}`, shown(files).join(', ')]);
    return io.report({ history }, () => (rows.length > 0 ? io.table(rows) : 'Nothing to undo.'));
  }
  const undone = await undo(root, { dryRun: input.dryRun, keepEdited: input.force });
  io.done({ undone: undone ?? null }, () =>
    undone
      ? [
          `${input.dryRun ? 'Would undo' : 'Undid'} \`rev ${undone.label}\`: ${shown(undone.files).join(', ') || 'no manuscript file'}`,
          ...undone.kept.map((path) => `Your later edits are kept in ${io.path(path)}`),
        ]
      : 'Nothing to undo.',
  );
}
