// The shell that runs a project's `.sh` scripts.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findPrograms } from './run.js';

/** These only start WSL, another system, in which neither our paths nor our variables mean anything. */
const WSL_LAUNCHER = /\\(?:System32|Sysnative|WindowsApps)\\bash\.exe$/i;

export function findShell(): string | undefined {
  const onPath = ['bash', 'sh'].flatMap(findPrograms).find((path) => !WSL_LAUNCHER.test(path));
  if (onPath || process.platform !== 'win32') return onPath;
  // Git for Windows brings a bash, but puts only its `cmd` folder on PATH.
  const gitFolders = [
    ...findPrograms('git').map((git) => dirname(dirname(git))),
    join(process.env['ProgramFiles'] ?? 'C:\\Program Files', 'Git'),
  ];
  return gitFolders.map((folder) => join(folder, 'bin', 'bash.exe')).find((path) => existsSync(path));
}
