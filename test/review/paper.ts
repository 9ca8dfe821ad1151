import { isChange } from '../../src/critic/marks.js';
import { parseMarks } from '../../src/critic/parse.js';
import { commit } from '../../src/project/transaction.js';
import { Ledger } from '../../src/review/ledger.js';
import { workspace } from '../support/workspace.js';

export const INTRO =
  '# Introduction\n\nMoths {>>Ana Roe: Why?<<}[fly at night]{.mark} in {++great ++}numbers.\n';
export const METHODS = [
  '# Field methods',
  'We sampled {~~100~>150~~} plots, logged {==monthly==}{>>Reviewer 2: Why not daily?<<}{>>↪ Ben Li: Batteries.<<}.',
  'Traps were {--all --}lit.{>>Ana Roe: Fine. [RESOLVED]<<}\n',
].join('\n\n');

/** Three changes and three threads, in sections whose order is not that of their names. */
export function paper(files = {}) {
  return workspace({
    'rev.yaml': 'title: Moths\nsections: [start.md, methods.md]\n',
    'start.md': INTRO,
    'methods.md': METHODS,
    'paper.md': INTRO + METHODS,
    ...files,
  });
}

/** Puts an author for each change of the file into the ledger, as a sync does. */
export async function sign(space, name: string, authors: string[]) {
  const [text, ledger] = [space.read(name), new Ledger(space.root)];
  parseMarks(text)
    .marks.filter(isChange)
    .forEach((change, n) => ledger.recordChange(text, change, [{ author: authors[n] }]));
  await commit(space.root, 'sync', [ledger.fileChange()]);
}
