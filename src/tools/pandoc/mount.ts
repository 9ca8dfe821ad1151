// WebAssembly has one root folder. Ours shows the working folder's entries, and the whole disk under one name.
import { parse } from 'node:path';

export const DISK_MOUNT = '.rev-disk';
/** `\\server\share` cannot be listed step by step, so it is one folder, named by its bytes in hex. */
const SHARE = 'share-';

/** An absolute path as the embedded pandoc sees it. On Windows the drive or the share is the first folder. */
export function mountedPath(path: string): string {
  if (process.platform !== 'win32') return `/${DISK_MOUNT}${path}`;
  const { root } = parse(path);
  const top = root.startsWith('\\\\') ? SHARE + Buffer.from(root).toString('hex') : root.slice(0, -1);
  return `/${DISK_MOUNT}/${top}/${path.slice(root.length).replaceAll('\\', '/')}`;
}

/** The real path of a first folder. */
export function topFolder(name: string): string {
  if (process.platform !== 'win32') return `/${name}`;
  return name.startsWith(SHARE) ? Buffer.from(name.slice(SHARE.length), 'hex').toString() : `${name}\\`;
}
