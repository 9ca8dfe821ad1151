import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { openInApplication } from '../../tools/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot, locate } from '../shared/paths.js';

export async function run({ file }: Input<'open'>, io: Io): Promise<void> {
  const root = currentRoot();
  const found = file === undefined ? root : locate(file, root);
  if (found === undefined)
    throw new RevError('missing-file', 'the file does not exist', {
      file,
      remedy: 'Check the name and the folder.',
    });
  const path = resolve(found);
  await openInApplication(path);
  io.done({ opened: path }, () => `Opened ${io.path(path)}`);
}
