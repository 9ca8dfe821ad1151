// Legends, and notes that are marked with a sign, from the Markdown to Word and back.
import { expect, it } from 'vitest';
import { DocxPackage } from '../../src/docx/package.js';
import { readDocument } from '../../src/docx/reader.js';
import { streamOf } from '../../src/docx/stream.js';
import { builtPaper } from './paper.js';

const TEXT = `See @fig:traps, @fig:nets and @fig:map.[^†] More.[^1]

![Map](map.png){#fig:map}

## [Figure 7]{#fig:traps}: Light traps

**[Supplementary Figure S1]{#fig:nets}. Nets.** They hung low.

[^†]: Equal shares.

[^1]: Plain.
`;

it('numbers legends along with figures, marks a note with its sign, and takes edits beside both', async () => {
  const paper = await builtPaper({ 'a.md': TEXT });
  const { pieces } = streamOf(await readDocument(await DocxPackage.load(paper.sent, 'sent.docx')));
  const shown = pieces
    .map(({ text }) => text)
    .join('')
    .replaceAll('\u00a0', ' ');
  expect(shown).toContain('See Fig. 2, Fig. S1 and Fig. 1.');
  expect(shown).toContain('Figure 2: Light traps\nSupplementary Figure S1. Nets.');
  expect(pieces.flatMap(({ content }) => (content?.kind === 'note' ? [content.note.mark] : []))).toEqual([
    '†',
    undefined,
  ]);

  const review = await paper.review();
  review.edit('«Light»', 'Lamp');
  review.edit('«Nets»', 'Webs');
  review.edit('«More»', 'Less');
  await paper.sync(review);
  expect(paper.texts()).toEqual([
    TEXT.replace('Light', '{~~Light~>Lamp~~}')
      .replace('Nets', '{~~Nets~>Webs~~}')
      .replace('More', '{~~More~>Less~~}'),
  ]);
});
