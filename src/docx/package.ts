// A Word (or PowerPoint) file as named parts and their relationships. Parts that are not set keep their bytes.
import { statSync } from 'node:fs';
import { extname, posix } from 'node:path';

import { RevError } from '../base/diagnostics.js';
import { readBytes } from '../project/files.js';
import { decodeTextFile } from '../project/text-file.js';
import { convertWithLibreOffice } from '../tools/libreoffice.js';
import {
  ArchiveError,
  checksumOf,
  pack,
  readArchive,
  unpack,
  writeArchive,
  type ZipEntry,
} from './archive.js';
import { childElements, element, parseXml, serializeXml, XmlError, type XmlElement } from './xml.js';

const MEGABYTE = 2 ** 20;
/** Above what people really send, and low enough that a crafted file cannot fill the memory. */
export const LIMITS = { file: 600 * MEGABYTE, xml: 256 * MEGABYTE, part: 600 * MEGABYTE } as const;

export const CONTENT_TYPES = '[Content_Types].xml';
const OFFICE_RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/';

export interface Relationship {
  readonly id: string;
  readonly type: string;
  /** The last segment of its type, which Strict and Transitional share: `comments`, `image`. */
  readonly kind: string;
  /** The name of a part, or a URL when `external`. */
  readonly target: string;
  readonly external: boolean;
}

export class DocxPackage {
  readonly #entries: Map<string, ZipEntry>;
  readonly #parsed = new Map<string, XmlElement>();
  readonly #changed = new Set<string>();
  #xmlBytes = 0;

  private constructor(
    /** For messages. */
    readonly file: string,
    entries: Map<string, ZipEntry>,
  ) {
    this.#entries = entries;
  }

