// The look of a Word file: keys for rev.yaml, and a reference file for what they cannot say.
import { PAPERS, TWIPS_PER_POINT, writeLength } from '../../base/lengths.js';
import { Formatting, themeOf } from '../../docx/formatting.js';
import type { WordDocument } from '../../docx/model.js';
import type { DocxPackage } from '../../docx/package.js';
import { columnsOf, isLandscape, twipsOf } from '../../docx/sections.js';
import { child, childElements, descendants, element, NAMESPACES, valueOf } from '../../docx/xml.js';
import type { XmlElement } from '../../docx/xml.js';
import type { WrittenConfig } from '../../project/config-schema.js';
import type { Pages } from './pages.js';
import { asItStands, referenceFile } from './reference-file.js';
import { readRunningParts } from './running-text.js';
import { prevailing, type Samples } from './samples.js';
import { addTypedSpace, defineStyle, formattedOf, lookOf, spacedParagraphs, styleNamed } from './styles.js';
import type { Look } from './styles.js';

/** A project's .gitignore lets a Word file of this name through. */
export const REFERENCE_FILE = 'reference.docx';
/** In points. Word for Mac has an A4 of its own. */
const PAPER_TOLERANCE = 3;
const LIKE_THE_TEXT = ['First Paragraph', 'Compact', 'Block Text', 'Bibliography', 'Author', 'Affiliation'];
const SINGLE_LINE = 240;
const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const PAGE_PROPERTIES = [
  'w:pgSz',
  'w:pgMar',
  'w:lnNumType',
  'w:pgNumType',
  'w:cols',
  'w:titlePg',
  'w:docGrid',
];

type WordKeys = NonNullable<WrittenConfig['docx']>;

export interface ImportedLook {
  readonly settings: Pick<WrittenConfig, 'docx' | 'pdf'>;
  readonly reference: Buffer;
}

export async function readLook(
  docx: DocxPackage,
  document: WordDocument,
  pages: Pages,
  samples: Samples,
): Promise<ImportedLook> {
  const source = await docx.xml(await docx.related(await docx.mainPart(), 'styles'));
  const formatting = new Formatting(source, await themeOf(docx));
  const styles = asItStands(source ?? element('w:styles', { 'xmlns:w': NAMESPACES.w }));
  const normal = {
    id: formatting.normal,
    look: lookOf(formatting, [{ paragraph: undefined, run: undefined, weight: 1 }]),
  };
  const spaced = spacedParagraphs(document.body);
  const looks = new Map<string, Look>();
  for (const [name, own] of samples) {
    const look = lookOf(formatting, formattedOf(own));
    addTypedSpace(look, own, spaced);
    looks.set(name, look);
  }
  const running = await readRunningParts(docx, pages);
  for (const [kind, texts] of running.formatted) looks.set(kind, lookOf(formatting, texts));
  const body = looks.get('Body Text') ?? normal.look;
  const text = defineStyle(styles, 'Body Text', body, normal);
  looks.set('First Paragraph', withIndentOf(body, looks.get('First Paragraph')));
  for (const [name, look] of looks)
    if (name !== 'Body Text') defineStyle(styles, name, look, LIKE_THE_TEXT.includes(name) ? text : normal);
  keepGridLines(styles, document, formatting);

  const section = pageOf(pages);
  const { name: font, size: fontSize } = formatting.font(body.run);
  const page = { ...pageKeys(section), linestretch: stretchOf(body) };
  return {
    settings: {
      docx: {
        reference: REFERENCE_FILE,
        font,
        fontSize: fontSize < 100 ? fontSize : undefined,
        ...page,
        ...running.keys,
      },
      pdf: pdfKeys(page),
    },
    reference: await referenceFile(docx, { styles, section, running: running.kept }),
  };
}

/** A paragraph under a heading may have no indent, and is otherwise like the rest. */
function withIndentOf({ paragraph, run }: Look, first: Look | undefined): Look {
  const indent = child(first?.paragraph, 'w:ind');
  const children = childElements(paragraph).map((property) =>
    property.name === indent?.name ? indent : property,
  );
  return { run, paragraph: { ...paragraph, children } };
}

