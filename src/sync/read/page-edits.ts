// Tracked edits in headers and footers. That text comes from rev.yaml or a template, so each becomes a comment.
import type { DocxPackage } from '../../docx/package.js';
import { revisionOf } from '../../docx/tracking.js';
import { descendants, textWithin, type XmlElement } from '../../docx/xml.js';
import type { Edit } from '../review.js';
import { readable, suggestion } from '../../document/text.js';

export async function pageEdits(docx: DocxPackage): Promise<Edit[]> {
  const edits = new Map<string, Edit>();
  for (const { kind, target } of await docx.relationships(await docx.mainPart())) {
    const part = kind === 'header' || kind === 'footer' ? await docx.xml(target) : undefined;
    for (const paragraph of part ? descendants(part, 'w:p') : []) {
      const [old, text] = [
        readable(textWithout(paragraph, 'w:ins')),
        readable(textWithout(paragraph, 'w:del')),
      ];
      const revision = revisionOf(
        descendants(paragraph).find(({ name }) => name === 'w:ins' || name === 'w:del'),
      );
      const remark = `${suggestion(old, text)} in the page ${kind}.`;
      if (revision && old !== text)
        edits.set(remark, { start: 0, end: 0, typed: [], remark, by: [revision], tracked: true });
    }
  }
  return [...edits.values()];
}

function textWithout(node: XmlElement, hidden: string): string {
  return textWithin(node, ['w:t', 'w:delText'], [hidden]);
}
