// Moves reviewed Word files out of the way, as `20260301_090000_Ana-Roe_moths-at-dusk.docx`.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { DocxPackage } from '../docx/package.js';
import { readDocument } from '../docx/reader.js';
import { slugOf } from '../project/config.js';
import { isFile, readBytes, vacantPath } from '../project/files.js';
import { isOwnOutput } from '../project/outputs.js';
import type { Project } from '../project/project.js';
import { commit, removal } from '../project/transaction.js';
import { sourceFiles } from './sources.js';

export interface ArchiveOptions {
  /** Absolute, as `folder` is. Empty for all reviewed files beside rev.yaml. */
  readonly files: readonly string[];
  readonly folder: string;
  readonly reviewer: string | undefined;
  readonly rename: boolean;
}

export interface Move {
  readonly from: string;
  readonly to: string;
}

const STAMPED = /^\d{8}_\d{6}_/;
/** With the stamp, two parts of this length stay within what any disk allows for a name. */
const LONGEST_PART = 50;

export async function planArchive(
  project: Project,
  options: ArchiveOptions,
): Promise<{ moves: Move[]; warnings: Diagnostic[] }> {
  const sources = sourceFiles(project);
  for (const file of options.files) checkNamed(file, sources);
  const files = options.files.length > 0 ? options.files : reviewedFiles(project, sources);
  const [moves, warnings]: [Move[], Diagnostic[]] = [[], []];
  for (const from of new Set(files)) {
    const keepsName = !options.rename || STAMPED.test(basename(from));
    if (keepsName && dirname(from) === options.folder) continue;
    const name = keepsName
      ? basename(from)
      : stampedName(project, from, options.reviewer ?? (await soleCommenter(from, warnings)));
    const isTaken = (path: string): boolean => existsSync(path) || moves.some(({ to }) => to === path);
    moves.push({ from, to: vacantPath(join(options.folder, name), isTaken) });
  }
  return { moves, warnings };
}

/** The files keep their time, which says when the review came. */
export async function moveToArchive(root: string, moves: readonly Move[]): Promise<void> {
  const times = moves.map(({ from, to }) => ({ to, stats: statSync(from) }));
  const changes = moves.map(({ from, to }) => [
    { path: to, before: undefined, after: readBytes(from) },
    removal(from),
  ]);
  await commit(root, 'archive', changes.flat());
  for (const { to, stats } of times) disk.setTimes(to, stats);
}

function checkNamed(file: string, sources: ReadonlySet<string>): void {
  if (!existsSync(file))
    throw new RevError('missing-file', 'the file does not exist', {
      file,
      remedy: 'Check the name and the folder.',
    });
  if (sources.has(file)) {
    throw new RevError('source-file', 'the manuscript is built from this file, so it was not moved', {
      file,
      remedy: 'Name a reviewed file.',
    });
  }
  if (!/\.(?:docx|pdf)$/i.test(file))
    throw new RevError('not-word', 'this is not a Word or PDF file', {
      file,
      remedy: 'Name a .docx or .pdf file.',
    });
}

function reviewedFiles(project: Project, sources: ReadonlySet<string>): string[] {
  const { root, config, written } = project;
  const stems = written.title ? [slugOf(config.title), 'paper'] : [];
  const built = stems.flatMap((stem) =>
    ['', '_comments', '-changes'].map((ending) => `${stem}${ending}.docx`),
  );
  // `~$name.docx` is the lock of a document that is open in Word.
  return readdirSync(root)
    .filter((name) => /^(?!\.|~\$).*\.docx$/i.test(name) && !built.includes(name))
    .sort()
    .map((name) => join(root, name))
    .filter(isFile)
    .filter((path) => !sources.has(path) && !isOwnOutput(root, path));
}

function stampedName({ written }: Project, file: string, reviewer: string | undefined): string {
  const { name, ext } = parse(file);
  const stamp = statSync(file).mtime.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_');
  const parts = [
    reviewer?.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-') ?? '',
    written.title ? slugOf(written.title) : name,
  ];
  const short = parts.map((part) => [...part].slice(0, LONGEST_PART).join('').replace(/^-|-$/g, ''));
  return [stamp, ...short.filter(Boolean)].join('_') + ext;
}

async function soleCommenter(file: string, warnings: Diagnostic[]): Promise<string | undefined> {
  if (!/\.docx$/i.test(file)) return undefined;
  try {
    const { comments } = await readDocument(await DocxPackage.open(file));
    const authors = new Set(comments.map(({ author }) => author));
    return authors.size === 1 ? [...authors][0] : undefined;
  } catch (error) {
    if (!(error instanceof RevError)) throw error;
    warnings.push(
      warning(error.diagnostic.rule, error.message, { file, remedy: 'Name its reviewer with --by.' }),
    );
    return undefined;
  }
}
