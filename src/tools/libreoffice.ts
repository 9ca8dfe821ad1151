import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RevError } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { findProgram, run } from './run.js';
import { withTemporaryFolder } from './temporary.js';

const INSTALL_PATHS = [
  '/Applications/LibreOffice.app/Contents/MacOS/soffice',
  'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
];
const FILTERS = { docx: 'docx:MS Word 2007 XML', pdf: 'pdf' } as const;
/** LibreOffice can hang on a damaged file. */
const TIMEOUT_MS = 300_000;
/** LibreOffice passes over the arguments after about 250. */
const MOST_FILES = 200;

export function findLibreOffice(): string | undefined {
  return (
    findProgram('soffice') ?? findProgram('libreoffice') ?? INSTALL_PATHS.find((path) => existsSync(path))
  );
}

/** Converts a copy. */
export async function convertWithLibreOffice(
  file: string,
  bytes: Uint8Array,
  format: keyof typeof FILTERS,
): Promise<Buffer> {
  const remedy = `Open the file in Word or LibreOffice and save it as .${format}.`;
  const office = findLibreOffice();
  if (!office) {
    throw new RevError('no-libreoffice', 'converting this file needs LibreOffice, which is not installed', {
      file,
      remedy,
    });
  }
  return withTemporaryFolder(async (folder) => {
    const [input, output] = [join(folder, `input${extname(file)}`), join(folder, 'out', `input.${format}`)];
    disk.write(input, bytes);
    await convertIn(folder, office, FILTERS[format], [input]);
    if (!existsSync(output))
      throw new RevError('conversion-failed', 'LibreOffice could not convert it', { file, remedy });
    return disk.read(output);
  });
}

/** Each flat OpenDocument drawing as a PNG. Undefined where that fails, and for all without LibreOffice. */
export async function drawWithLibreOffice(drawings: readonly string[]): Promise<(Buffer | undefined)[]> {
  const office = findLibreOffice();
  if (!office) return [];
  return withTemporaryFolder(async (folder) => {
    const inputs = drawings.map((drawing, index) => {
      disk.write(join(folder, `${index}.fodg`), drawing);
      return `${index}.fodg`;
    });
    for (let start = 0; start < inputs.length; start += MOST_FILES)
      await convertIn(folder, office, 'png', inputs.slice(start, start + MOST_FILES));
    const outputs = inputs.map((_, index) => join(folder, 'out', `${index}.png`));
    return outputs.map((path) => (existsSync(path) ? disk.read(path) : undefined));
  });
}

/** Into the folder's `out`, under a profile of its own so that an open LibreOffice window does not take over the job. */
async function convertIn(
  folder: string,
  office: string,
  filter: string,
  inputs: readonly string[],
): Promise<void> {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  const args = [profile, '--headless', '--convert-to', filter, '--outdir', join(folder, 'out'), ...inputs];
  await run(office, args, { cwd: folder, timeoutMs: TIMEOUT_MS });
}
