// Word files made in memory, from a few functions that each give a piece of XML.
import JSZip from 'jszip';
import { expect } from 'vitest';
import { DocxPackage } from '../../src/docx/package.js';
import { readDocument } from '../../src/docx/reader.js';
import { escapeXml, NAMESPACES } from '../../src/docx/xml.js';
import { checkConversion } from '../../src/import/check/index.js';
import { noteUnread } from '../../src/import/check/unread.js';
import { Losses } from '../../src/import/losses.js';
import { convertDocument } from '../../src/import/convert.js';

export const XMLNS = Object.entries(NAMESPACES)
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');
export const DATE = '2024-03-01T10:00:00Z';
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

const LOOKS = {
  b: '<w:b/>',
  i: '<w:i/>',
  s: '<w:strike/>',
  u: '<w:u w:val="single"/>',
  '^': '<w:vertAlign w:val="superscript"/>',
  _: '<w:vertAlign w:val="subscript"/>',
};
const looks = (letters: string) => [...letters].map((letter) => LOOKS[letter]).join('');
const by = (author: string) => `w:id="9" w:author="${author}" w:date="${DATE}"`;
/** Strings that are not XML are plain runs. */
const runs = (parts: string[]) => parts.map((part) => (/^<[wm]:/.test(part) ? part : r(part))).join('');

export const r = (text: string, look = '', more = '') =>
  `<w:r><w:rPr>${looks(look)}${more}</w:rPr><w:t xml:space="preserve">${escapeXml(text)}</w:t></w:r>`;
export const restyled = (text: string, before: string, after: string) =>
  r(text, after, `<w:rPrChange ${by('Ana')}><w:rPr>${looks(before)}</w:rPr></w:rPrChange>`);
export const tracked = (kind: string, author: string, ...parts: string[]) =>
  `<w:${kind} ${by(author)}>${runs(parts)}</w:${kind}>`;
export const ins = (...parts: string[]) => tracked('ins', 'Ana', ...parts);
export const del = (...parts: string[]) => tracked('del', 'Ana', ...parts);
export const BREAK = '<w:r><w:br/></w:r>';

interface Look {
  style?: string;
  /** List 1 has bullets; lists 2 and 3 have numbers; list 4 starts at 5. */
  list?: [id: number, level: number];
  mark?: 'ins' | 'del';
}

export function para({ style, list, mark }: Look, ...parts: string[]) {
  const properties = [
    style && `<w:pStyle w:val="${style}"/>`,
    list && `<w:numPr><w:ilvl w:val="${list[1]}"/><w:numId w:val="${list[0]}"/></w:numPr>`,
    mark && `<w:rPr><w:${mark} ${by('Ana')}/></w:rPr>`,
  ];
  return `<w:p><w:pPr>${properties.filter(Boolean).join('')}</w:pPr>${runs(parts)}</w:p>`;
}
export const p = (...parts: string[]) => para({}, ...parts);
export const h = (level: number, ...parts: string[]) => para({ style: `Overskrift${level}` }, ...parts);

export function row(cells: string[], mark?: 'ins' | 'del') {
  const content = cells.map((cell) => `<w:tc>${cell.startsWith('<w:p>') ? cell : p(cell)}</w:tc>`).join('');
  return `<w:tr>${mark ? `<w:trPr><w:${mark} ${by('Ana')}/></w:trPr>` : ''}${content}</w:tr>`;
}
export const table = (...rows: string[]) => `<w:tbl>${rows.join('')}</w:tbl>`;

export function field(instruction: string, result: string, data = '') {
  const sign = (type: string, inner = '') =>
    `<w:r><w:fldChar w:fldCharType="${type}">${inner}</w:fldChar></w:r>`;
  const code = `<w:r><w:instrText> ${escapeXml(instruction)} </w:instrText></w:r>`;
  const begin = sign('begin', data && `<w:fldData>${data}</w:fldData>`);
  return begin + code + sign('separate') + runs([result]) + sign('end');
}
export const zotero = (result: string, ...citationItems: object[]) =>
  field(`ADDIN ZOTERO_ITEM CSL_CITATION ${JSON.stringify({ citationItems })}`, result);
export const bookmark = (name: string, ...parts: string[]) =>
  `<w:bookmarkStart w:id="7" w:name="${name}"/>${runs(parts)}<w:bookmarkEnd w:id="7"/>`;
export const link = (...parts: string[]) => `<w:hyperlink r:id="web">${runs(parts)}</w:hyperlink>`;
export const note = (id: number) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
export const picture = (id: number | string = 1, frame = 'inline') =>
  `<w:r><w:drawing><wp:${frame}><a:blip r:embed="picture${id}"/></wp:${frame}></w:drawing></w:r>`;
export const textBox = (content: string) =>
  `<w:r><w:pict><w:txbxContent>${content}</w:txbxContent></w:pict></w:r>`;
export const m = (text: string, properties = '') =>
  `<m:r><m:rPr>${properties}</m:rPr><m:t>${escapeXml(text)}</m:t></m:r>`;
