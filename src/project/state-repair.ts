// Clears the way in a damaged `.rev/`: a file where a folder belongs, or the reverse, would stop every write,
// and so would a link.
import { lstatSync, readdirSync, type Dirent } from 'node:fs';
import { basename, join } from 'node:path';
import { errorCode, warning, type Diagnostic } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { isFolder, vacantPath } from './files.js';
import { isLinkInState } from './guard.js';
import { PROFILES_FOLDER, STATE_FOLDER } from './state.js';

const FOLDERS = new Set(['builds', 'cache', 'kept', 'pictures', 'profiles', 'snapshots', 'sources', 'undo']);
const FILE = /^lock$|\.(?:json|gz|docx|csl)$/;
const UNDO_ENTRY = /^(?:\d+|pending)$/;
const LINK = 'this is a link, through which rev would write to another file';

/** Renames whatever is of the wrong kind, and deletes nothing. */
export function repairState(root: string): Diagnostic[] {
  const folder = join(root, STATE_FOLDER);
  if (!lstatSync(folder, { throwIfNoEntry: false })) return [];
  if (isLinkInState(root, folder)) return [setAside(folder, LINK)];
  return isFolder(folder) ? repairIn(root, folder, (name) => FOLDERS.has(name)) : [setAside(folder)];
}

function repairIn(root: string, folder: string, wantsFolder: (name: string) => boolean): Diagnostic[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return [setAside(folder)];
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === PROFILES_FOLDER && isFolder(path)) return [];
    const isNewLink = entry.isSymbolicLink() && !entry.name.includes('.damaged');
    if (isNewLink && isLinkInState(root, path)) return setAside(path, LINK);
    const isDirectory = entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory();
    if (!wantsFolder(entry.name)) return isDirectory && FILE.test(entry.name) ? setAside(path) : [];
    if (!isDirectory) return setAside(path);
    return FOLDERS.has(entry.name)
      ? repairIn(root, path, (name) => entry.name === 'undo' && UNDO_ENTRY.test(name))
      : [];
  });
}

export function setAside(path: string, problem = 'this is not as rev left it'): Diagnostic {
  const aside = vacantPath(`${path}.damaged`);
  try {
    disk.rename(path, aside);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return warning('damaged-state', problem, {
      file: path,
      remedy: 'Move it away, or check its permissions.',
    });
  }
  return warning('damaged-state', `${problem}, so it is set aside as ${basename(aside)}`, {
    file: path,
    remedy: 'Delete that once you have checked your manuscript.',
  });
}
