import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadSnapshot } from '../../src/project/snapshots.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { lacks, Workspace } from '../support/workspace.js';
import { BIB, paper, PNG, readWord, withPart } from './support.js';

const FILES = {
  'rev.yaml': `title: Reeds {{version}}
version: 1.10
date: Spring 2020
lang: en-GB
abstract: We show \\tofill{what}.
keywords: [reeds, floods]
authors:
  - Ana Roe
  - {name: Ben Li, affiliation: Field & Stream}
  - {name: Cy Ode, affiliations: [lake, hill], corresponding: true, email: cy@example.org}
affiliations: {lake: Lake College, hill: Hill Institute}
sections: [a.md, ch/b.md, supplement.md]
bibliography: r.bib
macros:
  - {name: cite-needed, default: {color: 0055AA, prefix: "Q: "}}
docx: {toc: true, lineNumbers: true, linestretch: 2, pageSize: A4, header: "Draft {{version}}", footer: Private}
`,
  'a.md': String.raw`---
title: Ignored
---
# Intro

One: @fig:a. Run: [@fig:a; @fig:raw; @fig:b]. Pair: [@fig:a; @fig:b]. Led: [see @tbl:p, left]. Bare: [-@eq:a].
Typed: Figure @fig:a. Own: [Map @fig:a]. Part: @sec:deep. Extra: @fig:s. Raw: Figure~\ref{raw}. Mixed: [@fig:a; @li].

Cited [@roe].[^1] {++New++}{--Old--}{>>Ana: Why?<<} {{author}} \{\{title\}\} \\input{x} \cite-needed{a < b & 5%}[^1]

[^1]: First note [@li].

![A map.](m.png){#fig:a width=50%}

\begin{figure}
\includegraphics[width=0.25\textwidth]{m}
\caption{A \textbf{raw} one, 5\%.}\label{raw}
\end{figure}

## Deep {#sec:deep}

Before $$\sum_{i=1}^n \left(\frac{a}{\color{red}b}\right) \text{ if } \begin{pmatrix}1&2\end{pmatrix}$$ {#eq:a} after.

  Site         Count
  -----------  -----
  {{authors}}  12
  \tofill{n}   7

: Priors. {#tbl:p}

1. One
   - Two
`,
  'ch/b.md': '# Second\r\n\r\nMore.[^1]\r\n\r\n![Local.](local.png){#fig:b}\r\n\r\n[^1]: Second note.',
  'supplement.md': '# Supplement\n\n![Extra.](m.png){#fig:s}\n\n```r\nx <- "{{version}}"\n```\n',
  'ch/local.png': PNG,
  'm.png': PNG,
  'r.bib': Buffer.from(`\ufeff${BIB}`, 'utf16le'),
};

