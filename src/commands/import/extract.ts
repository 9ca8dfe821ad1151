import type { Diagnostic } from '../../base/diagnostics.js';
import { DocxPackage } from '../../docx/package.js';
import { readDocument } from '../../docx/reader.js';
import { extractText } from '../../import/extract.js';
import { readMarkedText } from '../../import/marked-text.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { saveResult } from '../shared/outputs.js';

export async function run({ docx, output, marks }: Input<'extract'>, io: Io): Promise<void> {
  const { text, warnings } = await (marks ? readMarkedText(docx) : readAcceptedText(docx));
  io.warn(...warnings);
  if (output === undefined) return io.json ? io.report({ file: docx, text }, () => []) : io.write(text);
  await saveResult('extract', docx, output, text);
  io.done({ file: docx, output }, () => `Wrote the text of ${io.path(docx)} to ${io.path(output)}`);
}

async function readAcceptedText(path: string): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const document = await readDocument(await DocxPackage.open(path));
  return { text: extractText(document), warnings: document.warnings };
}
