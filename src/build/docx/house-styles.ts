// The look of a Word file that has no reference document: a plain manuscript in black on white.
// Sizes are in half points, and spaces in twentieths of a point.
import type { XmlElement } from '../../docx/xml.js';
import { w } from './build-xml.js';

interface Look {
  readonly basedOn?: string;
  readonly next?: string;
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly space?: readonly [before: number, after: number];
  readonly indent?: readonly [left: number, right?: number, hanging?: number];
  readonly centred?: boolean;
  /** Not stretched with the body. */
  readonly single?: boolean;
  /** No space between paragraphs of this style. */
  readonly close?: boolean;
  readonly keepNext?: boolean;
  readonly outline?: number;
}

const FONT = 'Times New Roman';
export const BODY_SIZE = 24;
export const SINGLE_LINE = 240;
const BODY_LINE = 276;

const heading = (level: number, size: number, look: Look = { bold: true }): [string, Look] => [
  `heading ${level}`,
  {
    size,
    space: [level === 1 ? 360 : 240, 120],
    keepNext: true,
    next: 'BodyText',
    outline: level - 1,
    ...look,
  },
];

/** By the names that Word and pandoc know them under. */
const PARAGRAPH_STYLES: readonly [name: string, look: Look][] = [
  ['Body Text', { space: [0, 160] }],
  ['First Paragraph', { basedOn: 'BodyText', next: 'BodyText' }],
  ['Compact', { basedOn: 'BodyText', space: [0, 60] }],
  ['Title', { size: 36, bold: true, centred: true, single: true, keepNext: true, space: [0, 240] }],
  ['Subtitle', { size: 28, centred: true, single: true, keepNext: true, space: [0, 240] }],
  ['Author', { centred: true, space: [0, 120] }],
  ['Affiliation', { size: 20, centred: true, single: true, space: [0, 200], close: true }],
  ['Date', { centred: true, space: [120, 120] }],
  ['Abstract Title', { bold: true, centred: true, keepNext: true, space: [300, 80] }],
  ['Abstract', { size: 22, indent: [567, 567], space: [0, 120] }],
  ['Keywords', { size: 22, indent: [567, 567], space: [120, 120] }],
  heading(1, 30),
  heading(2, 26),
  heading(3, BODY_SIZE),
  heading(4, BODY_SIZE, { bold: true, italic: true }),
  ...[5, 6, 7, 8, 9].map((level) => heading(level, BODY_SIZE, { italic: true })),
  ['Block Text', { basedOn: 'BodyText', next: 'BodyText', indent: [567, 567] }],
  ['Bibliography', { indent: [480, 0, 480], space: [0, 100] }],
  ['footnote text', { size: 20, single: true, space: [0, 60] }],
  ['Definition Term', { bold: true, keepNext: true, next: 'Definition' }],
  ['Definition', { indent: [480], space: [0, 120] }],
  ['caption', { size: 22, single: true, space: [0, 120] }],
  ['Table Caption', { basedOn: 'Caption', keepNext: true, space: [240, 100] }],
  ['Image Caption', { basedOn: 'Caption', space: [100, 280] }],
  ['Figure', { centred: true, single: true, space: [200, 0] }],
  ['Captioned Figure', { basedOn: 'Figure', keepNext: true }],
  ['Equation', { basedOn: 'BodyText', next: 'BodyText' }],
  ['Table Text', { size: 21, single: true, space: [50, 50] }],
  ['Table Heading', { basedOn: 'TableText', bold: true, keepNext: true }],
  ['Table Note', { size: 20, single: true, close: true, next: 'BodyText', space: [80, 240] }],
  ['Source Code', { size: 20, single: true, space: [120, 160] }],
  ['TOC Heading', { size: 30, bold: true, keepNext: true, space: [360, 120] }],
  ...[1, 2, 3, 4, 5, 6].map((level): [string, Look] => [
    `toc ${level}`,
    { single: true, indent: [240 * (level - 1)], space: [0, 60] },
  ]),
  ['header', { size: 20, single: true, centred: true }],
  ['footer', { size: 20, single: true, centred: true }],
];

/** `toc 1` has the id `TOC1`, and `footnote text` has `FootnoteText`. */
function idOf(name: string): string {
  return name.replace(/^toc/, 'TOC').replace(/(?:^| )(.)/g, (_, initial: string) => initial.toUpperCase());
}

function style(type: string, name: string, properties: XmlElement[]): XmlElement {
  return w('style', { type, styleId: idOf(name) }, [w('name', { val: name }), ...properties]);
}

function fonts(name: string): XmlElement {
  return w('rFonts', { ascii: name, hAnsi: name, cs: name });
}

function sizes(size: number): XmlElement[] {
  return [w('sz', { val: size }), w('szCs', { val: size })];
}

function paragraphStyle([name, look]: [string, Look]): XmlElement {
  const { space, indent, single, outline } = look;
  const spacing = {
    ...(space && { before: space[0], after: space[1] }),
    ...(single && { line: SINGLE_LINE, lineRule: 'auto' }),
  };
  const layout = [
    look.keepNext && w('keepNext'),
    (space || single) && w('spacing', spacing),
    indent && w('ind', { left: indent[0], right: indent[1] ?? 0, ...(indent[2] && { hanging: indent[2] }) }),
    look.close && w('contextualSpacing'),
    look.centred && w('jc', { val: 'center' }),
    outline !== undefined && w('outlineLvl', { val: outline }),
  ];
  const letters = [
    ...(look.bold ? [w('b'), w('bCs')] : []),
    ...(look.italic ? [w('i'), w('iCs')] : []),
    ...(look.size ? sizes(look.size) : []),
  ];
  return style('paragraph', name, [
    w('basedOn', { val: look.basedOn ?? 'Normal' }),
    ...(look.next ? [w('next', { val: look.next })] : []),
    w('qFormat'),
    w(
      'pPr',
      {},
      layout.filter((property) => typeof property === 'object'),
    ),
    w('rPr', {}, letters),
  ]);
}

export function houseStyles(): XmlElement[] {
  const padding = ['left', 'right'].map((side) => w(side, { w: 108, type: 'dxa' }));
  return [
    ...PARAGRAPH_STYLES.map(paragraphStyle),
    style('character', 'Verbatim Char', [w('rPr', {}, [fonts('Consolas'), ...sizes(20)])]),
    style('character', 'Hyperlink', [w('rPr', {}, [w('color', { val: '1F4E79' })])]),
    style('character', 'footnote reference', [w('rPr', {}, [w('vertAlign', { val: 'superscript' })])]),
    style('table', 'Table', [w('tblPr', {}, [w('tblCellMar', {}, padding)])]),
  ];
}

export function houseDefaults(lang: XmlElement | undefined): XmlElement {
  return w('docDefaults', {}, [
    w('rPrDefault', {}, [w('rPr', {}, [fonts(FONT), ...sizes(BODY_SIZE), ...(lang ? [lang] : [])])]),
    w('pPrDefault', {}, [w('pPr', {}, [w('spacing', { after: 0, line: BODY_LINE, lineRule: 'auto' })])]),
  ]);
}

/** Without the compatibility mode, Word opens the file as one from 2007. */
export function houseSettings(): XmlElement[] {
  const mode = { name: 'compatibilityMode', uri: 'http://schemas.microsoft.com/office/word', val: 15 };
  return [w('compat', {}, [w('compatSetting', mode)])];
}
