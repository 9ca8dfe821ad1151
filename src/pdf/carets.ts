// Two things about a caret that pdf.js does not pass on: its own text when it is grouped under a strike-out
// (it is given the strike-out's instead), and the paragraph symbol. They are read from the file's objects.
import { cleanNote, type StoredAnnotation } from './annotations.js';

export async function withCaretTexts(
  annotations: readonly StoredAnnotation[],
  bytes: Buffer,
): Promise<readonly StoredAnnotation[]> {
  const doubtful = ({ type, grouped, note }: StoredAnnotation): boolean =>
    type === 'Caret' && (grouped || /^[\s¶]*$/.test(note));
  if (!annotations.some(doubtful)) return annotations;
  const { PDFDict, PDFHexString, PDFName, PDFParser, PDFRef, PDFString } = await import('pdf-lib');
  // A file that only pdf.js can repair or decrypt keeps what pdf.js read.
  const [parsed] = await Promise.allSettled([
    PDFParser.forBytesWithOptions(bytes, Infinity, true).parseDocument(),
  ]);
  if (parsed.status === 'rejected' || parsed.value.trailerInfo.Encrypt) return annotations;
  return annotations.map((annotation) => {
    const [, number, generation] = /^(\d+)R(\d*)$/.exec(annotation.id) ?? [];
    if (!doubtful(annotation) || !number) return annotation;
    const caret = parsed.value.lookup(PDFRef.of(Number(number), Number(generation)));
    if (!(caret instanceof PDFDict)) return annotation;
    const contents = caret.lookup(PDFName.of('Contents'));
    const own =
      contents instanceof PDFString || contents instanceof PDFHexString ? contents.decodeText() : '';
    const paragraph = caret.lookup(PDFName.of('Sy')) === PDFName.of('P') && /^[\s¶]*$/.test(own);
    return { ...annotation, note: paragraph ? '\n\n' : cleanNote(own) || annotation.note };
  });
}
