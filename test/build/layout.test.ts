import { Encodings, Font, FontNames } from '@pdf-lib/standard-fonts';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { textWidth } from '../../src/build/docx/text-width.js';
import { redraw } from '../../src/build/pictures/redraw.js';
import { transformOf } from '../../src/build/pictures/attributes.js';
import { DocxPackage } from '../../src/docx/package.js';
import { sectionsOf, twipsOf } from '../../src/docx/sections.js';
import { child, childElements, descendants, serializeNode, textOf, valueOf } from '../../src/docx/xml.js';
import { scan } from '../../src/markdown/scan.js';
import { requireProject } from '../../src/project/project.js';
import { buildProject } from '../../src/redline/build.js';
import { docx } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace, Workspace } from '../support/workspace.js';
import { withPart } from './support.js';

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 100">
<rect width="300" height="100" fill="#00f"/><rect width="150" height="50" fill="#f00"/></svg>`;
const JOINED = `| Site | Spring | << |
|---|---|---|
| ^^ | May | June |
| Marsh | \\<< | 2 |
| ^^ | both | << |

: Catch {#tbl:catch}

::: table-note
Counts are sums.
:::
`;
const wide = (columns: number) =>
  ['Treatment', '---', '12345.678'].map((cell) => `|${`${cell}|`.repeat(columns)}\n`).join('');

async function build(ws: Workspace, format = 'docx') {
  const [{ diagnostics, outputs }] = (await buildProject(requireProject(ws.root), { formats: [format] }))
    .formats;
  const said = diagnostics.map(({ rule, line }) => `${rule} ${line}`);
  if (format !== 'docx' || !outputs[0]) return { said, path: outputs[0] };
  const docx = await DocxPackage.open(outputs[0]);
  const body = child(await docx.xml('word/document.xml'), 'w:body');
  return { said, docx, body, path: outputs[0], styles: await docx.xml('word/styles.xml') };
}

describe('the scanner', () => {
  const shape = (text: string) =>
    scan(text).tables[0].rows.map(
      ({ header, cells }) => (header ? 'H ' : '') + cells.map(({ joins }) => joins ?? '.').join(' '),
    );

  it.each([
    ['a header that a cell joins', JOINED, ['H . . left', 'H up . .', '. . .', 'up . left']],
    ['a header that === closes', '|A|<<|\n|-|-|\n|x|y|\n|===|===|\n|1|2|', ['H . left', 'H . .', '. .']],
    ['signs with nothing to join', '| | |\n|-|-|\n|<<|^^|\n|^^|a <<|', ['H . .', '. .', 'up .']],
    ['a divider far down', `|a|\n|-|\n${'|1|\n'.repeat(4)}|===|`, ['H .', '.', '.', '.', '.', '.']],
  ])('reads %s', (_, text, rows) => expect(shape(text)).toEqual(rows));
});

describe('a Word file', () => {
  const ws = new Workspace({
    'rev.yaml': `title: T
sections: [a.md]
docx: {pageSize: a4, margin: {left: 3cm}, font: Arial, fontSize: 11pt, header: Moths, lineNumbers: true}`,
    'a.md': `${wide(9)}
${wide(12).replace('Treatment', 'Narrow')}
${JOINED}
\\newpage

::: landscape
${wide(12)}
![Plot](p.svg){width=100%}
:::

::: {.landscape}
Second.
:::

![](p.jpg){width=3cm} ![](p.tif){width=3cm} ![](p.webp){width=3cm} ![](turned.jpg){width=3cm}
![](p.jpg){width=3cm crop="0 50% 0 0" rotate=90} ![](p.jpg){crop=all}

\`\`\`{=openxml}
<w:p><w:pPr><w:sectPr/></w:pPr></w:p>
\`\`\`

End.
`,
    'p.svg': SVG,
  });
  let built: Awaited<ReturnType<typeof build>>;
  beforeAll(async () => {
    const picture = () => sharp(Buffer.from(SVG));
    ws.write('p.jpg', await picture().toColourspace('cmyk').jpeg().toBuffer());
    ws.write('p.tif', await picture().tiff().toBuffer());
    ws.write('p.webp', await picture().webp().toBuffer());
    ws.write('turned.jpg', await picture().withMetadata({ orientation: 6 }).jpeg().toBuffer());
    built = await build(ws);
  });
  afterAll(ws.remove);
  const tables = () => childElements(built.body, 'w:tbl');

  it('is valid, and warns of the table that only landscape would hold and of a crop that says nothing', async () => {
    expect(await ooxmlErrors(built.path)).toEqual([]);
    expect(built.said.sort()).toEqual(['figure-format 36', 'wide-table 5']);
  });

  it('turns each landscape block, with the same paper, margins, header, footer and line numbers', () => {
    const sections = sectionsOf(built.body).map(({ properties }) => properties);
    expect(sections.map((own) => twipsOf(own, 'w:pgSz', 'w'))).toEqual([11906, 16838, 16838, 11906, 11906]);
    for (const own of sections) {
      expect(serializeNode(own)).toMatch(/headerReference.*footerReference.*w:left="1701".*lnNumType/);
    }
    expect(serializeNode(built.body)).not.toContain('w:type="page"');
  });

  it('has the font and its size, and the other sizes in proportion', () => {
    expect(serializeNode(child(built.styles, 'w:docDefaults'))).toMatch(/w:ascii="Arial".*<w:sz w:val="22"/);
    const title = childElements(built.styles).find(({ attributes }) => attributes['w:styleId'] === 'Title');
    expect(valueOf(title, 'w:rPr', 'w:sz')).toBe('33');
  });

  it('joins cells, repeats two header rows and styles the note', () => {
    const rows = childElements(tables()[2], 'w:tr').map((row) => {
      const cells = childElements(row, 'w:tc').map(
        (cell) =>
          textOf(cell) +
          (child(cell, 'w:tcPr', 'w:vMerge') ? '↓' : '') +
          (valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? ''),
      );
      return (child(row, 'w:trPr', 'w:tblHeader') ? 'H ' : '') + cells.join('|');
    });
    expect(rows.map((row) => row.replaceAll('↓1', '↓'))).toEqual([
      'H Site↓|Spring2',
      'H ↓|May|June',
      'Marsh↓|<<|2',
      '↓|both2',
    ]);
    const note = childElements(built.body, 'w:p').find(
      (paragraph) => textOf(paragraph) === 'Counts are sums.',
    );
    expect(valueOf(note, 'w:pPr', 'w:pStyle')).toBe('TableNote');
  });

  it('steps the type of a wide table down until each word fits its column', () => {
    const sizes = tables().map(
      (table) => Number(valueOf(descendants(table, 'w:r')[0], 'w:rPr', 'w:sz')) / 2 || 9.5,
    );
    expect(sizes[0]).toBeLessThan(9.5);
    expect(sizes[1]).toBeLessThan(8);
    expect(sizes[3]).toBe(9.5);
    const word = Font.load(FontNames.HelveticaBold).getWidthOfGlyph.bind(Font.load(FontNames.HelveticaBold));
    const needed = [...'Treatment'].reduce((sum, letter) => sum + Number(word(letter)), 0) / 50;
    for (const index of [0, 1, 3])
      expect(Number(descendants(tables()[index], 'w:gridCol')[1].attributes['w:w']) - 100).toBeGreaterThan(
        needed * sizes[index],
      );
  });

  it('gives each picture its own proportions, and an SVG a bitmap', async () => {
    const sizes = descendants(built.body, 'wp:extent').map(({ attributes: { cx, cy } }) =>
      [cx, cy].map((emu) => Number((Number(emu) / 360_000).toFixed(1))),
    );
    expect(sizes.slice(0, 6)).toEqual([
      [24.2, 8.1],
      [3, 1],
      [3, 1],
      [3, 1],
      [3, 9],
      [4.5, 3],
    ]);
    expect(serializeNode(built.body)).toMatch(/<a:srcRect t="0" r="50000".*?rot="5400000"/);
    const { target } = (await built.docx.relationships('word/document.xml')).find(
      ({ id }) => id === descendants(built.body, 'a:blip')[0].attributes['r:embed'],
    );
    expect((await sharp(await built.docx.bytes(target)).metadata()).format).toBe('png');
  });

  it('takes a template with German ids and a folder in its archive, and sets the title over its columns', async () => {
    const styles = `<w:style w:type="paragraph" w:default="1" w:styleId="Standard"><w:name w:val="Normal"/></w:style>
<w:style w:type="paragraph" w:styleId="Beschriftung"><w:name w:val="caption"/></w:style>`;
    const template = await DocxPackage.load(
      await withPart(ws.bytes('t.docx'), 'word/styles.xml', (xml) =>
        xml.replace(/<w:style .*<\/w:style>/s, styles),
      ),
      'template',
    );
    template.setBytes('word/media/', '');
    const other = workspace({
      'rev.yaml': 'title: T\nsections: [a.md]\ndocx: {reference: r.docx, columns: 2, orientation: landscape}',
      'a.md': `# Head\n\nText.\n\n${JOINED}`,
      'r.docx': await template.save(),
    });
    const result = await build(other);
    expect(await ooxmlErrors(result.path)).toEqual([]);
    const ids = childElements(result.styles).map(({ attributes }) => attributes['w:styleId']);
    const used = [...descendants(result.styles, 'w:basedOn'), ...descendants(result.body, 'w:pStyle')];
    expect(used.map((node) => valueOf(node)).filter((id) => !ids.includes(id))).toEqual([]);
    expect(serializeNode(result.styles)).toMatch(/"Table Caption"\/><w:basedOn w:val="Beschriftung"/);
    const sections = sectionsOf(result.body).map(({ properties }) => serializeNode(properties));
    expect(sections).toEqual([
      expect.stringMatching(/orient="landscape".*<w:cols w:num="1"/),
      expect.stringMatching(/"continuous".*orient="landscape".*<w:cols w:num="2"/),
    ]);
  });
});

