import { extractText } from 'unpdf';
import { describe, expect, it } from 'vitest';
import { lacks } from '../support/workspace.js';
import { committed, settings } from './committed.js';

describe.skipIf(lacks('git'))('rev diff', () => {
  for (const engine of ['typst', 'xelatex']) {
    it.skipIf(engine !== 'typst' && lacks(engine))(
      `sets both wordings in a PDF through ${engine}`,
      async () => {
        const grid = (cell) => `  River  Plots\n  ------ -----\n  North  ${cell}\n`;
        const paper = committed({
          'b.md': `# Silt\n\n${grid(52)}\nA lost 50% \\\\input{x} line.\n\nThe end.\n`,
        });
        paper.write('rev.yaml', settings('a.md, b.md', `pdf:\n  engine: ${engine}\n`));
        paper.write('a.md', 'We sampled 150 *new* plots along two rivers.\n');
        paper.write('b.md', `# Silt and sand\n\n${grid(53)}\nThe ~~end~~.\n`);
        await paper.rev('diff', 'v1', '--pdf');
        const { text } = await extractText(new Uint8Array(paper.bytes('t-diff-v1.pdf')), {
          mergePages: true,
        });
        expect(text.replace(/\s/g, '')).toContain(
          'Wesampled100150newplotsalongtworivers(Roe2019).SiltandsandRiverPlotsNorth5253Alost50%\\input{x}line.Theend.',
        );
      },
    );
  }
});
