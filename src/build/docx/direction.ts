// A right-to-left document. pandoc turns the paragraphs, but leaves the tables, and turns Latin words too.
import { child, childElements, descendants, element, textOf, type XmlElement } from '../../docx/xml.js';
import { isRightToLeft } from '../../project/terms.js';
import { ensureChild, setProperties, w } from './build-xml.js';
import type { Parts } from './parts.js';

/** From a left-to-right letter to the last such letter or digit before the next right-to-left one. */
const LEFT_TO_RIGHT = /([A-Za-z\xc0-\u052f](?:[^\u0590-\u08ff\ufb1d-\ufefc]*[\dA-Za-z\xc0-\u052f])?)/;

export function setDirection({ manuscript, all, body }: Parts): void {
  if (!isRightToLeft(manuscript.job.config)) return;
  for (const section of descendants(body, 'w:sectPr')) setProperties(section, w('bidi'));
  for (const table of all['w:tbl']) setProperties(ensureChild(table, 'w:tblPr'), w('bidiVisual'));
  for (const holder of all['w:p'].flatMap((line) => [line, ...childElements(line, 'w:hyperlink')]))
    holder.children = childElements(holder).flatMap(splitByDirection);
}

/** Word would set several Latin words of a right-to-left run in reverse order. */
function splitByDirection(run: XmlElement): XmlElement[] {
  const [properties, text, ...rest] = childElements(run);
  if (run.name !== 'w:r' || !child(properties, 'w:rtl') || text?.name !== 'w:t' || rest.length > 0)
    return [run];
  return textOf(text)
    .split(LEFT_TO_RIGHT)
    .flatMap((part, index) => {
      const own = childElements(properties).filter(({ name }) => index % 2 === 0 || name !== 'w:rtl');
      return part === ''
        ? []
        : w('r', {}, [w('rPr', {}, structuredClone(own)), element('w:t', text.attributes, [part])]);
    });
}
