// What Word shows but does not store as plain text, and the import's check of itself.
import { describe, expect, it } from 'vitest';
import { checkConversion } from '../../src/import/check/index.js';
import {
  del,
  field,
  h,
  imported,
  ins,
  m,
  markdownOf,
  math,
  note,
  p,
  para,
  picture,
  r,
  row,
  table,
  textBox,
  zotero,
  link,
} from './word-file.js';

const hidden = (text: string, look = '') => r(text, look, '<w:vanish/>');
const drawn = (code: string, form = '') =>
  `<w:r><w:fldChar w:fldCharType="begin">${form}</w:fldChar></w:r><w:r><w:instrText>${code}</w:instrText></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>`;
const sym = (font: string, code: string) => `<w:r><w:sym w:font="${font}" w:char="${code}"/></w:r>`;
const list = (id: number, ...levels: [format: string, text: string][]) =>
  `<w:abstractNum w:abstractNumId="${id}">${levels
    .map(
      ([format, text], level) =>
        `<w:lvl w:ilvl="${level}"><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`,
    )
    .join('')}</w:abstractNum><w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`;
const EXTRAS = {
  styles: '<w:style w:styleId="Greek"><w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr></w:style>',
  numbering:
    list(5, ['decimal', 'H%1:']) +
    list(6, ['lowerRoman', '(%1)'], ['upperLetter', '%2.']) +
    list(7, ['decimal', '%1.'], ['decimal', '%1.%2']) +
    list(8, ['upperRoman', 'Part %1']) +
    list(9, ['decimal', 'Figure %1.']),
  notes: [p(r('†', '^'), ' Equal'), p('Plain')],
};
const item = (id: number, level: number, ...parts: string[]) => para({ list: [id, level] }, ...parts);
const heading = (id: number, level: number, text: string) =>
  para({ style: `Overskrift${level + 1}`, list: [id, level] }, text);

it.each<[string, string[], string]>([
  [
    'hidden text',
    [p('a ', hidden('ask '), hidden('Rae --> {++x++} |', 'b'), 'b')],
    'a <!-- ask Rae -\\-> {\\++x++\\} \\| -->b',
  ],
  ['a hidden heading', [h(1, hidden('Plan')), p('a')], '<!-- Plan -->\n\na'],
  ['inserted hidden text', [p('a', ins(hidden('b')))], 'a{++<!-- b -->++}'],
  [
    'dingbats',
    [
      p(
        sym('Wingdings', 'F0FC'),
        sym('Wingdings', 'F0E0'),
        sym('Wingdings', 'F04A'),
        sym('Wingdings 3', 'F070'),
      ),
    ],
    '✓→☺▲',
  ],
  [
    'the Symbol font by a style',
    [p(r('m', '', '<w:rStyle w:val="Greek"/>'), 'm'), para({ style: 'Greek' }, 'a')],
    'μm\n\nα',
  ],
  [
    'a SYMBOL field',
    [p('5 ', drawn('SYMBOL 109 \\f "Symbol" \\s 12'), 'm', ins(drawn('SYMBOL 0xB1')))],
    '5 μm{++±++}',
  ],
  [
    'EQ fields',
    [p(drawn('EQ \\x\\to(x)'), ' ', drawn('EQ \\f(1,\\r(n(k)))'))],
    '$\\overline{x}$ $\\frac{1}{\\sqrt{n(k)}}$',
  ],
  [
    'a check box',
    [p(drawn('FORMCHECKBOX', '<w:ffData><w:checkBox><w:checked/></w:checkBox></w:ffData>'), ' yes')],
    '☒ yes',
  ],
  [
    'raised and lowered text',
    [
      p(
        '10',
        r('6', '', '<w:position w:val="8"/>'),
        ' CO',
        r('2', '', '<w:position w:val="-6"/>'),
        r(' a', '', '<w:position w:val="1"/>'),
      ),
    ],
    '10^6^ CO~2~ a',
  ],
  ['labels that Markdown lacks', [item(5, 0, 'a'), item(5, 0, 'b')], 'H1: a\n\nH2: b'],
  [
    'labels that a change moved',
    [para({ list: [5, 0], mark: 'ins' }, ins('a')), item(5, 0, 'b')],
    '{~~H1: ~>H1: a\n\nH2: ~~}b',
  ],
  [
    'letters and numerals',
    [item(6, 0, 'a'), item(6, 0, 'b'), item(6, 1, 'c'), item(6, 1, 'd')],
    '(i) a\n(ii) b\n     A.  c\n     B.  d',
  ],
  [
    'numbers in empty cells',
    [table(row([item(2, 0), 'Dig']), row([item(2, 0), 'Fill']))],
    '| 1.  | Dig  |\n|-----|------|\n| 2.  | Fill |',
  ],
  [
    'a list that a paragraph parts, with a change',
    [
      item(2, 0, 'a'),
      p('b'),
      item(2, 0, 'c'),
      para({ list: [2, 0], mark: 'ins' }, ins('d')),
      item(2, 0, 'e'),
    ],
    '1. a\n\nb\n\n2. c{++\n2. d++}\n2. e',
  ],
  [
    'heading numbers that a build has',
    [h(1, 'A'), heading(7, 0, 'B'), heading(7, 1, 'C')],
    '# A {-}\n\n# B\n\n## C',
  ],
  ['other heading numbers', [heading(8, 0, 'B'), heading(8, 0, 'C')], '# Part I B\n\n# Part II C'],
  ['captions that a list numbers', [p(picture()), item(9, 0, 'Map')], '![Map](figures/map.png){#fig:map}'],
  [
    'a note with its own mark',
    [p('a', '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="1"/><w:t>†</w:t></w:r>', ' b', note(2))],
    'a[^†] b[^1]\n\n[^†]: Equal\n\n[^1]: Plain',
  ],
  [
    'a text box beside a joined paragraph',
    [para({ mark: 'del' }, 'a', textBox(p('box', ins('es')))), p('b')],
    'a{--\n\n--}b\n\nbox{++es++}',
  ],
  [
    'a text box whose last mark is tracked',
    [p('a', textBox(para({ mark: 'ins' }, 'box'))), p('b')],
    'a\n\nbox\n\nb',
  ],
])('carries %s', async (_, body, markdown) => expect(await markdownOf(body, EXTRAS)).toBe(markdown));

