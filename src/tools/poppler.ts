import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { findProgram, run } from './run.js';
import { withTemporaryFolder } from './temporary.js';

export function requirePoppler(): string {
  const program = findProgram('pdftoppm');
  if (program) return program;
  throw new RevError('no-poppler', 'drawing pages needs pdftoppm, which is not installed', {
    remedy: 'Install poppler (`poppler-utils` on Linux).',
  });
}

/** Each page of a PDF as a PNG. */
export function drawPages(pdf: Uint8Array, dpi: number): Promise<Buffer[]> {
  return withTemporaryFolder(async (folder) => {
    disk.write(join(folder, 'pages.pdf'), pdf);
    const args = ['-png', '-r', String(dpi), 'pages.pdf', 'page'];
    const { code, stderr } = await run(requirePoppler(), args, { cwd: folder });
    if (code !== 0)
      throw new RevError('conversion-failed', `pdftoppm could not draw the pages: ${stderr.trim()}`);
    const names = readdirSync(folder).filter((name) => name.endsWith('.png'));
    return names.sort().map((name) => disk.read(join(folder, name)));
  });
}
