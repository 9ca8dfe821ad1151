// Gives a note the sign that passes/note-marks.ts left in it, in place of its number.
import { child, childElements, descendants, element, textOf, type XmlElement } from '../../docx/xml.js';
import type { Parts } from './parts.js';

export async function writeNoteMarks({ docx, body }: Parts): Promise<void> {
  for (const note of childElements(await docx.xml('word/footnotes.xml'), 'w:footnote')) {
    const paragraph = child(note, 'w:p');
    const marker = child(paragraph, 'revNoteMark');
    if (!paragraph || !marker) continue;
    paragraph.children = paragraph.children.filter((node) => node !== marker);
    const sign = (): XmlElement => element('w:t', {}, [textOf(marker)]);
    for (const run of childElements(paragraph, 'w:r'))
      run.children = childElements(run).map((node) => (node.name === 'w:footnoteRef' ? sign() : node));
    for (const run of descendants(body, 'w:r')) {
      const reference = child(run, 'w:footnoteReference');
      if (!reference || reference.attributes['w:id'] !== note.attributes['w:id']) continue;
      reference.attributes['w:customMarkFollows'] = '1';
      run.children.push(sign());
    }
  }
}
