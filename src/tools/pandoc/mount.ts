// WebAssembly has one root folder. Ours shows the working folder's entries, and the whole disk under one name.

export const DISK_MOUNT = '.rev-disk';

/** An absolute path as the embedded pandoc sees it. On Windows the drive is the first folder. */
export function mountedPath(path: string): string {
  const parts = process.platform === 'win32' ? `/${path.replaceAll('\\', '/')}` : path;
  return `/${DISK_MOUNT}${parts}`;
}
