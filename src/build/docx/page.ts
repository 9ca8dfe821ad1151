// The page: its size, margins, columns, line numbers, header and footer. Lengths are in twips.
import { RevError, warning } from '../../base/diagnostics.js';
import { PAPERS, points, TWIPS_PER_POINT } from '../../base/lengths.js';
import { columnsOf, isLandscape, textAreaOf } from '../../docx/sections.js';
import { child, childElements, element, NAMESPACES, type XmlElement } from '../../docx/xml.js';
import { paperName, placeOfSetting } from '../settings.js';
import type { Job } from '../types.js';
import { fillVariables } from '../variables.js';
import { field, paragraph, setProperties, tabRun, textRun, w } from './build-xml.js';
import { styleId, type Parts } from './parts.js';

const INCH = 1440;
const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const MARGINS = {
  ...Object.fromEntries(SIDES.map((side) => [side, INCH])),
  header: INCH / 2,
  footer: INCH / 2,
  gutter: 0,
};
const COLUMN_GAP = INCH / 4;
const NARROWEST_TEXT = INCH / 2;
const PAGE_FIELDS: Readonly<Record<string, string>> = { '{{page}}': 'PAGE', '{{pages}}': 'NUMPAGES' };

/** A reference document keeps its own page, apart from what rev.yaml sets. */
export async function setUpPage(parts: Parts): Promise<void> {
  const { job } = parts.manuscript;
  const { pageSize, orientation, columns, lineNumbers, header, footer } = job.config.docx;
  const section = lastSection(parts);
  // pandoc 3 restarts footnotes in each section, which LibreOffice takes to mean each chapter.
  if (!parts.hasOwnStyles) section.children = [];
  const landscape = orientation ? orientation === 'landscape' : isLandscape(section);
  if (pageSize || !child(section, 'w:pgSz')) setProperties(section, w('pgSz', sizeOf(job)));
  orient(section, landscape);
  setMargins(job, section);
  // The line numbers of a column stand in the gap before it.
  const space = lineNumbers ? 2 * COLUMN_GAP : COLUMN_GAP;
  if (columns && columns !== columnsOf(section)) setProperties(section, w('cols', { num: columns, space }));
  checkRoom(job, section);
  if (lineNumbers && !child(section, 'w:lnNumType'))
    setProperties(section, w('lnNumType', { countBy: 1, restart: 'continuous' }));
  if (lineNumbers === false)
    section.children = childElements(section).filter(({ name }) => name !== 'w:lnNumType');
  if (header) await addRunningText(parts, 'header', header.trimEnd().split('\n'));
  const numbered = `${header} ${footer}`.includes('{{page}}');
  const lines = [...(footer?.trimEnd().split('\n') ?? []), ...(numbered ? [] : ['{{page}}'])];
  if (footer || (!parts.hasOwnStyles && !numbered)) await addRunningText(parts, 'footer', lines);
}

/** The properties of the last section, from which the others take what they do not set. */
export function lastSection({ body }: Parts): XmlElement {
  if (!child(body, 'w:sectPr')) body.children.push(w('sectPr'));
  return child(body, 'w:sectPr')!;
}

export function orient(section: XmlElement, landscape: boolean): void {
  const { 'w:w': width = '', 'w:h': height = '' } = child(section, 'w:pgSz')?.attributes ?? {};
  const size = isLandscape(section) === landscape ? { w: width, h: height } : { w: height, h: width };
  setProperties(section, w('pgSz', { ...size, ...(landscape && { orient: 'landscape' }) }));
}

/** Without `docx.pageSize`, that of the PDF, which is Letter unless it is set. */
function sizeOf(job: Job): { w: number; h: number } {
  const { docx, pdf } = job.config;
  const [own, ofPdf] = [docx.pageSize, pdf.papersize].map((name) => PAPERS.get(paperName(name ?? '')));
  if (docx.pageSize && !own) {
    job.diagnostics.push(
      warning('page-size', `there is no page size "${docx.pageSize}"`, {
        ...placeOfSetting(job, 'docx', 'pageSize'),
        remedy: `Use one of ${[...PAPERS.keys()].join(', ')}.`,
      }),
    );
  }
  const { width, height } = own ?? ofPdf ?? PAPERS.get('letter')!;
  return { w: Math.round(width * TWIPS_PER_POINT), h: Math.round(height * TWIPS_PER_POINT) };
}

function setMargins(job: Job, section: XmlElement): void {
  const { margin } = job.config.docx;
  const margins = w('pgMar', MARGINS);
  Object.assign(margins.attributes, child(section, 'w:pgMar')?.attributes);
  for (const side of SIDES) {
    const length = points((typeof margin === 'string' ? margin : margin?.[side]) ?? '');
    if (length !== undefined) margins.attributes[`w:${side}`] = String(Math.round(length * TWIPS_PER_POINT));
  }
  setProperties(section, margins);
}

function checkRoom(job: Job, section: XmlElement): void {
  const { width, height } = textAreaOf(section);
  if (Math.min(width, height) >= NARROWEST_TEXT) return;
  throw new RevError('no-room', 'the margins and columns leave no room for text on the page', {
    ...placeOfSetting(job, 'docx', job.config.docx.margin ? 'margin' : 'columns'),
    remedy: 'Make docx.margin smaller, or take fewer docx.columns.',
  });
}

async function addRunningText(
  parts: Parts,
  kind: 'header' | 'footer',
  lines: readonly string[],
): Promise<void> {
  const { docx, main, manuscript } = parts;
  const paragraphs = lines.map((line) => {
    const pieces = fillVariables(line, manuscript.job)
      .split(/(\{\{pages?\}\}|\t)/)
      .filter(Boolean);
    const runs = pieces.flatMap((piece) => {
      if (piece === '\t') return tabRun();
      return Object.hasOwn(PAGE_FIELDS, piece) ? field(PAGE_FIELDS[piece]!, '1') : textRun(piece);
    });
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
  const id = await docx.relate(main, kind, name);
  // A template may have another one for even pages, which would hide ours on half of them.
  const types = ['default', ...(child(parts.settings, 'w:evenAndOddHeaders') ? ['even'] : [])];
  const references = types.map((type) => element(`w:${kind}Reference`, { 'w:type': type, 'r:id': id }));
  const section = lastSection(parts);
  const isReplaced = (node: XmlElement): boolean =>
    node.name === `w:${kind}Reference` && types.includes(node.attributes['w:type'] ?? '');
  section.children = [...references, ...childElements(section).filter((node) => !isReplaced(node))];
}
