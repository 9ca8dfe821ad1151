// Where the file of an image may lie.
import { delimiter, dirname, extname, resolve } from 'node:path';
import { FORMATS, pandocArguments } from './config.js';
import { findOnDisk } from './file-names.js';
import { isFile } from './files.js';
import type { Project } from './project.js';

/** Tried in this order for a name without one, as LaTeX does. */
export const IMAGE_EXTENSIONS = [
  '.pdf',
  '.png',
  '.jpg',
  '.jpeg',
  '.svg',
  '.eps',
  '.gif',
  '.tif',
  '.tiff',
  '.webp',
];

/** True for an address with a scheme or a host. One letter before a colon is a drive. */
export function isRemote(target: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(target);
}

/** The name that a target stands for. A `%` that encodes nothing stays, as in `50% cover.png`. */
export function decodeTarget(target: string): string {
  return target.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

/** The places to try in turn. A path counts from the root, the section or pandoc's resource path, and may lack its extension. */
export function imagePaths(
  { root, config }: Project,
  sectionPath: string,
  target: string,
  args: readonly string[] = pandocArguments(config, FORMATS),
): string[] {
  const names = [...new Set([decodeTarget(target), target])];
  const endings = IMAGE_EXTENSIONS.includes(extname(target).toLowerCase()) ? [''] : ['', ...IMAGE_EXTENSIONS];
  const paths = ['.', dirname(sectionPath), ...resourcePath(args)]
    .flatMap((folder) => names.map((name) => resolve(root, folder, name)))
    .flatMap((stem) => endings.map((ending) => stem + ending));
  return paths.some(isFile) ? paths : [...paths.flatMap((path) => findOnDisk(path) ?? []), ...paths];
}

function resourcePath(args: readonly string[]): string[] {
  return args.flatMap((arg, index) => {
    const value = args[index - 1] === '--resource-path' ? arg : /^--resource-path=(.*)/.exec(arg)?.[1];
    return value?.split(delimiter) ?? [];
  });
}