  /** Opens a file from disk. `.doc`, `.odt` and `.rtf` go through LibreOffice. */
  static async open(path: string): Promise<DocxPackage> {
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LIMITS.file)
      throw tooLarge(path, 'the file', LIMITS.file);
    const bytes = readBytes(path);
    const foreign = ['.doc', '.odt', '.rtf'].includes(extname(path).toLowerCase());
    return DocxPackage.load(foreign ? await convertWithLibreOffice(path, bytes, 'docx') : bytes, path);
  }

  static async load(bytes: Uint8Array, file: string): Promise<DocxPackage> {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    checkSignature(buffer, file);
    let entries: Map<string, ZipEntry>;
    try {
      entries = readArchive(buffer);
    } catch (cause) {
      if (!(cause instanceof ArchiveError)) throw cause;
      throw cause.reason === 'encrypted'
        ? encrypted(file)
        : damaged(file, 'it is cut short or its archive is broken', cause);
    }
    for (const name of entries.keys()) {
      if (/^(?:[a-z]:|\/)|(?:^|\/)\.\.(?:\/|$)/i.test(name))
        throw damaged(file, 'a path in its archive leaves the folder');
      if (name.endsWith('/')) entries.delete(name);
    }
    if (!entries.has(CONTENT_TYPES)) throw notWord(file);
    return new DocxPackage(file, entries);
  }

  get partNames(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** The size and CRC-32 that the archive has for a part. */
  checksumOf(name: string): string | undefined {
    const entry = this.#entries.get(name);
    return entry && checksumOf(entry);
  }

  /** Inflates a part, unless it is larger than the limit. */
  async bytes(name: string, limit: number = LIMITS.part): Promise<Buffer | undefined> {
    if (this.#changed.has(name)) return Buffer.from(serializeXml(this.#parsed.get(name)!));
    const entry = this.#entries.get(name);
    try {
      return entry && unpack(entry, limit);
    } catch (cause) {
      if (!(cause instanceof ArchiveError)) throw cause;
      if (cause.reason === 'too-large') throw tooLarge(this.file, `its part ${name}`, limit);
      throw damaged(this.file, `its part ${name} cannot be unpacked`, cause);
    }
  }

  /** The parsed part. Every call gives the same tree; after changing it, call `setXml`. */
  async xml(name: string | undefined): Promise<XmlElement | undefined> {
    if (name === undefined || this.#parsed.has(name))
      return name === undefined ? undefined : this.#parsed.get(name);
    const bytes = await this.bytes(name, LIMITS.xml - this.#xmlBytes);
    if (!bytes) return undefined;
    this.#xmlBytes += bytes.length;
    try {
      if (!this.#parsed.has(name)) this.#parsed.set(name, parseXml(decodeTextFile(name, bytes).text));
    } catch (cause) {
      if (!(cause instanceof XmlError || cause instanceof RevError)) throw cause;
      throw damaged(this.file, `in its part ${name}, ${cause.message}`, cause);
    }
    return this.#parsed.get(name);
  }

  /** Changes the tree of a part, if the package has it. */
  async editXml(name: string | undefined, change: (root: XmlElement) => void): Promise<void> {
    const root = await this.xml(name);
    if (name === undefined || !root) return;
    change(root);
    this.setXml(name, root);
  }

  /** The tree is written out when the package is saved, so later changes to it count too. */
  setXml(name: string, root: XmlElement): void {
    if (!this.has(name)) this.setBytes(name, '');
    this.#parsed.set(name, root);
    this.#changed.add(name);
  }

  setBytes(name: string, content: string | Uint8Array): void {
    this.#parsed.delete(name);
    this.#changed.delete(name);
    this.#entries.set(name, pack(typeof content === 'string' ? Buffer.from(content) : content));
  }

  /** Removes the part with its content type. Relationships to it are the caller's to remove. */
  async remove(name: string): Promise<void> {
    this.setBytes(name, '');
    this.#entries.delete(name);
    const types = (await this.xml(CONTENT_TYPES))!;
    types.children = childElements(types).filter((entry) => entry.attributes['PartName'] !== `/${name}`);
    this.setXml(CONTENT_TYPES, types);
  }

  /** The relationships of a part, or of the package for `''`. */
  async relationships(from: string): Promise<Relationship[]> {
    return childElements(await this.xml(relationshipsPart(from))).map(({ attributes }) => {
      const target = attributes['Target'] ?? '';
      const external = attributes['TargetMode'] === 'External';
      return {
        id: attributes['Id'] ?? '',
        type: attributes['Type'] ?? '',
        kind: posix.basename(attributes['Type'] ?? ''),
        target: external ? target : posix.resolve('/', posix.dirname(from), target).slice(1),
        external,
      };
    });
  }

  /** The first existing part that `from` relates to in one of these ways. */
  async related(from: string, ...kinds: string[]): Promise<string | undefined> {
    const all = await this.relationships(from);
    return all.find(({ kind, target }) => kinds.includes(kind) && this.has(target))?.target;
  }

  async mainPart(): Promise<string> {
    const name = await this.related('', 'officeDocument');
    if (name === undefined) throw notWord(this.file);
    return name;
  }

  /** Adds a relationship and returns its id. A `type` without a slash is one of the standard kinds. */
  async relate(from: string, type: string, target: string, external = false): Promise<string> {
    const name = relationshipsPart(from);
    const root =
      (await this.xml(name)) ??
      element('Relationships', { xmlns: 'http://schemas.openxmlformats.org/package/2006/relationships' });
    const used = new Set(childElements(root).map((entry) => entry.attributes['Id']));
    let number = used.size + 1;
    while (used.has(`rId${number}`)) number++;
    root.children.push(
      element('Relationship', {
        Id: `rId${number}`,
        Type: type.includes('/') ? type : OFFICE_RELATIONSHIPS + type,
        ...(external
          ? { Target: target, TargetMode: 'External' }
          : { Target: posix.relative(posix.dirname(`/${from}`), `/${target}`) }),
      }),
    );
    this.setXml(name, root);
    return `rId${number}`;
  }

  /** The part's own content type, or else that of its extension. */
  async contentType(name: string): Promise<string | undefined> {
    const entries = childElements(await this.xml(CONTENT_TYPES));
    const find = (key: string, value: string): XmlElement | undefined =>
      entries.find(({ attributes }) => attributes[key]?.toLowerCase() === value.toLowerCase());
    const entry = find('PartName', `/${name}`) ?? find('Extension', name.slice(name.lastIndexOf('.') + 1));
    return entry?.attributes['ContentType'];
  }

  async setContentType(name: string, contentType: string): Promise<void> {
    const types = (await this.xml(CONTENT_TYPES))!;
    types.children = childElements(types).filter((entry) => entry.attributes['PartName'] !== `/${name}`);
    types.children.push(element('Override', { PartName: `/${name}`, ContentType: contentType }));
    this.setXml(CONTENT_TYPES, types);
  }

  async save(): Promise<Buffer> {
    for (const name of this.#changed) this.#entries.set(name, pack((await this.bytes(name))!));
    return writeArchive(this.#entries);
  }
}

export function relationshipsPart(from: string): string {
  return posix.join(posix.dirname(from), '_rels', `${posix.basename(from)}.rels`);
}

function checkSignature(bytes: Buffer, file: string): void {
  if (bytes.toString('latin1', 0, 2) === 'PK') return;
  // Encrypted files and Word 97 files share one container format.
  if (bytes.toString('hex', 0, 4) !== 'd0cf11e0') throw notWord(file);
  if (bytes.includes('EncryptedPackage', 0, 'utf16le')) throw encrypted(file);
  throw new RevError('not-word', 'this is a Word 97 file under another name', {
    file,
    remedy: 'Save it from Word as .docx.',
  });
}

export function notWord(file: string): RevError {
  return new RevError('not-word', 'this is not a Word document', { file, remedy: 'Name a .docx file.' });
}

function encrypted(file: string): RevError {
  return new RevError('encrypted', 'the file is encrypted', {
    file,
    remedy: 'Open it in Word and save a copy without the password.',
  });
}

function damaged(file: string, reason: string, cause?: unknown): RevError {
  return new RevError('damaged-docx', `the file is damaged: ${reason}`, {
    file,
    remedy: 'Ask for it to be sent again.',
    cause,
  });
}

function tooLarge(file: string, what: string, limit: number): RevError {
  return new RevError('too-large', `${what} is larger than the limit of ${Math.round(limit / MEGABYTE)} MB`, {
    file,
    remedy: 'Split the document, or compress its pictures in Word.',
  });
}
