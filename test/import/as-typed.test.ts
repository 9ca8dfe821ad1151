// Bylines, headings and legends in the ways that people type them.
import { describe, expect, it } from 'vitest';
import { BREAK, del, h, imported, ins, markdownOf, p, para, picture, r, row, table } from './word-file.js';

const PROSE = `${'Moths fly at night and rest by day, '.repeat(5)}too.`;
const up = (text: string) => r(text, '^');
const TITLE = p(r('Flight of moths', 'b'));

describe('a byline', () => {
  const places = [p(up('1'), 'Lakeside College'), p(up('2'), 'Hill Institute')];
  const BOTH = ['Ana Roe 1', 'Ben Li 1 2'];

  it.each<[string, string[], string[], string?]>([
    [
      'with degrees',
      [p('Ana Roe, PhD', up('1'), '; Ben Li, Jr., MD', up('1,2')), ...places],
      ['Ana Roe, PhD 1', 'Ben Li, Jr., MD 1 2'],
    ],
    [
      'with surnames first',
      [p('Roe, A. B., van Li, B., and Oak, C.')],
      ['Roe, A. B.', 'van Li, B.', 'Oak, C.'],
    ],
    ['with plain digits', [p('Ana Roe1, Ben Li1,2'), p('1 Lakeside College'), p('2. Hill Institute')], BOTH],
    ['with raised characters', [p('Ana Roe¹ & Ben Li¹˒²'), p('¹Lakeside College, ²Hill Institute')], BOTH],
    ['with a range', [p('Ana Roe,', up('1'), ' Ben Li', up('1–2')), ...places], BOTH],
    [
      'with letters',
      [p('Ana Roe', up('a'), ', Ben Li', up('b,*')), p('a) Lakeside College'), p(up('b'), ' Hill Institute')],
      ['Ana Roe a', 'Ben Li* b'],
    ],
    [
      'with automatic numbers',
      [
        p('Ana Roe', up('1'), ', Ben Li', up('1,2')),
        ...['Lakeside College', 'Hill Institute'].map((text) => para({ list: [2, 0] }, text)),
      ],
      BOTH,
    ],
    ['over two paragraphs', [p('Ana Roe', up('1'), ','), p('and Ben Li', up('1,2')), ...places], BOTH],
    [
      'in one paragraph',
      [
        p(
          'Ana Roe',
          up('1'),
          ', Ben Li',
          up('1,2'),
          BREAK,
          up('1'),
          'Lakeside College',
          BREAK,
          up('2'),
          'Hill Institute',
          BREAK,
          'Phone: 1',
        ),
      ],
      BOTH,
      'Phone: 1',
    ],
    [
      'below a subtitle',
      [p('Night Flight and Moth Decline'), p('By Ana Roe', up('1'), ' and Ben Li', up('1,2')), ...places],
      BOTH,
      'Night Flight and Moth Decline',
    ],
    [
      'with a key that nothing explains',
      [p('Ana Roe', up('1'), ', Ben Li', up('2,3')), ...places],
      ['Ana Roe 1', 'Ben Li³ 2'],
    ],
    ['of one person', [p('Ana d’Roe'), p('Lakeside College')], ['Ana d’Roe'], 'Lakeside College'],
    [
      'with each place below its name',
      [p('Ana Roe'), p('Lakeside College'), p('Ben Li'), p('Hill Institute')],
      ['Ana Roe Lakeside College', 'Ben Li Hill Institute'],
    ],
    [
      'with a group',
      [p('Ana Roe, Ben Li, for the Moth Study Group')],
      ['Ana Roe', 'Ben Li', 'for the Moth Study Group'],
    ],
    ['in Chinese', [p('张三', up('1'), '，李四', up('2')), ...places], ['张三 1', '李四 2']],
    [
      'that is none',
      [p('Lakeside Medical School, Hill General Hospital')],
      [],
      'Lakeside Medical School, Hill General Hospital',
    ],
  ])('%s', async (_, lines, authors, rest) => {
    const result = await imported([TITLE, ...lines, h(1, 'Abstract')]);
    expect(result).toMatchObject({ title: 'Flight of moths', found: [] });
    expect(result.authors.map((author) => Object.values(author).flat().join(' '))).toEqual(authors);
    expect(result.files['preamble.md']?.trim()).toBe(rest);
  });

  it.each([
    [[p('Running head: Moths'), p('Flight of moths'), p('Ana Roe and Ben Li')]],
    [[p('Title:'), p('Flight of moths'), p('Authors:'), p('Ana Roe and Ben Li')]],
    [[p('Flight of', BREAK, 'moths', BREAK, BREAK, 'Ana Roe and Ben Li')]],
  ])('comes after the title: %#', async (lines) => {
    expect(await imported([...lines, h(1, 'Abstract')])).toMatchObject({
      title: 'Flight of moths',
      authors: [{ name: 'Ana Roe' }, { name: 'Ben Li' }],
      found: [],
    });
  });
});

