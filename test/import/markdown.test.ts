import { describe, expect, it } from 'vitest';
import {
  bookmark,
  BREAK,
  del,
  field,
  from,
  h,
  imported,
  ins,
  link,
  m,
  markdownOf,
  math,
  note,
  p,
  para,
  picture,
  r,
  restyled,
  row,
  table,
  textBox,
  to,
  tracked,
} from './word-file.js';

const PROSE = 'Moths fly at night and rest by day, '.repeat(6);
const item = (id: number, level: number, ...parts: string[]) => para({ list: [id, level] }, ...parts);
const cases = (entries: [string, string[], string][]) =>
  it.each(entries)('%s', async (_, body, markdown) => expect(await markdownOf(body)).toBe(markdown));

describe('text', () => {
  cases([
    [
      'joins runs and keeps spaces outside emphasis',
      [p('A', r(' ve', 'b'), r('ry ', 'b'), r('odd', 'bi'), ' CO', r('2', '_'))],
      'A **very *odd*** CO~2~',
    ],
    [
      'escapes what was typed',
      [p('1. *a* $5 @b \\input{x} {{title}} a--b')],
      '1\\. \\*a\\* \\$5 \\@b \\\\input\\{x\\} \\{\\{title\\}\\} a-\\-b',
    ],
    [
      'writes links and addresses',
      [p(link('a ', r('b', 'i')), ' ', r('or '), link('https://example.org/a'))],
      '[a *b*](https://example.org/a) or <https://example.org/a>',
    ],
    [
      'keeps a raised link from being a note',
      [p('a', link(r('1', '^')))],
      'a[<!-- -->^1^](https://example.org/a)',
    ],
    ['breaks lines', [p('a ', BREAK, '- b', BREAK)], 'a\\\n\\- b'],
    [
      'nests and counts lists',
      [item(2, 0, 'a'), item(1, 2, 'b'), item(2, 0, 'c'), p('d'), item(2, 0, 'e'), item(3, 0, 'f')],
      '1. a\n    - b\n2. c\n\nd\n\n3. e\n\n<!-- -->\n\n1. f',
    ],
    [
      'starts a list at its own number',
      [item(2, 0, 'a'), item(4, 0, 'b'), item(4, 0, 'c')],
      '1. a\n\n<!-- -->\n\n5. b\n6. c',
    ],
    [
      'counts items through the cells of a table',
      [table(row([p('Do') + item(2, 0, 'a')]), row([item(2, 0, 'b')]))],
      '| Do <br> 1. a |\n|--------------|\n| 2. b         |',
    ],
    [
      'keeps a row that starts late under its columns',
      [table(row(['a', 'b']), row(['c']).replace('<w:tr>', '$&<w:trPr><w:gridBefore w:val="1"/></w:trPr>'))],
      '| a   | b   |\n|-----|-----|\n|     | c   |',
    ],
    [
      'reads an impossible span as one column',
      [table(row(['a']).replace('<w:tc>', '$&<w:tcPr><w:gridSpan w:val="-2"/></w:tcPr>'))],
      '| a   |\n|-----|',
    ],
    [
      'takes no heading from bold columns of tabs',
      [p('a'), p(r('Gene\tForward\tReverse', 'b')), p(r('2\tSites', 'b')), p('b')],
      'a\n\n**Gene Forward Reverse**\n\n# 2 Sites\n\nb',
    ],
    ['quotes', [para({ style: 'Quote' }, 'a'), para({ style: 'Quote' }, 'b')], '> a\n>\n> b'],
    [
      'fences code',
      [para({ style: 'Code' }, 'x <- 1'), para({ style: 'Code' }, '  y$z')],
      '```\nx <- 1\n  y$z\n```',
    ],
    ['puts a text box after its paragraph', [p('a', textBox(p('box')), ' b'), p('c')], 'a b\n\nbox\n\nc'],
    [
      'lines up a table',
      [table(row(['Site', 'n']), row([p('a|b') + p('c'), '12']))],
      '| Site        | n   |\n|-------------|-----|\n| a\\|b <br> c | 12  |',
    ],
    ['keeps a digit from undoing an equation', [p(math(m('x')), '2')], '$x$<!-- -->2'],
  ]);

  it('defines each note in the section of its mark', async () => {
    const { files } = await imported([h(1, 'A'), p('a', note(2)), h(1, 'B'), p('b', note(1))], {
      notes: [p(' One') + p('More'), p('Two')],
    });
    expect(files).toEqual({
      'a.md': '# A\n\na[^1]\n\n[^1]: Two\n',
      'b.md': '# B\n\nb[^2]\n\n[^2]: One\n\n    More\n',
    });
  });

  it('warns of what it cannot carry over, and follows no linked picture', async () => {
    const { text, warnings } = await imported([
      p(field('TOC \\o', 'Methods 3')),
      p(r('a', 'u'), picture('Linked')),
    ]);
    expect(text).toBe('[a]{.underline}<!-- missing picture -->');
    expect(warnings).toEqual(['dropped-contents', 'dropped-chart']);
  });
});