it('mends what other editors wrote into a template', async () => {
  const strict = 'http://purl.oclc.org/ooxml/wordprocessingml/main';
  const template = await DocxPackage.load(await docx(''), 'template');
  template.setBytes(
    'word/document.xml',
    `<w:document xmlns:w="${strict}"><w:body><w:p/><w:sectPr><w:pgSz w:w="595.30pt" w:h="16838.0"/></w:sectPr></w:body></w:document>`,
  );
  template.setBytes(
    'word/styles.xml',
    `<w:styles xmlns:w="${strict}"><w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>
<w:rPr><w:sz w:val="11pt"/><w:highlight w:val="none"/></w:rPr></w:style></w:styles>`,
  );
  const ws = workspace({
    'rev.yaml': 'sections: [a.md]\ndocx: {reference: r.docx}',
    'a.md': 'Text.',
    'r.docx': await template.save(),
  });
  const { path, body, styles } = await build(ws);
  expect(await ooxmlErrors(path)).toEqual([]);
  expect(serializeNode(body)).toContain('<w:pgSz w:w="11906" w:h="16838"/>');
  expect(serializeNode(styles)).toContain('"Normal"/><w:rPr><w:sz w:val="22"/></w:rPr>');
});

it('names the setting that cannot be used', async () => {
  const ws = workspace({ 'rev.yaml': 'sections: [a.md]\ndocx:\n  margin: 5in', 'a.md': 'Text.' });
  expect((await build(ws)).said).toEqual(['no-room 3']);
  ws.write('rev.yaml', 'docx:\n  margin: 2');
  expect(() => requireProject(ws.root)).toThrow(/docx.margin.*a length with its unit/);
});

