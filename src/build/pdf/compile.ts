// Compiles LaTeX, and says in the author's terms what went wrong.
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RevError, warning } from '../../base/diagnostics.js';
import type { Place } from '../../base/lines.js';
import { packageFile } from '../../base/package-files.js';
import { isInside, writeGenerated } from '../../project/files.js';
import { nameIn } from '../../project/project.js';
import { statePath } from '../../project/state.js';
import { readUndefinedReferences, type LatexFailure } from '../../tools/latex-log.js';
import { compileLatex, type LatexEngine } from '../../tools/latex.js';
import type { Manuscript } from '../manuscript.js';
import { buildFile } from '../lua.js';
import { editLatex } from '../postprocess/index.js';
import { warnOfShrunkTables } from '../tables/too-wide.js';
import type { Job } from '../types.js';
import { firstBodyLine, addToPreamble } from './latex.js';
import { describeFailure } from './latex-errors.js';
import { findText, locate } from './locate.js';
import { optionValues } from './settings.js';
import { settingSources, textSources, warnOfMissingGlyphs } from './sources.js';
import { declareCharacters, declareFonts } from './unicode.js';

/** Written between two runs, once the first has shown which characters are missing. */
const FONTS_FILE = 'rev-fonts.tex';
const RUNS_PROGRAMS = /shell|write18|^-Z|^--?(?:cnf-line|lua)/;

export async function compileDocument(
  manuscript: Manuscript,
  engine: LatexEngine,
  latex: string,
): Promise<Buffer> {
  const { job } = manuscript;
  const source = addToPreamble(editLatex(job, latex), [`\\InputIfFileExists{${FONTS_FILE}}{}{}`]);
  job.options.onLog?.(`${engine.path} -no-shell-escape`);
  const result = await compileLatex({
    engine,
    source,
    root: job.project.root,
    folder: job.scratch,
    lastResort: packageFile('src', 'build', 'pdf', 'stand-ins'),
    options: engineOptions(job),
    supplyGlyphs: (characters) => supplyGlyphs(job, engine, source, characters),
  });
  for (const path of result.inputs) job.inputs.add(path);
  if ('failure' in result) throw explain(job, source, result.failure, result.log);
  warnOfShrunkTables(manuscript, result.log);
  warnOfMissingGlyphs(job, result.missingCharacters);
  for (const label of readUndefinedReferences(result.log)) {
    const place = findText(`ref{${label}}`, textSources(job));
    const details = { ...place, remedy: `Add \\label{${label}} to what it refers to.` };
    if (place) job.diagnostics.push(warning('missing-label', `\\ref{${label}} refers to no label`, details));
  }
  return result.pdf;
}

function engineOptions(job: Job): string[] {
  return optionValues(job, '--pdf-engine-opt').filter((option) => {
    if (!RUNS_PROGRAMS.test(option)) return true;
    const remedy = 'Run `rev build tex` and compile that file yourself.';
    job.diagnostics.push(
      warning('shell-escape', `${option} is ignored: LaTeX may not run programs`, { remedy }),
    );
    return false;
  });
}

async function supplyGlyphs(
  job: Job,
  engine: LatexEngine,
  source: string,
  missing: readonly string[],
): Promise<boolean> {
  if (engine.name !== 'xelatex' && engine.name !== 'tectonic') return false;
  const fonts = await declareFonts(missing);
  const undeclared = missing.filter((character) => !source.includes(`\\revchar{${character}}`));
  if (fonts === '' && undeclared.length === 0) return false;
  const definitions = source.includes('\\revchar{') ? '' : buildFile('pdf/unicode.tex');
  writeFileSync(join(job.scratch, FONTS_FILE), definitions + fonts + declareCharacters(undeclared));
  return true;
}

function explain(job: Job, source: string, failure: LatexFailure, log: string): RevError {
  const logPath = statePath(job.project.root, `${job.format}.log`);
  writeGenerated(logPath, log);
  const { message, remedy } = describeFailure(failure, job.format);
  return new RevError('latex', `LaTeX: ${message}`, {
    ...placeOf(job, source, failure),
    remedy: `${remedy} The whole log is in ${nameIn(job.project.root, logPath)}.`,
  });
}

function placeOf(job: Job, source: string, failure: LatexFailure): Place | undefined {
  const { root } = job.project;
  const read = failure.file && resolve(root, failure.file);
  if (read && existsSync(read) && isInside(root, read)) return { file: read, line: failure.line ?? 1 };
  const line = read ? undefined : failure.line;
  const culprit = failure.culprit?.replace(/^beamer\w*?theme|\.(?:sty|cls|tex)$/g, '');
  const isInPreamble = line !== undefined && line < firstBodyLine(source);
  const sources = isInPreamble || read ? settingSources(job) : [...textSources(job), ...settingSources(job)];
  return locate(
    source,
    { line, culprit, context: read ? '' : failure.context, expansions: failure.expansions },
    sources,
  );
}
