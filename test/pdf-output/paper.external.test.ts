import { once } from 'node:events';
import { createServer } from 'node:http';
import { extractText } from 'unpdf';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacks } from '../support/workspace.js';
import { ENGINES, layout, PNG, project, prose, words } from './support.js';

const UNASSIGNED = '\u{10fffd}';
const PAPER = `## Sites {#sec:sites}

Greek αβγ ≥ 5 µm, by Dvořák, and ~~struck words~~.
Nothing shows ${UNASSIGNED} here.

See @fig:map, @fig:raw, @fig:extra, @tbl:counts, @eq:line and @sec:traps [@roe].

![Typed by hand](<my map%.png>)

![The map](<my map%.png>){#fig:map width=20%}

\\begin{figure}
\\includegraphics[width=2cm]{plain.png}
\\caption{A raw one}\\label{fig:raw}
\\end{figure}

### Traps {#sec:traps}

$$y = \\R x$$ {#eq:line}

| a | b |
|---|---|
| 1 | 2 |

: Counts {#tbl:counts}
`;
const FILES = {
  'my map%.png': PNG,
  'plain.png': PNG,
  'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><circle r="9"/></svg>',
  'supplement.md': '## More\n\n![Extra](dot.svg){#fig:extra}\n',
  'r.bib': '@article{roe, author={Roe, Ana}, title={Moths}, journal={J}, year=2020}',
};
const CONFIG = {
  sections: ['main.md', 'supplement.md'],
  bibliography: 'r.bib',
  date: '1 March 2025',
  abstract: 'We *counted* 50% of them.',
  keywords: ['moths', 'light'],
  lang: 'de-AT',
  authors: [
    { name: 'Zoë Łoś', affiliations: ['a', 'b'], corresponding: true, email: 'z_l@example.org' },
    { name: 'Ben Li', affiliations: ['b'] },
  ],
  affiliations: { a: 'Lakeside R&D', b: 'Hill Institute' },
  'header-includes': '\\newcommand{\\R}{42}',
};

async function expectWholePaper(pdf: object, env = {}) {
  const margins = { header: '{{title}} & draft', footer: 'p. {{page}} of {{pages}}', toc: true };
  const ws = project(PAPER, { ...CONFIG, pdf: { ...margins, ...pdf } }, FILES);
  ws.env = env;
  const { stderr } = await ws.rev('build', 'pdf');
  const text = prose(ws);
  for (const part of [
    ...['Lakeside R&D', 'Hill Institute', 'Korrespondenz: z_l@example.org', '1 March 2025'],
    ...['We counted 50% of them.', 'Schlüsselwörter: moths, light', 'Inhaltsverzeichnis', 'T & draft'],
    ...[
      'Zoë Łoś',
      'Dvořák',
      'struck words',
      'Abbildung 1: The map',
      'Abbildung 2: A raw one',
      'Abbildung S1: Extra',
    ],
    ...['Tabelle 1: Counts', '1.1 Traps', '(1)'],
  ])
    expect(text).toContain(part);
  expect(text.replaceAll(' ', '')).toContain('αβγ≥5μm');
  expect(text).toContain(
    'See Abbildung 1, Abbildung 2, Abbildung S1, Tabelle 1, Gleichung 1 and Abschnitt 1.1 (Roe 2020).',
  );
  expect(text).toMatch(/p\. 1 of [23]/);
  expect(text).toMatch(/= ?42/);
  expect(text).not.toMatch(/Abbildung \d: Typed/);
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(/^main\.md:4: warning: .*U\+10FFFD/)]);
}

describe.each(ENGINES)('a PDF made with $engine', ({ engine, absent }) => {
  it.skipIf(absent)('has its front page, numbers, references and symbols', () =>
    expectWholePaper({ engine }),
  );

  it.skipIf(absent)('honours paper, margins, size, spacing and line numbers', async () => {
    const pdf = { engine, papersize: 'A5', geometry: 'margin=2cm,left=4cm', fontsize: '9pt', linestretch: 2 };
    const ws = project('first\\\nsecond\n', { pdf: { ...pdf, lineNumbers: true } });
    await ws.rev('build', 'pdf');
    const all = words(ws);
    const [first, second] = ['first', 'second'].map((word) => all.find(({ text }) => text === word));
    expect(first.pageWidth).toBeCloseTo(419.5, 0);
    expect(first.left).toBeCloseTo(113.4, 0);
    expect(second.top - first.top).toBeCloseTo(21.6, 0);
    expect(layout(ws)).toMatch(/^ *\d +second/m);
  });

  it.skipIf(absent)('sets a table in two columns', async () => {
    const text = `${'Words and words. '.repeat(600)}\n\n| a | b |\n|---|---|\n| left | right |\n`;
    const ws = project(text, { pdf: { engine, classoption: ['twocolumn'] } });
    await ws.rev('build', 'pdf');
    expect(layout(ws)).toMatch(/left +right/);
    expect(words(ws).filter(({ left, right }) => left < 306 && right > 306).length).toBeLessThan(10);
  });
});

