// A project's folder as a zip file.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { fileError, isInside, readBytes } from '../project/files.js';
import { nameIn } from '../project/project.js';

const NEVER = /^(?:node_modules|\.git|\.DS_Store|~\$.*|\..*\.rev-tmp)$/;
const COMPRESSED = /\.(?:png|jpe?g|gif|webp|pdf|docx|pptx|xlsx|zip|gz|mp4)$/i;
/** The zip is put together in memory, in the classic format, which counts its files in 16 bits. */
const MOST = { bytes: 2 ** 31 - 2 ** 26, files: 65_535 };

/** Every file below `root` that `wanted` accepts, along with its folders. Links are followed, as figures often are one. */
export function filesBelow(
  root: string,
  wanted: (path: string) => boolean,
): { files: string[]; warnings: Diagnostic[] } {
  const [files, warnings]: [string[], Diagnostic[]] = [[], []];
  const leaveOut = (file: string, cause: string): unknown =>
    warnings.push(warning('left-out', `${cause}, so it is left out`, { file }));
  const visit = (path: string, above: readonly string[]): unknown => {
    if (!existsSync(path)) return leaveOut(path, 'this link leads nowhere');
    const [stats, real] = [statSync(path), realpathSync(path)];
    if (stats.isFile()) return files.push(path);
    if (!stats.isDirectory()) return leaveOut(path, 'this is not an ordinary file');
    if (above.some((folder) => folder === real || isInside(real, folder)))
      return leaveOut(path, 'this link leads back to a folder above it');
    const children = namesIn(path)
      .filter((name) => !NEVER.test(name))
      .map((name) => join(path, name));
    return children.filter(wanted).forEach((child) => visit(child, [...above, real]));
  };
  visit(root, []);
  return { files, warnings };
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
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    throw fileError(error, folder);
  }
}
