// The page: its size, margins, line numbers, header and footer. Lengths are in twentieths of a point.
import { warning } from '../../base/diagnostics.js';
import { child, childElements, descendants, element, NAMESPACES, type XmlElement } from '../../docx/xml.js';
import { paperName, placeOfSetting } from '../settings.js';
import type { Job } from '../types.js';
import { fillVariables } from '../variables.js';
import { EMU_PER_TWIP, field, paragraph, setProperties, textRun, w } from './build-xml.js';
import { MARKERS } from './fields.js';
import { styleId, type Parts } from './parts.js';

const SIZES: Readonly<Record<string, { w: number; h: number }>> = {
  letter: { w: 12240, h: 15840 },
  legal: { w: 12240, h: 20160 },
  a3: { w: 16838, h: 23811 },
  a4: { w: 11906, h: 16838 },
  a5: { w: 8391, h: 11906 },
  b5: { w: 9979, h: 14175 },
};
const INCH = 1440;
const MARGINS = {
  top: INCH,
  right: INCH,
  bottom: INCH,
  left: INCH,
  header: INCH / 2,
  footer: INCH / 2,
  gutter: 0,
};
const PAGE_FIELDS: Readonly<Record<string, string>> = { '{{page}}': 'PAGE', '{{pages}}': 'NUMPAGES' };
/** A figure leaves this share of the page's height to its caption. */
const CAPTION_SHARE = 0.15;

/** A reference document keeps its own page, apart from what rev.yaml sets. */
export async function setUpPage(parts: Parts): Promise<void> {
  const { job } = parts.manuscript;
  const { pageSize, lineNumbers, header, footer } = job.config.docx;
  const section = sectionOf(parts);
  // pandoc 3 restarts footnotes in each section, which LibreOffice takes to mean each chapter.
  if (!parts.hasOwnStyles) section.children = [];
  if (pageSize || !child(section, 'w:pgSz')) setProperties(section, w('pgSz', sizeOf(job)));
  if (!child(section, 'w:pgMar')) setProperties(section, w('pgMar', MARGINS));
  if (lineNumbers) setProperties(section, w('lnNumType', { countBy: 1, restart: 'continuous' }));
  if (lineNumbers === false)
    section.children = childElements(section).filter(({ name }) => name !== 'w:lnNumType');
  if (header) await addMargin(parts, 'header', [header]);
  const numbered = `${header} ${footer}`.includes('{{page}}');
  const lines = [...(footer ? [footer] : []), ...(numbered ? [] : ['{{page}}'])];
  if (footer || (!parts.hasOwnStyles && !numbered)) await addMargin(parts, 'footer', lines);
}

function sectionOf({ body }: Parts): XmlElement {
  if (!child(body, 'w:sectPr')) body.children.push(w('sectPr'));
  return child(body, 'w:sectPr')!;
}

/** Without `docx.pageSize`, that of the PDF, which is Letter unless it is set. */
function sizeOf(job: Job): { w: number; h: number } {
  const { docx, pdf } = job.config;
  const find = (name = ''): { w: number; h: number } | undefined =>
    Object.entries(SIZES).find(([key]) => key === paperName(name))?.[1];
  if (docx.pageSize && !find(docx.pageSize)) {
    job.diagnostics.push(
      warning('page-size', `there is no page size "${docx.pageSize}"`, {
        ...placeOfSetting(job, 'docx', 'pageSize'),
        remedy: `Use one of ${Object.keys(SIZES).join(', ')}.`,
      }),
    );
  }
  return find(docx.pageSize) ?? find(pdf.papersize) ?? SIZES['letter']!;
}

async function addMargin(parts: Parts, kind: 'header' | 'footer', lines: readonly string[]): Promise<void> {
  const { docx, main, manuscript } = parts;
  const paragraphs = lines.map((line) => {
    const pieces = fillVariables(line, manuscript.job)
      .split(/(\{\{pages?\}\})/)
      .filter(Boolean);
    const runs = pieces.flatMap((piece) =>
      Object.hasOwn(PAGE_FIELDS, piece) ? field(PAGE_FIELDS[piece]!, '1') : textRun(piece),
    );
    return paragraph(styleId(parts, kind), runs);
  });
  let number = 1;
  while (docx.has(`word/${kind}${number}.xml`)) number++;
  const name = `word/${kind}${number}.xml`;
  docx.setXml(name, element(kind === 'header' ? 'w:hdr' : 'w:ftr', { 'xmlns:w': NAMESPACES.w }, paragraphs));
  await docx.setContentType(
    name,
    `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml`,
  );
  const reference = element(`w:${kind}Reference`, {
    'w:type': 'default',
    'r:id': await docx.relate(main, kind, name),
  });
  const section = sectionOf(parts);
  const isReplaced = (node: XmlElement): boolean =>
    node.name === reference.name && node.attributes['w:type'] === 'default';
  section.children = [reference, ...childElements(section).filter((node) => !isReplaced(node))];
}

/** The room for text: one column's width, and the height between the margins. */
export function textArea(parts: Parts): { width: number; height: number } {
  const length = (name: string, key: string): number =>
    Math.abs(Number(child(sectionOf(parts), name)?.attributes[`w:${key}`])) || 0;
  const [columns, gap] = [length('w:cols', 'num') || 1, length('w:cols', 'space')];
  const width =
    length('w:pgSz', 'w') -
    length('w:pgMar', 'left') -
    length('w:pgMar', 'right') -
    length('w:pgMar', 'gutter');
  return {
    width: Math.floor((width - gap * (columns - 1)) / columns),
    height: length('w:pgSz', 'h') - length('w:pgMar', 'top') - length('w:pgMar', 'bottom'),
  };
}

/** pandoc knows neither our page's width nor any page's height. */
export function fitImages(parts: Parts): void {
  const { width, height } = textArea(parts);
  for (const drawing of parts.all['wp:inline']) {
    const extents = descendants(drawing).filter(({ attributes }) => 'cx' in attributes && 'cy' in attributes);
    const { cx, cy } = extents[0]?.attributes ?? {};
    const share = takeShare(child(drawing, 'wp:docPr'));
    const across = (EMU_PER_TWIP * width) / Number(cx);
    const down = (EMU_PER_TWIP * height * (1 - CAPTION_SHARE)) / Number(cy);
    const scale = Math.min(share === undefined ? 1 : share * across, across, down);
    if (scale === 1 || !Number.isFinite(scale)) continue;
    const fitted = { cx: String(Math.floor(Number(cx) * scale)), cy: String(Math.floor(Number(cy) * scale)) };
    for (const { attributes } of extents) Object.assign(attributes, fitted);
  }
}

/** The share of the text's width that the author asked for, which came in the picture's title. */
function takeShare(properties: XmlElement | undefined): number | undefined {
  const found = new RegExp(`^${MARKERS.width}([\\d.]+) ?`).exec(properties?.attributes['title'] ?? '');
  if (!found) return undefined;
  properties!.attributes['title'] = found.input.slice(found[0].length);
  return Number(found[1]) / 100;
}
