import { RevError } from '../base/diagnostics.js';
import { examine } from '../housekeeping/doctor.js';
import { findProgram, run as runProgram } from '../tools/run.js';
import { findingLines } from './doctor.js';
import type { Io } from './io.js';

type System = 'darwin' | 'win32' | 'linux';

/** By the name of the tool's finding. The commands for Linux are Debian's and Ubuntu's. */
const OFFERS: Readonly<Record<string, { readonly gain: string } & Record<System, string>>> = {
  pandoc: {
    gain: "The system's pandoc builds faster",
    darwin: 'brew install pandoc',
    win32: 'winget install JohnMacFarlane.Pandoc',
    linux: 'sudo apt install pandoc',
  },
  'PDF engine': {
    gain: 'LaTeX adds raw LaTeX, document classes and beamer slides',
    darwin: 'brew install --cask mactex-no-gui',
    win32: 'winget install MiKTeX.MiKTeX',
    linux:
      'sudo apt install texlive-xetex texlive-latex-recommended texlive-latex-extra texlive-fonts-recommended lmodern',
  },
  git: {
    gain: 'git keeps the history of your text',
    darwin: 'brew install git',
    win32: 'winget install Git.Git',
    linux: 'sudo apt install git',
  },
  LibreOffice: {
    gain: 'LibreOffice converts .doc, .odt and .rtf files',
    darwin: 'brew install --cask libreoffice',
    win32: 'winget install TheDocumentFoundation.LibreOffice',
    linux: 'sudo apt install libreoffice-writer',
  },
};

export async function run({ check }: { check?: boolean }, io: Io): Promise<void> {
  const { tools } = await examine('.');
  const system = process.platform === 'darwin' || process.platform === 'win32' ? process.platform : 'linux';
  const optional = tools
    .filter(({ installed }) => installed === false)
    .map(({ name }) => ({ name, gain: OFFERS[name]!.gain, command: OFFERS[name]![system] }));
  const advice = optional.flatMap(({ gain, command }) => ['', `${gain}:`, `  ${io.style.cyan(command)}`]);
  io.report({ tools, optional }, () => [
    ...findingLines(tools, io),
    '',
    optional.length > 0 ? 'rev works without the rest.' : 'Everything that rev can use is installed.',
    ...(check ? [] : advice),
  ]);
  if (!check && io.interactive && optional.some(({ name }) => name === 'pandoc')) await offerConda(io);
}

async function offerConda(io: Io): Promise<void> {
  const conda = findProgram('conda');
  if (!conda || !(await io.confirm('Install pandoc from conda-forge now?'))) return;
  const progress = io.progress('Installing pandoc');
  const { code, stderr } = await runProgram(conda, ['install', '-y', '-c', 'conda-forge', 'pandoc']).finally(
    () => progress.stop(),
  );
  if (code !== 0)
    throw new RevError('conda-failed', `conda failed: ${stderr.trim()}`, {
      remedy: 'Use the command above.',
    });
  io.note('Installed pandoc.');
}
