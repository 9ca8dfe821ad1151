// The image files that a manuscript uses, and those that it lacks or has to spare.
import { readdirSync } from 'node:fs';
import { basename, delimiter, dirname, extname, join, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { warning } from '../base/diagnostics.js';
import type { Range } from '../base/ranges.js';
import { nearest } from '../base/words.js';
import { latexArguments } from '../markdown/latex-figures.js';
import { findInlines } from '../markdown/scan.js';
import { asList, FORMATS } from '../project/config.js';
import { isFile, isFolder } from '../project/files.js';
import type { Project } from '../project/project.js';
import type { Document, Finding } from './document.js';
import { latexIn, type Manuscript } from './manuscript.js';

export interface ImageUse {
  readonly target: string;
  /** In the scanned text. */
  readonly start: number;
  readonly targetRange?: Range;
  /** The file, if there is one. */
  readonly path: string | undefined;
}

const EXTENSIONS = ['.pdf', '.png', '.jpg', '.jpeg', '.eps', '.svg', '.gif', '.tif', '.tiff', '.webp'];
const FIGURE_FOLDERS = ['figures', 'figs', 'images'];
const NOT_A_FILE = /^(?:[a-z][a-z\d+.-]+:|\/\/)|\{\{/i;

/** As in a build, a path counts from the root, the section or the resource path, and may lack its extension. */
export function imageUses(project: Project, document: Document): ImageUse[] {
  const folders = ['.', dirname(document.file.path), ...resourcePath(project)];
  const latex = latexIn(document).flatMap(({ start, code }) =>
    latexArguments(code, 'includegraphics').map(({ argument }) => ({ start, target: argument.trim() })),
  );
  return [...findInlines(document.scanned, 'image'), ...latex]
    .filter(({ target }) => !NOT_A_FILE.test(target))
    .map((image) => {
      const path = folders
        .flatMap((folder) =>
          [image.target, unescape(image.target)].map((name) => resolve(project.root, folder, name)),
        )
        .flatMap((stem) => [stem, ...EXTENSIONS.map((extension) => stem + extension)])
        .find(isFile);
      const targetRange = 'targetRange' in image ? image.targetRange : undefined;
      return { target: image.target, start: image.start, targetRange, path };
    });
}

function resourcePath({ config }: Project): string[] {
  return [config, ...FORMATS.map((format) => config[format])]
    .map((settings) => asList(settings.pandocArgs ?? settings['pandoc-args']).join(' '))
    .flatMap((line) => /--resource-path[= ](.+?)(?= -|$)/.exec(line)?.[1]?.split(delimiter) ?? []);
}

export function lintImages({ project, documents, all }: Manuscript): Finding[] {
  const uses = new Map(all.map((document) => [document, imageUses(project, document)]));
  const missing = documents.flatMap((document) =>
    uses
      .get(document)!
      .filter(({ path }) => path === undefined)
      .map(({ target, start }) => {
        const guess = nearest(basename(target), imagesIn(dirname(resolve(project.root, target))), 2)[0];
        return warning('missing-image', `the image "${target}" does not exist`, {
          ...document.place(start),
          remedy: guess ? `Did you mean ${guess}?` : 'Add the file, or correct the path.',
        });
      }),
  );
  const used = [...uses.values()].flat().flatMap(({ path }) => path ?? []);
  return [...missing, ...(documents.length === all.length ? unusedImages(project.root, used) : [])];
}

/** map.pdf beside a map.png in use is the same figure in another format. */
function unusedImages(root: string, used: readonly string[]): Finding[] {
  const stem = (path: string): string => path.slice(0, path.length - extname(path).length);
  const stems = new Set(used.map(stem));
  return FIGURE_FOLDERS.map((name) => join(root, name))
    .flatMap((folder) => imagesIn(folder).map((name) => join(folder, name)))
    .filter((path) => !stems.has(stem(path)))
    .map((file) => ({ severity: 'info', rule: 'unused-image', message: 'no section uses this image', file }));
}

function imagesIn(folder: string): string[] {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  return names.filter((name) => !name.startsWith('.') && EXTENSIONS.includes(extname(name).toLowerCase()));
}
