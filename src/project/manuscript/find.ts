// Finds the manuscript in a folder whose settings do not list one.
//
// A repository holds analyses, notes and letters beside the paper. Each thing that could be the manuscript is
// weighed by its amount of prose, and by how much its name and its front matter look like a paper's.
import { existsSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { entriesOf } from '../../base/disk.js';
import { holdsCode } from '../../markdown/computed.js';
import { readFrontMatter, textIfReadable, textsOf } from '../front-matter.js';
import { usualOrder } from '../section-names.js';
import { byNumberedName, isManuscriptFileName, looseMarkdownFiles, UNORDERED } from '../sections.js';
import { bookIn, quartoSettings, valueAt } from './books.js';
import { withIncludes } from './expand.js';

export interface FoundManuscript {
  /** Paths from the folder, in order, without the files that they include. */
  readonly files: readonly string[];
  /** Other files that could have been the manuscript. */
  readonly leftOut: readonly string[];
}

interface Candidate {
  readonly files: readonly string[];
  /** How much more its prose counts than that of any other file. */
  readonly weight: number;
}

const DEEPEST_FOLDER = 3;
/** Keeps a command that is run in a home folder from reading all of it. */
const MOST_FOLDERS = 200;
const NOT_SEARCHED =
  /^[._]|^(?:node_modules|renv|packrat|venv|site_libs|archived?|old|backups?|data)$|_(?:files|cache)$/i;
const PAPER_NAME =
  /(?<![a-z])(?:paper|manuscript|ms|main|article|thesis|draft|preprint|submission)(?![a-z])/i;
/** A longer number is a date. */
const NUMBERED = /^\d{1,3}(?!\d)/;
const SECTIONS_FOLDER = /^(?:sections|chapters|content|manuscript|paper|text)$/i;
const SIDE_NAME = /suppl|appendi|(?<![a-z])(?:si|notes?|todo|slides|talk|poster|template|old)(?![a-z])/i;
/** What a tool's settings name is the manuscript, however short. */
const NAMED = 1000;

export function findManuscript(root: string): FoundManuscript {
  const own = candidatesIn(root, '.');
  const isSettled = own.some(({ weight }) => weight >= NAMED);
  const all = isSettled
    ? own
    : [...own, ...subfoldersOf(root).flatMap((folder) => candidatesIn(root, folder))];
  if (all.length < 2) return { files: all[0]?.files ?? [], leftOut: [] };
  const whole = all.map((candidate) => ({ ...candidate, whole: withIncludes(root, candidate.files) }));
  const included = new Set(
    whole.flatMap(({ files, whole }) => whole.filter((name) => !files.includes(name))),
  );
  const [best] = whole
    .filter(({ files }) => !files.every((name) => included.has(name)))
    .map((candidate) => ({ ...candidate, score: candidate.weight * proseIn(root, candidate.whole) }))
    .sort((a, b) => b.score - a.score);
  const others = new Set(all.flatMap(({ files }) => files).filter((name) => !best?.whole.includes(name)));
  return { files: best?.files ?? [], leftOut: [...others] };
}

function candidatesIn(root: string, folder: string): Candidate[] {
  const path = join(root, folder);
  const names = entriesOf(path)
    .filter((entry) => !entry.isDirectory() && isManuscriptFileName(entry.name))
    .map(({ name }) => name)
    .sort(byNumberedName);
  const withCode = names.filter((name) => holdsCode(name) && !name.startsWith('_'));
  const stems = new Set(withCode.map(stemOf));
  const plain = names.filter((name) => !holdsCode(name) && !stems.has(stemOf(name)));
  const candidates = [
    ...namedBySettings(path),
    ...codeCandidates(path, withCode),
    ...(folder === '.' ? looseCandidates(root, plain) : subfolderCandidates(path, plain)),
  ];
  const nearness = folder === '.' ? 1 : PAPER_NAME.test(folder) ? 2 : 0.5;
  return candidates.map(({ files, weight }) => ({
    files: files.map((name) => posix.join(folder, name)),
    // A book in a subfolder may be the project's documentation.
    weight: (folder === '.' ? weight : Math.min(weight, 10)) * nearness,
  }));
}

function namedBySettings(folder: string): Candidate[] {
  const chapters = bookIn(folder)?.chapters;
  if (chapters) return [{ files: chapters, weight: NAMED }];
  const quarto = quartoSettings(folder);
  const isManuscript = valueAt(quarto, 'project', 'type') === 'manuscript';
  const [article = 'index.qmd'] = textsOf(valueAt(quarto, 'manuscript', 'article'));
  if (isManuscript && /md$/i.test(article) && existsSync(join(folder, article)))
    return [{ files: [article], weight: NAMED }];
  const rendered = textsOf(valueAt(quarto, 'project', 'render'));
  const named = rendered.filter((name) => holdsCode(name) && existsSync(join(folder, name)));
  return named.map((name) => ({ files: [posix.normalize(name)], weight: 2 * weightOf(folder, name) }));
}

/** Each file alone; and numbered files together, unless each has a title and so is a document of its own. */
function codeCandidates(folder: string, names: readonly string[]): Candidate[] {
  const numbered = names.filter((name) => NUMBERED.test(name));
  const isTitled = (name: string): boolean => 'title' in readFrontMatter(textIfReadable(join(folder, name)));
  const isSeries = numbered.length > 1 && !numbered.slice(1).some(isTitled);
  const alone = names.filter((name) => !isSeries || !numbered.includes(name));
  return [
    ...alone.map((name) => ({ files: [name], weight: weightOf(folder, name) })),
    ...(isSeries ? [{ files: numbered, weight: 2 }] : []),
  ];
}

/** The Markdown files at the top are one manuscript. Beside such sections, paper.md is their joined copy. */
function looseCandidates(root: string, plain: readonly string[]): Candidate[] {
  const loose = looseMarkdownFiles(root).filter((name) => plain.includes(name));
  const parts = loose.filter((name) => NUMBERED.test(name) || isUsualPart(name));
  const mainParts = parts.filter((name) => !SIDE_NAME.test(name));
  const paper = plain.filter((name) => /^paper\.md$/i.test(name) && !joins(root, name, loose));
  if (mainParts.length > 1 || (mainParts.length > 0 && paper.length === 0))
    return [{ files: loose, weight: mainParts.length > 1 ? 8 : 2 }];
  const weight = Math.max(...loose.map((name) => weightOf(root, name)));
  return [
    ...(loose.length > 0 ? [{ files: loose, weight }] : []),
    ...paper.map((name) => ({ files: [name, ...parts], weight: weightOf(root, name) })),
  ];
}

/** True when the file has the opening line of one of the others, as a copy that a build joined does. */
function joins(root: string, name: string, others: readonly string[]): boolean {
  const whole = textIfReadable(join(root, name));
  return others.some((other) => {
    const line = /^\p{L}[^:\n]{10}[^\r\n]*/mu.exec(textIfReadable(join(root, other)))?.[0];
    return line !== undefined && whole.includes(line);
  });
}

function subfolderCandidates(folder: string, plain: readonly string[]): Candidate[] {
  const holdsSections = SECTIONS_FOLDER.test(basename(folder));
  const others = plain.filter((name) => !NUMBERED.test(name)).sort((a, b) => usualOrder(a) - usualOrder(b));
  const numbered = [...plain.filter((name) => NUMBERED.test(name)), ...inNumberedFolders(folder)].sort(
    byNumberedName,
  );
  if (numbered.length > 1)
    return [{ files: [...numbered, ...(holdsSections ? others.filter(isUsualPart) : [])], weight: 4 }];
  const named = plain.filter((name) => PAPER_NAME.test(name));
  if (named.length > 0) return named.map((name) => ({ files: [name], weight: SIDE_NAME.test(name) ? 1 : 4 }));
  return holdsSections && plain.length > 0 ? [{ files: [...numbered, ...others], weight: 2 }] : [];
}

/** A long chapter may be a folder, as in `03-review/part-1.md`. */
function inNumberedFolders(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => entry.isDirectory() && NUMBERED.test(entry.name))
    .flatMap(({ name }) => entriesOf(join(folder, name)).map((entry) => `${name}/${entry.name}`))
    .filter((name) => !holdsCode(name) && isManuscriptFileName(posix.basename(name)));
}