it.each<[string, string[], string[]]>([
  ['after a line break', [p(PROSE, BREAK, r('Methods', 'b'))], ['# Methods']],
  [
    'after a page break',
    [p(PROSE, '<w:r><w:br w:type="page"/></w:r>', 'RESULTS', BREAK, PROSE)],
    ['# RESULTS'],
  ],
  [
    'above a line break',
    [p(r('Study sites', 'b'), BREAK, PROSE), h(2, 'Traps', BREAK, PROSE)],
    ['## Study sites', '## Traps'],
  ],
  ['before its text', [p(r('Abstract:', 'b'), ' ', PROSE)], ['# Abstract:']],
  [
    'with a tight number',
    [p('2.Experimental Procedures'), p('II. Results & Discussion')],
    ['# 2.Experimental Procedures', '# II. Results & Discussion'],
  ],
  [
    'in capitals or larger type',
    [p('STUDY SITES'), p(PROSE), p(r('Traps', '', '<w:sz w:val="32"/>')), p(PROSE)],
    ['## STUDY SITES', '## Traps'],
  ],
  [
    'in italics below one in bold',
    [p(r('Sites.', 'b')), p(PROSE), p(r('Marsh', 'i')), p(PROSE)],
    ['## Sites.', '### Marsh'],
  ],
  [
    'whose style was forgotten',
    [h(2, 'Sites'), p(PROSE), p('Light traps'), p(PROSE), p('Insert map here'), p(PROSE)],
    ['## Sites', '## Light traps'],
  ],
  ['that is none', [p('We cover', BREAK, 'Methods', BREAK, 'Results')], []],
])('finds a heading %s', async (_, body, headings) => {
  expect((await markdownOf([h(1, 'Introduction'), ...body])).match(/^#.*/gm)?.slice(1)).toEqual(headings);
});

describe('legends', () => {
  const MAP = '![Map of sites](figures/map-sites.png){#fig:map-sites}';

  it.each<[string, string[], string]>([
    [
      'get labels without pictures',
      [
        p('See Figure 2b, Table 1 and Figure S1.'),
        h(2, 'Figure 1: Map'),
        p(r('Figure 2. Traps.', 'b'), ' Ten'),
        p('Table 1. Sites'),
        p('Supplementary Figure 1. Nets'),
      ],
      'See [@fig:traps-ten]b, @tbl:sites and @fig:nets.\n\n# [Figure 1]{#fig:map}: Map\n\n**[Figure 2]{#fig:traps-ten}. Traps.** Ten\n\n[Table 1]{#tbl:sites}. Sites\n\n[Supplementary Figure S1]{#fig:nets}. Nets',
    ],
    [
      'count along with figures',
      [p('Figure 1. Lost'), p('a'), p(picture()), p('Figure 2. Map of sites')],
      `[Figure 1]{#fig:lost}. Lost\n\na\n\n${MAP}`,
    ],
    [
      'refer to a figure that repeats them',
      [p('Figure 1. Map of the sites, large'), p('a'), p(picture()), p('Figure 1. Map of sites')],
      `@fig:map-sites. Map of the sites, large\n\na\n\n${MAP}`,
    ],
    [
      'take no picture from the row after them',
      [p('Figure 1. Map'), p('Figure 2. Traps'), p(picture(1)), p('Figure 1'), p(picture(2)), p('Figure 2')],
      '[Figure 1]{#fig:map}. Map\n\n[Figure 2]{#fig:traps}. Traps\n\n![](figures/image-1.png)\n\n@fig:map\n\n![](figures/image-2.png)\n\n@fig:traps',
    ],
    [
      'leave a panel its look',
      [p('See Figure 1', r('a', 'i')), p('Figure 1. Map')],
      'See [@fig:map]*a*\n\n[Figure 1]{#fig:map}. Map',
    ],
    [
      'are no sentences',
      [p(r('Figure 1', 'b'), ' shows it.'), p('Figure 1. Map')],
      '**@fig:map** shows it.\n\n[Figure 1]{#fig:map}. Map',
    ],
    [
      'are not those of other works',
      [
        p(
          'Oak (2020, Fig. 1), (Oak et al., 2020: Fig. 1), Oak’s Fig. 1, (Oak 2020; Fig. 1), (in May 2020, Fig. 1)',
        ),
        p('Fig. 1. Map'),
      ],
      'Oak (2020, Fig. 1), (Oak et al., 2020: Fig. 1), Oak’s Fig. 1, (Oak 2020; @fig:map), (in May 2020, @fig:map)\n\n[Fig. 1]{#fig:map}. Map',
    ],
  ])('%s', async (_, body, markdown) => expect(await markdownOf(body)).toBe(markdown));

  it.each([
    [
      [p('Figure 1 is elsewhere, not Figure 2.'), p(picture()), p('Figure 2. Map')],
      'Figure 1 is elsewhere, not Figure 2.\n\n![](figures/image-1.png)\n\nFigure 2. Map',
    ],
    [
      [p('See Figure 1.'), p('Figure 1. Map'), p('Figure 1. Traps')],
      'See Figure 1.\n\n[Figure 1]{#fig:map}. Map\n\nFigure 1. Traps',
    ],
  ])('never give a number another meaning: %#', async (body, text) => {
    expect(await imported(body)).toMatchObject({ text, warnings: ['typed-caption'] });
  });

  it('get no number that Word did not show', async () => {
    const caption = (text: string) => para({ style: 'Caption' }, text);
    expect(
      await markdownOf([p(picture()), caption('Map'), p('a'), caption('Sites'), table(row(['b']))]),
    ).toBe('![Map](figures/map.png)\n\na\n\nTable: Sites\n\n| b   |\n|-----|');
  });

  it('keep a change of their number', async () => {
    const { text } = await imported([p('Figure ', del('2'), ins('1'), '. Map')]);
    expect(text).toBe('{~~[Figure 2]{#fig:map}~>[Figure 1]{#fig:map}~~}. Map');
  });

  it('are no part of the references that they follow', async () => {
    const { files } = await imported([
      h(1, 'References'),
      p('Roe 2020'),
      p('Table 1. Sites'),
      table(row(['a'])),
    ]);
    expect(Object.keys(files)).toEqual(['references.md', 'figures-and-tables.md']);
  });
});