describe('changes', () => {
  cases([
    [
      'pairs a deletion and an insertion in either order',
      [p('a ', del('b'), ins('c'), ' ', ins('e'), del('d'))],
      'a {~~b~>c~~} {~~d~>e~~}',
    ],
    [
      'keeps authors apart',
      [p('a', ins('b'), tracked('ins', 'Ben', 'c'), ' ', del('d'), tracked('ins', 'Ben', 'e'))],
      'a{++b++}{++c++} {--d--}{++e++}',
    ],
    [
      'crosses no emphasis',
      [p('x ', del('a ', r('very ', 'b')), r('dense', 'b'))],
      'x {--a --}**{--very --}dense**',
    ],
    [
      'leaves no space inside emphasis',
      [p('x ', del(r('very', 'b')), r(' dense', 'b'))],
      'x {--**very**--} **dense**',
    ],
    ['marks a change of formatting', [p('a ', restyled('b', '', 'i'))], 'a {~~b~>*b*~~}'],
    [
      'nests a deletion in an insertion',
      [p('a', ins(' b', tracked('del', 'Ben', ' c'), ' d'))],
      'a{++ b{-- c--} d++}',
    ],
    ['inserts a paragraph', [p('a'), para({ mark: 'ins' }, ins('b')), p('c')], 'a{++\n\nb++}\n\nc'],
    ['deletes the first paragraph', [para({ mark: 'del' }, del('a')), p('b')], '{--a\n\n--}b'],
    ['joins paragraphs', [para({ mark: 'del' }, 'a'), p(ins(' '), 'b')], 'a{~~\n\n~> ~~}b'],
    [
      'inserts an item without renumbering',
      [item(2, 0, 'a'), para({ list: [2, 0], mark: 'ins' }, ins('b')), item(2, 0, 'c')],
      '1. a{++\n1. b++}\n1. c',
    ],
    [
      'inserts and deletes rows',
      [table(row(['a']), row(['b'], 'ins'), row(['c']), row(['d'], 'del'))],
      '| a |\n|---|{++\n| b |++}\n| c |{--\n| d |--}',
    ],
    [
      'replaces an equation that was edited',
      [
        p(
          'If ',
          math(m('x='), `<w:del w:author="Ana">${m('1')}</w:del><w:ins w:author="Ana">${m('2')}</w:ins>`),
        ),
      ],
      'If {~~$x=1$~>$x=2$~~}',
    ],
  ]);

  it('deletes a note with its mark', async () => {
    expect(await markdownOf([p('a', del(note(1)))], { notes: [p('Gone')] })).toBe(
      'a{--[^1]\n\n[^1]: Gone--}',
    );
  });
});