export const math = (...parts: string[]) => `<m:oMath>${parts.join('')}</m:oMath>`;
export const from = (id: number) => `<w:commentRangeStart w:id="${id}"/>`;
export const to = (id: number) =>
  `<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;

export interface Extras {
  /** Numbered from 1, as are the notes. */
  comments?: { author?: string; text: string; parent?: number; resolved?: boolean }[];
  notes?: string[];
  header?: string;
  /** More styles, and more lists. */
  styles?: string;
  numbering?: string;
  properties?: Record<string, string>;
}

export function wordFile(
  body: string[],
  { comments = [], notes = [], header, properties = {}, styles = '', numbering = '' }: Extras = {},
) {
  const part = (name: string, content: string[]) => `<${name} ${XMLNS}>${content.join('')}</${name}>`;
  const relate = (id: string, kind: string, target: string) =>
    `<Relationship Id="${id}" Type="${NAMESPACES.r}/${kind}" Target="${target}"${target.includes(':') ? ' TargetMode="External"' : ''}/>`;
  const relationships = (...entries: string[]) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${entries.join('')}</Relationships>`;
  const style = (id: string, name: string) =>
    `<w:style w:styleId="${id}"><w:name w:val="${name}"/></w:style>`;
  const levels = (format: string) =>
    [0, 1, 2].map((level) => `<w:lvl w:ilvl="${level}"><w:numFmt w:val="${format}"/></w:lvl>`);
  const lists = ['bullet', 'decimal', 'decimal'].map(
    (format, index) =>
      `<w:abstractNum w:abstractNumId="${index}">${levels(format).join('')}</w:abstractNum><w:num w:numId="${index + 1}"><w:abstractNumId w:val="${index}"/></w:num>`,
  );
  const parts = {
    styles: part('w:styles', [
      ...[1, 2, 3].map((level) => style(`Overskrift${level}`, `heading ${level}`)),
      styles,
    ]),
    numbering: part('w:numbering', [
      ...lists,
      numbering,
      '<w:num w:numId="4"><w:abstractNumId w:val="1"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="5"/></w:lvlOverride></w:num>',
    ]),
    footnotes: part(
      'w:footnotes',
      notes.map((content, index) => `<w:footnote w:id="${index + 1}">${content}</w:footnote>`),
    ),
    comments: part(
      'w:comments',
      comments.map(
        ({ author = 'Ben', text }, index) =>
          `<w:comment w:id="${index + 1}" w:author="${author}" w:date="${DATE}"><w:p w14:paraId="${index + 1}">${r(text)}</w:p></w:comment>`,
      ),
    ),
    commentsExtended: part(
      'w15:commentsEx',
      comments.map(
        ({ parent, resolved }, index) =>
          `<w15:commentEx w15:paraId="${index + 1}"${parent ? ` w15:paraIdParent="${parent}"` : ''} w15:done="${resolved ? 1 : 0}"/>`,
      ),
    ),
    header: part('w:hdr', [p(header ?? '')]),
  };
  const zip = new JSZip();
  zip.file(
    '[Content_Types].xml',
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
  );
  zip.file(
    '_rels/.rels',
    relationships(
      relate('main', 'officeDocument', 'word/document.xml'),
      relate('custom', 'custom-properties', 'custom.xml'),
    ),
  );
  const custom = Object.entries(properties).map(
    ([name, value]) => `<property name="${name}">${escapeXml(value)}</property>`,
  );
  zip.file('custom.xml', part('Properties', custom));
  zip.file('word/document.xml', part('w:document', ['<w:body>', ...body, '</w:body>']));
  for (const [name, xml] of Object.entries(parts)) zip.file(`word/${name}.xml`, xml);
  for (const id of [1, 2, 3]) zip.file(`word/media/${id}.png`, PNG);
  zip.file(
    'word/_rels/document.xml.rels',
    relationships(
      ...Object.keys(parts).map((name) => relate(name, name, `${name}.xml`)),
      ...[1, 2, 3].map((id) => relate(`picture${id}`, 'image', `media/${id}.png`)),
      relate('pictureLinked', 'image', 'file:///pictures/map.png'),
      relate('web', 'hyperlink', 'https://example.org/a'),
    ),
  );
  return zip.generateAsync({ type: 'nodebuffer' });
}

/** What an import makes of the body, without touching the disk. */
export async function imported(body: string[], extras?: Extras) {
  const docx = await DocxPackage.load(await wordFile(body, extras), 'test.docx');
  const document = await readDocument(docx);
  const losses = new Losses();
  const manuscript = convertDocument(document, losses);
  await noteUnread(docx, document, manuscript, losses);
  const found = [
    ...losses.warnings('test.docx', manuscript.placeOf),
    ...checkConversion(document, manuscript),
  ];
  return {
    ...manuscript,
    document,
    found,
    files: Object.fromEntries(manuscript.sections.map(({ name, text }) => [name, text])),
    text: manuscript.sections
      .map(({ text }) => text)
      .join('\n')
      .trimEnd(),
    warnings: found.map(({ rule }) => rule),
  };
}

/** The import must find no difference between the body and what it wrote. */
export async function markdownOf(body: string[], extras?: Extras) {
  const { text, found } = await imported(body, extras);
  expect(
    found.filter(({ rule }) => rule === 'import-differs').map(({ message }) => message),
    text,
  ).toEqual([]);
  return text;
}
