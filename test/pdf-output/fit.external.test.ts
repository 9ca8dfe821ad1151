import { describe, expect, it } from 'vitest';
import { lacks } from '../support/workspace.js';
import { ENGINES, project, prose, words } from './support.js';

const [LEFT, RIGHT, FOOT] = [72, 540, 720];
const SUM = Array.from({ length: 24 }, (_, n) => `a_{${n}}x^{${n}}`).join(' + ');
const CAPTION = 'This caption says much about each of the panels. '.repeat(10);
/** With a word at each side, which the page loses if the picture is cropped or too wide. */
const svg = (width: number, height: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="New Computer Modern">` +
  `<text x="5" y="30" font-size="20">west</text><text x="${width - 60}" y="30" font-size="20">east</text></svg>`;
const table = (rows: number, name: string) =>
  `| Header | b |\n|---|---|\n${Array.from({ length: rows }, (_, n) => `| ${name} | ${n} |\n`).join('')}`;
const filler = (lines: number) => `${'line\\\n'.repeat(lines)}line`;

const TOO_LARGE = String.raw`$$${SUM} = \text{numbered}$$ {#eq:a}

- In a list $$${SUM} = \text{listed}$$

$$\begin{split} ${SUM.slice(0, SUM.indexOf(' + a_{6}'))} \\ = \text{split} \end{split}$$

~~~
${'word '.repeat(25)}plain
~~~

~~~python
f(${'argument, '.repeat(14)}α, coloured)
~~~

![Wide](wide.svg){height=50%}

![${CAPTION} natural](tall.svg){#fig:a}

![${CAPTION} forced](tall.svg){#fig:b height=40cm}
`;

async function expectAllOnThePage(pdf: object, env = {}) {
  const ws = project(TOO_LARGE, { pdf }, { 'wide.svg': svg(1200, 400), 'tall.svg': svg(900, 2000) });
  ws.env = env;
  expect((await ws.rev('build', 'pdf')).stderr).toBe('');
  const text = prose(ws);
  for (const last of ['numbered', 'listed', 'split', 'plain', 'coloured', 'natural', 'forced'])
    expect(text).toContain(last);
  expect(text.match(/west|east/g)).toHaveLength(6);
  const body = words(ws).filter(({ text, page }) => text !== String(page));
  // Punctuation may hang into the margin, and descenders below it.
  const outside = ({ left, right, bottom }) => left < LEFT - 1 || right > RIGHT + 4 || bottom > FOOT + 4;
  expect(body.filter(outside)).toEqual([]);
}

describe.each(ENGINES)('a page made with $engine', ({ engine, absent }) => {
  it.skipIf(absent)('holds all of a wide equation, a long line of code and a large figure', () =>
    expectAllOnThePage({ engine }),
  );

  it.skipIf(absent)('is never broken in a short table or equation, or after a heading', async () => {
    const rows = Array.from({ length: 5 }, () => '\\text{step} &= 1').join(' \\\\ ');
    const blocks = {
      short: table(6, 'short'),
      long: `## long\n\n${table(14, 'long')}\n: ${CAPTION}`,
      step: `$$\\begin{aligned} ${rows} \\end{aligned}$$ {#eq:a}`,
    };
    const text = Object.values(blocks).map((block) => `\\newpage\n\n${filler(25)}\n\n${block}\n`);
    const ws = project(text.join('\n'), { pdf: { engine } });
    await ws.rev('build', 'pdf');
    const all = words(ws);
    const pagesOf = (word: string) => all.filter(({ text }) => text === word).map(({ page }) => page);
    for (const word of Object.keys(blocks)) expect(new Set(pagesOf(word)).size, word).toBe(1);
    expect(pagesOf('(1)')).toHaveLength(1);
    expect(pagesOf('Header')).toHaveLength(2);
  });
});

it.skipIf(ENGINES[0].absent)('fits the LaTeX of the embedded pandoc too', () =>
  expectAllOnThePage({}, { REV_PANDOC: 'embedded' }),
);

it.skipIf(lacks('pdflatex', 'pdftotext'))('fits with pdflatex too', () =>
  expectAllOnThePage({ engine: 'pdflatex' }),
);

it('leaves the tex format to the pages of the journal', async () => {
  const ws = project(`$$${SUM}$$\n\n${table(2, 'row')}`);
  await ws.rev('build', 'tex');
  expect(ws.read('t.tex')).toContain(`\\[${SUM}\\]`);
  expect(ws.read('t.tex')).not.toMatch(/revshrink|revroom/);
});