describe('comments', () => {
  const comments = [{ text: 'One' }, { text: 'Two' }];
  it.each([
    [
      'nested',
      [p(from(1), 'a ', from(2), 'b', to(2), ' c', to(1))],
      '{==a {==b==}{>>Ben: Two<<} c==}{>>Ben: One<<}',
    ],
    [
      'on the same words',
      [p(from(1), from(2), r('a', 'b'), to(1), to(2))],
      '{==**a**==}{>>Ben: One<<}{>>Ben: Two<<}',
    ],
    [
      'overlapping',
      [p(from(1), 'a ', from(2), 'b', to(1), ' long', to(2))],
      '{==a b==}{>>Ben: One<<}{== long==}{>>Ben: Two<<}',
    ],
    ['parted by a space', [p('a', to(1), ' ', to(2), 'b')], 'a{>>Ben: One<<}{>>Ben: Two<<} b'],
    [
      'in a deletion, and nowhere',
      [p('At', del(' b ', from(1), 'c', to(1), ' d'), '.')],
      'At{-- b {==c==}{>>Ben: One<<} d--}.{>>Ben: Two<<}',
    ],
    [
      'across blocks',
      [p(from(1), 'a'), item(1, 0, 'longer', to(1)), item(1, 0, to(2), 'c')],
      'a\n\n- {==longer==}{>>Ben: One<<}\n- {>>Ben: Two<<}c',
    ],
  ])('%s', async (_, body, markdown) => expect(await markdownOf(body, { comments })).toBe(markdown));

  it('keeps replies and the resolved state', async () => {
    const thread = [
      { text: 'Why <<}?', resolved: true },
      { author: 'Ana', text: 'So.', parent: 1 },
    ];
    expect(await markdownOf([p(from(1), 'a', to(1))], { comments: thread })).toBe(
      '{==a==}{>>Ben: Why <<\\}? [RESOLVED]<<}{>>↪ Ana: So.<<}',
    );
  });
});

describe('sections', () => {
  const names = async (body: string[]) => Object.keys((await imported(body)).files);

  it('cuts at the highest level in use, under names that are free', async () => {
    const body = [p('a'), h(2, '1. Método'), h(3, 'Sites'), h(2, 'Paper'), h(2, 'Método'), h(2, '结果')];
    expect(await names(body)).toEqual([
      'preamble.md',
      'metodo.md',
      'paper-section.md',
      'metodo-2.md',
      '结果.md',
    ]);
    expect(await names([p('a')])).toEqual(['content.md']);
  });

  it('finds headings that only look like one', async () => {
    const body = [
      p(r('Abstract', 'b'), BREAK, 'a'),
      p(r('Methods', 'b')),
      p('b'),
      p('INTRODUCTION'),
      p(r('Not this.', 'b')),
      p(r('Methods', 'b')),
      p(r('Study sites', 'i')),
      p(PROSE),
      h(1, `${PROSE}too.`),
    ];
    expect((await markdownOf(body)).match(/^#.*/gm)).toEqual([
      '# Abstract',
      '## Methods',
      '# INTRODUCTION',
      '# Methods',
      '## Study sites',
    ]);
  });

  it('gives an inserted section a file that is one insertion', async () => {
    const { files } = await imported([
      h(1, 'A'),
      para({ style: 'Overskrift1', mark: 'ins' }, ins('B')),
      p(ins('b')),
    ]);
    expect(files).toEqual({ 'a.md': '# A\n', 'b.md': '{++# B\n\nb++}\n' });
  });
});

describe('the title page', () => {
  const byline = p('Ana Roe', r('1,2', '^'), ' and Ben van Li', r('2*', '^'));
  const places = [p('Affiliations:'), p(r('1', '^'), 'Lakeside College; ', r('2', '^'), 'Hill Institute')];

  it('goes to the settings', async () => {
    const title = p(r('Flight of ', 'b'), r('Noctua', 'bi'), r(' for $5', 'b'));
    expect(
      await imported([
        p('Research Article'),
        title,
        byline,
        ...places,
        p('* Corresponding'),
        h(1, 'Abstract'),
      ]),
    ).toMatchObject({
      title: 'Flight of *Noctua* for \\$5',
      authors: [
        { name: 'Ana Roe', affiliations: ['1', '2'] },
        { name: 'Ben van Li*', affiliations: ['2'] },
      ],
      affiliations: { 1: 'Lakeside College', 2: 'Hill Institute' },
      text: 'Research Article\n\n\\* Corresponding\n\n# Abstract',
    });
  });

  it('stays in the text where it was reviewed', async () => {
    expect(
      await imported([para({ style: 'Title' }, del('Old'), ins('New'), ' moths'), byline]),
    ).toMatchObject({
      title: 'New moths',
      authors: [{ name: 'Ana Roe¹˒²' }, { name: 'Ben van Li*²' }],
      text: '{~~Old~>New~~} moths',
      warnings: ['reviewed-title-page'],
    });
  });
});

