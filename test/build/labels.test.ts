import { expect, it } from 'vitest';
import { labelsOf } from '../../src/markdown/labels.js';
import { scan } from '../../src/markdown/scan.js';

const labels = (files: Record<string, string>) =>
  labelsOf(Object.entries(files).map(([name, text]) => ({ name, scan: scan(text) })));
const numbers = (files: Record<string, string>) => labels(files).map(({ id, number }) => `${id} ${number}`);
const TABLE = '| a |\n|---|\n| 1 |\n\n';

it('counts each kind, with S-numbers for supplementary figures and tables only', () => {
  expect(
    numbers({
      'a.md': `![A](a.png){width=1in #fig:a}\n\n![Plain](p.png)\n\n${TABLE}: T {#tbl:a}\n\n$$a$$ {#eq:a}`,
      'supplement.md': `![S](s.png){#fig:s}\n\n${TABLE}: T {#tbl:s}\n\n$$s$$ {#eq:s}`,
      'supply.md': '![B](b.png){#fig:b}\n\n`![C](c.png){#fig:code}`',
    }),
  ).toEqual(['fig:a 1', 'tbl:a 1', 'eq:a 1', 'fig:s S1', 'tbl:s S1', 'eq:s 2', 'fig:b 2']);
});

it('numbers headings from the highest level in use, across files', () => {
  expect(
    numbers({
      'a.md': '## A\n\n## Thanks {#sec:t -}\n\n### B {#sec:b}',
      'b.md': '## C {#sec:c}\n\n#### D {#sec:d}',
    }),
  ).toEqual(['sec:t ', 'sec:b 1.1', 'sec:c 2', 'sec:d 2.1.1']);
});

it("takes a raw figure's own label, not that of a panel or a comment", () => {
  const figure = String.raw`\begin{figure}
\begin{subfigure}{1in}\includegraphics{a}\caption{Panel}\label{panel}\end{subfigure}
\caption[Short]{A {\em map}}\label{map} % \label{old}
\end{figure}`;
  expect(labels({ 'a.md': `Text\n\n${figure}` })).toMatchObject([
    { id: 'fig:map', number: '1', caption: 'A {\\em map}', offset: 6, path: 'a', latex: 'map' },
  ]);
});