/** The main section, with the first page of the first. Line numbers that leave out the title page still count. */
function pageOf({ main, sections }: Pages): XmlElement {
  const [first, all] = [sections[0]?.properties, sections.map(({ properties }) => properties)];
  const properties = PAGE_PROPERTIES.flatMap((name) => {
    const homes = name === 'w:titlePg' ? [first] : name === 'w:lnNumType' ? [main, ...all] : [main];
    const isSet = (node: XmlElement): boolean =>
      name !== 'w:lnNumType' || Number(node.attributes['w:countBy']) > 0;
    return homes.flatMap((home) => childElements(home, name).filter(isSet)).slice(0, 1);
  });
  const section = asItStands(element('w:sectPr', {}, properties));
  if (main !== first) delete child(section, 'w:pgNumType')?.attributes['w:start'];
  for (const { name, attributes } of childElements(section).filter((node) =>
    /^w:pg(?:Sz|Mar)$/.test(node.name),
  ))
    for (const key of Object.keys(attributes).filter((side) =>
      /\d(?:\.|[a-z]{2}$)/.test(attributes[side] ?? ''),
    ))
      attributes[key] = String(Math.round(twipsOf(section, name, key.slice('w:'.length))));
  return section;
}

function pageKeys(section: XmlElement): WordKeys {
  const length = (name: string, side: string): number => twipsOf(section, name, side) / TWIPS_PER_POINT;
  const sides = [length('w:pgSz', 'w'), length('w:pgSz', 'h')];
  const [pageSize] =
    [...PAPERS].find(
      ([, { width, height }]) =>
        Math.abs(width - Math.min(...sides)) < PAPER_TOLERANCE &&
        Math.abs(height - Math.max(...sides)) < PAPER_TOLERANCE,
    ) ?? [];
  const margins = Object.fromEntries(SIDES.map((side) => [side, writeLength(length('w:pgMar', side))]));
  const margin = new Set(Object.values(margins)).size === 1 ? margins['top'] : margins;
  return {
    pageSize,
    orientation: isLandscape(section) ? 'landscape' : undefined,
    margin: child(section, 'w:pgMar') && margin,
    columns: columnsOf(section) > 1 ? columnsOf(section) : undefined,
    lineNumbers: child(section, 'w:lnNumType') && true,
  };
}

/** A spacing in points stays in the reference file. */
function stretchOf({ paragraph }: Look): number | undefined {
  if (child(paragraph, 'w:spacing')?.attributes['w:lineRule'] !== 'auto') return undefined;
  return Number((twipsOf(paragraph, 'w:spacing', 'line') / SINGLE_LINE).toFixed(2)) || undefined;
}

/** The same page for the PDF. Its font stays, since Word's may not be installed. */
function pdfKeys({
  pageSize,
  orientation,
  margin,
  columns,
  lineNumbers,
  linestretch,
}: WordKeys): WrittenConfig['pdf'] {
  const margins = Object.entries(typeof margin === 'string' ? { margin } : (margin ?? {}));
  const geometry = [
    ...margins.map(([side, length]) => `${side}=${length}`),
    ...(orientation ? [orientation] : []),
  ];
  const classoption = columns === 2 ? 'twocolumn' : undefined;
  return {
    papersize: pageSize,
    geometry: geometry.join(',') || undefined,
    classoption,
    lineNumbers,
    linestretch,
  };
}

/** Tables with a line around each cell keep those. Any others get the three rules of a build. */
function keepGridLines(styles: XmlElement, { body }: WordDocument, formatting: Formatting): void {
  const tables = body.flatMap((block) =>
    block.kind === 'table' ? { ...block, weight: block.rows.length } : [],
  );
  const grid = prevailing(tables, ({ element: table }) => {
    const style = valueOf(table, 'w:tblPr', 'w:tblStyle');
    const borders =
      child(table, 'w:tblPr', 'w:tblBorders') ?? formatting.inStyle(style, 'w:tblPr', 'w:tblBorders');
    const isDrawn = (node: XmlElement): boolean => !/^(?:nil|none)$/.test(valueOf(node) ?? 'nil');
    const isErased = descendants(table, 'w:tcBorders').some((cell) => !childElements(cell).every(isDrawn));
    return childElements(borders, 'w:insideH').some(isDrawn) && !isErased ? borders : null;
  });
  if (!grid) return;
  const style = styleNamed(styles, 'table', 'Table');
  const padding = ['w:left', 'w:right'].map((side) => element(side, { 'w:w': '108', 'w:type': 'dxa' }));
  if (!child(style, 'w:tblPr'))
    style.children.push(element('w:tblPr', {}, [asItStands(grid), element('w:tblCellMar', {}, padding)]));
}