describe('captions and references', () => {
  const caption = (word: string, number: string, text: string) =>
    para(
      { style: 'Caption' },
      bookmark(`_Ref${number}`, `${word} `, field(`SEQ ${word}`, number)),
      `: ${text}`,
    );
  const MAP = '![Map](figures/map.png){#fig:map}';
  cases([
    [
      'labels a figure and refers to it',
      [p('See Fig. 1b and Figure 1, not Figure 2.'), p(picture()), p(r('Figure 1.', 'b'), ' Map')],
      `See [@fig:map]b and @fig:map, not Figure 2.\n\n${MAP}`,
    ],
    [
      'follows a field in any language',
      [p('Siehe ', field('REF _Ref1 \\h', 'Abbildung 1')), p(picture()), caption('Abbildung', '1', 'Map')],
      `Siehe @fig:map\n\n${MAP}`,
    ],
    [
      'pairs captions that stand above',
      [p('Figure 1. Map'), p(picture()), p('Figure 2'), p('Traps'), p(picture(2))],
      `${MAP}\n\n![Traps](figures/traps.png){#fig:traps}`,
    ],
    [
      'pairs a floating picture with its text box',
      [p('Text', picture(1, 'anchor'), textBox(caption('Figure', '1', 'Map')))],
      `Text\n\n${MAP}`,
    ],
    ['unwraps a table that lays out a figure', [table(row([p(picture())]), row(['Figure 1. Map']))], MAP],
    [
      'takes no sentence for a caption',
      [p(picture()), p('Figure 1 shows it.')],
      '![](figures/image-1.png)\n\nFigure 1 shows it.',
    ],
    [
      'labels a table',
      [p('In Table 1'), caption('Table', '1', 'Sites'), table(row(['a']))],
      'In @tbl:sites\n\nTable: Sites {#tbl:sites}\n\n| a   |\n|-----|',
    ],
    [
      'labels an equation',
      [p(math(m('x=1')), ',\t(1)'), table(row([p(math(m('y'))), '(2)'])), p('By Eq. 2')],
      '$$x=1,$$ {#eq:equation-1}\n\n$$y$$ {#eq:equation-2}\n\nBy @eq:equation-2',
    ],
    [
      'marks a picture that was replaced',
      [p(del(picture(1)), ins(picture(2))), p('Figure 1. Map')],
      '![Map]({~~figures/map-2.png~>figures/map.png~~}){#fig:map}',
    ],
    [
      'marks a new figure whole',
      [p('a'), para({ mark: 'ins' }, ins(picture())), p(ins('Figure 1. Map'))],
      `a{++\n\n${MAP}++}`,
    ],
  ]);

  it('gives supplementary figures a file that numbers them so', async () => {
    const { files } = await imported([
      h(1, 'Results'),
      p('See Figure S1.'),
      p(picture()),
      p('Figure S1. Map'),
    ]);
    expect(files).toEqual({ 'results.md': '# Results\n\nSee @fig:map.\n', 'supplementary.md': `${MAP}\n` });
  });
});

describe('the words of captions and references', () => {
  it.each([
    ['Figure 1. Map', [p('See Fig. 1.')], {}],
    ['Figure 1. Map', [p('Fig. 1, figures 1a and 1b, and Figure 1.')], { figPrefix: ['Figure', 'Figures'] }],
    ['Fig. 1. Map', [p('See Figure 7.')], { figureTitle: 'Fig.' }],
    [
      'Abbildung 1: Karte',
      [p('Siehe ', field('REF map', 'Abb. 1'))],
      { figureTitle: 'Abbildung', figPrefix: ['Abb.', 'Abb.'] },
    ],
  ])("stay the author's: %s", async (caption, text, wording) => {
    expect((await imported([...text, p(picture()), p(bookmark('map', caption))])).wording).toEqual(wording);
  });
});
