import { expect, it } from 'vitest';
import { lintProject } from '../../src/build/losses/lint.js';
import { Document } from '../../src/checks/document.js';
import { countWords } from '../../src/checks/word-count.js';
import { stampDocument } from '../../src/docx/sent-text.js';
import { warnOfForeignSyntax } from '../../src/markdown/foreign-syntax.js';
import { scan } from '../../src/markdown/scan.js';
import { openProject, readSection } from '../../src/project/project.js';
import { docx, load, p, sketch } from '../support/docx.js';
import { workspace } from '../support/workspace.js';
import { builtPaper } from '../sync/paper.js';

const FENCE = '```';
const chunk = (header: string, ...lines: string[]): string => [FENCE + header, ...lines, FENCE].join('\n');
const BIBLIOGRAPHY = '@book{oak, title={Moths}}\n@book{eq-5d, title={Health}}\n';

async function linted(name: string, ...blocks: string[]): Promise<string[]> {
  const text = ['---\nbibliography: r.bib\n---', ...blocks].join('\n\n');
  const { findings } = await lintProject(
    openProject(workspace({ [name]: text, 'r.bib': BIBLIOGRAPHY }).root),
  );
  return findings.map(({ message }) => message);
}

it('lints Quarto’s labels, and the citations in a caption', async () => {
  expect(
    await linted(
      'a.qmd',
      '# Aims {#sec-aims}',
      'See @fig-map, @Fig-map-2, @tbl-n, @sec-aims, @thm-one, @eq-5d and @fig-gone in `r x@slot`.',
      chunk('{r}', '#| label: fig-map', '#| fig-cap: "After @elm."', 'x@slot'),
      chunk('{python}', '#| label: fig-spare', '#| fig-cap: Spare'),
      '::: {#tbl-n}\n![](`r path`)\n:::',
    ),
  ).toEqual([
    '@fig-gone refers to a label that does not exist',
    '@elm is not in the bibliography',
    'Figure 2 (#fig-spare) is never referenced',
  ]);
});

it('lints bookdown’s labels', async () => {
  expect(
    await linted(
      'a.Rmd',
      '# Study area',
      'See \\@ref(fig:map), \\@ref(tab:n), \\@ref(study-area), \\@ref(eq:one) and \\@ref(fig:gone) [@oak].',
      chunk('{r map, fig.cap="Map"}'),
      chunk('{r n}', 'kable(d, caption = "Counts")'),
      '$$a (\\#eq:one)$$',
    ),
  ).toEqual(['\\@ref(fig:gone) refers to a label that does not exist']);
});

it('checks captions and the abstract as prose, and counts a value as one word and code as none', () => {
  const body = `We caught \`r nrow(d) + 1\` moths.\n\n{{< pagebreak >}}\n\n(ref:a) A map.\n\n${chunk('{r fig.cap="The \\"fen\\""}', 'plot(d)')}`;
  const space = workspace({ 'a.Rmd': `---\nabstract: In short\n---\n\n${body}` });
  const { prose } = new Document(readSection(space, 'a.Rmd'));
  expect(prose.filter(({ role }) => role === 'caption').map(({ text }) => text)).toEqual([
    'A map.',
    'In short',
    'The "fen"',
  ]);
  expect(countWords(body)).toBe(4);
});

it('numbers Quarto’s and bookdown’s references in plain Markdown, and still cites a key that looks like one', async () => {
  const text =
    '![Map](map.png){#fig-map}\n\n| a |\n|---|\n| 1 |\n\n: Counts {#tbl:n}\n\nSee @fig-map, Table \\@ref(tab:n) and @eq-5d.\n';
  const paper = await builtPaper({ 'a.md': text });
  expect((await sketch(paper.sent)).replaceAll('\u00a0', ' ')).toMatch(
    /See .?Fig\. 1.?, Table .?1.? and .*eq-5d\?/,
  );
  await paper.sync(await paper.review());
  expect(paper.texts()).toEqual([text]);
});

it.each([
  ['Moths fly {cite:p}`oak`, see {numref}`map`.\n\n```{figure} map.png\nA map.\n```', ['MyST']],
  ['By {{ manubot.authors }}.\n\n{% for a in b %}', ['Manubot']],
  ['See [[Other note]] and ![[map.png]].', ['wiki link']],
  [`We caught \`r n\`.\n\n${chunk('{r}', 'x')}`, ['Quarto or R Markdown']],
  ['`x[[a]]`, $x^{{a.b}}$, [[1]], [[a]](b), {{date}}, `{a}` and `b`.\n\n```\n{% a %}\n```', []],
])('warns once of %j', (text, names) => {
  const warnings = warnOfForeignSyntax([{ scan: scan(text), isRun: false, place: () => ({}) }]);
  expect(warnings.map(({ message }) => message)).toEqual(names.map((name) => expect.stringContaining(name)));
});

it('quotes the values of the last build in a response letter, and never their code', async () => {
  const sent = 'We caught `r n` moths in the marsh, as Figure \\@ref(fig:a) shows.';
  const space = workspace({
    'rev.yaml': '',
    'a.Rmd': `${sent.replace('marsh', '{==`r k` fens==}{>>Ana: Why?<<}')}\n`,
  });
  const built = await load(docx(p('We caught 412 moths in the marsh, as Figure 2.1 shows.')));
  await stampDocument(space.root, built, { sources: [{ name: 'a.Rmd', text: sent }], changes: 'accept' });
  expect((await space.rev('response', '-o', '-', '-a', 'Ben')).stdout).toContain(
    'We caught 412 moths in the \\[…\\] fens, as Figure 2.1 shows.',
  );
});

it('anonymizes R Markdown without rewriting the rest of its front matter', async () => {
  const settings = 'params:\n  n: 10\n  day: !r Sys.Date()\n---\n\nAs';
  const space = workspace({
    'rev.yaml': '',
    'a.Rmd': `---\nauthor:\n- Ana Roe\n${settings} Ana Roe found.\n`,
  });
  await space.rev('anonymize', '.', '-o', '../blind');
  expect(space.read('../blind/a.Rmd')).toBe(`---\n${settings} [AUTHOR] found.\n`);
});
