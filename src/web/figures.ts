// The manuscript's pictures, which are the only files of the project that the server hands out.
import { realpathSync } from 'node:fs';
import { extname } from 'node:path';
import { contentHash } from '../base/hash.js';
import { isFile, readBytes } from '../project/files.js';
import { imagePaths, isRemote } from '../project/images.js';
import type { Project } from '../project/project.js';
import { drawPages } from '../tools/poppler.js';
import { findProgram } from '../tools/run.js';
import type { Run } from './protocol.js';
import { stampOf } from './stamp.js';

export interface Asset {
  readonly type: string;
  readonly content: Uint8Array;
}

const TYPES: Readonly<Record<string, string>> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
};
const PDF_DPI = 130;

export class Figures {
  /** Real paths by id. An address holds only the id, so no request can name a file. */
  readonly #paths = new Map<string, string>();

  /** Where the page gets the picture, or else why it cannot. `files` are those whose change would alter that. */
  find(
    project: Project,
    sectionPath: string,
    target: string,
  ): Pick<Run, 'url' | 'title'> & { files: string[] } {
    if (isRemote(target))
      return { title: 'This picture is not on your computer, so it is not fetched.', files: [] };
    const tried = imagePaths(project, sectionPath, target);
    // The ending that counts is the one behind any link, so that a link named `a.png` opens no other kind of file.
    const found = tried.filter(isFile).map((path) => realpathSync(path));
    const path =
      found.find((each) => typeOf(each)) ?? found.find((each) => isPdf(each) && findProgram('pdftoppm'));
    if (path === undefined) {
      const title = found.length > 0 ? `A browser cannot show ${target}.` : `${target} does not exist.`;
      return { title, files: tried };
    }
    const id = contentHash(stampOf([path]));
    this.#paths.set(id, path);
    return { url: `figure/${id}`, files: [path] };
  }

  async read(id: string): Promise<Asset | undefined> {
    const path = this.#paths.get(id);
    if (path === undefined || !isFile(path) || realpathSync(path) !== path) return undefined;
    const content = isPdf(path) ? (await drawPages(readBytes(path), PDF_DPI))[0] : readBytes(path);
    return content && { type: typeOf(path) ?? 'image/png', content };
  }
}

function typeOf(path: string): string | undefined {
  return TYPES[extname(path).toLowerCase()];
}

function isPdf(path: string): boolean {
  return extname(path).toLowerCase() === '.pdf';
}
