import { lintWithBuild } from '../../build/losses/lint.js';
import { runCheck } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ files, fix }: Input<'lint'>, io: Io): Promise<void> {
  await runCheck(io, 'lint', lintWithBuild, { files, fix });
}
