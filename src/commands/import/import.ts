import { basename, extname, resolve } from 'node:path';
import { count } from '../../base/words.js';
import type { ImportResult } from '../../import/project.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { refuseInput } from '../shared/outputs.js';
import { shellWord } from '../shared/paths.js';
import { describeReview } from '../shared/review-summary.js';
import { openScope } from '../shared/scope.js';

/** How much of the marked text a dry run shows. */
const PREVIEW_LENGTH = 1000;

export async function run(input: Input<'import'>, io: Io): Promise<void> {
  if (input.original !== undefined) return annotate(input, input.original, io);
  const { importDocument } = await import('../../import/project.js');
  const folder = resolve(input.output ?? basename(input.docx, extname(input.docx)));
  const result = await importDocument(input.docx, folder, { dryRun: input.dryRun, plain: input.plain });
  io.warn(...result.warnings);
  io.done({ ...result, dryRun: input.dryRun ?? false }, () => summary(result, input, io));
}

async function annotate(
  { docx, output, author, dryRun = false }: Input<'import'>,
  name: string,
  io: Io,
): Promise<void> {
  const { annotateMarkdown } = await import('../../sync/annotate.js');
  const { project, files } = openScope(io, name);
  const original = files[0]!;
  const path = resolve(output ?? original.path);
  refuseInput(docx, path);
  const { text, report } = await annotateMarkdown(project, docx, original, { author, output: path, dryRun });
  io.warn(...report.warnings);
  const preview = [...text].slice(0, PREVIEW_LENGTH).join('').trimEnd();
  const written = report.landed.length > 0 || path !== original.path ? [`Wrote ${io.path(path)}`] : [];
  io.done({ ...report, output: path, dryRun, ...(dryRun && { text }) }, () => [
    ...describeReview(report, io, !dryRun),
    ...(dryRun ? ['', ...preview.split(/\r?\n/), '', 'Dry run: nothing was written.'] : written),
  ]);
}

function summary(result: ImportResult, { docx, dryRun }: Input<'import'>, io: Io): string[] {
  const folder = io.path(result.folder);
  const rows = result.sections.map(({ file, changes, comments, replies }) => [
    file,
    changes,
    comments,
    replies,
  ]);
  const found = [
    count(result.authors.length, 'author'),
    count(result.pictures.length, 'picture'),
    `${count(result.citations, 'citation')} of ${count(result.references, 'work')}`,
  ];
  const enter = folder === '.' ? '' : `cd ${shellWord(folder)} && `;
  return [
    `${dryRun ? 'Would import' : 'Imported'} ${io.path(docx)} into ${folder}`,
    io.style.bold(result.title),
    found.join(', '),
    '',
    ...io.table([['Section', 'Changes', 'Comments', 'Replies'], ...rows], [1, 2, 3]),
    ...(dryRun ? [] : ['', `Next: ${enter}rev build docx`]),
  ];
}
