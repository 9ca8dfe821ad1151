import { warning } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { compare, openToCompare } from '../../docx/edit/compare.js';
import type { EditableDocx } from '../../docx/edit/editable.js';
import { revisionsIn } from '../../docx/edit/resolve.js';
import { DocxPackage } from '../../docx/package.js';
import { replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { besideAs, saveFiles, wordFileName } from '../shared/outputs.js';
import { signedNow } from '../shared/signing.js';

export async function run(input: Input<'docx compare'>, io: Io): Promise<void> {
  const output = wordFileName(input.output ?? input.out ?? besideAs(input.new, '-redline.docx'));
  const [old, current] = [await open(input.old, io), await open(input.new, io)];
  await compare(old, current, signedNow(io, input.author, 'Author'));
  const revisions = (await revisionsIn(current.docx)).length;
  await saveFiles('docx compare', [replacement(output, await current.docx.save())]);
  io.done(
    { output, revisions },
    () => `${revisions > 0 ? count(revisions, 'revision') : 'No differences'}: ${io.path(output)}`,
  );
}

async function open(file: string, io: Io): Promise<EditableDocx> {
  const docx = await DocxPackage.open(file);
  if ((await revisionsIn(docx)).length > 0) {
    const remedy = 'To compare without them, run `rev docx reject` on it first.';
    io.warn(warning('has-revisions', 'its tracked changes count as accepted', { file, remedy }));
  }
  return openToCompare(docx);
}
