// Where the file of an image may lie.
import { delimiter, dirname, resolve } from 'node:path';
import { asList, FORMATS } from './config.js';
import type { Project } from './project.js';

export const IMAGE_EXTENSIONS = [
  '.pdf',
  '.png',
  '.jpg',
  '.jpeg',
  '.eps',
  '.svg',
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

/** As in a build, a path counts from the root, the section or the resource path, and may lack its extension. */
export function imagePaths(project: Project, sectionPath: string, target: string): string[] {
  return ['.', dirname(sectionPath), ...resourcePath(project)]
    .flatMap((folder) => [target, decodeTarget(target)].map((name) => resolve(project.root, folder, name)))
    .flatMap((stem) => [stem, ...IMAGE_EXTENSIONS.map((extension) => stem + extension)]);
}

function resourcePath({ config }: Project): string[] {
  return [config, ...FORMATS.map((format) => config[format])]
    .map((settings) => asList(settings.pandocArgs ?? settings['pandoc-args']).join(' '))
    .flatMap((line) => /--resource-path[= ](.+?)(?= -|$)/.exec(line)?.[1]?.split(delimiter) ?? []);
}
