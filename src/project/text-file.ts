// The one way to read and write text. `text` keeps the file's line ends and final newline,
// so encoding it again gives the same bytes. Lines that end in CR alone are part of the encoding:
// `text` has LF in their place, so that no other module needs to know of them.
import { isUtf8 } from 'node:buffer';
import { RevError } from '../base/diagnostics.js';
import { lineEnding, locator } from '../base/lines.js';
import { decodeFrom, detectCodePage, encodeTo } from './code-pages.js';
import { readBytes } from './files.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** `utf-8`, `utf-16le`, `utf-16be`, or a code page such as `windows-1252`. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /** Its lines end in CR alone, as on an old Mac. CR and LF have changed places in `text`. */
  readonly carriageReturns: boolean;
  /** What new lines in `text` end with. */
  readonly eol: '\n' | '\r\n';
  /** As read; a write is refused when the file no longer holds them. */
  readonly bytes: Buffer;
}

export function readTextFile(path: string): TextFile {
  return decodeTextFile(path, readBytes(path));
}

export function decodeTextFile(path: string, bytes: Buffer): TextFile {
  const encoding = detectEncoding(path, bytes);
  const odd = encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  const decoded = odd ? '\0' : decode(bytes, encoding);
  if (decoded.includes('\0')) {
    throw new RevError('not-text', 'this is not a text file', {
      file: path,
      remedy: /\.(?:docx|pdf)$/i.test(path)
        ? 'Bring its review into the Markdown with `rev sync`, and work on that.'
        : 'Name a Markdown or other text file, saved as UTF-8.',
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
  return encodeTo(file.encoding, whole, (character) => {
    if (/\.(?:md|markdown|[qr]md|txt)$/i.test(file.path)) return `&#${character.codePointAt(0)};`;
    throw new RevError(
      'encoding',
      `"${character}" cannot be written to a ${file.encoding.replace(/^w/, 'W')} file`,
      {
        file: file.path,
        remedy: 'Save the file as UTF-8, then try again.',
      },
    );
  });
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

function detectEncoding(path: string, bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero half of its ASCII characters.
  const sample = bytes.subarray(0, 400);
  const isZeroAt = (half: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === half).length > sample.length / 4;
  if (isZeroAt(1)) return 'utf-16le';
  if (isZeroAt(0)) return 'utf-16be';
  // What holds a zero is no text in any code page, and is refused as such.
  if (isUtf8(bytes) || bytes.includes(0)) return 'utf-8';
  refuseMixedEncodings(path, bytes);
  return detectCodePage(path, bytes);
}

/** Read in a code page, a UTF-8 file with a few stray bytes would have all its other accents garbled. */
function refuseMixedEncodings(path: string, bytes: Buffer): void {
  const text = bytes.toString();
  const beyondAscii = text.match(/[^\p{ASCII}]/gu) ?? [];
  const strays = beyondAscii.filter((character) => character === '\ufffd').length;
  if (strays * 2 > beyondAscii.length) return;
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

function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  return decodeFrom(encoding, bytes);
}
