import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runsIn, VIEWS } from '../../src/web/protocol.js';
import { BIBLIOGRAPHY } from '../sync/paper.js';
import { drawn, project, served } from './client.js';

const TABLE = '| a | b |\n|---|---|\n';
const CASES = [
  ['We set {~~ten~>twelve~~} *new {++light ++}traps*.', 'We set [-ten-]{+twelve+} new {+light +}traps.'],
  ['a {--b--} c', 'a [-b-] c'],
  ['{~~$a$~>$b$~~}', '[-a-]{+b+}'],
  ['See [@Oak2020{++; @Elm2018, p. 3++}].', 'See [-(Oak 2020)-]{+(Oak 2020; Elm and Ash 2018, p. 3)+}.'],
  ['@Oak2020 saw it [-@Elm2018; @nobody].', 'Oak (2020) saw it (2018; @nobody).'],
  [
    '\\emph{As} \\citep{Oak2020} say, H<sub>2</sub>O[^†]<!---->.\n\n[^†]: Wet.',
    'As (Oak 2020) say, H2O†.\n† Wet.',
  ],
  ['**[Figure 7]{#fig:l}. Traps.** See +@fig:l and \\ref{fig:l}.', 'Figure 1. Traps. See Fig.\u00a01 and 1.'],
  ['{++**++}bold{++**++}', '{+**+}bold{+**+}'],
  ['One.\n\n{--Two.\n\n--}Three.', 'One.\n[-Two.¶-]\nThree.'],
  ['One.{++\n\nTwo.++}', 'One.{+¶+}\n{+Two.+}'],
  ['One{--.\n\nAnd--} two.', 'One[-.¶And-] two.'],
  ['{~~All old.~>All new.~~}', '[-All old.-]{+All new.+}'],
  ['{--All gone.--}', '[-All gone.-]'],
  ['{++a {--b--} c++}', '{+a +}[-b-]{+ c+}'],
  ['1. a\n{--1. b\n--}1. c', '1. a\n2. [-b¶-]\n2. c'],
  [
    `${TABLE}| {~~1~>2~~} | {--3--} |\n{--| 4 | 5 |\n--}{++| 6 | 7 |\n++}`,
    'a|b\n[-1-]{+2+}|[-3-]\n[-4-]|[-5-]\n{+6+}|{+7+}',
  ],
  [`x\n\n{--${TABLE}| 1 | 2 |\n\n--}y`, 'x\n[-a-]|[-b-]\n[-1-]|[-2-]\ny'],
  ['a     b\n----  ---\n{~~c~>longer~~}     d\n', 'a|b\n[-c-]{+longer+}|d'],
  ['{==a {--b--}==}{>>Ana: x<<} c{>>Ben: y<<}', '«a [-b-]» c«»'],
  ['{>>Ana: alone<<}', '«»'],
  ['a {~~b\r\nc~>d~~}\r\n\r\n> e\r\n> f\r\n', 'a [-b c-]{+d+}\ne f'],
  ['```\n{++x++}\ny\n```{>>Ana: z<<}', '{++x++}\ny«»'],
  ['<script>alert(1)</script> and <b onclick="x">', '<script>alert(1)</script> and <b onclick="x">'],
];

const sectionsOf = async (texts: string[], files = {}, extension = 'md') => {
  const names = texts.map((_, n) => `s${n}.${extension}`);
  const yaml = `title: Moths\nbibliography: refs.bib\nsections: [${names}]\n`;
  const sources = Object.fromEntries(names.map((name, n) => [name, texts[n]]));
  return (await served(project({ ...sources, 'rev.yaml': yaml, 'refs.bib': BIBLIOGRAPHY, ...files })))
    .sections;
};

