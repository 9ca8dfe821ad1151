// Section numbers are Word's own list numbering, so they follow when a reviewer adds a heading.
import { LEVELS } from '../../docx/numbering.js';
import { childElements, type XmlElement } from '../../docx/xml.js';
import { bookmarkIn, ensureChild, setProperties, w } from './build-xml.js';
import { MARKERS } from './fields.js';
import type { Parts } from './parts.js';

export function numberHeadings({ manuscript, all, numbering }: Parts): void {
  if (!manuscript.numberedSections) return;
  const ids = childElements(numbering).map(
    ({ attributes }) => Number(attributes['w:numId'] ?? attributes['w:abstractNumId']) || 0,
  );
  let lastId = ids.reduce((most, used) => Math.max(most, used), 0);
  const lists = new Map<string, number>();
  for (const line of all['w:p']) {
    const number = sectionNumberOf(line);
    if (number === undefined) continue;
    // Appendices are a list of their own.
    const format = /^\d/.test(number) ? 'decimal' : 'upperLetter';
    const id = lists.get(format) ?? ++lastId;
    if (!lists.has(format)) numbering.children.push(...listOf(id, format));
    lists.set(format, id);
    const level = number.split('.').length - 1;
    setProperties(
      ensureChild(line, 'w:pPr'),
      w('numPr', {}, [w('ilvl', { val: level }), w('numId', { val: id })]),
    );
  }
}

function listOf(id: number, format: string): XmlElement[] {
  const levels = Array.from({ length: LEVELS }, (_, level) =>
    w('lvl', { ilvl: level }, [
      w('start', { val: 1 }),
      w('numFmt', { val: level === 0 ? format : 'decimal' }),
      w('suff', { val: 'space' }),
      w('lvlText', { val: Array.from({ length: level + 1 }, (_, n) => `%${n + 1}`).join('.') }),
    ]),
  );
  return [
    w('abstractNum', { abstractNumId: id }, [w('multiLevelType', { val: 'multilevel' }), ...levels]),
    w('num', { numId: id }, [w('abstractNumId', { val: id })]),
  ];
}

export function sectionNumberOf(line: XmlElement): string | undefined {
  return bookmarkIn(line, MARKERS.heading)?.slice(MARKERS.heading.length).replaceAll('_', '.');
}
