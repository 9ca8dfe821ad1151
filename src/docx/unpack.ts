// A Word file as a folder of readable XML, and back.
import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import JSZip from 'jszip';
import { RevError } from '../base/diagnostics.js';
import { readBytes } from '../project/files.js';
import { decodeTextFile } from '../project/text-file.js';
import { copyOf } from './edit/segments.js';
import { numbersBesides } from './edit/parts.js';
import { CONTENT_TYPES, LIMITS, type DocxPackage } from './package.js';
import { mergeRuns, readableXml, withoutIndentation } from './readable-xml.js';
import { idsOutOfRange, losesSpaces } from './validate-stories.js';
import { isXmlPart } from './validate.js';
import { descendants, parseXml, serializeXml, XmlError, type XmlElement } from './xml.js';

export interface Packed {
  readonly bytes: Buffer;
  readonly repairs: { readonly spaces: number; readonly ids: number };
}

/** Left by file managers and editors. */
const LITTER = /(?:^|\/)(?:\.DS_Store|Thumbs\.db|\.git\/.*|\.rev\/.*|\..*\.swp|[^/]*~)$/;
/** All the parts together, which are held in memory so that a refusal leaves nothing behind. */
const MAX_UNPACKED = LIMITS.file + LIMITS.xml;

/** Each part's content by name. XML is indented, and runs that look the same are merged. */
export async function unpack(docx: DocxPackage): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  let room = MAX_UNPACKED;
  for (const name of docx.partNames) {
    const root = isXmlPart(name) ? await docx.xml(name) : undefined;
    const content = root
      ? Buffer.from(readable(root))
      : (await docx.bytes(name, Math.min(room, LIMITS.part)))!;
    room -= content.length;
    files.set(name, content);
  }
  return files;
}

function readable(root: XmlElement): string {
  return readableXml(mergeRuns(withoutIndentation(copyOf(root))));
}

/** Parts that read as those of `original` do keep its bytes. */
export async function pack(folder: string, original?: DocxPackage): Promise<Packed> {
  const names = partsIn(folder);
  const contents = new Map<string, Buffer | XmlElement>();
  for (const name of names) {
    const bytes = readBytes(join(folder, name));
    const root = isXmlPart(name) ? parseFile(join(folder, name), bytes) : undefined;
    const former = root && (await original?.xml(name));
    const isUnchanged = former && readable(former) === readable(root);
    contents.set(name, isUnchanged ? (await original!.bytes(name))! : (root ?? bytes));
  }
  const repairs = repair(
    [...contents.values()].flatMap((part) => (Buffer.isBuffer(part) ? [] : descendants(part))),
  );
  const zip = new JSZip();
  for (const [name, part] of contents) {
    zip.file(name, Buffer.isBuffer(part) ? part : serializeXml(part), { createFolders: false });
  }
  return { bytes: await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }), repairs };
}

/** The list of content types comes first, as in Word's own files. Links are not followed. */
function partsIn(folder: string): string[] {
  const filesIn = (at: string): string[] =>
    readdirSync(at, { withFileTypes: true }).flatMap((entry) => {
      const path = join(at, entry.name);
      return entry.isDirectory() ? filesIn(path) : entry.isFile() ? path : [];
    });
  const names = filesIn(folder).map((path) => relative(folder, path).split(sep).join('/'));
  return [CONTENT_TYPES, ...names.filter((name) => name !== CONTENT_TYPES && !LITTER.test(name)).sort()];
}

function parseFile(path: string, bytes: Buffer): XmlElement {
  try {
    return withoutIndentation(parseXml(decodeTextFile(path, bytes).text));
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause;
    throw new RevError('malformed-xml', cause.message, {
      file: path,
      remedy: 'Correct it, then pack again.',
      cause,
    });
  }
}

/** An id that is out of range gets the same new value wherever it stands, so what it links stays linked. */
function repair(elements: readonly XmlElement[]): Packed['repairs'] {
  const spaced = elements.filter(losesSpaces);
  for (const { attributes } of spaced) attributes['xml:space'] = 'preserve';
  const ids = elements.flatMap(({ attributes }) =>
    Object.entries(attributes).filter(([key]) => /:\w*[iI]d/.test(key)),
  );
  const next = numbersBesides(ids.map(([key, value]) => (key === 'w:id' ? value : `0x${value}`)));
  const replaced = new Map<string, string>();
  for (const node of elements) {
    for (const key of idsOutOfRange(node)) {
      const { attributes } = node;
      const value = attributes[key]!.toUpperCase();
      const id = replaced.get(value) ?? next();
      replaced.set(value, id);
      attributes[key] = key === 'w:id' ? id : Number(id).toString(16).toUpperCase().padStart(8, '0');
    }
  }
  return { spaces: spaced.length, ids: replaced.size };
}
