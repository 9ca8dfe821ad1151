import { dirname, join, parse } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { commit, replacement } from '../../project/transaction.js';
import { passagesOf, replyForm } from '../../review/letter.js';
import { openMarked, refuseAsOutput } from './shared/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(input: Input<'reply-doc'>, io: Io): Promise<void> {
  const opened = openMarked(io, input.file);
  const { threads, project, files } = opened;
  if (threads.length === 0)
    return io.report({ output: null, comments: 0 }, () => 'No comments, so no form was written.');
  const source = input.file === undefined ? join(project.root, 'paper.md') : files[0]!.path;
  const { name } = parse(source);
  const output = input.output ?? io.path(join(dirname(source), `${name}_reply.md`));
  refuseAsOutput(opened, output);
  const write = replacement(output, replyForm(name, threads, input.context ? passagesOf(opened) : undefined));
  if (write.before && !input.force) {
    throw new RevError('output-exists', 'the file exists, and may hold your answers', {
      file: output,
      remedy: 'Choose another name with -o, or replace it with --force.',
    });
  }
  await commit(project.root, 'reply-doc', [write]);
  io.done(
    { output, comments: threads.length },
    () => `Wrote a form for ${count(threads.length, 'comment')} to ${output}`,
  );
}
