import { resolve } from 'node:path';
import { backUp } from '../../archive/bundles.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';
import { reportBundle, zipName } from './zips.js';

export async function run({ name, output }: Input<'backup'>, io: Io): Promise<void> {
  const root = currentRoot();
  const path = resolve(output ?? root, zipName(name || `backup-${new Date().toISOString().slice(0, 10)}`));
  await reportBundle(io, () => backUp(root, path));
}
