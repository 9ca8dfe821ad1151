// pandoc copies parts of a reference document without what they point to, and lists parts that are not there.
import { CONTENT_TYPES } from '../../docx/package.js';
import { childElements, type XmlElement } from '../../docx/xml.js';
import type { Parts } from './parts.js';

/** These would have the built file ask for a password or a data source, or take other styles when it is opened. */
const TEMPLATE_ONLY = /^w:(?:writeProtection|documentProtection|mailMerge|linkStyles|docVars)$/;

export async function dropLeftovers({ docx, settings, hasOwnStyles }: Parts): Promise<void> {
  if (!hasOwnStyles) return;
  const types = (await docx.xml(CONTENT_TYPES))!;
  const isListedRightly = ({ attributes: { PartName: name } }: XmlElement): boolean =>
    name === undefined || docx.has(name.slice(1));
  types.children = childElements(types).filter(isListedRightly);
  docx.setXml(CONTENT_TYPES, types);
  settings.children = childElements(settings).filter(({ name }) => !TEMPLATE_ONLY.test(name));
}
