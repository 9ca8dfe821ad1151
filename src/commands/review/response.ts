import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { count } from '../../base/words.js';
import { isEditedLetter, renderLetter, writeLetter } from '../../build/letter.js';
import { recordOutput } from '../../project/outputs.js';
import { passagesOf, responseLetter } from '../../review/letter.js';
import { reviewersPoints } from '../../review/own-notes.js';
import { redirectedTo } from '../shared/paths.js';
import { openMarked, refuseAsOutput } from './shared/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { signingName } from '../shared/signing.js';

export async function run(input: Input<'response'>, io: Io): Promise<void> {
  const opened = openMarked(io, input.files);
  const { project } = opened;
  const points = reviewersPoints(opened);
  const notes = opened.threads.length - points.length;
  if (notes > 0)
    io.note(`Left out ${count(notes, 'note')} that rev wrote for edits. Reply to one to include it.`);
  const { body, reviewers } = responseLetter(points, {
    author: signingName(io, input.author, '') || undefined,
    coauthors: project.config.authors.map(({ name }) => name),
    passages: input.context ? passagesOf(opened) : undefined,
    locations: input.location,
  });
  const path = resolve(input.output ?? join(project.root, 'response-letter.md'));
  // With `rev response > letter.md`, the shell has made the file, and the letter is what it waits for.
  const redirected = io.json
    ? undefined
    : redirectedTo(input.output === undefined ? [path, ...lettersHere()] : [path]);
  const printsLetter = input.output === '-' || redirected !== undefined;
  const none = 'No comments by reviewers, so no letter was written.';
  if (reviewers.length === 0)
    return printsLetter ? io.note(none) : io.report({ output: null, reviewers }, () => none);
  if (printsLetter) {
    const { content, diagnostics } = await renderLetter(project, redirected ?? '-', body);
    io.warn(...diagnostics);
    io.write(content);
    if (redirected) recordOutput(project.root, redirected, content);
    return;
  }

  refuseAsOutput(opened, path);
  const asks = !input.force && io.interactive && isEditedLetter(project, path);
  if (asks && !(await io.confirm(`${io.path(path)} is not as rev wrote it. Replace it?`)))
    return io.print('Nothing was changed.');
  io.warn(
    ...(await io.progress(`Writing ${io.path(path)}`, () =>
      writeLetter(project, path, body, input.force || asks),
    )),
  );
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

function lettersHere(): string[] {
  return readdirSync('.')
    .filter((name) => /\.(?:md|docx|pdf|html|tex)$/i.test(name))
    .map((name) => resolve(name));
}
