// A numbered equation is one paragraph: a tab to the centre, the math, a tab to the right margin, the number.
import { GENERATED_BOOKMARK } from '../../docx/model.js';
import { textAreaOf } from '../../docx/sections.js';
import { child, childElements, type XmlElement } from '../../docx/xml.js';
import {
  bookmarked,
  bookmarkIn,
  ensureChild,
  field,
  setProperties,
  tabRun,
  textRun,
  w,
} from './build-xml.js';
import { fieldsOf, MARKERS, type LabelField } from './fields.js';
import { styleId, type Parts } from './parts.js';
import { sectionFinder } from './sections.js';

const CELL_MARGINS = 216;
/** Word's limit for a bookmark. */
const LONGEST_NAME = 40;

export function numberEquations(parts: Parts): void {
  const labels = fieldsOf(parts.manuscript);
  if (!labels.some(({ kind }) => kind === 'eq')) return;
  const sectionOf = sectionFinder(parts);
  const cellOf = new Map(
    parts.all['w:tc'].flatMap((cell) => childElements(cell, 'w:p').map((line) => [line, cell] as const)),
  );
  for (const line of parts.all['w:p']) {
    const marker = bookmarkIn(line, MARKERS.equation);
    if (!marker) continue;
    const cellWidth = child(cellOf.get(line), 'w:tcPr', 'w:tcW')?.attributes['w:w'];
    const width = cellWidth ? Number(cellWidth) - CELL_MARGINS : textAreaOf(sectionOf(line)).width;
    const index = Number(marker.slice(MARKERS.equation.length));
    layOut(parts, line, width);
    writeNumber(line, labels[index - 1]!, index);
    // Links by the label's own name land here, as they do for figures.
    const start = childElements(line).find(({ attributes }) => attributes['w:name'] === marker)!;
    start.attributes['w:name'] = parts.manuscript.labels[index - 1]!.id.slice(0, LONGEST_NAME);
  }
}

function layOut(parts: Parts, line: XmlElement, width: number): void {
  const properties = ensureChild(line, 'w:pPr');
  const stops = [
    w('tab', { val: 'center', pos: Math.round(width / 2) }),
    w('tab', { val: 'right', pos: width }),
  ];
  setProperties(properties, w('pStyle', { val: styleId(parts, 'Equation') }), w('tabs', {}, stops));
}

function writeNumber(line: XmlElement, { bookmark = '', sequence, number }: LabelField, index: number): void {
  const [properties, ...content] = childElements(line);
  const math = content.flatMap((node) =>
    node.name === 'm:oMathPara' ? childElements(node, 'm:oMath') : node,
  );
  const shown = [
    tabRun(),
    textRun('('),
    ...bookmarked(bookmark, sequence ? field(sequence, number) : [textRun(number)]),
    textRun(')'),
  ];
  line.children = [
    properties!,
    ...bookmarked(`${GENERATED_BOOKMARK}tab${index}`, [tabRun()]),
    ...math,
    ...bookmarked(`${GENERATED_BOOKMARK}equation${index}`, shown),
  ];
}
