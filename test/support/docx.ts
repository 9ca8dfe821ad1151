// Word files made in memory, and a plain way to read one back.
import JSZip from 'jszip';
import { isContent, type WordBlock } from '../../src/docx/model.js';
import { DocxPackage } from '../../src/docx/package.js';
import { readDocument } from '../../src/docx/reader.js';
import { equationText, streamOf } from '../../src/docx/stream.js';
import { threadsIn } from '../../src/docx/threads.js';
import { escapeXml, NAMESPACES } from '../../src/docx/xml.js';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006/';
const XMLNS = Object.entries(NAMESPACES)
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');
export const DATE = '2026-03-02T09:30:00Z';
/** One grey pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
  'base64',
);

let lastId = 1000;
/** The attributes of a revision. */
export const by = (author = 'Ana') => `w:id="${++lastId}" w:author="${author}" w:date="${DATE}"`;
const runs = (content: string[]) => content.map((each) => (each.startsWith('<') ? each : r(each))).join('');

export const r = (text: string, properties = '') =>
  `<w:r>${properties && `<w:rPr>${properties}</w:rPr>`}<w:t xml:space="preserve">${escapeXml(text)}</w:t></w:r>`;
/** Text becomes a run, and XML stays as it is. */
export const p = (...content: string[]) => `<w:p>${runs(content.filter(Boolean))}</w:p>`;
export const pPr = (properties: string) => `<w:pPr>${properties}</w:pPr>`;
/** The properties of a paragraph whose mark is inserted or deleted. */
export const mark = (kind: string, author?: string) => pPr(`<w:rPr><w:${kind} ${by(author)}/></w:rPr>`);
export const ins = (content: string, author?: string) => `<w:ins ${by(author)}>${runs([content])}</w:ins>`;
export const del = (content: string, author?: string) =>
  `<w:del ${by(author)}>${runs([content])
    .replace(/(<\/?w:)t\b/g, '$1delText')
    .replaceAll('w:instrText', 'w:delInstrText')}</w:del>`;
export const row = (cells: string[], properties = '') =>
  `<w:tr>${properties && `<w:trPr>${properties}</w:trPr>`}${cells.map((cell) => `<w:tc>${cell.startsWith('<') ? cell : p(cell)}</w:tc>`).join('')}</w:tr>`;
export const table = (columns: number, ...rows: string[]) =>
  `<w:tbl><w:tblPr/><w:tblGrid>${'<w:gridCol w:w="2000"/>'.repeat(columns)}</w:tblGrid>${rows.join('')}</w:tbl>`;
const fieldSign = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
export const field = (code: string, result: string) =>
  `${fieldSign('begin')}<w:r><w:instrText xml:space="preserve">${code}</w:instrText></w:r>${fieldSign('separate')}${runs([result])}${fieldSign('end')}`;
export const math = (text: string) => `<m:oMath><m:r><m:t>${text}</m:t></m:r></m:oMath>`;
export const noteMark = (id: number) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
export const note = (id: number, ...paragraphs: string[]) =>
  `<w:footnote w:id="${id}">${paragraphs.join('')}</w:footnote>`;
export const link = (id: string, text: string) => `<w:hyperlink r:id="${id}">${runs([text])}</w:hyperlink>`;
export const bookmark = (name: string, content: string, id = ++lastId) =>
  `<w:bookmarkStart w:id="${id}" w:name="${name}"/>${runs([content])}<w:bookmarkEnd w:id="${id}"/>`;
