import { DocxPackage } from '../../docx/package.js';
import { readDocument } from '../../docx/reader.js';
import { extractText } from '../../import/extract.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { saveResult } from '../shared/outputs.js';

export async function run({ docx, output }: Input<'extract'>, io: Io): Promise<void> {
  const document = await readDocument(await DocxPackage.open(docx));
  io.warn(...document.warnings);
  const text = extractText(document);
  if (output === undefined) return io.json ? io.report({ file: docx, text }, () => []) : io.write(text);
  await saveResult('extract', docx, output, text);
  io.done({ file: docx, output }, () => `Wrote the text of ${io.path(docx)} to ${io.path(output)}`);
}