describe('LaTeX', () => {
  const absent = ENGINES[0].absent;

  it.skipIf(absent)('works with the embedded pandoc', () => expectWholePaper({}, { REV_PANDOC: 'embedded' }));

  it.skipIf(lacks('pdflatex', 'pdftotext'))('prints Greek with pdflatex too', async () => {
    const ws = project('α ≥ 2 and Ж\n', { pdf: { engine: 'pdflatex' } });
    expect((await ws.rev('build', 'pdf')).stderr).toMatch(/main\.md:1: warning: .*Ж/);
    expect(prose(ws)).toContain('α ≥ 2');
  });

  it.skipIf(absent)('takes a template, header files, and variables from pandoc-args', async () => {
    const template =
      '\\documentclass{article}$for(header-includes)$$header-includes$$endfor$\n\\begin{document}\n$fontsize$ \\one\\two\\ $body$\n\\end{document}';
    const pdf = {
      template: 'own.tex',
      headerIncludes: ['head.tex', '\\def\\two{TWO}'],
      'pandoc-args': '-V fontsize=10pt',
    };
    const ws = project('Body α.\n', { pdf }, { 'own.tex': template, 'head.tex': '\\def\\one{ONE}' });
    await ws.rev('build', 'pdf');
    expect(prose(ws)).toContain('10pt ONETWO Body');
  });

  it.skipIf(absent)('builds again when a file that LaTeX read changes', async () => {
    const ws = project('\\input{outer}\n', {}, { 'outer.tex': '\\input{inner}', 'inner.tex': 'before' });
    await ws.rev('build', 'pdf');
    ws.write('inner.tex', 'afterwards');
    await ws.rev('build', 'pdf');
    expect(prose(ws)).toContain('afterwards');
  });

  it.skipIf(lacks('xelatex', 'pandoc'))('fetches a figure, and warns of one that it cannot', async () => {
    const server = createServer((request, response) =>
      request.url === '/a.png'
        ? response.setHeader('content-type', 'image/png').end(PNG)
        : response.writeHead(404).end('No'),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const base = `http://127.0.0.1:${server.address().port}`;
    const ws = project(`![There](${base}/a.png)\n\n![Gone](${base}/b.png)\n`);
    ws.env = { no_proxy: '127.0.0.1', NO_PROXY: '127.0.0.1' };
    const { stderr } = await ws.rev('build', 'pdf');
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/^main\.md:3: .*b\.png" could not be downloaded/),
    ]);
  });

  it.skipIf(absent)('cannot run programs, even when asked to', async () => {
    const ws = project('```{=latex}\n\\immediate\\write18{touch ran}Text\n```\n');
    const { stderr } = await ws.rev('build', 'pdf', '--pandoc-arg=--pdf-engine-opt=-shell-escape');
    expect(stderr).toContain('-shell-escape is ignored');
    expect(ws.has('ran')).toBe(false);
  });
});

describe('Typst', () => {
  it('stands in on a machine with only Node, and names the LaTeX that it leaves out', async () => {
    const ws = project(
      'One \\textbf{bold} word.\n\n\\newpage\n\nTwo \\vspace{1cm} @nobody $\\color{red}x$.\n',
      {
        pdf: { engine: 'xelatex', 'header-includes': '\\usepackage{siunitx}' },
      },
    );
    ws.env = { PATH: '' };
    const { stderr } = await ws.rev('build', 'pdf');
    const { text } = await extractText(new Uint8Array(ws.bytes('t.pdf')));
    expect(text).toEqual([expect.stringContaining('One bold word.'), expect.stringContaining('@nobody')]);
    expect(stderr).toContain('xelatex is not installed, so the PDF is made with typst');
    expect(stderr).toMatch(/main\.md:5: warning: the LaTeX "\\vspace\{1cm\}" is left out/);
    expect(stderr).toContain('"\\color{red}" is left out');
    expect(stderr).toContain('"\\usepackage{siunitx}" is left out');
  });

  it('reports an error in raw Typst at its line', async () => {
    const ws = project('Fine.\n\n```{=typst}\n#nonsense\n```\n', { pdf: { engine: 'typst' } });
    const { code, stderr } = await ws.run('build', 'pdf');
    expect([code, ws.has('t.pdf')]).toEqual([1, false]);
    expect(stderr).toContain('main.md:4: error: Typst: unknown variable: nonsense');
  });
});

it('refuses an unknown engine', async () => {
  const { code, stderr } = await project('Text\n', { pdf: { engine: 'troff' } }).run('build', 'pdf');
  expect(code).toBe(1);
  expect(stderr).toContain('there is no PDF engine "troff"');
});

describe('the tex format', () => {
  it('is the whole paper, with authblk, and finds figures from its folder', async () => {
    const ws = project(PAPER, { ...CONFIG, outputDir: 'out', pdf: { classoption: 'a4paper' } }, FILES);
    await ws.rev('build', 'tex');
    const tex = ws.read('out/t.tex');
    expect(tex).toContain('\\author[1,2]{Zoë Łoś\\thanks{Korrespondenz: z\\_l@example.org}}');
    expect(tex).toContain('\\affil[1]{Lakeside R\\&D}');
    expect(tex).toContain('\\input@path{{../}}');
    expect(tex).toMatch(/a4paper,?\s*\]\{article\}/);
  });

  it('is only the body without standalone', async () => {
    const ws = project('Just *this*.\n', { tex: { standalone: false } });
    await ws.rev('build', 'tex');
    expect(ws.read('t.tex').trim()).toBe('Just \\emph{this}.');
  });
});
