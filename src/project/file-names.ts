// Windows and macOS ignore letter case, and macOS may store `é` as two characters. So a name that works for one
// author differs from the file's on the disk of another.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isSameName } from '../base/text.js';
import type { WrittenConfig } from './config-schema.js';
import { isFolder } from './files.js';

/** The keys of rev.yaml that name files, at the top or in a format's map. */
const FILE_KEYS = new Set(['bibliography', 'csl', 'reference', 'reference-doc', 'template', 'css']);
const MAP_KEYS = new Set(['output', 'pdf', 'docx', 'html', 'pptx']);

/** The path itself if it exists, else the only one that differs from it in case or Unicode form. */
export function findOnDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : findOnDisk(dirname(path));
  if (folder === undefined || !isFolder(folder)) return undefined;
  const alike = readdirSync(folder).filter((name) => isSameName(name, basename(path)));
  const sameCase = alike.filter((name) => name.normalize() === basename(path).normalize());
  const [only, another] = sameCase.length > 0 ? sameCase : alike;
  return only !== undefined && another === undefined && existsSync(join(folder, only))
    ? join(folder, only)
    : undefined;
}

/** A name from the root as the disk spells it, or as it is when there is no such file. */
export function nameOnDisk(root: string, name: string): string {
  const found = findOnDisk(resolve(root, name));
  if (found === undefined || found === resolve(root, name)) return name;
  return isAbsolute(name) ? found : relative(root, found).split(sep).join('/');
}

export function withNamesOnDisk(root: string, written: WrittenConfig): WrittenConfig {
  // A name without an ending is that of a style or a template that is installed.
  const spelled = (name: unknown): unknown =>
    typeof name === 'string' && name.includes('.') ? nameOnDisk(root, name) : name;
  const entries = Object.entries(written).map(([key, value]: [string, unknown]) => {
    if (FILE_KEYS.has(key)) return [key, Array.isArray(value) ? value.map(spelled) : spelled(value)];
    const isMap = MAP_KEYS.has(key) && typeof value === 'object' && value !== null;
    return [key, isMap ? withNamesOnDisk(root, value) : value];
  });
  return Object.fromEntries(entries) as WrittenConfig;
}
