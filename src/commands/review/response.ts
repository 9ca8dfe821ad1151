import { basename, extname, join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { readBytesIfPresent } from '../../project/files.js';
import { isOwnOutput, recordOutput } from '../../project/outputs.js';
import type { Project } from '../../project/project.js';
import { commit } from '../../project/transaction.js';
import { LETTER_TITLE, responseLetter } from '../../review/letter.js';
import { openMarked, refuseAsOutput } from './shared/open.js';
import { passagesOf } from './shared/passages.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { signingName } from '../shared/signing.js';

const RENDERED = ['docx', 'pdf', 'html', 'tex'] as const;

export async function run(input: Input<'response'>, io: Io): Promise<void> {
  const opened = openMarked(io, input.files);
  const { project } = opened;
  const { body, reviewers } = responseLetter(opened.threads, {
    author: signingName(io, input.author, '') || undefined,
    coauthors: project.config.authors.map(({ name }) => name),
    passages: input.context ? passagesOf(opened) : undefined,
    locations: input.location,
  });
  if (reviewers.length === 0)
    return io.report(
      { output: null, reviewers },
      () => 'No comments by reviewers, so no letter was written.',
    );

  const path = resolve(input.output ?? join(project.root, 'response-letter.md'));
  refuseAsOutput(opened, path);
  const before = readBytesIfPresent(path);
  const isEdited = before !== undefined && !isOwnOutput(project.root, path);
  if (isEdited && !input.force && !(await mayReplace(io, path))) return io.print('Nothing was changed.');
  const after = Buffer.from(await render(io, project, path, body));
  await commit(project.root, 'response', [{ path, before, after }]);
  recordOutput(project.root, path, after);
  io.done({ output: io.path(path), reviewers }, () => [
    `Wrote ${io.path(path)}`,
    ...io.table(
      reviewers.map(({ name, comments, addressed }) => [
        `  ${name}`,
        `${count(comments, 'comment')}, ${addressed} answered`,
      ]),
    ),
  ]);
}

function mayReplace(io: Io, path: string): Promise<boolean> {
  if (io.interactive) return io.confirm(`${io.path(path)} is not as rev wrote it. Replace it?`);
  throw new RevError('output-exists', 'the letter is not as rev wrote it, so it may hold your edits', {
    file: path,
    remedy: 'Choose another name with -o, or replace it with --force.',
  });
}

async function render(io: Io, project: Project, path: string, body: string): Promise<string | Uint8Array> {
  const format = RENDERED.find((name) => `.${name}` === extname(path).toLowerCase());
  if (!format) return `# ${LETTER_TITLE}\n\n${body}`;
  const { renderCompanion } = await import('../../build/companion.js');
  const letter = { name: basename(path), title: LETTER_TITLE, markdown: body, format };
  const { content, diagnostics } = await io.progress(`Writing ${io.path(path)}`, () =>
    renderCompanion(project, letter),
  );
  io.warn(...diagnostics);
  return content;
}
