import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lacks } from '../support/workspace.js';
import { ENGINES, pages, PNG, project, prose, words } from './support.js';

const LONG = 'The electrophysiological recordings were made every morning by two people';
const wide = (columns: number) =>
  ['Treatment', '---', '12345.678'].map((cell) => `|${`${cell}|`.repeat(columns)}\n`).join('');
const TEXT = `${wide(13)}
| Site | Spring | << | Remark |
|---|---|---|---|
| ^^ | May | June | ^^ |
| ${LONG} | 1 | 2 | ${LONG}<br>${LONG} LASTWORD |
| ^^ | ${LONG} ${LONG} | << | << |

::: table-note
Counts are sums.
:::

::: landscape
Turned text.

${wide(12).replace('Treatment', 'Turned')}
:::

Upright again.
`;

describe.each(ENGINES)('with $engine', ({ engine, absent }) => {
  it.skipIf(absent)('tables stay inside the margins, and a landscape page keeps its furniture', async () => {
    const ws = project(TEXT, { pdf: { engine, header: 'Running head', lineNumbers: true, papersize: 'a4' } });
    const { stderr } = await ws.rev('build', 'pdf');
    expect(stderr.match(/main\.md:\d+.*\[wide-table\]/g)).toEqual([
      expect.stringMatching(/^main\.md:1:.*landscape/),
    ]);
    const all = words(ws);
    const find = (word: string) => all.find(({ text }) => text === word);
    expect(all.filter(({ right, pageWidth }) => right > pageWidth - 71)).toEqual([]);
    expect(all.filter(({ text }) => text === '12345.678')).toHaveLength(25);
    expect(['LASTWORD', 'Turned', 'Upright'].map((word) => Math.round(find(word).pageWidth))).toEqual([
      595, 842, 595,
    ]);
    expect(find('Spring').left).toBeGreaterThan(find('May').left);
    expect(find('Counts').top).toBeGreaterThan(find('LASTWORD').top);
    const { page } = find('Turned');
    expect(pages(ws, 't.pdf')[page - 1]).toMatch(
      new RegExp(`Running head.*\\d+ +Turned text.*\\s${page}\\s*$`, 's'),
    );
  });
});

it.skipIf(lacks('xelatex', 'pdftotext'))('a template gets the definitions that it lacks', async () => {
  const template = String.raw`\documentclass{article}
\newenvironment{CSLReferences}[2]{}{}
\begin{document}
$body$
\end{document}`;
  const text = `Known [@oak], ~~old~~.\n\n- item\n\n![Map.](a.png)\n\n${wide(2)}\n\`\`\`r\nx <- 1\n\`\`\`\n`;
  const files = {
    't.tex': template,
    'a.png': PNG,
    'r.bib': '@book{oak, author={Oak, Ida}, title={Dunes}, year=2020}',
  };
  const ws = project(text, { bibliography: 'r.bib', pdf: { template: 't.tex' } }, files);
  ws.env = { REV_PANDOC: 'embedded' };
  await ws.rev('build', 'pdf');
  expect(prose(ws)).toMatch(/Known \(Oak 2020\).*12345\.678.*x <- 1.*Oak, Ida\. 2020\. Dunes/);
});

it.skipIf(lacks('soffice', 'pdfimages'))('LibreOffice draws a metafile for the PDF', async () => {
  const shorts = (...values: number[]) => Buffer.from(Int16Array.from(values).buffer);
  const header = [0xcdd7, 0x9ac6, 0, 0, 0, 720, 360, 1440, 0, 0];
  const rectangle = shorts(1, 9, 0x300, 19, 0, 0, 7, 0, 0, 7, 0, 0x41b, 300, 600, 20, 20, 3, 0, 0);
  const wmf = Buffer.concat([
    shorts(
      ...header,
      header.reduce((a, b) => a ^ b),
    ),
    rectangle,
  ]);
  const ws = project(
    'Here ![](e.wmf){width=36pt lower=4pt} is it.',
    { pdf: { engine: 'typst' } },
    { 'e.wmf': wmf },
  );
  expect((await ws.rev('build', 'pdf')).stderr).toBe('');
  expect(execFileSync('pdfimages', ['-list', ws.path('t.pdf')]).toString()).toMatch(/image +300 +150 /);
});
