import { dirname, resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { realTarget } from '../project/files.js';
import { findRoot } from '../project/project.js';
import { commit, replacement } from '../project/transaction.js';

/** Writes what a command made of `input`, so that `rev undo` brings back any file that it replaces. */
export function saveResult(label: string, input: string, output: string, content: string | Uint8Array): void {
  const path = resolve(output);
  checkApart(input, path);
  commit(findRoot('.') ?? findRoot(dirname(path)) ?? process.cwd(), label, [replacement(path, content)]);
}

export function checkApart(input: string, output: string): void {
  if (realTarget(resolve(output)) !== realTarget(resolve(input))) return;
  throw new RevError('output-is-input', 'the output would replace the input', {
    file: output,
    remedy: 'Name another file with --output.',
  });
}
