// What `_quarto.yml` and `_bookdown.yml` say about a manuscript.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { asList } from '../config.js';
import { isFile, isFolder } from '../files.js';
import {
  readFrontMatter,
  readMetadataFile,
  textIfReadable,
  textsOf,
  type Metadata,
} from '../front-matter.js';
import { isMap } from '../yaml.js';

export interface Book {
  readonly tool: 'quarto' | 'bookdown';
  /** The files that exist, in order, as paths from the book's folder. */
  readonly chapters: readonly string[];
}

export function quartoSettings(folder: string): Metadata | undefined {
  return readMetadataFile(folder, '_quarto.yml', '_quarto.yaml');
}

export function bookdownSettings(folder: string): Metadata | undefined {
  return readMetadataFile(folder, '_bookdown.yml');
}

/** The nearest folder at or above this one that has Quarto's settings. */
export function quartoFolder(folder: string): string | undefined {
  if (quartoSettings(folder)) return folder;
  return dirname(folder) === folder ? undefined : quartoFolder(dirname(folder));
}

/** The value at a path of keys. */
export function valueAt(data: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isMap(value) ? value[key] : undefined), data);
}

export function bookIn(folder: string): Book | undefined {
  const book = (tool: Book['tool'], names: readonly string[]): Book | undefined => {
    const chapters = [...new Set(names.map((name) => posix.normalize(name)))].filter(
      (name) => /\.[rq]?md$/i.test(name) && isFile(join(folder, name)),
    );
    return chapters.length > 0 ? { tool, chapters } : undefined;
  };
  const quarto = valueAt(quartoSettings(folder), 'book');
  const listed = ['chapters', 'references', 'appendices'].map((key) => valueAt(quarto, key));
  return book('quarto', quartoChapters(listed)) ?? book('bookdown', bookdownChapters(folder));
}

/** A part may have a file of its own, and a chapter may be written as `href:` or `file:`. */
function quartoChapters(entries: unknown): string[] {
  return asList(entries).flatMap((entry) => {
    if (Array.isArray(entry)) return quartoChapters(entry);
    if (!isMap(entry)) return textsOf(entry);
    return quartoChapters(['part', 'href', 'file', 'chapters'].map((key) => entry[key]));
  });
}

/** bookdown's rule: the list in `rmd_files`, or else every R Markdown file by name; index.Rmd first in either case. */
function bookdownChapters(folder: string): string[] {
  const settings = bookdownSettings(folder);
  if (!settings && !isBookdownSite(folder)) return [];
  const written = settings?.['rmd_files'];
  const listed = textsOf(isMap(written) ? (written['docx'] ?? Object.values(written)[0]) : written);
  const merged = textsOf(settings?.['book_filename'])[0]?.replace(/\.rmd$/i, '');
  const subfolders =
    settings?.['rmd_subdir'] === true ? foldersIn(folder) : textsOf(settings?.['rmd_subdir']);
  const found = [
    ...(listed.length > 0 ? listed : rmdFilesIn(folder, '.')),
    ...(listed.length > 0 && !settings?.['rmd_subdir']
      ? []
      : subfolders.flatMap((name) => rmdFilesIn(folder, name))),
  ].filter((name) => listed.includes(name) || name.replace(/\.rmd$/i, '') !== merged);
  const isIndex = (name: string): boolean => /^index\.rmd$/i.test(name);
  return [...found.filter(isIndex), ...found.filter((name) => !isIndex(name))];
}

function isBookdownSite(folder: string): boolean {
  const index = join(folder, 'index.Rmd');
  return existsSync(index) && /^bookdown::/.test(String(readFrontMatter(textIfReadable(index))['site']));
}

function foldersIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /^[^._]/.test(name) && isFolder(join(folder, name)))
    .sort();
}

function rmdFilesIn(folder: string, subfolder: string): string[] {
  const path = join(folder, subfolder);
  const names = isFolder(path) ? readdirSync(path, { recursive: subfolder !== '.', encoding: 'utf8' }) : [];
  return names
    .map((name) => posix.join(subfolder, name.replaceAll('\\', '/')))
    .filter((name) => /^[^_.].*\.rmd$/i.test(posix.basename(name)))
    .sort();
}
