import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { findRoot } from '../project/project.js';
import { openInApplication } from '../tools/open.js';
import type { Io } from './io.js';

export async function run({ file }: { file?: string }, io: Io): Promise<void> {
  const root = findRoot('.') ?? process.cwd();
  const path =
    file === undefined ? root : [resolve(file), resolve(root, file)].find((one) => existsSync(one));
  if (path === undefined)
    throw new RevError('missing-file', 'the file does not exist', {
      file,
      remedy: 'Check the name and the folder.',
    });
  await openInApplication(path);
  io.done({ opened: path }, () => `Opened ${io.path(path)}`);
}
