import { planCleaning } from '../../archive/clean.js';
import { openProject } from '../../project/project.js';
import { commit, removal } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ dryRun = false, all = false }: Input<'clean'>, io: Io): Promise<void> {
  const project = openProject();
  io.warn(...project.warnings);
  const { remove, keep } = planCleaning(project, { zips: all });
  if (!dryRun) await commit(project.root, 'clean', remove.map(removal));
  io.done({ dryRun, removed: remove, kept: keep }, () => [
    ...remove.map((path) => `${dryRun ? 'Would remove' : 'Removed'} ${io.path(path)}`),
    ...keep.map(({ path, reason }) => `Kept ${io.path(path)}: ${reason}`),
    ...(remove.length === 0 ? ['Nothing to clean.'] : []),
  ]);
}
