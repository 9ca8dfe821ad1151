import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { DocxPackage } from '../../docx/package.js';
import { wordParts } from '../../docx/edit/parts.js';
import { readBytes } from '../../project/files.js';
import { removal, replacement } from '../../project/transaction.js';
import { convertWithLibreOffice } from '../../tools/libreoffice.js';
import { drawPages, requirePoppler } from '../../tools/poppler.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { besideAs, saveFiles } from '../shared/outputs.js';

/** A letter page at this resolution is 135 megapixels. */
const MAX_DPI = 1200;

export async function run(input: Input<'docx render'>, io: Io): Promise<void> {
  if (input.dpi < 1 || input.dpi > MAX_DPI) {
    throw new RevError('usage', `--dpi must lie between 1 and ${MAX_DPI}`, { remedy: 'Try --dpi 150.' });
  }
  // LibreOffice would draw any file as text, and resolve whatever a crafted one asks for.
  await wordParts(await DocxPackage.open(input.docx));
  requirePoppler();
  const images = await io.progress('Drawing pages', async () =>
    drawPages(await convertWithLibreOffice(input.docx, readBytes(input.docx), 'pdf'), input.dpi),
  );
  const named = input.output ?? input.folder;
  const folder = named ?? besideAs(input.docx, '-pages');
  const digits = String(images.length).length;
  const pages = images.map((_, index) => join(folder, `page-${String(index + 1).padStart(digits, '0')}.png`));
  const stale = named === undefined ? earlierPages(folder).filter((page) => !pages.includes(page)) : [];
  await saveFiles('docx render', [
    ...pages.map((page, index) => replacement(page, images[index]!)),
    ...stale.map(removal),
  ]);
  io.report({ pages }, () => pages.map((page) => io.path(page)));
}

function earlierPages(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => /^page-\d+\.png$/.test(name)).map((name) => join(folder, name));
}
