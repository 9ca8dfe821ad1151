import { expect, it } from 'vitest';
import { project } from '../pdf-output/support.js';
import { paper, readWord } from './support.js';

it('takes the words of captions and references from crossref', async () => {
  const ws = paper(
    {
      'a.md':
        '# A {#sec:a}\n\n| n |\n|---|\n| 1 |\n\n: Counts {#tbl:n}\n\n$$a$$ {#eq:a}\n\n@tbl:n, @eq:a, @sec:a.',
    },
    'crossref: {tableTitle: Tabelle, tblPrefix: [Tab., Tabn.], eqnPrefix: Gl., secPrefix: Abschnitt}',
  );
  await ws.rev('build', 'docx');
  expect((await readWord(ws.path('t.docx'))).text).toMatch(
    /Tabelle 1: Counts[^]*Tab\. 1, Gl\. 1, Abschnitt 1\./,
  );
});

it('runs affiliations on, and leaves raw figures out, when told to', async () => {
  const ws = paper(
    { 'a.md': 'A\n\n\\begin{figure}\\includegraphics{m.png}\\caption{Map}\\end{figure}' },
    `authors: [{name: Ana Roe, affiliations: [a, b]}]
affiliations: {a: Lake, b: Hill}
docx: {affiliationNewline: false, translateRawFigures: false}`,
  );
  expect((await ws.rev('build', 'docx')).stderr).toMatch(/a\.md:3: .*m\.png/);
  const { text } = await readWord(ws.path('t.docx'));
  expect(text).toMatch(/Lake; .*Hill/);
  expect(text).not.toContain('Map');
});

it('hands fonts and section numbers to LaTeX', async () => {
  const pdf = { sansfont: 'Some Sans', monofont: 'Some Mono', numbersections: true };
  const ws = project('# A', { pdf });
  await ws.rev('build', 'tex');
  const latex = ws.read('t.tex');
  expect(latex).toMatch(/setsansfont(?:\[\])?\{Some Sans\}/);
  expect(latex).toMatch(/setmonofont(?:\[\])?\{Some Mono\}/);
  expect(latex).toContain('{secnumdepth}{5}');
});
