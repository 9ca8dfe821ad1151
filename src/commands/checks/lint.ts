import { lint } from '../../checks/lint.js';
import { runCheck } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ files, fix }: Input<'lint'>, io: Io): Promise<void> {
  await runCheck(io, 'lint', lint, { files, fix });
}