describe.each(['system', 'embedded'])('a Word file from the %s pandoc', (kind) => {
  describe.skipIf(kind === 'system' && lacks('pandoc'))('holds', () => {
    let ws: Workspace;
    let word: Awaited<ReturnType<typeof readWord>>;
    let stderr: string;
    beforeAll(async () => {
      ws = new Workspace(FILES);
      ws.env = { REV_PANDOC: kind };
      ({ stderr } = await ws.rev('build', 'docx', '-o', 'out'));
      word = await readWord(ws.path('out.docx'));
    }, 120_000);
    afterAll(() => ws.remove());

    it('valid XML, and a warning only for what it leaves out', async () => {
      expect(stderr.match(/^\S+ warning: .*?" /gm)).toEqual([
        'a.md:2: warning: "title" ',
        'a.md:22: warning: the LaTeX "\\color{red}" ',
      ]);
      expect(await ooxmlErrors(ws.path('out.docx'))).toEqual([]);
    });

    it('the title block, and then the contents', async () => {
      expect(word.text.split('\n').slice(0, 13)).toEqual([
        ...[
          'Reeds 1.10',
          'Ana Roe, Ben Li3, Cy Ode1,2,*',
          '1 Lake College',
          '2 Hill Institute',
          '3 Field & Stream',
        ],
        ...['* Corresponding author: cy@example.org', 'Spring 2020', 'Abstract', 'We show [what].'],
        ...['Keywords: reeds, floods', 'Table of Contents', '1 Intro', '1.1 Deep'],
      ]);
      expect(await word.part('docProps/core.xml')).toContain('Ana Roe; Ben Li; Cy Ode');
      expect(await word.part('word/styles.xml')).toContain('w:val="en-GB"');
    });

    it('every form of reference', () => {
      expect(word.text).toContain(
        'One: Fig. 1. Run: Figs. 1–3. Pair: Figs. 1, 3. Led: see Table 1, left. Bare: 1. Typed: Figure 1. ' +
          'Own: Map 1. Part: Section 1.1. Extra: Fig. S1. Raw: Figure 2. Mixed: Fig. 1 (Li 2001).',
      );
      for (const caption of [
        'Figure 1: A map.',
        'Figure 2: A raw one, 5%.',
        'Figure S1: Extra.',
        'Table 1: Priors.',
      ])
        expect(word.text).toContain(`\n${caption}\n`);
    });

    it('live fields whose bookmarks exist', () => {
      const names = [...word.xml.matchAll(/> REF (\S+)/g)].map(([, name]) => name);
      expect(names.length).toBeGreaterThan(10);
      for (const name of names) expect(word.xml).toContain(`w:name="${name}"`);
      expect([...word.xml.matchAll(/> SEQ (\S+)/g)].map(([, name]) => name)).toEqual(
        'Figure Figure Equation Table Figure Figure_S'.split(' '),
      );
    });

    it('an equation of its own line, with its number at the right margin', () => {
      expect(word.text).toMatch(/\nBefore\n\s\ufdd0\s\(1\)\nafter\.\n/);
      expect(word.xml).toContain('<w:tab w:val="right" w:pos="9026"/>');
    });

    it("accepted changes, filled variables and macros, and a reviewer's escapes as text", () => {
      expect(word.text).toContain('New Ana Roe {{title}} \\input{x} [Q: a < b & 5%]');
      expect(word.text).toContain('x <- "1.10"');
      expect(word.text).not.toMatch(/Old|Why|Ignored/);
      expect(word.xml).toContain('<w:color w:val="0055AA"/>');
      expect(word.text).toContain('Ana Roe, Ben Li, Cy Ode\x1f12\x1f\n[n]\x1f7\x1f');
    });

    it('generated text marked as such', () => {
      expect(word.generated).toEqual(
        expect.arrayContaining(['Figs. 1–3', '(Roe 1902)', '(Li 2001)', 'Figure 1: ', 'Ana Roe', '[n]']),
      );
      expect(word.generated.join()).not.toMatch(/Cited|A map|after/);
    });

    it("each file's own footnotes, and the references before the supplement", () => {
      expect(word.text).toMatch(/First note.*\n First note.*\n Second note\.\n$/);
      expect(word.text).toMatch(/Local\.\nReferences\nLi, Ben.*\nRoe, Zoë.*\nSupplement\n/);
    });

    it('the page, and figures and tables measured by it', async () => {
      expect(word.xml).toMatch(/<w:pgSz w:w="11906" w:h="16838"\/>.*<w:lnNumType w:countBy="1"/);
      expect(await word.part('word/header1.xml')).toContain('Draft 1.10');
      expect(await word.part('word/footer1.xml')).toMatch(/Private.* PAGE /);
      expect(await word.part('word/styles.xml')).toContain('w:line="480"');
      const shares = [...word.xml.matchAll(/<wp:extent cx="(\d+)"/g)].map(
        ([, cx]) => Number(cx) / 635 / 9026,
      );
      expect(shares.slice(0, 2)).toEqual([expect.closeTo(0.5), expect.closeTo(0.25)]);
      expect(word.xml.match(/<w:tcW w:w="\d+" w:type="dxa"/g)).toHaveLength(6);
    });

    it('the name of its snapshot, and no path of this disk', () => {
      const { snapshot } = loadSnapshot(ws.root, word.properties.get('rev-snapshot')!);
      expect(snapshot!.sources[1]).toEqual({ name: 'ch/b.md', text: FILES['ch/b.md'] });
      expect(ws.bytes('.rev/base.docx').equals(ws.bytes('out.docx'))).toBe(true);
      expect([...word.properties.keys()]).not.toContain('bibliography');
    });
  });
});

