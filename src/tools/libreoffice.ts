import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RevError } from '../base/diagnostics.js';
import { findProgram, run } from './run.js';
import { withTemporaryFolder } from './temporary.js';

const INSTALL_PATHS = [
  '/Applications/LibreOffice.app/Contents/MacOS/soffice',
  'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
];
const FILTERS = { docx: 'docx:MS Word 2007 XML', pdf: 'pdf' } as const;
/** LibreOffice can hang on a damaged file. */
const TIMEOUT_MS = 300_000;

export function findLibreOffice(): string | undefined {
  return (
    findProgram('soffice') ?? findProgram('libreoffice') ?? INSTALL_PATHS.find((path) => existsSync(path))
  );
}

/** Converts a copy, under a profile of its own so that an open LibreOffice window does not take over the job. */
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
    writeFileSync(input, bytes);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
    const args = [
      profile,
      '--headless',
      '--convert-to',
      FILTERS[format],
      '--outdir',
      join(folder, 'out'),
      input,
    ];
    await run(office, args, { timeoutMs: TIMEOUT_MS });
    if (!existsSync(output))
      throw new RevError('conversion-failed', 'LibreOffice could not convert it', { file, remedy });
    return readFileSync(output);
  });
}