describe('the manuscript on the page', () => {
  it('shows both sides of each change in place', async () => {
    const sections = await (await sectionsOf(CASES.map(([text]) => text)))();
    expect(sections.map((section) => drawn(section))).toEqual(CASES.map(([, shown]) => shown));
  });

  it('numbers figures, tables, equations and notes through the manuscript, in each view', async () => {
    const read = await sectionsOf([
      '{++![New.](a.png){#fig:a}\n\n++}Text.[^x]\n\n[^x]: A note.\n',
      `![Old.](b.png){#fig:b}\n\n${TABLE}\n: Counts. {#tbl:c}\n\n$$e$$ {#eq:e}\n\nSee @fig:b, @tbl:c and @eq:e.^[Aside.]\n`,
    ]);
    const shown = async (view) => drawn((await read(view))[1], false).replaceAll('\u00a0', ' ');
    expect(await shown('accepted')).toBe(
      'Old.Figure 2: Old.\na|b\nTable 1: Counts.\ne\nSee Fig. 2, Table 1 and Equation 1.2Aside.',
    );
    expect(await shown('sent')).toMatch(/Figure 1: Old[^]*See Fig. 1,/);
  });

  it('joins the cells of a table that span', async () => {
    const [{ blocks }] = await (await sectionsOf([`${TABLE}| wide | << |\n| tall | 1 |\n| ^^ | 2 |\n`]))();
    const spans = blocks[0].rows.map(({ cells }) =>
      cells.map(({ columns, rows }) => `${columns}x${rows}`).join(),
    );
    expect(spans).toEqual(['1x1,1x1', '2x1', '1x2,1x1', '1x1']);
  });

  it('shows the code of R Markdown as code, and its captions and abstract as text', async () => {
    const source =
      '---\ntitle: Moths\nabstract: We saw *{~~few~>many~~}*.\n---\n\n' +
      '```{r catch, fig.cap="At the {~~marsh~>fen~~}."}\nfile.create("ran")\n```\n\nWe caught `r n` moths (\\@ref(fig:catch)).\n';
    const [section] = await (await sectionsOf([source], {}, 'Rmd'))();
    expect(section.blocks.map(({ kind }) => kind)).toEqual(['paragraph', 'code', 'caption', 'paragraph']);
    expect(drawn(section)).toBe(
      'Abstract. We saw [-few-]{+many+}.\n```{r catch, fig.cap="…"}\nfile.create("ran")\n```\nFigure 1: At the [-marsh-]{+fen+}.\nWe caught `r n` moths (1).',
    );
  });

  it('gives every mark a place in every view, whatever it holds', async () => {
    const piece = fc.constantFrom(
      'a',
      'b c',
      ' ',
      '\n',
      '\n\n',
      '*',
      '`',
      '$',
      '# ',
      '- ',
      '| x | y |\n',
      '|-|-|\n',
      '[@k]',
      '![',
      '](p.png)',
      '::: d\n',
      '<i>',
      '[^n]',
      '[^n]: ',
    );
    const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
    const marked = fc
      .tuple(text, text, text, fc.nat(4))
      .map(
        ([lead, a, b, kind]) =>
          lead +
          [`{++${a}++}`, `{--${a}--}`, `{~~${a}~>${b}~~}`, `{==${a}==}{>>N: c<<}`, `{++${a}{--${b}--}++}`][
            kind
          ],
      );
    const texts = fc
      .sample(fc.array(marked, { minLength: 1, maxLength: 4 }), { seed: 16, numRuns: 100 })
      .map((parts) => parts.join(''));
    const read = await sectionsOf(texts);
    for (const view of VIEWS) {
      const sections = await read(view);
      expect(sections.flatMap(({ items }) => items).length).toBeGreaterThan(200);
      for (const { blocks, items, text } of sections) {
        const placed = blocks.flatMap(runsIn).flatMap(({ change, threads = [] }) => [change, ...threads]);
        expect(
          items.filter(({ start }) => !placed.includes(start)),
          `${view}: ${JSON.stringify(text)}`,
        ).toEqual([]);
      }
    }
  });
});
