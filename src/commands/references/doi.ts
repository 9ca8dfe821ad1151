import { RevError } from '../../base/diagnostics.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

const ACTIONS = {
  check: () => import('./doi/check.js'),
  lookup: () => import('./doi/lookup.js'),
  fetch: () => import('./doi/fetch.js'),
  add: () => import('./doi/add.js'),
};

export async function run(input: Input<'doi'>, io: Io): Promise<void> {
  if (input.write && input.action !== 'lookup') {
    throw new RevError('usage', `--write does not go with \`doi ${input.action}\``, {
      remedy: 'Use `rev doi lookup --write` to add missing DOIs, or `rev doi add` to add a work.',
    });
  }
  await (await ACTIONS[input.action]()).run(input, io);
}
