// `rev next`, `prev`, `first` and `last`: one comment, and the commands that answer it.
import { RevError, warning } from '../../../base/diagnostics.js';
import { count } from '../../../base/words.js';
import { isFile } from '../../../project/files.js';
import { findSections } from '../../../review/find-section.js';
import { threadData } from '../../../review/listing.js';
import { pendingOf, type MarkedProject, type NumberedThread } from '../../../review/marked.js';
import type { Input } from '../../input.js';
import type { Io, CommandRunner } from '../../io.js';
import { openScope } from '../../shared/scope.js';
import { markScope, openMarked } from './open.js';
import { threadCard } from './show.js';

type End = 'start' | 'end';

/** The nth pending comment, counted from one end. */
export function stepCommand(from: End): CommandRunner<Input<'next' | 'prev'>> {
  return ({ file, number }, io) => {
    const opened = openIfPresent(io, file);
    const pending = pendingOf(opened?.threads ?? []);
    if (!opened || pending.length === 0)
      return io.report({ comment: null, total: 0 }, () => 'No pending comments.');
    if (number < 1 || number > pending.length) {
      throw new RevError(
        'no-such-number',
        `-n ${number} is outside the ${count(pending.length, 'pending comment')}`,
        {
          remedy: `\`${opened.command('todo')}\` lists them.`,
        },
      );
    }
    show(io, opened, pending, from === 'start' ? number - 1 : pending.length - number, 'Pending comment');
  };
}

/** The comment at one end, resolved or not. */
export function endCommand(end: End): CommandRunner<Input<'first' | 'last'>> {
  return ({ section }, io) => {
    const opened = section === undefined ? openMarked(io, undefined) : openSection(io, section);
    if (!opened?.threads.length) return io.report({ comment: null, total: 0 }, () => 'No comments.');
    show(io, opened, opened.threads, end === 'start' ? 0 : opened.threads.length - 1, 'Comment');
  };
}

/** For these commands a missing file has no comments, and costs only a warning. */
export function openIfPresent(io: Io, file: string | undefined): MarkedProject | undefined {
  try {
    return openMarked(io, file);
  } catch (error) {
    if (!(error instanceof RevError) || error.diagnostic.rule !== 'missing-file') throw error;
    io.warn({ ...error.diagnostic, severity: 'warning' });
    return undefined;
  }
}

function openSection(io: Io, word: string): MarkedProject | undefined {
  if (/\.\w+$/.test(word) && isFile(word)) return openMarked(io, word);
  const { project, files } = openScope(io, undefined);
  const found = findSections(files, word);
  const names = (found.length > 0 ? found : files).map((file) => file.name).join(', ');
  if (found.length === 0) {
    io.warn(
      warning('missing-section', `no section is called "${word}"`, { remedy: `The sections are: ${names}.` }),
    );
    return undefined;
  }
  if (found.length > 1)
    io.warn(warning('ambiguous-section', `"${word}" fits ${names}, and the first is taken`));
  return markScope(io, { project, files: found.slice(0, 1) }, true);
}

function show(
  io: Io,
  opened: MarkedProject,
  threads: readonly NumberedThread[],
  index: number,
  noun: string,
): void {
  const thread = threads[index]!;
  io.report({ comment: threadData(thread), position: index + 1, total: threads.length }, () => [
    io.style.bold(`${noun} ${index + 1}/${threads.length}`),
    ...threadCard(io, thread),
    '',
    io.style.dim(`${opened.command('reply')} -n ${thread.number} -m "..."`),
    io.style.dim(`${opened.command('resolve')} -n ${thread.number}${thread.resolved ? ' -u' : ''}`),
  ]);
}
