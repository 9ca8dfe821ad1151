// Finds a LaTeX engine and runs it until the document has settled. Shell escape is always off.
import { existsSync } from 'node:fs';
import { delimiter, dirname, extname, join, resolve, sep } from 'node:path';
import * as disk from '../base/disk.js';
import { needsRerun, readFailure, readMissingCharacters, type LatexFailure } from './latex-log.js';
import { findProgram, run, type RunOptions, type RunResult } from './run.js';

/** Best first. A minimal installation has a lualatex that cannot load fonts, so pdflatex goes before it. */
export const LATEX_ENGINES = ['xelatex', 'pdflatex', 'lualatex', 'tectonic'] as const;

export interface LatexEngine {
  readonly name: (typeof LATEX_ENGINES)[number];
  readonly path: string;
}

export interface LatexJob {
  readonly engine: LatexEngine;
  readonly source: string;
  /** Where relative paths in the source start. Nothing is written there. */
  readonly root: string;
  /** For the engine's own files. What lies in it can be named in the source without a path. */
  readonly folder: string;
  /** Searched after the TeX installation. */
  readonly lastResort: string;
  readonly options: readonly string[];
  /** Called once if characters had no glyph. True means that another run may find them. */
  readonly supplyGlyphs: (characters: readonly string[]) => Promise<boolean>;
}

type Outcome =
  | { readonly pdf: Buffer; readonly missingCharacters: readonly string[]; readonly log: string }
  | { readonly failure: LatexFailure; readonly log: string };

/** `inputs` are the files under the root that the engine read. */
export type LatexResult = Outcome & { readonly inputs: readonly string[] };

const JOB_NAME = 'rev-document';
/** Contents, then the page numbers that they shift, then margin notes, which follow the pages. */
const MAX_RUNS = 5;
/** Ends a macro that calls itself for ever. A thesis takes under a minute. */
const TIMEOUT_MS = 300_000;

/** The named engine, or else the best one installed. Tectonic downloads packages, so it must be named. */
export function findLatex(name?: LatexEngine['name']): LatexEngine | undefined {
  for (const candidate of name ? [name] : LATEX_ENGINES.filter((engine) => engine !== 'tectonic')) {
    const path = findProgram(candidate);
    if (path) return { name: candidate, path };
  }
  return undefined;
}

export async function compileLatex(job: LatexJob): Promise<LatexResult> {
  for (const left of ['aux', 'toc', 'xdv', 'pdf', 'log']) disk.remove(fileOf(job, left));
  disk.write(fileOf(job, 'tex'), job.source);
  const outcome = await runUntilSettled(job);
  const read = readIfPresent(fileOf(job, 'fls')).match(/(?<=^INPUT ).*/gm) ?? [];
  const inputs = read
    .map((path) => resolve(job.root, path))
    .filter((path) => path.startsWith(job.root + sep));
  return { ...outcome, inputs: inputs.filter((path) => !path.startsWith(job.folder)) };
}

async function runUntilSettled(job: LatexJob): Promise<Outcome> {
  const driver = job.engine.name === 'xelatex' ? companionOf(job.engine, 'xdvipdfmx') : undefined;
  for (let pass = 1; ; pass++) {
    const before = readIfPresent(fileOf(job, 'aux'));
    const { code, stdout, stderr } = await runEngine(job, driver ? ['-no-pdf'] : []);
    const log = readIfPresent(fileOf(job, 'log')) || stdout.toString();
    if (code === null)
      return { failure: { message: 'it did not finish; a macro may call itself', context: '' }, log };
    if (code !== 0) return { failure: readFailure(log, `${JOB_NAME}.tex`, stderr), log };
    const missingCharacters = readMissingCharacters(log);
    const hasNewGlyphs =
      pass === 1 && missingCharacters.length > 0 && (await job.supplyGlyphs(missingCharacters));
    const hasNewReferences = pass === 1 && (await runBibliography(job));
    const hasMoved = needsRerun(log, pass) && readIfPresent(fileOf(job, 'aux')) !== before;
    if (pass < MAX_RUNS && (hasNewGlyphs || hasNewReferences || hasMoved)) continue;
    // Embedding the images is the slow part of XeLaTeX, so it is done only once.
    const driven =
      driver &&
      (await run(driver, ['-q', '-E', '-o', fileOf(job, 'pdf'), fileOf(job, 'xdv')], environment(job)));
    if (!existsSync(fileOf(job, 'pdf')) || (driven && driven.code !== 0))
      return { failure: readFailure(log, `${JOB_NAME}.tex`, driven ? driven.stderr : stderr), log };
    return { pdf: disk.read(fileOf(job, 'pdf')), missingCharacters, log };
  }
}

/** A program of the same TeX installation. */
function companionOf(engine: LatexEngine, name: string): string | undefined {
  const sibling = join(dirname(engine.path), name + extname(engine.path));
  return existsSync(sibling) ? sibling : findProgram(name);
}

function runEngine(job: LatexJob, extra: readonly string[]): Promise<RunResult> {
  const own =
    job.engine.name === 'tectonic'
      ? ['--keep-logs', `--outdir=${job.folder}`, `-Zsearch-path=${job.root}`]
      : [
          '-no-shell-escape',
          '-interaction=nonstopmode',
          '-halt-on-error',
          '-file-line-error',
          '-recorder',
          `-output-directory=${job.folder}`,
        ];
  // TeX reads its argument as TeX, in which the `~` of C:\Users\NAME~1 is a command. It finds the bare name by itself.
  const source = job.engine.name === 'tectonic' ? fileOf(job, 'tex') : `${JOB_NAME}.tex`;
  return run(job.engine.path, [...job.options, ...own, ...extra, source], environment(job));
}

/** For documents that use natbib or biblatex in place of citeproc. True when a program ran. */
async function runBibliography(job: LatexJob): Promise<boolean> {
  const usesBibtex = readIfPresent(fileOf(job, 'aux')).includes('\\bibdata{');
  const name = existsSync(fileOf(job, 'bcf')) ? 'biber' : usesBibtex ? 'bibtex' : undefined;
  const program = name && companionOf(job.engine, name);
  if (!program) return false;
  await run(program, [JOB_NAME], { ...environment(job), cwd: job.folder });
  return true;
}

function environment({ root, folder, lastResort }: LatexJob): RunOptions {
  // An empty entry stands for the installation's own folders.
  const search = (name: string): string =>
    [folder, root, process.env[name], '', lastResort].filter((entry) => entry !== undefined).join(delimiter);
  return {
    cwd: root,
    timeoutMs: TIMEOUT_MS,
    env: {
      TEXINPUTS: search('TEXINPUTS'),
      BIBINPUTS: search('BIBINPUTS'),
      BSTINPUTS: search('BSTINPUTS'),
      MISSFONT_LOG: join(folder, 'missfont.log'),
      // The longest lines that TeX allows, so that messages and their context arrive whole.
      max_print_line: '10000',
      error_line: '254',
      half_error_line: '238',
    },
  };
}

function fileOf(job: LatexJob, extension: string): string {
  return join(job.folder, `${JOB_NAME}.${extension}`);
}

function readIfPresent(path: string): string {
  return existsSync(path) ? disk.read(path).toString() : '';
}
