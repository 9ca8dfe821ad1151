// pandoc lists each entry of a reference document's archive as a part, even a folder.
import { CONTENT_TYPES } from '../../docx/package.js';
import { childElements, type XmlElement } from '../../docx/xml.js';
import type { Parts } from './parts.js';

export async function dropLeftovers({ docx, hasOwnStyles }: Parts): Promise<void> {
  if (!hasOwnStyles) return;
  const types = (await docx.xml(CONTENT_TYPES))!;
  const isListedRightly = ({ attributes: { PartName: name } }: XmlElement): boolean =>
    name === undefined || docx.has(name.slice(1));
  types.children = childElements(types).filter(isListedRightly);
  docx.setXml(CONTENT_TYPES, types);
}
