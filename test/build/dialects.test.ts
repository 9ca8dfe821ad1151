import { expect, it } from 'vitest';
import { project } from '../pdf-output/support.js';
import { BIB, paper, PNG, readWord } from './support.js';

async function wordText(text: string, files = {}) {
  const ws = paper({ 'a.md': text, ...files }, 'bibliography: r.bib\ncrossref: {figPrefix: fig.}');
  expect((await ws.rev('build', 'docx')).stderr).toBe('');
  return (await readWord(ws.path('t.docx'))).text;
}

it('reads the signs of pandoc-fignos, but not emphasis or a sum', async () => {
  const text = await wordText(
    '![M](m.png){#fig:m}\n\n*@fig:m and *@fig:m (+@fig:m), !@fig:m, {+@fig:m}a, [+@fig:m].\n\n*@fig:m shows* a+@fig:m.',
  );
  expect(text).toContain('Fig. 1 and Fig. 1 (fig. 1), 1, fig. 1a, fig. 1.');
  expect(text).toContain('fig. 1 shows a+fig. 1.');
});

it('cites in brackets that touch other brackets', async () => {
  expect(await wordText('A [@roe][@li] b [@roe][^1].\n\n[^1]: Note.')).toContain(
    'A (Roe 1902)(Li 2001) b (Roe 1902)',
  );
});

it('sets an R chunk in a .md file as code, with a warning', async () => {
  const ws = paper({ 'a.md': '```{r setup, echo=FALSE}\n# no heading\n\nx@y <- a * b * c\n```' });
  expect((await ws.rev('build', 'docx')).stderr).toContain('[foreign-syntax]');
  const { text } = await readWord(ws.path('t.docx'));
  expect(text).toMatch(/# no heading\s+x@y <- a \* b \* c/);
  expect(text).not.toContain('echo');
});

it('cites an entry by its biblatex alias, and lists it once', async () => {
  const text = await wordText('@old and [@roe; @li].', { 'r.bib': BIB.replace('roe,', 'roe, ids={old},') });
  expect(text).toContain('Roe (1902) and');
  expect(text.match(/Roe, Zoë/g)).toHaveLength(1);
});

it('reads a bibliography with old Mac line ends', async () => {
  expect(await wordText('@roe', { 'r.bib': `% Mine\r${BIB.replaceAll('\n', '\r')}` })).toContain(
    'Roe (1902)',
  );
});

it.each([{ LC_ALL: 'C' }, { LC_ALL: '', LC_CTYPE: '', LANG: '' }])(
  'opens accented paths under %j',
  async (env) => {
    const ws = paper({ 'a.md': '@roe\n\n![M](é.png)', 'é.bib': BIB, 'é.png': PNG }, 'bibliography: é.bib');
    ws.env = env;
    expect((await ws.rev('build', 'docx')).stderr).toBe('');
    expect((await readWord(ws.path('t.docx'))).text).toContain('Roe (1902)');
  },
);

it('keeps the LaTeX beside the PDF under keep-tex', async () => {
  const ws = project('Moths.', { pdf: { engine: 'typst' }, tex: { 'keep-tex': true } });
  await ws.rev('build', 'pdf');
  expect(ws.read('t.tex')).toMatch(/\\begin\{document\}[^]*Moths\./);
});

it("takes over docrev's paper.md when it holds nothing of its own", async () => {
  const ws = paper({ 'a.md': '# A\n\nOld.\n\nNew.' });
  ws.write('paper.md', '---\ntitle: "T"\n---\n\n# A\n\nOld.\n\n# References\n\n::: {#refs}\n:::\n');
  expect((await ws.rev('build', 'html')).stderr).toBe('');
  expect(ws.read('paper.md')).toContain('New.');
});
