import { lint } from '../../checks/lint.js';
import { runCheck } from '../shared/findings.js';
import type { Io } from '../io.js';

export function run(input: { files: string[]; fix?: boolean }, io: Io): void {
  runCheck(io, 'lint', lint, input);
}
