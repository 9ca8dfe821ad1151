// Document properties. Word and LibreOffice both keep custom ones.
import type { WordDocument } from './model.js';
import type { DocxPackage } from './package.js';
import { child, childElements, element, NAMESPACES, textOf, type XmlElement } from './xml.js';

const KINDS = ['custom-properties', 'customProperties'];
/** The format id that the standard gives to all user-defined properties. */
const USER_DEFINED = '{D5CDD505-2E9C-101B-9397-08002B2CF9AE}';

export async function readProperties(
  docx: DocxPackage,
): Promise<Pick<WordDocument, 'properties' | 'lastAuthor' | 'created' | 'application'>> {
  const core = await docx.xml(await docx.related('', 'core-properties'));
  const extended = await docx.xml(await docx.related('', 'extended-properties', 'extendedProperties'));
  const text = (parent: XmlElement | undefined, name: string): string | undefined => {
    const found = child(parent, name);
    return found && textOf(found);
  };
  return {
    properties: await readCustomProperties(docx),
    lastAuthor: text(core, 'cp:lastModifiedBy')?.trim() || undefined,
    created: text(core, 'dcterms:created'),
    application: text(extended, 'Application'),
  };
}

async function readCustomProperties(docx: DocxPackage): Promise<Map<string, string>> {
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
