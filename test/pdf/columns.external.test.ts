import { execFileSync } from 'node:child_process';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { describe, expect, it } from 'vitest';
import { readPdfReview } from '../../src/pdf/review.js';
import { annotatePdf } from '../support/pdf.js';
import { lacks, workspace } from '../support/workspace.js';

describe('the text of a PDF', () => {
  const WORDS =
    'The difficult fieldwork of Müller produced considerable measurements concerning nocturnal well-being and afforestation'.split(
      ' ',
    );
  const BODY = Array.from(
    { length: 1500 },
    (_, index) => WORDS[(index * index + (index >> 2)) % WORDS.length],
  ).join(' ');

  async function expectBody(bytes: Uint8Array) {
    const on = BODY.slice(3000, 3200).trim();
    const review = await readPdfReview(
      workspace({ 'a.pdf': await annotatePdf(bytes, [{ type: 'Replace', on, note: 'new' }]) }).path('a.pdf'),
    );
    expect(review.text).toBe(BODY);
    expect(review.annotations).toMatchObject([{ marked: on, replacement: 'new' }]);
  }

  it('is the source again from two numbered, hyphenated columns of Typst', async () => {
    const mainFileContent = `#set page(paper: "a5", columns: 2, numbering: "1 / 1", header: [Roe #h(1fr) Moths])
#set par(justify: true)\n#set par.line(numbering: "1", number-clearance: 3pt)\n#set columns(gutter: 3em)\n${BODY}`;
    await expectBody(NodeCompiler.create().pdf({ mainFileContent }));
  });

  it.skipIf(lacks('xelatex'))(
    'is the source again from two numbered, hyphenated columns of LaTeX',
    async () => {
      const space = workspace({
        'a.tex': String.raw`\documentclass[twocolumn,12pt]{article}\usepackage{lineno}\linenumbers
\pagestyle{myheadings}\markright{Roe: Moths}\begin{document}${BODY}\end{document}`,
      });
      execFileSync('xelatex', ['-interaction=batchmode', 'a.tex'], { cwd: space.root });
      await expectBody(space.bytes('a.pdf'));
    },
  );
});
