// Three things that pdf.js does not pass on are read from the file's objects: a caret's own text when it is
// grouped under a strike-out (it is given the strike-out's), its paragraph symbol, and rich text held in a stream.
import { decodeHTML } from 'entities/decode';
import type * as PdfLib from 'pdf-lib';
import { decodeTextFile } from '../project/text-file.js';
import { cleanNote, type StoredAnnotation } from './annotations.js';

const BLANK = /^[\s¶]*$/;

export async function withOwnNotes(
  annotations: readonly StoredAnnotation[],
  file: { path: string; bytes: Buffer },
): Promise<readonly StoredAnnotation[]> {
  if (!annotations.some(isDoubtful)) return annotations;
  const library = await import('pdf-lib');
  // A file that only pdf.js can repair or decrypt keeps what pdf.js read.
  const [parsed] = await Promise.allSettled([
    library.PDFParser.forBytesWithOptions(file.bytes, Infinity, true).parseDocument(),
  ]);
  if (parsed.status === 'rejected' || parsed.value.trailerInfo.Encrypt) return annotations;
  return annotations.map((annotation) => {
    const [, number, generation] = /^(\d+)R(\d*)$/.exec(annotation.id) ?? [];
    if (!isDoubtful(annotation) || !number) return annotation;
    const object = parsed.value.lookup(library.PDFRef.of(Number(number), Number(generation)));
    const note = object instanceof library.PDFDict ? noteIn(object, library, file.path) : '';
    return note ? { ...annotation, note } : annotation;
  });
}

function isDoubtful({ type, grouped, note, hasRichText }: StoredAnnotation): boolean {
  return type === 'Caret' ? grouped || BLANK.test(note) : hasRichText && note === '';
}

function noteIn(annotation: PdfLib.PDFDict, library: typeof PdfLib, path: string): string {
  const { PDFHexString, PDFName, PDFRawStream, PDFString, decodePDFRawStream } = library;
  const textOf = (key: string): string => {
    const value = annotation.lookup(PDFName.of(key));
    if (value instanceof PDFString || value instanceof PDFHexString) return value.decodeText();
    if (!(value instanceof PDFRawStream)) return '';
    return decodeTextFile(path, Buffer.from(decodePDFRawStream(value).decode())).text;
  };
  const note = cleanNote(textOf('Contents') || withoutTags(textOf('RC')));
  return annotation.lookup(PDFName.of('Sy')) === PDFName.of('P') && BLANK.test(note) ? '\n\n' : note;
}

function withoutTags(xhtml: string): string {
  const lines = xhtml.replace(/<\/(?:p|div|li)>\s*|<br\s*\/?>/gi, '\n').replace(/<[^>]*>/g, '');
  return decodeHTML(lines).trim();
}
