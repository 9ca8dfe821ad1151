import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { CONTENT_TYPES, DocxPackage } from '../../docx/package.js';
import { pack } from '../../docx/unpack.js';
import { validateDocx } from '../../docx/validate.js';
import { replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { saveFiles, wordFileName } from '../shared/outputs.js';

export async function run(input: Input<'docx pack'>, io: Io): Promise<void> {
  if (!existsSync(join(input.folder, CONTENT_TYPES))) {
    throw new RevError('not-unpacked', `this is not a folder with ${CONTENT_TYPES} in it`, {
      file: input.folder,
      remedy: 'Name a folder that `rev docx unpack` made.',
    });
  }
  const output = wordFileName(input.output ?? input.docx ?? `${resolve(input.folder)}-packed.docx`);
  const original = input.original === undefined ? undefined : await DocxPackage.open(input.original);
  const { bytes, repairs } = await pack(input.folder, original);
  const findings = await validateDocx(await DocxPackage.load(bytes, output));
  await saveFiles('docx pack', [replacement(output, bytes)]);
  io.warn(...findings.map((finding) => ({ ...finding, severity: 'warning' as const })));
  io.done({ output, repairs, findings }, () => [
    ...(repairs.spaces > 0 ? [`Added xml:space to ${count(repairs.spaces, 'text')}`] : []),
    ...(repairs.ids > 0 ? [`Replaced ${count(repairs.ids, 'id')} out of range`] : []),
    `Packed ${io.path(output)}`,
  ]);
}
