// The image files that a manuscript uses, and those that it lacks or has to spare.
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { warning } from '../base/diagnostics.js';
import type { Range } from '../base/ranges.js';
import { nearest } from '../base/words.js';
import { latexArguments, rawLatex } from '../markdown/latex.js';
import { findInlines } from '../markdown/scan.js';
import { isFile, isFolder } from '../project/files.js';
import { IMAGE_EXTENSIONS, imagePaths, isRemote } from '../project/images.js';
import type { Project } from '../project/project.js';
import type { Document, Finding } from './document.js';
import type { CheckedFiles } from './manuscript.js';

export interface ImageUse {
  readonly target: string;
  /** In the scanned text. */
  readonly start: number;
  readonly targetRange?: Range;
  /** The file, if there is one. */
  readonly path: string | undefined;
}

const FIGURE_FOLDERS = ['figures', 'figs', 'images'];

export function imageUses(project: Project, document: Document): ImageUse[] {
  const latex = rawLatex(document.scanned).flatMap(({ start, code }) =>
    latexArguments(code, 'includegraphics').map(({ argument }) => ({ start, target: argument.trim() })),
  );
  return [...findInlines(document.scanned, 'image'), ...latex]
    .filter(({ target }) => !isRemote(target) && !/\{\{|`/.test(target))
    .map((image) => {
      const path = imagePaths(project, document.file.path, image.target).find(isFile);
      const targetRange = 'targetRange' in image ? image.targetRange : undefined;
      return { target: image.target, start: image.start, targetRange, path };
    });
}

export function lintImages({ project, documents, all }: CheckedFiles): Finding[] {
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
  // Code may show any picture.
  const knowsAllUses = documents.length === all.length && !all.some(({ holdsCode }) => holdsCode);
  return [...missing, ...(knowsAllUses ? unusedImages(project.root, used) : [])];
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
  return names.filter(
    (name) => !name.startsWith('.') && IMAGE_EXTENSIONS.includes(extname(name).toLowerCase()),
  );
}
