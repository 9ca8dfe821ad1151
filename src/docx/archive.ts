// The zip archive of an Office file, on Node's native zlib. An entry that is not replaced keeps its
// compressed bytes, so saving neither touches nor recompresses it. JSZip inflates and deflates in
// JavaScript, which is several times slower.
import { gzipSync, inflateRawSync } from 'node:zlib';
import { errorCode } from '../base/diagnostics.js';

export class ArchiveError extends Error {
  constructor(readonly reason: 'broken' | 'encrypted' | 'too-large') {
    super(reason);
  }
}

export interface ZipEntry {
  readonly deflated: boolean;
  readonly data: Buffer;
  readonly checksum: number;
  /** As the archive claims it. */
  readonly size: number;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const HEADER = { local: 30, central: 46, end: 22 };
const METHOD = { stored: 0, deflated: 8 };
const FLAG = { encrypted: 1, utf8: 0x800 };
/** In a size or an offset, this says that the value is in the Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
/** 1 January 1980, as Word writes it. */
const DATE = 0x21;

/** Folders are included, with their final slash. */
export function readArchive(bytes: Buffer): Map<string, ZipEntry> {
  try {
    return readEntries(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new ArchiveError('broken') : error;
  }
}

function readEntries(bytes: Buffer): Map<string, ZipEntry> {
  const entries = new Map<string, ZipEntry>();
  let at = directoryStart(bytes);
  while (bytes.readUInt32LE(at) === SIGNATURE.central) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
      bytes.readUInt16LE(at + field),
    ) as [number, number, number];
    const nameEnd = at + HEADER.central + nameLength;
    const wide = zip64Values(bytes.subarray(nameEnd, nameEnd + extraLength));
    const [size, stored, local] = [24, 20, 42]
      .map((field) => bytes.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value)) as [number, number, number];
    if (bytes.readUInt16LE(at + 8) & FLAG.encrypted) throw new ArchiveError('encrypted');
    const method = bytes.readUInt16LE(at + 10);
    const start = local + HEADER.local + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
    const isSound = bytes.readUInt32LE(local) === SIGNATURE.local && start + stored <= bytes.length;
    if (!isSound || (method !== METHOD.stored && method !== METHOD.deflated))
      throw new ArchiveError('broken');
    const entry = {
      deflated: method === METHOD.deflated,
      data: bytes.subarray(start, start + stored),
      checksum: bytes.readUInt32LE(at + 16),
      size,
    };
    entries.set(bytes.toString('utf8', at + HEADER.central, nameEnd).replaceAll('\\', '/'), entry);
    at = nameEnd + extraLength + commentLength;
  }
  if (![SIGNATURE.end, SIGNATURE.end64].includes(bytes.readUInt32LE(at))) throw new ArchiveError('broken');
  return entries;
}

function directoryStart(bytes: Buffer): number {
  const end = bytes.lastIndexOf('PK\x05\x06', -HEADER.end, 'latin1');
  if (end < 0) throw new ArchiveError('broken');
  const start = bytes.readUInt32LE(end + 16);
  return start === IN_ZIP64
    ? Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48))
    : start;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, index) =>
      Number(extra.readBigUInt64LE(at + 4 + 8 * index)),
    );
  }
  return [];
}

/** Never makes more bytes than the entry claims to hold, nor than `limit`. */
export function unpack({ deflated, data, size }: ZipEntry, limit: number): Buffer {
  if (size > limit) throw new ArchiveError('too-large');
  let content = data;
  try {
    if (deflated && data.length > 0)
      content = inflateRawSync(data, { maxOutputLength: size + 1, chunkSize: size + 64 });
  } catch (error) {
    throw errorCode(error) === undefined ? error : new ArchiveError('broken');
  }
  if (content.length !== size) throw new ArchiveError('broken');
  return content;
}

/** A gzip stream is the deflated data between a header of 10 bytes and its CRC-32 and size. */
export function pack(content: Uint8Array): ZipEntry {
  const stream = gzipSync(content, { level: 4 });
  return {
    deflated: true,
    data: stream.subarray(10, -8),
    checksum: stream.readUInt32LE(stream.length - 8),
    size: content.length,
  };
}

export function checksumOf({ size, checksum }: ZipEntry): string {
  return `${size}-${checksum.toString(16)}`;
}

export function writeArchive(entries: ReadonlyMap<string, ZipEntry>): Buffer {
  const [files, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const [path, { deflated, data, checksum, size }] of entries) {
    const name = Buffer.from(path);
    const shared = [
      short(20),
      short(FLAG.utf8),
      short(deflated ? METHOD.deflated : METHOD.stored),
      short(0),
      short(DATE),
    ];
    shared.push(long(checksum), long(data.length), long(size), short(name.length), short(0));
    files.push(long(SIGNATURE.local), ...shared, name, data);
    directory.push(long(SIGNATURE.central), short(20), ...shared, Buffer.alloc(10), long(offset), name);
    offset += HEADER.local + name.length + data.length;
  }
  const listing = Buffer.concat(directory);
  const count = short(Math.min(entries.size, 0xffff));
  return Buffer.concat([
    ...files,
    listing,
    long(SIGNATURE.end),
    long(0),
    count,
    count,
    long(listing.length),
    long(offset),
    short(0),
  ]);
}

function short(value: number): Buffer {
  return Buffer.from([value & 0xff, value >> 8]);
}

function long(value: number): Buffer {
  return Buffer.from([value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff, value >>> 24]);
}
