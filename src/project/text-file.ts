// The one way to read and write text. `text` keeps the file's line ends and final newline,
// so encoding it again gives the same bytes. Lines that end in CR alone are part of the encoding:
// `text` has LF in their place, so that no other module needs to know of them.
import { isUtf8 } from 'node:buffer';
import { RevError } from '../base/diagnostics.js';
import { lineEnding, locator } from '../base/lines.js';
import { readBytes } from './files.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface TextFile {
  readonly path: string;
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  /** Its lines end in CR alone, as on an old Mac. CR and LF have changed places in `text`. */
  readonly carriageReturns: boolean;
  /** What new lines in `text` end with. */
  readonly eol: '\n' | '\r\n';
  /** As read; a write is refused when the file no longer holds them. */
  readonly bytes: Buffer;
}

/** Bytes 0x80 to 0x9F. The five that the code page leaves undefined stand for themselves, so none is lost. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function readTextFile(path: string): TextFile {
  return decodeTextFile(path, readBytes(path));
}

export function decodeTextFile(path: string, bytes: Buffer): TextFile {
  const encoding = detectEncoding(bytes);
  if (encoding === 'windows-1252') refuseMixedEncodings(path, bytes);
  const odd = encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  const decoded = odd ? '\0' : decode(bytes, encoding);
  if (decoded.includes('\0')) {
    throw new RevError('not-text', 'this is not a text file', {
      file: path,
      remedy: 'Name a Markdown or other text file, saved as UTF-8.',
    });
  }
  const byteOrderMark = decoded.startsWith('\ufeff');
  const written = byteOrderMark ? decoded.slice(1) : decoded;
  const carriageReturns = endsLinesWithReturns(written);
  const text = carriageReturns ? swapLineEnds(written) : written;
  return { path, text, encoding, byteOrderMark, carriageReturns, eol: lineEnding(text), bytes };
}

/** The bytes of `text` in the file's encoding. Markdown holds what its code page lacks as `&#8618;`. */
export function encodeText(file: TextFile, text: string): Buffer {
  const written = file.carriageReturns ? swapLineEnds(text) : text;
  const whole = file.byteOrderMark ? `\ufeff${written}` : written;
  if (file.encoding === 'utf-8') return Buffer.from(whole);
  if (file.encoding === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (file.encoding === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  const narrow = whole.replace(/[\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index >= 0) return String.fromCharCode(0x80 + index);
    if (/\.(?:md|markdown|[qr]md|txt)$/i.test(file.path)) return `&#${character.codePointAt(0)};`;
    throw new RevError('encoding', `"${character}" cannot be written to a Windows-1252 file`, {
      file: file.path,
      remedy: 'Save the file as UTF-8, then try again.',
    });
  });
  return Buffer.from(narrow, 'latin1');
}

/** An editor may have added a final LF. A file that was converted to CRLF twice has two CRs to each LF. */
function endsLinesWithReturns(text: string): boolean {
  const countOf = (character: string): number => text.split(character).length - 1;
  return text.includes('\r') && countOf('\r') > 2 * countOf('\n');
}

/** Its own inverse, so a stray LF among the CRs is written back as it was. */
function swapLineEnds(text: string): string {
  return text.replace(/[\r\n]/g, (end) => (end === '\r' ? '\n' : '\r'));
}

function detectEncoding(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero half of its ASCII characters.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 400);
  sample.forEach((byte, index) => (zeros[index % 2]! += byte === 0 ? 1 : 0));
  if (zeros[1]! > sample.length / 4) return 'utf-16le';
  if (zeros[0]! > sample.length / 4) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  return 'windows-1252';
}

/** Read as Windows-1252, a UTF-8 file with a few stray bytes would have all its other accents garbled. */
function refuseMixedEncodings(path: string, bytes: Buffer): void {
  const text = bytes.toString();
  const beyondAscii = text.match(/[^\p{ASCII}]/gu) ?? [];
  const strays = beyondAscii.filter((character) => character === '\ufffd').length;
  if (strays * 2 > beyondAscii.length || text.includes('\0')) return;
  const lines = endsLinesWithReturns(text) ? swapLineEnds(text) : text;
  throw new RevError(
    'mixed-encodings',
    'the file is UTF-8, but this line has a character in another encoding',
    {
      file: path,
      ...locator(lines)(text.indexOf('\ufffd')),
      remedy: 'Type that character again, and save the file as UTF-8.',
    },
  );
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}
