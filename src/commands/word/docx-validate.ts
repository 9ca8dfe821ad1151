import { count } from '../../base/words.js';
import { DocxPackage } from '../../docx/package.js';
import { validateDocx } from '../../docx/validate.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(input: Input<'docx validate'>, io: Io): Promise<void> {
  const findings = await validateDocx(await DocxPackage.open(input.docx));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const verdict = errors > 0 ? count(errors, 'error') : 'valid';
  io.report({ file: input.docx, valid: errors === 0, findings }, () => [
    ...findings.map((finding) => io.describe(finding)),
    `${io.path(input.docx)}: ${verdict}${warnings > 0 ? `, ${count(warnings, 'warning')}` : ''}`,
  ]);
  if (errors > 0) io.fail();
}
