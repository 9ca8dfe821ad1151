import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { DocxPackage } from '../../docx/package.js';
import { unpack } from '../../docx/unpack.js';
import { isFolder } from '../../project/files.js';
import { replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { besideAs, saveFiles } from '../shared/outputs.js';

export async function run(input: Input<'docx unpack'>, io: Io): Promise<void> {
  const folder = input.output ?? input.folder ?? besideAs(input.docx, '');
  const files = await unpack(await DocxPackage.open(input.docx));
  if (existsSync(folder) && !(isFolder(folder) && readdirSync(folder).length === 0)) {
    throw new RevError('folder-in-use', 'this exists already, and is not an empty folder', {
      file: folder,
      remedy: 'Name another folder.',
    });
  }
  await saveFiles(
    'docx unpack',
    [...files].map(([name, content]) => replacement(join(folder, name), content)),
  );
  io.done(
    { output: folder, parts: [...files.keys()] },
    () => `Unpacked ${count(files.size, 'part')} into ${io.path(folder)}`,
  );
}
