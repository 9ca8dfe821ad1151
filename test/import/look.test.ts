import { load } from 'js-yaml';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { resolveMarks } from '../../src/critic/resolve.js';
import { parseXml } from '../../src/docx/xml.js';
import { frameAttributes, framesIn } from '../../src/import/picture-frames.js';
import { importDocument } from '../../src/import/project.js';
import { requireProject } from '../../src/project/project.js';
import { buildProject } from '../../src/redline/build.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';
import { DATE, field, h, ins, markdownOf, p, r, table, wordFile } from './word-file.js';

const cell = (text: string, properties = '') => `<w:tc><w:tcPr>${properties}</w:tcPr>${p(text)}</w:tc>`;
const across = (text: string, columns: number) => cell(text, `<w:gridSpan w:val="${columns}"/>`);
const [DOWN, UNDER] = ['<w:vMerge w:val="restart"/>', cell('', '<w:vMerge/>')];
const row = (cells: string[], properties = '') =>
  `<w:tr><w:trPr>${properties}</w:trPr>${cells.map((one) => (one.startsWith('<w:tc') ? one : cell(one))).join('')}</w:tr>`;
const bare = (markdown: string) => markdown.replace(/ *\| */g, '|').replace(/([-=])\1+/g, '$1');
const tableOf = async (...rows: string[]) => bare(await markdownOf([table(...rows)]));

describe('a table', () => {
  it('keeps its merged cells, and gives up its caption and its note', async () => {
    const markdown = await tableOf(
      row([across('Table 1. Catch', 3)]),
      row([cell('Site', DOWN), across('Spring', 2)]),
      row([UNDER, 'May', 'June']),
      row([across('Lowland', 3)]),
      row(['Marsh', '<<', '2']),
      row([across('Sums of ten traps.', 3)]),
    );
    expect(markdown).toBe(
      'Table: Catch {#tbl:catch}\n\n|Site|Spring|<<|\n|-|-|-|\n|^^|May|June|\n|Lowland|<<|<<|\n|Marsh|\\<\\<|2|\n\n' +
        '::: table-note\n\nSums of ten traps.\n\n:::',
    );
  });

  it.each([
    [
      'that Word repeats',
      [row(['A', 'B'], '<w:tblHeader/>'), row(['x', 'y'], '<w:tblHeader/>')],
      '|A|B|\n|-|-|\n|x|y|\n|=|=|',
    ],
    [
      'that names the columns of a heading',
      [row(['', across('B', 2)]), row(['x', 'y', 'z'])],
      '||B|<<|\n|-|-|-|\n|x|y|z|\n|=|=|=|',
    ],
  ])('has a second header row %s', async (_, rows, header) =>
    expect(await tableOf(...rows, row(['1', '2']))).toContain(`${header}\n|1|2|`),
  );

  it('does not make a header of all the rows that its first cell runs down', async () =>
    expect(await tableOf(row([cell('A', DOWN), '1']), row([UNDER, '2']), row([UNDER, '3']))).toBe(
      '|A|1|\n|-|-|\n||2|\n|^^|3|',
    ));

  it('joins nothing to another cell when the row that starts a merge is rejected', async () => {
    const added = `<w:tc><w:tcPr>${DOWN}</w:tcPr>${p(ins('Fen'))}</w:tc>`;
    const marked = await markdownOf([
      table(
        row(['A', 'B']),
        row(['Bog', '1']),
        row([added, ''], `<w:ins w:id="1" w:author="Ana" w:date="${DATE}"/>`),
        row([UNDER, '3']),
      ),
    ]);
    const [accepted, rejected] = (['accept', 'reject'] as const).map((changes) =>
      bare(resolveMarks(marked, { changes, comments: 'drop' })),
    );
    expect(accepted).toContain('|Bog|1|\n|Fen||\n|^^|3|');
    expect(rejected).toContain('|Bog|1|\n||3|');
  });
});

