// Finds what makes Word refuse a file or offer to repair it. This is no check against the schema.
import { posix } from 'node:path';
import { XMLValidator } from 'fast-xml-parser';
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { decodeTextFile } from '../project/text-file.js';
import { wordParts, type Part } from './edit/parts.js';
import { CONTENT_TYPES, type DocxPackage } from './package.js';
import { checkIds, checkNesting, checkRanges, type Report } from './validate-stories.js';
import { child, childElements, descendants } from './xml.js';

export function isXmlPart(name: string): boolean {
  return /\.(?:xml|rels)$/i.test(name);
}

/** Each kind of fault is reported once for a part, with how often it occurs. */
export async function validateDocx(docx: DocxPackage): Promise<Diagnostic[]> {
  const found = new Map<string, { diagnostic: Diagnostic; times: number }>();
  const report: Report = (part, rule, message, severity = 'error') => {
    const key = `${part} ${rule} ${message.replace(/"[^"]*"/g, '')}`;
    const diagnostic = { severity, rule, message: `${part}: ${message}`, file: docx.file };
    found.set(key, {
      diagnostic: found.get(key)?.diagnostic ?? diagnostic,
      times: (found.get(key)?.times ?? 0) + 1,
    });
  };
  await checkWellFormed(docx, report);
  if (found.size === 0) {
    await checkContentTypes(docx, report);
    await checkRelationships(docx, report);
    const parts = await wordParts(docx);
    if (!child(parts[0].root, 'w:body')) report(parts[0].name, 'nesting', 'the document has no body');
    for (const part of parts) checkNesting(part, report);
    const own = parts.filter(({ name }) => posix.basename(posix.dirname(name)) !== 'glossary');
    checkIds(own, report);
    checkRanges(own, report);
    await checkThreads(docx, own, report);
  }
  return [...found.values()].map(({ diagnostic, times }) =>
    times > 1 ? { ...diagnostic, message: `${diagnostic.message} (and ${times - 1} more)` } : diagnostic,
  );
}

async function checkWellFormed(docx: DocxPackage, report: Report): Promise<void> {
  for (const name of docx.partNames.filter(isXmlPart)) {
    try {
      const root = (await docx.xml(name))!;
      // Our own reader forgives what does not change the meaning, such as a bare ampersand. Word does not.
      const verdict = XMLValidator.validate(decodeTextFile(name, (await docx.bytes(name))!).text);
      if (verdict !== true) report(name, 'malformed-xml', `line ${verdict.err.line}: ${verdict.err.msg}`);
      const all = [root, ...descendants(root)];
      const names = new Set(all.flatMap((node) => [node.name, ...Object.keys(node.attributes)]));
      const used = [...names].flatMap((qualified) => /^(?!xml(?:ns)?:)([^:]+):/.exec(qualified)?.[1] ?? []);
      for (const prefix of new Set([...used, ...(root.attributes['mc:Ignorable']?.match(/\S+/g) ?? [])])) {
        if (!names.has(`xmlns:${prefix}`))
          report(name, 'malformed-xml', `the prefix "${prefix}" is not declared`);
      }
    } catch (error) {
      if (!(error instanceof RevError) || error.diagnostic.rule !== 'damaged-docx') throw error;
      report(name, 'malformed-xml', error.cause instanceof Error ? error.cause.message : error.message);
    }
  }
}

async function checkContentTypes(docx: DocxPackage, report: Report): Promise<void> {
  for (const name of docx.partNames) {
    const isExempt = name === CONTENT_TYPES || name.startsWith('[trash]/');
    if (!isExempt && !(await docx.contentType(name)))
      report(name, 'content-type', 'the part has no content type');
  }
  for (const { name } of await wordParts(docx)) {
    if ((await docx.contentType(name)) === 'application/xml') {
      report(name, 'content-type', 'the part has no content type of its own');
    }
  }
  const seen = new Set<string>();
  for (const { attributes } of childElements(await docx.xml(CONTENT_TYPES))) {
    const name = attributes['PartName'] ?? attributes['Extension'] ?? '';
    if (seen.has(name.toLowerCase())) report(CONTENT_TYPES, 'content-type', `"${name}" is listed twice`);
    else if (name.startsWith('/') && !holds(docx, name.slice(1))) {
      report(CONTENT_TYPES, 'content-type', `"${name}" is listed, but there is no such part`, 'warning');
    }
    seen.add(name.toLowerCase());
  }
}

/** Names of parts ignore case, and a relationship spells them as URLs. */
function holds(docx: DocxPackage, name: string): boolean {
  const spellings = (part: string): string[] => [part.toLowerCase(), encodeURI(part).toLowerCase()];
  return docx.has(name) || docx.partNames.flatMap(spellings).includes(name.toLowerCase());
}

async function checkRelationships(docx: DocxPackage, report: Report): Promise<void> {
  for (const name of ['', ...docx.partNames.filter((part) => /\.xml$/i.test(part))]) {
    const where = name || '_rels/.rels';
    const ids = new Set<string>();
    for (const { id, kind, target, external } of await docx.relationships(name)) {
      if (ids.has(id)) report(where, 'relationship', `two relationships have the id "${id}"`);
      ids.add(id);
      if (!external && kind !== 'hyperlink' && !holds(docx, target)) {
        report(where, 'relationship', `"${id}" leads to "${target}", which is missing`);
      }
    }
    const root = name ? await docx.xml(name) : undefined;
    for (const [key, id] of (root ? descendants(root) : []).flatMap(({ attributes }) =>
      Object.entries(attributes),
    )) {
      if (key.startsWith('r:') && id !== '' && !ids.has(id)) {
        report(where, 'relationship', `it refers to "${id}", which is not among its relationships`);
      }
    }
  }
}

async function checkThreads(docx: DocxPackage, parts: readonly Part[], report: Report): Promise<void> {
  const name = await docx.related(await docx.mainPart(), 'commentsExtended');
  const paragraphs = parts.flatMap(({ root }) =>
    root.name === 'w:comments' ? descendants(root, 'w:p') : [],
  );
  const ids = new Set(paragraphs.map(({ attributes }) => attributes['w14:paraId']?.toUpperCase()));
  for (const { attributes } of childElements(await docx.xml(name))) {
    for (const id of [attributes['w15:paraId'], attributes['w15:paraIdParent']]) {
      if (id && !ids.has(id.toUpperCase()))
        report(name!, 'comment', `no comment has the paragraph "${id}"`, 'warning');
    }
  }
}
