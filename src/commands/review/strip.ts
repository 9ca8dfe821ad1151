import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { encodeText } from '../../project/text-file.js';
import { commit, replacement } from '../../project/transaction.js';
import { strippedText } from '../../review/decide.js';
import { openMarked, refuseAsOutput } from './shared/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(
  { file, output, keepComments, accept, reject }: Input<'strip'>,
  io: Io,
): Promise<void> {
  if (accept && reject)
    throw new RevError('usage', '--accept and --reject exclude each other', { remedy: 'Give one of them.' });
  const opened = openMarked(io, file);
  const texts = opened.files.map((one) => strippedText(one, reject ? 'reject' : 'accept', keepComments));
  const only = file === undefined ? undefined : opened.files[0]!;
  const text = only
    ? texts[0]!
    : texts.map((one) => `${one.replaceAll('\r\n', '\n').trimEnd()}\n`).join('\n');
  if (output === undefined) return io.json ? io.report({ text }, () => []) : io.write(text);

  // Naming one file twice is the way to strip it in place.
  if (only?.path !== resolve(output)) refuseAsOutput(opened, output);
  await commit(opened.project.root, 'strip', [replacement(output, only ? encodeText(only, text) : text)]);
  io.done({ output }, () => `Wrote ${io.path(output)}`);
}
