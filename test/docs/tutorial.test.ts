import { expect, it } from 'vitest';
import { runPandoc } from '../../src/tools/pandoc/index.js';
import { Learner, sampleIn } from '../support/tutorial.js';
import { workspace } from '../support/workspace.js';

it('takes a new paper to a second round', async () => {
  const learner = new Learner(workspace());
  await learner.install();
  await learner.type('A new paper');
  learner.write('methods.md', sampleIn('A new paper'));
  expect(await learner.twoRounds('my-paper', 'methods.md')).toContain(sampleIn('Take in the review'));
});

it('takes a Word file to a second round', async () => {
  const input = '% Moths\n\n# Methods\n\nWe set ten traps along a hedge, and emptied them weekly.\n';
  const { output } = await runPandoc({ input, from: 'markdown', to: 'docx', args: [], cwd: '.' });
  const learner = new Learner(workspace({ 'manuscript.docx': output }));
  await learner.install();
  await learner.type('A Word file');
  expect(learner.files()).toEqual(expect.arrayContaining(['methods.md', 'rev.yaml']));
  await learner.twoRounds('moths', 'methods.md');
});
