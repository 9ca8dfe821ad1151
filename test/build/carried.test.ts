import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inOwnMarkup } from '../../src/build/bibliography/markup.js';
import { escapeText } from '../../src/markdown/escape.js';
import { labelsOf } from '../../src/markdown/labels.js';
import { plainText } from '../../src/markdown/prose.js';
import { findInlines, scan } from '../../src/markdown/scan.js';
import { requireProject } from '../../src/project/project.js';
import { isRightToLeft, termsOf } from '../../src/project/terms.js';
import { buildProject } from '../../src/redline/build.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { BIBLIOGRAPHY, Paper } from '../sync/paper.js';
import { paper as project, readWord } from './support.js';

const shown = (text: string) => plainText(text, scan(text).blocks[0].inlines);

describe('the scanner', () => {
  it.each([
    [String.raw`5 \textmu m, 20\textdegree{} C, M\o ller, {\ss}, 3\,mg`, '5 µm, 20° C, Møller, ß, 3\u202fmg'],
    [
      String.raw`M\"uller, Garc\'{\i}a, {\'E}cole, \c{c}a, Pe\~na, \v{S}im, caf\'e`,
      'Müller, García, École, ça, Peña, Šim, café',
    ],
    [String.raw`l\'eau, it\'s, \"any\", x\^a, \~a few`, `l'eau, it's, "any", x^a, ~a few`],
    [String.raw`\emph{E.~coli} {\bf b} <i>c <b>d</b></i> <i>open`, 'E.\u00a0coli b c d open'],
    ['很高，\n如图\nand 한국\n어', '很高，如图 and 한국 어'],
  ])('reads %s', (text, words) => expect(shown(text)).toBe(words));

  it('never reads escaped text as LaTeX or HTML', () => {
    for (const typed of ['Pe~na', 'for^et', 'voil`a', 'M"uller', '\\o', '{\\em a}', '<i>a</i>', '5\\,mg'])
      expect(shown(escapeText(typed))).toBe(typed);
  });

  it('lets no symbol take in the cells between two lines of its own', () => {
    const grid = '+-----------+---+\n| 5 \\textmu | a |\n| m         | b |\n+-----------+---+\n';
    const symbols = findInlines(scan(grid), 'symbol').map(({ start, end }) => grid.slice(start, end));
    expect(symbols).toEqual(['\\textmu']);
  });

  it('takes brackets for math only when they hold what no escaped text does', () => {
    const text = String.raw`\(p < 0.05\) \(a\) \[sic\] \[\\alpha\^2\] \[x^2\]`;
    expect(findInlines(scan(text), 'math').map(({ markdown }) => markdown?.open)).toEqual([
      '$p < 0.05$',
      '$$x^2$$',
    ]);
  });

  it('finds a reference among Chinese characters, but no address', () => {
    const keys = findInlines(scan('如@fig:a所示，[@fig:a图]，张三@example.org'), 'citation').map(
      ({ keys }) => keys[0].key,
    );
    expect(keys).toEqual(['fig:a', 'fig:a图']);
  });

  it('counts neither panels nor tagged equations, and letters appendices', () => {
    const text = String.raw`::: {#fig:g}
![L](l.png){#fig:l} ![M](m.png) ![R](r.png){#fig:r}
:::
![N](n.png){#fig:n}
$$a \tag{A1}$$ {#eq:a} $$b$$ {#eq:b}

# One

\appendix

# Two {#sec:a}`;
    expect(labelsOf([{ name: 'a.md', scan: scan(text) }]).map(({ number }) => number)).toEqual([
      '1',
      '1a',
      '1c',
      '2',
      'A1',
      '1',
      'A',
    ]);
  });
});

it('reads the tags of a BibTeX title however they were escaped', () => {
  for (const title of [
    '<i>Poa alba</i>',
    '{\\textless}i{\\textgreater}Poa alba{\\textless}/i{\\textgreater}',
    '&lt;em&gt;Poa alba&lt;/em&gt;',
  ])
    expect(inOwnMarkup(`title = {${title}, p < 1}`, '.bib')).toBe('title = {\\textit{{Poa} {alba}}, p < 1}');
});

it('takes words and direction from the language', () => {
  expect(['de-AT', 'zh-TW', 'nb', 'tlh'].map((lang) => termsOf({ lang }).figure)).toEqual([
    'Abbildung',
    '圖',
    'Figur',
    'Figure',
  ]);
  expect([{ lang: 'he' }, { lang: 'ar', dir: 'ltr' as const }, { lang: 'arn' }].map(isRightToLeft)).toEqual([
    true,
    false,
    false,
  ]);
});

it('writes a Hebrew paper from right to left, but for its Latin words', async () => {
  const ws = project(
    { 'a.md': 'זהו light trap קצר [@li].\n' },
    'lang: he\nabstract: קצר\nbibliography: r.bib',
  );
  await buildProject(requireProject(ws.root), { formats: ['docx'] });
  const { text, xml } = await readWord(ws.path('t.docx'));
  expect(text).toMatch(/תקציר.*מקורות/s);
  expect(xml).toMatch(/<w:bidi\/>.*<w:rtl\/><\/w:rPr><w:t[^>]*>זהו <.*?<w:rPr\/><w:t[^>]*>light trap</);
  expect(await ooxmlErrors(ws.path('t.docx'))).toEqual([]);
});