export const commented = (id: number, content: string) =>
  `<w:commentRangeStart w:id="${id}"/>${runs([content])}<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;
export const comment = (id: number, author: string, text: string) =>
  `<w:comment w:id="${id}" w:author="${author}" w:date="${DATE}"><w:p w14:paraId="1000000${id}">${r(text)}</w:p></w:comment>`;
export const picture = (id: string) =>
  `<w:r><w:drawing><wp:inline><wp:extent cx="90000" cy="90000"/><wp:docPr id="${++lastId}" name="Picture"/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:nvPicPr><pic:cNvPr id="0" name="Picture"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="${id}"/></pic:blipFill><pic:spPr/></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`;

export interface Extras {
  /** The content of the parts of these kinds. */
  styles?: string;
  numbering?: string;
  footnotes?: string;
  comments?: string;
  commentsExtended?: string;
  header?: string;
  /** By relationship id. */
  images?: Record<string, Uint8Array>;
  links?: Record<string, string>;
  /** Added to the archive as they are, or in place of our own. */
  files?: Record<string, string | Uint8Array>;
  /** Rewrites each XML part. */
  edit?: (xml: string) => string;
}

export async function docx(body: string, extras: Extras = {}): Promise<Buffer> {
  const { images = {}, links = {}, files = {}, edit = (xml) => xml, ...kinds } = extras;
  const related = (id: string, type: string, target: string, mode = '') =>
    `<Relationship Id="${id}" Type="${type.includes('/') ? type : `${NAMESPACES.r}/${type}`}" Target="${target}"${mode}/>`;
  const typed = (name: string, kind: string) =>
    `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml"/>`;
  const list = (entries: string[]) =>
    `<Relationships xmlns="${PACKAGE}relationships">${entries.join('')}</Relationships>`;
  const part = (root: string, content: string) =>
    `<${root} ${XMLNS} mc:Ignorable="w14 w15">${content}</${root}>`;
  const roots: Record<string, string> = { header: 'w:hdr', commentsExtended: 'w15:commentsEx' };
  const types: Record<string, string> = {
    commentsExtended: 'http://schemas.microsoft.com/office/2011/relationships/commentsExtended',
  };
  const section = `<w:sectPr>${kinds.header ? '<w:headerReference w:type="default" r:id="header"/>' : ''}</w:sectPr>`;
  const xml = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>${typed('document', 'document.main')}${Object.keys(
      kinds,
    )
      .map((kind) => typed(kind, kind))
      .join('')}</Types>`,
    '_rels/.rels': list([related('main', 'officeDocument', 'word/document.xml')]),
    'word/_rels/document.xml.rels': list([
      ...Object.keys(kinds).map((kind) => related(kind, types[kind] ?? kind, `${kind}.xml`)),
      ...Object.keys(images).map((id) => related(id, 'image', `media/${id}.png`)),
      ...Object.entries(links).map(([id, url]) => related(id, 'hyperlink', url, ' TargetMode="External"')),
    ]),
    'word/document.xml': part('w:document', `<w:body>${body}${section}</w:body>`),
    ...Object.fromEntries(
      Object.entries(kinds).map(([kind, content]) => [
        `word/${kind}.xml`,
        part(roots[kind] ?? `w:${kind}`, content),
      ]),
    ),
  };
  const zip = new JSZip();
  const add = (name: string, content: string | Uint8Array) =>
    zip.file(name, content, { createFolders: false });
  for (const [name, content] of Object.entries(xml)) add(name, edit(content));
  for (const [id, bytes] of Object.entries(images)) add(`word/media/${id}.png`, bytes);
  for (const [name, content] of Object.entries(files)) add(name, content);
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}

type Bytes = Uint8Array | Promise<Uint8Array>;

export const load = async (bytes: Bytes) => DocxPackage.load(await bytes, 'test.docx');
export const read = async (bytes: Bytes) => readDocument(await load(bytes));
export const partOf = async (bytes: Bytes, name = 'word/document.xml') =>
  (await (await load(bytes)).bytes(name))?.toString();

/** The document on one line: `a [-b-][+c+]¶`. With `authors`, `[+Ana:c+]`. Rows read `{a¶|b¶}`. */
export async function sketch(bytes: Bytes, { authors = false } = {}): Promise<string> {
  type Tracked = { inserted?: { author: string }; deleted?: { author: string } };
  const wrap = (text: string, sign: string, revision?: { author: string }) =>
    revision ? `[${sign}${authors ? `${revision.author}:` : ''}${text}${sign}]` : text;
  const tracked = (text: string, { inserted, deleted }: Tracked) =>
    wrap(wrap(text, '-', deleted), '+', inserted);
  const blocks = (all: readonly WordBlock[]): string => all.map(block).join('');
  const block = (each: WordBlock): string => {
    if (each.kind === 'table')
      return each.rows.map(({ cells }) => `{${cells.map((cell) => blocks(cell.blocks)).join('|')}}`).join('');
    const shown = each.items.filter(isContent).map((item) => {
      if (item.kind === 'note') return tracked('^', item) + `(${blocks(item.note.blocks)})`;
      if (item.kind === 'math') return tracked(`$${equationText(item.run, 'w:del')}$`, item);
      return tracked(item.kind === 'text' ? item.text : `<${item.kind}>`, item);
    });
    return shown.join('') + tracked('¶', each);
  };
  const joined = blocks((await read(bytes)).body);
  if (!authors) return joined.replace(/\+\]\[\+/g, '').replace(/-\]\[-/g, '');
  const neighbours = /\[([+-])([^:[\]]+):([^[\]]*)\1\]\[\1\2:/;
  let text = joined;
  while (neighbours.test(text)) text = text.replace(neighbours, '[$1$2:$3');
  return text;
}

/** Each thread: the words that it is on, and its comments. */
export async function threadsOfFile(bytes: Bytes) {
  const document = await read(bytes);
  const stream = streamOf(document);
  return threadsIn(document, stream).map(({ comments, range }) => ({
    on:
      range &&
      stream.pieces
        .slice(range.start, range.end)
        .map(({ text }) => text)
        .join(''),
    says: comments.map(({ author, text }) => `${author}: ${text}`),
    resolved: comments[0].resolved,
  }));
}

/** The names of the parts whose bytes differ, or that only one file has. */
export async function changedParts(a: Bytes, b: Bytes): Promise<string[]> {
  const [first, second] = [await load(a), await load(b)];
  const changed: string[] = [];
  for (const name of new Set([...first.partNames, ...second.partNames])) {
    const [x, y] = [await first.bytes(name), await second.bytes(name)];
    if (!x || !y || !x.equals(y)) changed.push(name);
  }
  return changed.sort();
}
