import { expect, it } from 'vitest';
import { formatBibtex } from '../../src/references/csl-to-bibtex.js';
import { findKey, newKey } from '../../src/references/cited-works.js';
import { runPandoc } from '../../src/tools/pandoc/index.js';
import { del, field, from, imported, ins, markdownOf, p, r, to, zotero } from './word-file.js';

const work = (family: string, title: string, more = {}) => ({
  type: 'article-journal',
  title,
  author: [{ family, given: 'A.' }],
  issued: { 'date-parts': [[2020]] },
  ...more,
});
const roe = work('Roe', 'The flight of moths at night', { DOI: '10.1000/moth' });
const li = work('Lì', 'Traps');
const base64 = (text: string) => Buffer.from(text).toString('base64');
const LIST = p(field('ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY', 'Roe, A. (2020).'));
const ENDNOTE = `<EndNote><Cite ExcludeAuth="1"><Pages>3-4</Pages><record><ref-type name="Journal Article">17</ref-type>
  <contributors><authors><author>Roe, Ana</author><author>Moth Trust,</author></authors></contributors>
  <titles><title><style>Moths &amp; light</style></title></titles><dates><year>2020</year></dates></record></Cite></EndNote>`;

it.each([
  [
    'Zotero',
    zotero(
      '(x)',
      { itemData: roe, prefix: 'see', locator: '3' },
      { itemData: li, label: 'chapter', locator: 2, suffix: 'for *all*' },
    ),
    '[see @roeFlight2020, p. 3; @liTraps2020, chap. 2 for \\*all\\*]',
  ],
  [
    'Mendeley Desktop',
    field(`ADDIN CSL_CITATION ${JSON.stringify({ citationItems: [{ itemData: li }] })}`, '(x)'),
    '[@liTraps2020]',
  ],
  [
    'Mendeley Cite',
    `<w:sdt><w:sdtPr><w:tag w:val="MENDELEY_CITATION_v3_${base64(JSON.stringify({ citationItems: [{ itemData: li }], properties: { mode: 'composite' } }))}"/></w:sdtPr><w:sdtContent>${r('Li (2020)')}</w:sdtContent></w:sdt>`,
    '@liTraps2020',
  ],
  ['EndNote', field(`ADDIN EN.CITE ${ENDNOTE}`, '(x)'), '[-@roeMoths2020, pp. 3-4]'],
  [
    'EndNote with its data aside',
    field('ADDIN EN.CITE', '(x)', base64(`${ENDNOTE}\0`)),
    '[-@roeMoths2020, pp. 3-4]',
  ],
])('reads %s', async (_, citation, markdown) => {
  expect(await markdownOf([p('As ', citation, '.'), LIST])).toBe(`As ${markdown}.\n\n::: {#refs}\n:::`);
});

it('joins records of one work, and parts a raised citation from its word', async () => {
  const again = { ...roe, DOI: undefined, title: 'The Flight of <i>Moths</i> at Night.', volume: '7' };
  const { text, works } = await imported([
    p('a', zotero(r('1', '^'), { itemData: roe }), ' ', del(zotero('2', { itemData: again })), 'b'),
  ]);
  expect(text).toBe('a [@roeFlight2020] {--[@roeFlight2020]--}b');
  expect(works).toEqual([{ ...roe, id: 'roeFlight2020', volume: '7' }]);
});

it('keeps what was typed inside a field, and warns of a reworded citation', async () => {
  const data = JSON.stringify({
    properties: { plainCitation: '(Li, 2020)' },
    citationItems: [{ itemData: li }],
  });
  const cite = (...result: string[]) => field(`ADDIN ZOTERO_ITEM CSL_CITATION ${data}`, result.join(''));
  const body = [p(cite(r('at night (Li, '), from(1), r('2020)'), to(1), ins(' too'))), p(cite('Li found'))];
  expect(await imported(body, { comments: [{ text: 'Old' }] })).toMatchObject({
    text: 'at night {==[@liTraps2020]==}{>>Ben: Old<<}{++ too++}\n\n[@liTraps2020]',
    warnings: ['edited-citation'],
  });
});

it('keeps the reference list when a citation cannot be read', async () => {
  const body = [
    p(zotero('(Li)', { itemData: li }), ' ', field('ADDIN ZOTERO_ITEM CSL_CITATION {"cit}', '(Roe)')),
    LIST,
  ];
  expect(await imported(body)).toMatchObject({
    text: '[@liTraps2020] (Roe)\n\nRoe, A. (2020).',
    warnings: ['unresolved-citation'],
  });
});

it('tells works apart', () => {
  const entries = [
    { ...roe, id: 'a' },
    { ...li, id: 'b' },
  ];
  expect(findKey({ DOI: 'https://doi.org/10.1000/MOTH' }, entries)).toBe('a');
  expect(findKey({ ...roe, DOI: '10.1000/other' }, entries)).toBeUndefined();
  expect(findKey(work('Ode', 'Traps'), entries)).toBeUndefined();
  expect(newKey(li, ['LITRAPS2020'])).toBe('liTraps2020b');
});

it('writes a bibliography that pandoc reads back as it was', async () => {
  const title = 'β & 蛾: 50% of \\input{x}} #1 in a_b';
  const works = [
    work('王', title, { id: 'a', page: '1-9', DOI: '10.1000/a_b', abstract: 'Long' }),
    {
      id: 'b',
      type: 'webpage',
      title: 'Site',
      author: [{ literal: 'Moth Trust' }],
      URL: 'https://example.org/a%20b',
      issued: 'soon',
      editor: 5,
    },
  ];
  const { output } = await runPandoc({ input: formatBibtex(works), from: 'biblatex', to: 'csljson' });
  expect(JSON.parse(output.toString())).toMatchObject([
    {
      id: 'a',
      title: expect.stringMatching(/β.* & 蛾: 50% of \\input\{x\}\) #1 in a_b$/),
      author: [{ family: '王' }],
      page: '1-9',
      DOI: '10.1000/a_b',
      issued: { 'date-parts': [[2020]] },
    },
    { id: 'b', type: 'webpage', author: [{ literal: 'Moth Trust' }], URL: 'https://example.org/a%20b' },
  ]);
});
