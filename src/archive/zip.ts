// A project's folder as a zip file.
import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { isInside, onFile, readBytes } from '../project/files.js';
import { isInProject } from '../project/guard.js';
import { nameIn } from '../project/project.js';

/** `~$…` is the lock of a document that is open in Word, and `.….rev-tmp` a write of ours in progress. */
const NEVER = /^(?:node_modules|\.git|\.DS_Store|~\$.*|\..*\.rev-tmp)$/;
const COMPRESSED = /\.(?:png|jpe?g|gif|webp|pdf|docx|pptx|xlsx|zip|gz|mp4)$/i;
/** The zip is put together in memory, in the classic format, which counts its files in 16 bits. */
const MOST = { bytes: 2 ** 31 - 2 ** 26, files: 65_535 };

export interface Listing {
  readonly files: string[];
  readonly warnings: Diagnostic[];
}

/** Every file below `root` that `wanted` accepts, along with its folders. Links are followed, as figures often are one. */
export function filesBelow(root: string, wanted: (path: string) => boolean): Listing {
  const listing: Listing = { files: [], warnings: [] };
  const leaveOut = (file: string, cause: string): void => {
    listing.warnings.push(warning('left-out', `${cause}, so it is left out`, { file }));
  };
  const visit = (path: string, above: readonly string[]): void => {
    if (!existsSync(path)) return leaveOut(path, 'this link leads nowhere');
    const [stats, real] = [statSync(path), realpathSync(path)];
    if (!stats.isFile() && !stats.isDirectory()) return leaveOut(path, 'this is not an ordinary file');
    if (above.some((folder) => folder === real || isInside(real, folder)))
      return leaveOut(path, 'this link leads back to a folder above it');
    if (path !== root && lstatSync(path).isSymbolicLink() && !isInProject(root, real)) {
      const message = `this link leads outside the project, and what it holds is included: ${real}`;
      const remedy = 'If that is not meant for others, remove the link and make the zip again.';
      listing.warnings.push(warning('outside-link', message, { file: path, remedy }));
    }
    if (stats.isFile()) return void listing.files.push(path);
    for (const name of namesIn(path)) {
      if (!NEVER.test(name) && wanted(join(path, name))) visit(join(path, name), [...above, real]);
    }
  };
  visit(root, []);
  return listing;
}

/** Names count from `root`, with no folder around them. Times and permissions are kept. */
export async function zipFiles(root: string, files: readonly string[]): Promise<Buffer> {
  const entries = files.map((path) => ({ path, stats: statSync(path) }));
  if (entries.length > MOST.files || entries.reduce((sum, { stats }) => sum + stats.size, 0) > MOST.bytes) {
    throw new RevError('too-large', `the project holds more than 2 GB or ${MOST.files} files`, {
      file: root,
      remedy: 'Move the data out of the project, or use another tool to zip it.',
    });
  }
  const zip = new JSZip();
  for (const { path, stats } of entries) {
    zip.file(nameIn(root, path), readBytes(path), {
      date: stats.mtime,
      unixPermissions: stats.mode,
      createFolders: false,
      compression: COMPRESSED.test(path) ? 'STORE' : 'DEFLATE',
    });
  }
  return zip.generateAsync({ type: 'nodebuffer', platform: 'UNIX' });
}

function namesIn(folder: string): string[] {
  return onFile(folder, () => readdirSync(folder).sort());
}
