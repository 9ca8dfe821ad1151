import { join, resolve } from 'node:path';
import { moveToArchive, planArchive } from '../../archive/archive.js';
import { openProject } from '../../project/project.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(
  { files, dir, by, rename, dryRun = false }: Input<'archive'>,
  io: Io,
): Promise<void> {
  const project = openProject();
  const { moves, warnings } = await planArchive(project, {
    files: files.map((file) => resolve(file)),
    folder: dir === undefined ? join(project.root, 'archive') : resolve(dir),
    reviewer: by,
    rename,
  });
  io.warn(...project.warnings, ...warnings);
  if (!dryRun) await moveToArchive(project.root, moves);
  io.done({ dryRun, moves }, () =>
    moves.length === 0
      ? 'No reviewed files to archive.'
      : moves.map(({ from, to }) => `${dryRun ? 'Would move' : 'Moved'} ${io.path(from)} to ${io.path(to)}`),
  );
}