describe('the check', () => {
  const work = {
    itemData: { title: 'Moths', author: [{ family: 'Roe' }], issued: { 'date-parts': [[2020]] } },
  };
  const body = [
    h(1, 'Results'),
    p(
      'We set 10',
      r('6', '^'),
      ' ',
      r('light', 'i'),
      ' traps',
      del(' twice'),
      ' ',
      zotero('(Roe 2020)', work),
      note(2),
      ' in Figure 2.',
    ),
    p(link('Data'), ' and ', math(m('x=12')), hidden('ask')),
    item(2, 0, 'one'),
    item(2, 0, 'two'),
    ...[1, 2].flatMap((id) => [p(picture(id)), p(`Figure ${id}. Map ${id}`)]),
  ];

  it.each([
    ['^6^', '6', 3, 'Word shows “10^6^” and the Markdown “106”'],
    ['*light*', 'light', 3, '“light” is italic only in Word'],
    ['We set', 'Weset', 3, 'Word shows “We set” and the Markdown “Weset”'],
    [
      '{-- twice--}',
      '',
      3,
      'light traps”, Word shows “twice” and the Markdown nothing, once the changes are rejected',
    ],
    [/ \[@roe\w+\]/, '', 3, 'Word shows “[citation]” and the Markdown nothing'],
    ['@fig:map-2.', '@fig:map-1.', 3, 'Word shows “Figure 2” and the Markdown “[label] 1”'],
    ['example.org/a', 'example.org/b', 5, 'and to https://example.org/b in the Markdown'],
    ['x=12', 'x=1', 5, '“[equation]” lacks “2” in the Markdown'],
    ['<!-- ask -->', '', 5, 'the hidden text “ask” was left out'],
    ['2. two', '\n<!-- -->\n\n1. two', 11, 'Word shows “2” and the Markdown “1”'],
    [': Plain', ': Pain', 14, 'Word shows “Plain” and the Markdown “Pain”'],
  ])('finds it when %s is damaged', async (right, wrong, line, message) => {
    const conversion = await imported(body, EXTRAS);
    expect(conversion.found).toEqual([]);
    const sections = conversion.sections.map((own) => ({ ...own, text: own.text.replace(right, wrong) }));
    expect(checkConversion(conversion.document, { ...conversion, sections })).toMatchObject([
      { rule: 'import-differs', file: 'results.md', line, message: expect.stringContaining(message) },
    ]);
  });

  it('names a reference whose number Word had not updated', async () => {
    const { found } = await imported([
      p('See ', field('REF map', 'Figure 7'), ' for the sites'),
      p(picture()),
      p('<w:bookmarkStart w:id="1" w:name="map"/>', 'Figure 1. Map'),
    ]);
    expect(found.map(({ message }) => message)).toEqual([
      'after “See”, Word shows “Figure 7” and the Markdown “[label] 1”',
    ]);
  });

  it('warns of all in the XML that is neither carried nor meaningless', async () => {
    const { found } = await imported([
      p(
        r(
          'a',
          '',
          '<w:color w:val="222222"/><w:shd w:fill="FFFFFF"/><w:lang w:val="de"/><w:caps w:val="0"/>',
        ),
      ),
      p(r('b', '', '<w:highlight w:val="yellow"/><w:color w:val="FF0000"/>')),
      p(r('c', '', '<w:highlight w:val="red"/><w:sparkle/>'), drawn('XE "moth"'), sym('Private', 'F041')),
      p('d', '<w:r><w:pict><v:line/></w:pict></w:r>'),
      '<w:altChunk r:id="more"/>',
    ]);
    expect(found.map(({ message }) => message)).toEqual([
      'a character that only its own font can show stands in 1 place (content.md:5)',
      'highlighting was left out in 2 paragraphs (content.md:3, content.md:5)',
      'the colour of text was left out in 1 paragraph (content.md:3)',
      "Word's <w:sparkle> was left out in 1 paragraph (content.md:5)",
      'a drawn line or shape was left out in 1 paragraph (content.md:7)',
      'an embedded document, which Word merges in when it saves the file, was left out in 1 paragraph (content.md:7)',
      'a field of the kind XE, which shows no text, was left out in 1 paragraph (content.md:5)',
    ]);
  });
});
