// A Word file as one Markdown text, with its tracked changes and comments as marks.
import type { Diagnostic } from '../base/diagnostics.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { convertDocument } from './convert.js';
import { Losses } from './losses.js';

/** The sections that an import would write, under the title and the authors. For reading: no picture is saved. */
export async function readMarkedText(
  path: string,
): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const document = await readDocument(await DocxPackage.open(path));
  const { title, authors, sections } = convertDocument(document, new Losses());
  const byline = [title, authors.map(({ name }) => name).join(', ')].flatMap((line) =>
    line ? `${line}\n` : [],
  );
  return { text: [...byline, ...sections.map(({ text }) => text)].join('\n'), warnings: document.warnings };
}
