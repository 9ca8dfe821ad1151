import { basename, extname, resolve } from 'node:path';
import { count } from '../base/words.js';
import { importDocument, type ImportResult } from '../import/project.js';
import type { Io } from './io.js';

interface Input {
  docx: string;
  original?: string;
  output?: string;
  author: string;
  dryRun?: boolean;
}

export async function run(input: Input, io: Io): Promise<void> {
  const folder = resolve(input.output ?? basename(input.docx, extname(input.docx)));
  const result = await importDocument(input.docx, folder, { dryRun: input.dryRun });
  io.warn(...result.warnings);
  io.done({ ...result, dryRun: input.dryRun ?? false }, () => summary(result, input, io));
}

function summary(result: ImportResult, { docx, dryRun }: Input, io: Io): string[] {
  const folder = io.path(result.folder) || '.';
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
  const enter = folder === '.' ? '' : `cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)} && `;
  return [
    `${dryRun ? 'Would import' : 'Imported'} ${io.path(docx)} into ${folder}`,
    io.style.bold(result.title),
    found.join(', '),
    '',
    ...io.table([['Section', 'Changes', 'Comments', 'Replies'], ...rows], [1, 2, 3]),
    ...(dryRun ? [] : ['', `Next: ${enter}rev build docx`]),
  ];
}
