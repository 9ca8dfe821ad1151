// Makes small PDFs, and annotates any PDF as a reviewer's viewer would.
//
//   await annotatePdf(bytes, [
//     { type: 'Highlight', on: 'at night', note: 'Why?', replies: [{ author: 'Ben', note: 'Moths.' }] },
//     { type: 'Replace', on: 'ten', after: 'We counted ', note: 'twelve' },
//     { type: 'Caret', on: 'counted', note: ' only' },
//   ]);
import { PDFDocument, PDFHexString, PDFString, StandardFonts, type PDFRef } from 'pdf-lib';
import { mapPages } from '../../src/pdf/document.js';
import { readGlyphs } from '../../src/pdf/glyphs.js';
import { readText, type PlacedGlyph } from '../../src/pdf/reading.js';

export interface Remark {
  author?: string;
  note?: string;
  /** As PDF writes it: `D:20250301090000Z`. */
  date?: string;
}

export interface PdfMark extends Remark {
  /** `Replace` is Acrobat's caret with a strike-out grouped under it. A `Caret` or `Text` stands after the words. */
  type: 'Highlight' | 'Underline' | 'Squiggly' | 'StrikeOut' | 'Replace' | 'Caret' | 'Text';
  /** The words, as `readPdfReview` gives them. They may span lines, but not pages. */
  on: string;
  /** What stands just before them, to choose among several occurrences. */
  after?: string;
  replies?: Remark[];
  state?: 'Accepted' | 'Rejected' | 'Cancelled' | 'Completed' | 'None';
}

/** Lines of 11-point Times from the top of A4 pages. A line may give its own place as `[text, x, y]`. */
export async function makePdf(...pages: (string | [text: string, x: number, y: number])[][]) {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.TimesRoman);
  for (const lines of pages) {
    const page = pdf.addPage();
    lines.forEach((line, index) => {
      const [text, x, y] = typeof line === 'string' ? [line, 72, 720 - 14 * index] : line;
      page.drawText(text, { x, y, font, size: 11 });
    });
  }
  return Buffer.from(await pdf.save());
}

/** `add` takes an annotation's dictionary, in which a string is a name and `pdfText` makes text. */
export async function withAnnotations(
  bytes: Uint8Array,
  build: (add: (dictionary: object, page?: number) => PDFRef, pdf: PDFDocument) => void,
) {
  const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
  build((dictionary, page = 0) => {
    const ref = pdf.context.register(pdf.context.obj({ Type: 'Annot', Rect: [0, 0, 0, 0], ...dictionary }));
    pdf.getPage(page).node.addAnnot(ref);
    return ref;
  }, pdf);
  return Buffer.from(await pdf.save());
}

export const pdfText = (text: string) => PDFHexString.fromText(text);

export async function annotatePdf(bytes: Uint8Array, marks: PdfMark[]) {
  const { text, pages } = readText(
    await mapPages('test.pdf', Buffer.from(bytes), async (page) => ({
      glyphs: await readGlyphs(page),
      view: page.view,
    })),
  );
  return withAnnotations(bytes, (add) => {
    for (const mark of marks) {
      const found = text.indexOf((mark.after ?? '') + mark.on);
      if (found < 0) throw new Error(`"${mark.after ?? ''}${mark.on}" is not in the PDF:\n${text}`);
      const start = found + (mark.after ?? '').length;
      const inside = (glyph: PlacedGlyph) => glyph.start >= start && glyph.end <= start + mark.on.length;
      const marked = (glyph: PlacedGlyph) => inside(glyph) && glyph.end > start;
      const page = pages.findIndex(({ glyphs }) => glyphs.some(marked));
      const glyphs = pages[page].glyphs.filter(marked);
      const onPage = (dictionary: object) => add(dictionary, page);
      const root = addMark(onPage, mark, glyphs);
      for (const reply of mark.replies ?? []) onPage({ Subtype: 'Text', IRT: root, ...remark(reply) });
      if (!mark.state) continue;
      const state = { StateModel: PDFString.of('Review'), State: PDFString.of(mark.state), F: 30 };
      onPage({ Subtype: 'Text', IRT: root, ...state, ...remark({ note: `${mark.state} set by Ana Roe` }) });
    }
  });
}

function addMark(add: (dictionary: object) => PDFRef, mark: PdfMark, glyphs: PlacedGlyph[]) {
  const { right: x, baseline: y } = glyphs.at(-1)!;
  if (mark.type === 'Text')
    return add({ Subtype: 'Text', Rect: [x - 11, y - 8, x + 11, y + 14], ...remark(mark) });
  const caret = { Subtype: 'Caret', Rect: [x - 3, y - 2, x + 3, y + 4], ...remark(mark) };
  if (mark.type === 'Caret') return add(caret);
  if (mark.type !== 'Replace') return add({ Subtype: mark.type, ...areaOf(glyphs), ...remark(mark) });
  const root = add({ ...caret, IT: 'Replace' });
  add({ Subtype: 'StrikeOut', IT: 'StrikeOutTextEdit', IRT: root, RT: 'Group', ...areaOf(glyphs) });
  return root;
}

function remark({ author = 'Ana Roe', note, date = 'D:20250301090000Z' }: Remark) {
  return { T: pdfText(author), M: PDFString.of(date), ...(note ? { Contents: pdfText(note) } : {}) };
}

/** One quadrilateral for each line, in Adobe's order of corners. */
function areaOf(glyphs: PlacedGlyph[]) {
  const boxes: number[][] = [];
  glyphs.forEach(({ left, right, baseline, size }, index) => {
    if (index > 0 && Math.abs(baseline - glyphs[index - 1].baseline) < size * 0.6) boxes.at(-1)![2] = right;
    else boxes.push([left, baseline - size * 0.25, right, baseline + size * 0.9]);
  });
  const side = (index: number) => boxes.map((box) => box[index]);
  return {
    Rect: [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))],
    QuadPoints: boxes.flatMap(([left, bottom, right, top]) => [
      left,
      top,
      right,
      top,
      left,
      bottom,
      right,
      bottom,
    ]),
  };
}