describe('a picture', () => {
  const drawn = (cx: number, cy: number, crop = '', turn = '') =>
    `<wp:inline><wp:extent cx="${cx * 12700}" cy="${cy * 12700}"/><pic:pic><pic:blipFill><a:blip/><a:srcRect ${crop}/></pic:blipFill>
<pic:spPr><a:xfrm ${turn}/></pic:spPr></pic:pic></wp:inline>`;

  it.each([
    ['is a share of the text when it is large', drawn(300, 150), 'width=75%'],
    ['has both lengths when it was stretched', drawn(144, 144), 'width=2in height=2in'],
    [
      'keeps its crop and its turn',
      drawn(60, 60, 'l="50000"', 'rot="5400000" flipH="1"'),
      'width=60pt crop="0 0 0 50%" flip=horizontal rotate=90',
    ],
    [
      'may be an old object',
      '<v:shape style="width:24pt;height:.25in"><v:imagedata croptop="16384f"/></v:shape>',
      'width=24pt height=18pt crop="25% 0 0 0"',
    ],
  ])('%s', (_, xml, attributes) =>
    expect(frameAttributes(framesIn(parseXml(xml))[0], { width: 20, height: 10 }, 400).join(' ')).toBe(
      attributes,
    ),
  );
});

describe('the look', () => {
  const arial = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial"/><w:sz w:val="22"/>';
  const text = (words: string, properties = '<w:spacing w:line="480" w:lineRule="auto"/>') =>
    `<w:p><w:pPr>${properties}</w:pPr>${r(words, '', arial)}</w:p>`;
  const section = (size: string, more = '') =>
    `<w:sectPr>${more}<w:pgSz ${size}/><w:pgMar w:top="1417" w:right="1417" w:bottom="1417" w:left="1417"/><w:lnNumType w:countBy="1"/></w:sectPr>`;
  const A4 = 'w:w="11900" w:h="16840"';
  const body = [
    h(1, 'Methods'),
    text('Moths fly at night and rest by day. '.repeat(9)),
    `<w:p><w:pPr>${section(A4, '<w:headerReference w:type="default" r:id="header"/>')}</w:pPr></w:p>`,
    table(row(['Site', 'Catch']), row(['Marsh', '12'])),
    `<w:p><w:pPr>${section('w:w="16840" w:h="11900" w:orient="landscape"')}</w:pPr></w:p>`,
    text('Few came in the cold.'),
    p('<w:r><w:br w:type="page"/></w:r>'),
    h(1, 'References'),
    text(`Oak O. 2020. ${'Moths. '.repeat(90)}`, '<w:ind w:left="500" w:hanging="500"/>'),
    section(A4),
  ];
  const imported = async (plain: boolean) => {
    const ws = workspace({
      '../m.docx': await wordFile(body, { header: r('Moths, page ') + field('PAGE', r('3')) }),
    });
    const { warnings } = await importDocument(ws.path('../m.docx'), ws.root, { plain });
    return {
      ws,
      rules: warnings.map(({ rule }) => rule),
      settings: load(ws.read('rev.yaml')) as Record<string, unknown>,
    };
  };
  const xmlOf = async (bytes: Buffer) => {
    const { files } = await JSZip.loadAsync(bytes);
    return (await Promise.all(Object.values(files).map((entry) => entry.async('string')))).join('');
  };

  it('goes to rev.yaml and to a reference file without text, and comes back in a build', async () => {
    const { ws, settings, rules } = await imported(false);
    expect(rules).toEqual([]);
    expect(settings['docx']).toEqual({
      reference: 'reference.docx',
      font: 'Arial',
      fontSize: 11,
      pageSize: 'a4',
      margin: '2.5cm',
      lineNumbers: true,
      linestretch: 2,
      header: 'Moths, page {{page}}',
    });
    expect(ws.read('methods.md')).toMatch(/day\.\n\n::: landscape\n\n\| Site.*\|\n\n:::\n\nFew/s);
    expect(ws.read('references.md')).toMatch(
      /^\\newpage\n\n# References\n\n::: \{custom-style=Bibliography\}/,
    );
    expect(await xmlOf(ws.bytes('reference.docx'))).not.toMatch(/Moths|Marsh/);
    const [{ outputs }] = (await buildProject(requireProject(ws.root), { formats: ['docx'], output: 'out' }))
      .formats;
    expect(await ooxmlErrors(outputs[0])).toEqual([]);
    const built = await xmlOf(ws.bytes('out.docx'));
    for (const part of [
      /"Body Text".{0,200}w:line="480"/,
      /"Bibliography".{0,200}w:hanging="500"/,
      /orient="landscape"/,
      /Moths, page /,
    ])
      expect(built).toMatch(part);
  });

  it('is left out with plain', async () => {
    const { ws, settings, rules } = await imported(true);
    expect([settings['docx'], settings['pdf'], ws.has('reference.docx')]).toEqual([
      undefined,
      undefined,
      false,
    ]);
    expect(ws.read('references.md')).toMatch(/^# References\n\nOak/);
    expect(rules).toEqual(['dropped-page-text']);
  });
});