const MAIN = String.raw`---
nocite: '@Fir2001'
---

\newcommand{\genus}[1]{\emph{#1} sp.}

\listoffigures

# Dunes \label{sec:dunes}

Fine grains of 5 \textmu m lay at 20\textdegree C, as M\"uller found in spring.
Density was 10<sup>6</sup> grains under <i>marram grass</i> and \textbf{young sand couch}.
At \site we saw \genus{Carex} twice~\citep[see][p.~3]{Oak2020}.\footnote{Counted by hand. ![](map.png)}

See @fig:map, @fig:left, @eq:k, Section~\ref{sec:dunes} and Appendix @sec:more.
![Dune map.](map.png){#fig:map}
The wind came from the west.

<div id="fig:both">
![Windward slope](map.png){#fig:left width=30%}
![Lee slope](map.png) ![Crest](map.png)

Two faces of one dune.
</div>

<table id="tbl:counts">
  <caption>Beetles by site.</caption>
  <tr><th rowspan="2">Site</th><th colspan="2">Catch</th></tr>
  <tr><th>Day</th><th>Night</th></tr>
  <tr><td>North ridge</td><td>12</td><td>31</td></tr>
  <tr><td>South ridge</td><td>7</td><td></td></tr>
  <tr><td>East ridge</td><td>9</td><td>14</td></tr>
</table>

$$c = \vect{d} \tag{7}$$ {#eq:k}

沙丘很高，
如@fig:map所示，风很大。

# References

\appendix

# More {#sec:more}
`;
const SUPPLEMENT = '# Supplement\n\nTraps follow [@Elm2018; @Oak2020].\n\n## Supplementary references\n';
const HEADER = String.raw`abstract: On \site and $\vect{u}$.
header-includes: '\newcommand{\site}{North Dune\xspace} \newcommand{\vect}[1]{\mathbf{#1}}'`;

describe('a paper with LaTeX and HTML in it', () => {
  const paper = new Paper({ 'main.md': MAIN, 'supplement.md': SUPPLEMENT }, HEADER);
  paper.write(
    'refs.bib',
    `${BIBLIOGRAPHY}@book{Fir2001, author = {Fir, F.}, title = {Sand and CO<sub>2</sub>}, year = {2001}}`,
  );
  beforeAll(() => paper.build({ strict: true }));
  afterAll(paper.remove);

  const EXPECTED = [
    'Abstract On North Dune and',
    'List of Figures Figure 1: Dune map. Figure 2: Two faces of one dune.',
    'Fine grains of 5 µm lay at 20°C, as Müller found',
    'At North Dune we saw Carex sp. twice (see Oak 2020, 3).',
    'See Fig. 1, Fig. 2a, Equation 7, Section 1 and Appendix A.',
    '(b) Lee slope',
    'Table 1: Beetles by site.',
    '沙丘很高，如Fig. 1所示',
  ];
  const flat = (text: string) => text.replace(/\s+/g, ' ');

  it('reaches Word', async () => {
    const { text, xml } = await readWord(paper.path('moths.docx'));
    for (const words of EXPECTED) expect(flat(text)).toContain(words);
    expect(flat(text)).toMatch(
      /References Fir, F\. 2001\. Sand and CO2\. Oak, [^:]*More.*references Elm, E\.(?!.*Oak, )/,
    );
    expect(xml).toMatch(/"superscript"\/><\/w:rPr><w:t[^>]*>6</);
    expect(xml).toMatch(/TOC \\h \\z \\c (?:"|&quot;)Figure/);
    expect(await ooxmlErrors(paper.path('moths.docx'))).toEqual([]);
  });

  it('reaches HTML and LaTeX', async () => {
    expect(
      (await buildProject(requireProject(paper.root), { formats: ['html', 'tex'], strict: true })).ok,
    ).toBe(true);
    const html = paper.read('moths.html').replace(/<[^>]*>/g, '');
    for (const words of EXPECTED) expect(flat(html)).toContain(words);
    expect(paper.read('moths.tex')).toMatch(
      /5 \\textmu m.*10\\textsuperscript\{6\}.*\\begin\{minipage\}.*\\multicolumn\{2\}.*\\tag\{7\}/s,
    );
  });

  it('comes back untouched', async () => {
    await paper.sync(await paper.review());
    expect(paper.texts()).toEqual([MAIN, SUPPLEMENT]);
  });

  it('takes edits beside and inside all of it', async () => {
    const review = await paper.review();
    const edits = [
      ['Fine grains', 'Coarse grains'],
      ['lay at', 'dried at'],
      ['spring', 'autumn'],
      ['marram grass', 'lyme grass'],
      ['young sand', 'old sand'],
      ['twice', 'often'],
      ['by hand', 'by 50% of us'],
      ['the west', 'the east'],
      ['Windward', 'Seaward'],
      ['Lee slope', 'Far slope'],
      ['Beetles by', 'Spiders by'],
      ['North ridge', 'Far ridge'],
      ['Night', 'Dusk'],
      ['风很大', '雨很大'],
    ];
    for (const [old, typed] of edits) review.edit(`«${old}»`, typed);
    review.edit('10«6»', '7');
    review.edit(review.find('«Two faces»', 1), 'Both faces');
    review.deleteRow('«South ridge»');
    review.addRow('«East ridge»', ['West ridge', '3', '8']);
    await paper.sync(review);
    const expected = [
      ...edits,
      ['<sup>6', '<sup>7'],
      ['Two faces', 'Both faces'],
      ['  <tr><td>South ridge</td><td>7</td><td></td></tr>\n', ''],
      ['14</td></tr>\n', '14</td></tr>\n<tr><td>West ridge</td><td>3</td><td>8</td></tr>\n'],
    ].reduce((text, [old, typed]) => text.replace(old, typed), MAIN);
    expect(paper.settled('accept')).toEqual([expected, SUPPLEMENT]);
    expect(paper.settled('reject')).toEqual([MAIN, SUPPLEMENT]);
    expect(paper.read('main.md')).not.toContain('{>>');
  });
});