it("keeps a reference document's styles and page", async () => {
  const ws = paper({ 'a.md': '# One\n\nText.' }, 'docx: {pageSize: a5, header: Theirs}');
  await ws.rev('build', 'docx');
  ws.write(
    'ref.docx',
    await withPart(ws.bytes('t.docx'), 'word/styles.xml', (xml) =>
      xml.replaceAll('Times New Roman', 'Gill Sans'),
    ),
  );
  ws.write('rev.yaml', 'title: T\noutput: {docx: {reference-doc: ref.docx}}\n');
  await ws.rev('build', 'docx');
  const word = await readWord(ws.path('t.docx'));
  expect(await word.part('word/styles.xml')).toContain('Gill Sans');
  expect(word.xml).toMatch(/w:headerReference.*w:w="8391"/s);
  expect(await ooxmlErrors(ws.path('t.docx'))).toEqual([]);

  const refused = await ws.run('build', 'docx', '-o', 'ref');
  expect([refused.code, refused.stderr]).toEqual([
    1,
    expect.stringContaining('would replace a file that the build reads'),
  ]);
});

it('names the file and line of whatever is missing, and still builds', async () => {
  const second =
    'A {--long\n\ncut--} text.\n\n![Lost.](gone.png){#fig:g}\n\n@nobody and\n@fig:h {++open\n\n$\\nonsense$\n\n\\begin{tikzpicture}\n\\end{tikzpicture}';
  const ws = paper(
    { 'a.md': 'First.\n', 'b.md': second },
    'bibliography: [r.bib, none.bib]\ncsl: none.csl\nmacros: [{name: 9}]',
  );
  const { ok, formats } = await ws.json('build', 'docx');
  const found = formats[0].diagnostics.map((d) => `${d.file.slice(ws.root.length + 1)}:${d.line} ${d.rule}`);
  expect(ok).toBe(true);
  expect(found.sort()).toEqual([
    ...['b.md:10 math', 'b.md:12 raw-latex', 'b.md:5 missing-figure', 'b.md:7 missing-citation'],
    ...['b.md:8 missing-label', 'b.md:8 unclosed-mark'],
    ...['rev.yaml:3 missing-bibliography', 'rev.yaml:4 missing-style', 'rev.yaml:5 bad-macro'],
  ]);
  expect((await readWord(ws.path('t.docx'))).text).toContain('\ufdd1\nFigure 1: Lost.\n');
});

it('finds every figure that lint finds', async () => {
  const text = ['plot.v2', 'far.png', 'a%20b.png', 'c%20d.png'].map((name) => `![A.](${name})\n\n`).join('');
  const figures = { 'plot.v2.png': PNG, 'my art/far.png': PNG, 'a b.png': PNG, 'c%20d.png': PNG };
  const ws = paper({ 'a.md': text, ...figures }, `pandoc-args: --resource-path "my art" --toc`);
  expect((await ws.run('lint')).stdout).not.toContain('missing-image');
  expect((await ws.json('build', 'docx')).formats[0].diagnostics).toEqual([]);
  expect((await readWord(ws.path('t.docx'))).xml.match(/<wp:inline/g)).toHaveLength(4);
});

it('breaks a line at <br>, in a cell too, but not in code', async () => {
  const ws = paper({ 'a.md': '| A | B |\n|---|---|\n| one <br> two | `<br>` |\n\nUp<BR/>down.\n' });
  await ws.run('build', 'docx');
  expect((await readWord(ws.path('t.docx'))).text).toContain('one\vtwo\x1f<br>\x1f\nUp\vdown.\n');
});

it.each(['--pdf-engine=typst', '--pdf-engine typst --pdf-engine-opt -x'])(
  'is not upset by %s',
  async (args) => {
    const { code, stderr } = await paper({ 'a.md': 'A.' }, `pandoc-args: ${args}`).run(
      'build',
      'docx',
      'tex',
    );
    expect([code, stderr]).toEqual([0, '']);
  },
);

it('fails with the line of a broken bibliography', async () => {
  const ws = paper(
    { 'a.md': '[@roe]', 'r.bib': '@book{li, title={A}}\n\n@book{roe, title={B}\n author={C}}' },
    'bibliography: r.bib',
  );
  const { code, stderr } = await ws.run('build', 'docx');
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^r\.bib:4: error: the bibliography cannot be read/),
  ]);
});
