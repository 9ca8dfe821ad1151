// Custom document properties, which Word and LibreOffice both keep.
import type { DocxPackage } from './package.js';
import { childElements, element, NAMESPACES, textOf } from './xml.js';

const KINDS = ['custom-properties', 'customProperties'];
/** The format id that the standard gives to all user-defined properties. */
const USER_DEFINED = '{D5CDD505-2E9C-101B-9397-08002B2CF9AE}';

export async function readCustomProperties(docx: DocxPackage): Promise<Map<string, string>> {
  const root = await docx.xml(await docx.related('', ...KINDS));
  return new Map(
    childElements(root).map((property) => [property.attributes['name'] ?? '', textOf(property).trim()]),
  );
}

export async function setCustomProperty(docx: DocxPackage, name: string, value: string): Promise<void> {
  let part = await docx.related('', ...KINDS);
  if (part === undefined) {
    part = 'docProps/custom.xml';
    await docx.relate('', 'custom-properties', part);
    await docx.setContentType(part, 'application/vnd.openxmlformats-officedocument.custom-properties+xml');
  }
  const root =
    (await docx.xml(part)) ??
    element('Properties', {
      xmlns: 'http://schemas.openxmlformats.org/officeDocument/2006/custom-properties',
    });
  root.attributes['xmlns:vt'] ??= NAMESPACES.vt;
  const others = childElements(root).filter((property) => property.attributes['name'] !== name);
  const pid = Math.max(1, ...others.map((property) => Number(property.attributes['pid']) || 0)) + 1;
  root.children = [
    ...others,
    element('property', { fmtid: USER_DEFINED, pid: String(pid), name }, [element('vt:lpwstr', {}, [value])]),
  ];
  docx.setXml(part, root);
}
