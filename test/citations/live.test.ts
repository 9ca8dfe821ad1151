import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { importDocument } from '../../src/index.js';
import { embeddedPandoc, runPandoc } from '../../src/tools/pandoc/index.js';
import { formatCitation, parseCitation } from '../../src/references/citation.js';
import { nearestStyle } from '../../src/references/csl/nearest.js';
import { readWord, withPart } from '../build/support.js';
import { del, field, h, ins, note, p, r, wordFile } from '../import/word-file.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { BIBLIOGRAPHY, builtPaper, Paper } from '../sync/paper.js';
import { citation, citationsIn, refreshed, work, type Refresh } from './zotero.js';

const TEXT = `# Moths

Moths fly at dusk [see *also* @Oak2020, pp. 3-4; @Elm2018]. They rest by day, as @Elm2018 found.

Bats hunt them over water [@Oak2020]. Few get away.
`;
const YEW = work('Yew', 'Bats & <i>Myotis</i>', 2019);

describe('a Word file with Zotero’s fields', () => {
  let paper: Paper;
  beforeAll(async () => {
    paper = new Paper({ 'a.md': TEXT }, 'csl: apa\ndocx: {citations: zotero}\n');
    await paper.build();
  });
  afterAll(() => paper.remove());

  async function synced(bytes: Buffer) {
    for (const [name, text] of [
      ['a.md', TEXT],
      ['refs.bib', BIBLIOGRAPHY],
      ['.rev/ledger.json', ''],
    ])
      paper.write(name, text);
    paper.write('../back.docx', bytes);
    const report = await paper.sync(paper.path('../back.docx'));
    expect(paper.settled('reject')).toEqual([TEXT]);
    return {
      marks: paper.read('a.md').match(/\{(?:\+\+|--|~~|>>).*?(?:\+\+|--|~~|<<)\}/g) ?? [],
      accepted: paper.settled('accept')[0],
      report,
    };
  }
  const after = async (refresh: Refresh) => synced(await refreshed(paper.sent, refresh));

  it('holds each citation with its data, the list and the style', async () => {
    const { xml, properties, text } = await readWord(paper.path('moths.docx'));
    const [first, narrative] = citationsIn(xml);
    expect(citationsIn(xml).map(({ shown, properties }) => shown === properties.plainCitation)).toEqual([
      true,
      true,
      true,
    ]);
    expect(new Set(citationsIn(xml).map(({ citationID }) => citationID)).size).toBe(3);
    expect(first.citationItems[0]).toMatchObject({
      uris: ['urn:rev:work:Oak2020'],
      itemData: { type: 'article-journal', title: 'Moths at dusk' },
      prefix: 'see <i>also</i>',
      label: 'page',
      locator: '3-4',
    });
    expect(text).toContain('as Elm & Ash (2018) found');
    expect(narrative).toMatchObject({ shown: '(2018)', citationItems: [{ 'suppress-author': true }] });
    expect(xml).toMatch(/ZOTERO_BIBL.*Light traps.*Moths at dusk.*fldCharType="end"/s);
    expect(properties.get('ZOTERO_PREF_1')).toContain('<style id="http://www.zotero.org/styles/apa"');
    expect(await ooxmlErrors(paper.path('moths.docx'))).toEqual([]);
  });

  it('reads back through pandoc’s own reader of such fields', async () => {
    const request = { input: paper.sent, from: 'docx+citations', to: 'markdown', args: ['--wrap=none'] };
    const markdown = String((await runPandoc(request, embeddedPandoc())).output);
    expect(markdown).toContain('over water [@Oak2020]');
    expect(markdown).toMatch(/@Oak2020, page 3-4 ?; @Elm2018\].*Elm & Ash \[-@Elm2018\]/);
  });

  it.each([false, true])('takes a switch of style for nothing (tracked: %s)', async (tracked) => {
    expect((await after({ tracked })).marks).toEqual([]);
    expect(paper.read('refs.bib')).toBe(BIBLIOGRAPHY);
  });

  it('takes a switch to footnotes for nothing', async () => {
    const notes: string[] = [];
    const inNotes = await withPart(await refreshed(paper.sent, {}), 'word/document.xml', (xml) =>
      xml.replace(
        /<w:r><w:fldChar w:fldCharType="begin"><\/w:fldChar>.*?"end"><\/w:fldChar><\/w:r>/g,
        (whole) =>
          note(100 + notes.push(`<w:footnote w:id="${101 + notes.length}">${p(' ', whole)}</w:footnote>`)),
      ),
    );
    expect(notes).toHaveLength(3);
    const bytes = await withPart(inNotes, 'word/footnotes.xml', (xml) =>
      xml.replace('</w:footnotes>', `${notes.join('')}$&`),
    );
    expect((await synced(bytes)).marks).toEqual([]);
  });

  it.each([false, true])('brings added and removed works, and locators (tracked: %s)', async (tracked) => {
    const items: Refresh['items'] = (own, nth) =>
      [[YEW, own[0]], [{ ...own[0], locator: '7', label: 'chapter' }], own][nth - 1];
    const { accepted, marks } = await after({ tracked, items });
    expect(accepted).toBe(
      TEXT.replace('@Elm2018]', '@yewBats2019]').replace('as @Elm2018', 'as @Elm2018 [chap. 7]'),
    );
    expect(marks).toHaveLength(2);
    expect(paper.read('refs.bib').replace(BIBLIOGRAPHY, '')).toMatch(
      /^\n@book\{yewBats2019,.*\\textit\{.?Myotis/s,
    );
    expect(paper.read('refs.bib')).not.toContain('Private');
    expect(JSON.parse(paper.read('citation-links.json')).uris).toEqual({ yewBats2019: YEW.uris });
  });

  it.each([false, true])(
    'brings a new citation with the words typed into it (tracked: %s)',
    async (tracked) => {
      const added = citation('(Yew, 2019)', [YEW], r('(Yew, 2019) alive'));
      const edit = (xml: string) =>
        xml.replace(
          'Few get away.</w:t></w:r>',
          `Few get away </w:t></w:r>${tracked ? ins(added) : added}${r('.')}`,
        );
      expect((await after({ tracked, edit })).accepted).toBe(
        TEXT.replace('away.', 'away [@yewBats2019] alive.'),
      );
    },
  );

  it('takes back the new work with the marks', async () => {
    await after({ items: (own) => [...own, YEW] });
    await paper.rev('undo');
    expect([paper.read('a.md'), paper.read('refs.bib')]).toEqual([TEXT, BIBLIOGRAPHY]);
  });

  it('warns when a co-author’s library has other facts', async () => {
    const items: Refresh['items'] = (own) =>
      own.map((item) =>
        item.id === 'Oak2020'
          ? { ...item, itemData: { ...item.itemData, issued: { 'date-parts': [[2021]] } } }
          : item,
      );
    const { marks, report } = await after({ items });
    expect(marks).toEqual([]);
    expect(report.warnings.map(({ message }) => message)).toContain(
      'a co-author\'s library has other data for @Oak2020: year "2021" (ours: "2020")',
    );
  });

  it('keeps words typed over a citation, and a correction of the list, as comments', async () => {
    const bytes = await withPart(paper.sent, 'word/document.xml', (xml) =>
      xml
        .replace('>(Oak, 2020)<', `>(Oak, </w:t></w:r>${del('2020')}${ins('in press')}<w:r><w:t>)<`)
        .replace('>Light traps<', `>Light </w:t></w:r>${del('traps')}${ins('lures')}<w:r><w:t><`),
    );
    const { marks, accepted } = await synced(bytes);
    expect(accepted).toBe(TEXT);
    expect(marks).toEqual([expect.stringContaining('in press'), expect.stringContaining('lures')]);
  });
});

it('takes nothing from an untouched file whose citations went out as revisions', async () => {
  const text =
    'Moths {++often [@Elm2018] ++}fly [@Oak2020]. Bats {~~[@Oak2020]~>[@Oak2020; @Elm2018]~~} hunt.\n';
  const paper = await builtPaper({ 'a.md': text }, 'csl: nature\ndocx: {citations: zotero}\n', {
    showChanges: true,
  });
  expect(await paper.sync(await paper.review())).toMatchObject({ landed: [], decisions: [] });
});

async function rebuilt(body: string[], properties = {}) {
  const paper = new Paper({});
  paper.write('../in.docx', await wordFile([h(1, 'Introduction'), ...body], { properties }));
  const folder = paper.path('../imported');
  const { warnings } = await importDocument(paper.path('../in.docx'), folder);
  Object.assign(paper, { root: folder });
  const build = async () => {
    paper.write('../out.docx', await paper.build());
    return readWord(paper.path('../out.docx'));
  };
  return { paper, build, warnings: warnings.map(({ rule }) => rule) };
}

it('keeps keys, particles, URIs and the co-authors’ style through an import', async () => {
  const cited = work('Oak', 'Dunes', 2020);
  Object.assign(cited.itemData, {
    'citation-key': 'oak:dunes',
    author: [{ family: 'Oak', given: 'Ida', 'non-dropping-particle': 'van' }],
  });
  const style = 'http://www.zotero.org/styles/dune-letters';
  const { paper, build, warnings } = await rebuilt(
    [
      p('Known ', citation('(van Oak, 2020)', [cited]), '.'),
      h(1, 'References'),
      p('van Oak, I. (2020). Dunes.'),
    ],
    { ZOTERO_PREF_1: `&lt;style id="${style}"/&gt;` },
  );
  expect(warnings).toEqual(['missing-style', 'typed-reference-list']);
  expect(paper.read('introduction.md')).toContain('[@oak:dunes]');
  const { xml, text, properties } = await build();
  expect(citationsIn(xml)).toMatchObject([
    { shown: '(van Oak, 2020)', citationItems: [{ uris: cited.uris }] },
  ]);
  expect(text.match(/Dunes/g)).toHaveLength(1);
  expect(properties.get('ZOTERO_PREF_1')).toContain(style);
  paper.remove();
});

it('gives Mendeley and EndNote their fields back while the citation is unchanged', async () => {
  const mendeley = `ADDIN CSL_CITATION ${JSON.stringify({ citationItems: [YEW], mendeley: { formattedCitation: '[1]' } })}`;
  const tag = `MENDELEY_CITATION_v3_${btoa(JSON.stringify({ citationItems: [work('Ash', 'Owls', 2001)] }))}`;
  const data =
    btoa(`<EndNote><Cite><record><ref-type name="Journal Article"/><contributors><authors><author>Elm, E.</author></authors></contributors><titles>
    <title><style face="normal">Tracks of </style><style face="italic">Pimelia</style></title></titles></record></Cite></EndNote>`);
  const { paper, build } = await rebuilt([
    p(
      'Bats ',
      field(mendeley, '[1]'),
      ' and beetles ',
      field('ADDIN EN.CITE', '[2]', data),
      ' and owls ',
      `<w:sdt><w:sdtPr><w:tag w:val="${tag}"/></w:sdtPr><w:sdtContent>${r('[3]')}</w:sdtContent></w:sdt>`,
    ),
    p(field('ADDIN EN.REFLIST', '1. Yew')),
  ]);
  const { xml, text } = await build();
  expect(text).toContain('Bats [1] and beetles [2] and owls [3]');
  for (const code of [
    mendeley.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;'),
    data,
    tag,
    'EN.CITE.DATA',
    'EN.REFLIST',
  ])
    expect(xml.replaceAll('&quot;', '"')).toContain(code);
  expect(xml).not.toContain('ZOTERO');
  expect(xml).toMatch(/<w:i\/>(?:(?!<\/w:r>).)*>Pimelia</);
  expect(await ooxmlErrors(paper.path('../out.docx'))).toEqual([]);

  paper.write('introduction.md', paper.read('introduction.md').replace('@yewBats2019', '$&, p. 2'));
  expect(citationsIn((await build()).xml)).toMatchObject([
    { citationItems: [{ locator: '2', uris: YEW.uris }] },
  ]);
  paper.remove();
});

it.each(['[@a]', '[see @a, pp. 3-4 and notes; -@{b.}]', '@a [chap. iv; @b]', '[@a, for instance]'])(
  'writes %s as it reads it',
  (markdown) => {
    expect(formatCitation(parseCitation(markdown).map((item) => ({ ...item, written: undefined })))).toBe(
      markdown,
    );
  },
);

it.each([
  ['http://www.zotero.org/styles/plos-one', '[1]', false, 'plos', true],
  ['nature-no-et-al', '1–3', true, 'nature', false],
  ['Obesity', '(1–4)', false, 'vancouver', false],
  [undefined, '(Roe et al., 2020)', false, 'apa', false],
  [undefined, '(2020)', false, 'chicago-author-date', false],
])('takes for the style %s with %s', (name, text, raised, id, isExact) => {
  expect(nearestStyle(name, [{ text, raised, inNote: false }])).toEqual({ id, isExact });
});