function isUsualPart(name: string): boolean {
  return usualOrder(name) !== UNORDERED;
}

function weightOf(folder: string, name: string): number {
  const data = readFrontMatter(textIfReadable(join(folder, name)));
  const signs = [PAPER_NAME.test(name), PAPER_NAME.test(name), 'bibliography' in data, 'abstract' in data];
  return 2 ** signs.filter(Boolean).length / (SIDE_NAME.test(name) ? 16 : 1);
}

/** Characters outside fenced code. */
function proseIn(root: string, names: readonly string[]): number {
  const prose = names.map((name) => textIfReadable(join(root, name)).replace(/^```[^]*?^```/gm, ''));
  return prose.join('').length + 1;
}

/** `paper` for paper.Rmd, and for what knitting leaves: paper.md, paper.knit.md, paper.docx.md. */
function stemOf(name: string): string {
  return name.replace(/(?:\.(?:knit|utf8|html|docx|pdf))?\.[rq]?md$/i, '').toLowerCase();
}

/** Nearest first. A folder with a rev.yaml is another project. */
function subfoldersOf(root: string): string[] {
  const folders = ['.'];
  for (const folder of folders) {
    if (folders.length > MOST_FOLDERS || folder.split('/').length >= DEEPEST_FOLDER) break;
    const names = entriesOf(join(root, folder))
      .filter((entry) => entry.isDirectory() && !NOT_SEARCHED.test(entry.name))
      .map(({ name }) => posix.join(folder, name));
    folders.push(...names.filter((name) => !existsSync(join(root, name, 'rev.yaml'))).slice(0, MOST_FOLDERS));
  }
  return folders.slice(1);
}
