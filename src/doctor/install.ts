// How to get the optional tools that the doctor did not find.
import { RevError } from '../base/diagnostics.js';
import { run } from '../tools/run.js';
import type { Checkup } from './doctor.js';

export interface InstallOffer {
  readonly name: string;
  readonly gain: string;
  /** What the user would type on this system. */
  readonly command: string;
}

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

export function offersFor(tools: readonly Checkup[]): InstallOffer[] {
  const system = process.platform === 'darwin' || process.platform === 'win32' ? process.platform : 'linux';
  return tools.flatMap(({ name, installed }) => {
    const offer = OFFERS[name];
    return offer && installed === false ? { name, gain: offer.gain, command: offer[system] } : [];
  });
}

export async function installPandoc(conda: string): Promise<void> {
  const { code, stderr } = await run(conda, ['install', '-y', '-c', 'conda-forge', 'pandoc']);
  if (code === 0) return;
  throw new RevError('conda-failed', `conda failed: ${stderr.trim()}`, { remedy: 'Use the command above.' });
}