it('joins cells in HTML, and warns of a block that can turn no page', async () => {
  const ws = workspace({
    'rev.yaml': 'sections: [a.md]',
    'a.md': `> ::: landscape\n> a\n> :::\n\n${JOINED}`,
  });
  const { said, path } = await build(ws, 'html');
  expect(said).toEqual(['nested-page 1']);
  expect(ws.read(path.slice(ws.root.length))).toMatch(
    /rowspan="2">Site<.*colspan="2"[^>]*>Spring<.*June.*<\/thead>/s,
  );
});

it('has the widths of the standard fonts', () => {
  const fonts = [
    ['Arial', FontNames.Helvetica, FontNames.HelveticaBold],
    ['Times New Roman', FontNames.TimesRoman, FontNames.TimesRomanBold],
  ] as const;
  for (const [name, ...faces] of fonts) {
    for (const [bold, face] of faces.entries()) {
      for (let code = 32; code < 127; code++) {
        const { own } = textWidth(String.fromCharCode(code), {
          name,
          size: 1000,
          bold: bold === 1,
          caps: false,
        });
        expect(own).toBe(
          Font.load(face).getWidthOfGlyph(Encodings.WinAnsi.encodeUnicodeCodePoint(code).name),
        );
      }
    }
  }
});

it('crops, then flips, then turns the copy of a picture', async () => {
  const png = await sharp(Buffer.from(SVG)).png().toBuffer();
  const copy = await redraw(png, transformOf({ crop: '0 0 0 25%', flip: 'horizontal', rotate: '90' }));
  const { data, info } = await sharp(copy).raw().toBuffer({ resolveWithObject: true });
  const isRed = (x: number, y: number) => data[(y * info.width + x) * info.channels] > 200;
  expect([info.width, info.height]).toEqual([100, 225]);
  expect([isRed(5, 5), isRed(95, 5), isRed(5, 220), isRed(95, 220), isRed(95, 140)]).toEqual([
    false,
    false,
    false,
    true,
    false,
  ]);
});
