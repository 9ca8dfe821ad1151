// The tex format: the LaTeX that the PDF is made from, or only its body.
import { dirname } from 'node:path';
import { nameIn } from '../../project/project.js';
import { outputPath } from '../destination.js';
import { prepare } from '../prepare.js';
import type { Job, Output } from '../types.js';
import { paperInLatex } from './paper.js';

export async function render(job: Job): Promise<Output[]> {
  const { standalone } = job.config.tex;
  const manuscript = await prepare(job, 'latex');
  // Figures are named from the project's root, but the file is compiled where it lies.
  const toRoot = nameIn(dirname(outputPath(job)), job.project.root);
  const preamble =
    standalone && toRoot ? [`\\providecommand\\input@path{}\\g@addto@macro\\input@path{{${toRoot}/}}`] : [];
  return [{ content: await paperInLatex(manuscript, { standalone, preamble }) }];
}
