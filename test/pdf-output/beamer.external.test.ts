import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lacks } from '../support/workspace.js';
import { ENGINES, pages, PNG, project, prose, words } from './support.js';
import { TALK } from './talk.js';

describe('beamer', () => {
  const absent = lacks('xelatex', 'pdftotext');

  it.skipIf(absent).each(['', 'embedded'])(
    'pauses between steps, under the flags (pandoc "%s")',
    async (pandoc) => {
      const ws = project(TALK, { title: 'Moth talk', output: { beamer: 't' }, beamer: { notes: 'hide' } });
      ws.env = { REV_PANDOC: pandoc };
      await ws.rev('build', 'beamer', '--theme', 'Madrid', '--colortheme', 'beaver', '--aspectratio', '169');
      expect(pages(ws, 't-slides.pdf').map((page) => page.replace(/\s+/g, ' ').trim())).toEqual([
        'Opening',
        'Trapping Before. Shown throughout [gap]. Dusk. Between. Moth talk 1/3',
        'Trapping Before. Shown throughout [gap]. Dusk. Between. Dawn. After. Moth talk 1/3',
        expect.stringMatching(/^Findings Lead-in\. .*Moths .*wet .*Beetles Moth talk 2\/3$/),
        'Code --- Moth talk 3/3',
      ]);
      expect(words(ws, 't-slides.pdf')[0].pageWidth).toBeCloseTo(453.5, 0);
    },
  );

  it.skipIf(absent)('shows notes, authors and section slides by default, and fits images', async () => {
    const authors = [{ name: 'Ana Roe', affiliations: ['a'] }];
    const config = { authors, affiliations: { a: 'Lakeside' } };
    const text =
      '# Part {.section}\n\n---\n\n## One\n\n![Tall](m.png){height=40cm}\n\n::: notes\nSay α.\n:::\n';
    const ws = project(text, config, { 'm.png': PNG });
    await ws.rev('build', 'beamer');
    const all = pages(ws, 't-slides.pdf');
    expect(all).toEqual(
      [/Ana Roe[^]*Lakeside/, /Part/, /One[^]*Tall/, /Say α/].map((text) => expect.stringMatching(text)),
    );
  });

  it.skipIf(absent || lacks('pdfimages'))(
    'limits images, with overlays too, unless fit_images is off',
    async () => {
      const text = String.raw`## Wide

![](m.png){width=30cm height=30cm}

## Tall

~~~{=latex}
\includegraphics<1>[width=2in,height=9in,keepaspectratio=false]{m.png}\includegraphics<2>[width=1in]{m.png}
~~~
`;
      const inchesOfImages = async (beamer: object) => {
        const ws = project(text, { beamer }, { 'm.png': PNG });
        await ws.rev('build', 'beamer');
        const rows = execFileSync('pdfimages', ['-list', ws.path('t-slides.pdf')])
          .toString()
          .trim()
          .split('\n');
        return rows.slice(2).map((row) => {
          const [across, down] = row.trim().split(/ +/).slice(12, 14).map(Number);
          return { width: 300 / across, height: 150 / down };
        });
      };
      // A 4:3 slide has lines of 4.25 inches, and its text is 3.7 inches high.
      const [wide, tall, small] = await inchesOfImages({});
      expect(wide.width).toBeCloseTo(4.25, 1);
      expect(tall.height).toBeCloseTo(0.75 * 3.7, 1);
      expect(small.width).toBeCloseTo(1, 1);
      const [unlimited] = await inchesOfImages({ fit_images: false });
      expect(unlimited.width).toBeGreaterThan(11);
    },
  );

  it.skipIf(absent)('names the line of a fault inside a frame, and an unknown theme', async () => {
    const ws = project('## One\n\nFine.\n\nNot $\\fine$.\n\nEnd.\n');
    expect((await ws.run('build', 'beamer')).stderr).toContain('main.md:5: error: LaTeX: Undefined');
    ws.write('main.md', '## One\n\nFine.\n\nNot $x^2^3$ fine.\n\nThe end.\n');
    expect((await ws.run('build', 'beamer')).stderr).toContain('main.md:5: error: LaTeX: Double superscript');
    expect((await ws.run('build', 'beamer', '--theme', 'Nowhere')).stderr).toContain('Choose a theme');
  });

  it('says what to do without LaTeX', async () => {
    const ws = project('## One\n');
    ws.env = { PATH: '' };
    const { code, stderr } = await ws.run('build', 'beamer');
    expect(code).toBe(1);
    expect(stderr).toContain('beamer slides need LaTeX');
  });
});

it.skipIf(ENGINES[0].absent)('hands the font theme and the navigation to beamer', async () => {
  // The slide says what beamer was given.
  const probe = String.raw`\makeatletter\def\probe{\ifcsname ver@beamerfontthemeserif.sty\endcsname Serif \fi
\expandafter\ifx\csname beamer@@tmpl@navigation symbols\endcsname\@empty Bare\else Symbols\fi}\makeatother`;
  const ws = project('## A\n\n\\probe\n', {
    'header-includes': probe,
    beamer: { fonttheme: 'serif', navigation: 'horizontal' },
  });
  await ws.rev('build', 'beamer');
  expect(prose(ws, 't-slides.pdf')).toContain('Serif Symbols');
});
