// What an imported project needs to keep its citations alive: the bibliography, the links, and keys of rev.yaml.
import { warning, type Diagnostic } from '../base/diagnostics.js';
import type { WordDocument } from '../docx/model.js';
import type { DocxPackage } from '../docx/package.js';
import { childElements, child } from '../docx/xml.js';
import { DEFAULT_BIBLIOGRAPHY } from '../project/project.js';
import { nearestStyle } from '../references/csl/nearest.js';
import { styleId } from '../references/csl/style-file.js';
import { encodeLinks, LINKS_FILE } from '../references/fields/links.js';
import { notedStyle } from '../references/fields/read.js';
import type { Citations } from './read/citations.js';

/** Mendeley also notes its user's address and recent styles, which are nobody else's business. */
const KEPT_PROPERTY = /^Mendeley (?:Document|Citation Style)_\d+$/;
const KEPT_VARIABLE = /^EN\.(?:Layout|InstantFormat)$/;

export interface CitationFiles {
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** Top-level keys of rev.yaml, and those under `docx`. */
  readonly settings: { bibliography?: string; csl?: string; referenceList?: false };
  readonly docx: { citations?: 'zotero' };
  readonly warnings: readonly Diagnostic[];
}

export async function citationFiles(
  citations: Citations,
  document: WordDocument,
  docx: DocxPackage,
  file: string,
): Promise<CitationFiles> {
  const { works, library, shown } = citations;
  if (works.length === 0) return { files: new Map(), settings: {}, docx: {}, warnings: [] };
  const variables = await variablesOf(docx);
  const noted = notedStyle(document.properties) ?? /<Style>([^<]+)</.exec(variables['EN.Layout'] ?? '')?.[1];
  const { id: csl, isExact } = nearestStyle(noted, shown);
  const links = {
    ...library.links,
    style: noted?.includes('://') && styleId(noted) !== csl ? { id: noted, standIn: csl } : undefined,
    properties: Object.fromEntries([...document.properties].filter(([name]) => KEPT_PROPERTY.test(name))),
    variables,
  };
  const { formatBibtex } = await import('../references/csl-to-bibtex.js');
  const isTyped = citations.areListedAsText();
  return {
    files: new Map<string, string | Uint8Array>([
      [DEFAULT_BIBLIOGRAPHY, formatBibtex(works)],
      [LINKS_FILE, encodeLinks(links)],
    ]),
    settings: { bibliography: DEFAULT_BIBLIOGRAPHY, csl, ...(isTyped && { referenceList: false }) },
    docx: { citations: 'zotero' },
    warnings: [
      ...(isExact ? [] : [standInWarning(noted, csl, file)]),
      ...(isTyped ? [typedListWarning(file)] : []),
    ],
  };
}

async function variablesOf(docx: DocxPackage): Promise<Record<string, string>> {
  const settings = await docx.xml(await docx.related(await docx.mainPart(), 'settings'));
  const all = childElements(child(settings, 'w:docVars')).map(
    ({ attributes }) => [attributes['w:name'] ?? '', attributes['w:val'] ?? ''] as const,
  );
  return Object.fromEntries(all.filter(([name]) => KEPT_VARIABLE.test(name)));
}

function standInWarning(noted: string | undefined, standIn: string, file: string): Diagnostic {
  const id = noted && styleId(noted).replace(/[^\w-]/g, '');
  const cause = id
    ? `the citation style "${id}" is not built in`
    : 'the file does not name its citation style';
  return warning('missing-style', `${cause}, so rev.yaml names ${standIn}, whose citations look the same`, {
    file,
    remedy: `For the exact one, run \`rev profiles --fetch-csl ${id ?? 'NAME'}\`, then write \`csl: ${id ?? 'NAME'}\` in rev.yaml.`,
  });
}

function typedListWarning(file: string): Diagnostic {
  const message =
    'the reference list stays as typed, and builds add none, since cited works would be listed twice';
  return warning('typed-reference-list', message, {
    file,
    remedy:
      'Keep the list up to date by hand. Or cite every work as [@key], delete the list, and take `referenceList: false` out of rev.yaml.',
  });
}
