import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readPage } from '../support/manual.js';
import { Learner } from '../support/tutorial.js';
import { lacks, workspace } from '../support/workspace.js';

it.skipIf(lacks('Rscript', 'pandoc'))('takes an R Markdown project to a second round', async () => {
  const space = workspace();
  cpSync('examples/r-markdown', space.root, { recursive: true });
  const learner = new Learner(space);
  await learner.install();
  expect(await learner.type('A Quarto or R Markdown project')).toContain('paper.Rmd');
  expect(readPage(space.path('paper.Rmd'))).toBe(readPage('examples/r-markdown/paper.Rmd'));
  await learner.twoRounds('moths-at-dusk', 'paper.Rmd');
});
