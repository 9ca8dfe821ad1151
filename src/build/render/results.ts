// Which of the files that a tool wrote in the mirror belong in the project.
import { existsSync } from 'node:fs';
import { basename, dirname, parse, relative, sep } from 'node:path';
import { isInside } from '../../project/files.js';
import { CACHE_FOLDER, type Mirror } from './mirror.js';

export interface Render {
  readonly root: string;
  /** The file that the tool started from. */
  readonly main: string;
  readonly mirror: Mirror;
  /** True when today's code ran to its end, so that what it saved is what the author's own render would save. */
  readonly keepsNewFiles: boolean;
}

/** knitr names a figure after its chunk, with a number. */
const KNITTED_FIGURE = /-\d+\.(?:png|jpe?g|pdf|svg|tiff?|eps|emf|bmp)$/i;

/** Folders in which the tools keep results for their next run. */
export function resultFolders(sources: Iterable<string>): string[] {
  return ['_freeze', '_bookdown_files', ...[...sources].map((path) => `${parse(path).name}_files`)];
}

export function keepResults({ root, main, mirror, keepsNewFiles }: Render, written: readonly string[]): void {
  const folders = resultFolders(mirror.plan.texts.keys());
  const foldersOf = (path: string): string[] => dirname(relative(root, path)).split(sep);
  const isInCache = (path: string): boolean => foldersOf(path).some((name) => CACHE_FOLDER.test(name));
  const usesCache = mirror.linksCache || written.some(isInCache);
  for (const path of written.filter((own) => isInside(root, own) && !mirror.isLeftOut(own))) {
    // A cached chunk does not draw its figure again, so the figure must stay in step with the cache.
    const isCached = isInCache(path) || (usesCache && KNITTED_FIGURE.test(path));
    const isStored = foldersOf(path).some((name) => folders.includes(name));
    if (isCached || isStored || (keepsNewFiles && isNewResult(path, root, main))) mirror.copyBack(path);
  }
}

/** What the author's code saved, such as a fitted model, as opposed to the tool's leavings, such as paper.knit.md. */
function isNewResult(path: string, root: string, main: string): boolean {
  const isHidden = relative(root, path)
    .split(sep)
    .some((name) => /^[._]/.test(name));
  const isLeaving =
    basename(path).startsWith(`${parse(main).name}.`) || /\.(?:docx|pptx|html|tex|r?md)$/i.test(path);
  return !existsSync(path) && !isHidden && !isLeaving;
}
