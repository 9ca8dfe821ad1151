// Opens a PDF with pdf.js and puts its failures in the user's terms.
import { getDocumentProxy } from 'unpdf';
import { errorMessage, RevError } from '../base/diagnostics.js';

// unpdf's declarations do not resolve under NodeNext, so the parts in use are declared here.
export interface PdfPage {
  readonly pageNumber: number;
  readonly view: readonly number[];
  readonly commonObjs: { get(name: string, whenLoaded: (object: never) => void): void };
  getOperatorList(options: object): Promise<{ fnArray: number[]; argsArray: (unknown[] | null)[] }>;
  getAnnotations(options: object): Promise<unknown[]>;
  cleanup(): void;
}

interface PdfDocument {
  readonly numPages: number;
  getPage(number: number): Promise<PdfPage>;
  destroy(): Promise<void>;
}

/** Readers accept this many bytes of anything before `%PDF-`. */
const HEADER_REACH = 1024;

// pdf.js trims each font's buffer with this method, which Node 20 lacks. Without it, pages come back empty.
if (!('transferToFixedLength' in ArrayBuffer.prototype)) {
  Object.defineProperty(ArrayBuffer.prototype, 'transferToFixedLength', {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

/** Runs `read` on each page in turn, then closes the document. */
export async function mapPages<T>(
  path: string,
  bytes: Buffer,
  read: (page: PdfPage) => Promise<T>,
): Promise<T[]> {
  if (!bytes.subarray(0, HEADER_REACH).includes('%PDF-')) {
    throw new RevError('not-pdf', bytes.length === 0 ? 'the file is empty' : 'this is not a PDF', {
      file: path,
      remedy: bytes.subarray(0, 2).equals(Buffer.from('PK'))
        ? 'If it is a Word file, give it the ending .docx and use `rev sync`.'
        : 'Name the PDF that the reviewer annotated.',
    });
  }
  if (isCutShort(bytes)) throw damaged(path, 'it is cut short');
  let pdf: PdfDocument | undefined;
  try {
    // pdf.js takes over the buffer that it is given. Images are not needed, and decoding them is slow.
    pdf = (await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, maxImageSize: 0 })) as PdfDocument;
    const results: T[] = [];
    for (let number = 1; number <= pdf.numPages; number += 1) {
      const page = await pdf.getPage(number);
      results.push(await read(page));
      page.cleanup();
    }
    return results;
  } catch (error) {
    throw pdfError(error, path);
  } finally {
    await pdf?.destroy();
  }
}

function pdfError(cause: unknown, file: string): unknown {
  const name = (cause as Error | undefined)?.name ?? '';
  if (name === 'PasswordException') {
    return new RevError('encrypted-pdf', 'the PDF is protected by a password', {
      file,
      remedy: 'Open it in a PDF viewer and save a copy without the password.',
      cause,
    });
  }
  return name.endsWith('Exception') ? damaged(file, errorMessage(cause).replace(/\.$/, ''), cause) : cause;
}

/** Viewers append annotations to the file. With that part cut off, pdf.js would show the pages as if nobody had any. */
function isCutShort(bytes: Buffer): boolean {
  const end = bytes.lastIndexOf('%%EOF');
  return end < 0 || bytes.includes(' obj', end);
}

function damaged(file: string, reason: string, cause?: unknown): RevError {
  return new RevError('damaged-pdf', `the PDF is damaged (${reason})`, {
    file,
    remedy: 'Download it again, or ask the reviewer for a new copy.',
    cause,
  });
}
