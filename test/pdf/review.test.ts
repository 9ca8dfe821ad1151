import { degrees, PDFDocument, PDFString, StandardFonts } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { readPdfReview, type PdfReview } from '../../src/pdf/review.js';
import { makePdf, pdfText, withAnnotations } from '../support/pdf.js';
import { workspace } from '../support/workspace.js';

const read = (bytes: Uint8Array) => readPdfReview(workspace({ 'a.pdf': bytes }).path('a.pdf'));
/** The text with each annotation's range in brackets, followed by its replacement. */
const shown = ({ text, annotations }: PdfReview) =>
  annotations.reduceRight(
    (marked, { range: { start, end }, replacement }) =>
      `${marked.slice(0, start)}[${marked.slice(start, end)}${replacement === undefined ? '' : `>${replacement}`}]${marked.slice(end)}`,
    text,
  );

const LINE = 'We counted ten moths at night.';
const times = await (await PDFDocument.create()).embedFont(StandardFonts.TimesRoman);
/** Where a character of LINE starts, from the font's metrics and not from the reader under test. */
const xOf = (index: number) =>
  72 + [...LINE.slice(0, index)].reduce((sum, letter) => sum + times.widthOfTextAtSize(letter, 11), 0);
const over = (start: number, end: number, [bottom, top] = [717, 729]) => ({
  QuadPoints: [xOf(start), bottom, xOf(end), bottom, xOf(end), top, xOf(start), top],
});
const caretAt = (index: number) => ({ Subtype: 'Caret', Rect: [xOf(index) - 3, 716, xOf(index) + 3, 723] });
const annotated = async (build: Parameters<typeof withAnnotations>[1]) =>
  read(await withAnnotations(await makePdf([LINE, 'Then it rained.']), build));

describe('places', () => {
  it('are exact to the letter, whatever the order of corners and the Rect', async () => {
    const review = await annotated((add) => {
      add({ Subtype: 'StrikeOut', ...over(19, 20) });
      add({ Subtype: 'StrikeOut', ...over(11, 15, [723, 724]) });
      add({ Subtype: 'Underline', ...over(20, 29, [717, 718]) });
      add({ ...caretAt(2), Contents: pdfText(' then') });
      add({ Subtype: 'Text', Rect: [20, 698, 42, 720], Contents: pdfText('In the margin') });
    });
    expect(shown(review)).toBe('We[> then] counted [ten >]moth[s>] [at night]. []Then it rained.');
  });

  it.each(['caret', 'strike-out'])('make one replacement of a pair led by its %s', async (leader) => {
    const review = await annotated((add) => {
      const pair = [
        { ...caretAt(14), Contents: pdfText('zwölf') },
        { Subtype: 'StrikeOut', ...over(11, 14) },
      ];
      const [first, second] = leader === 'caret' ? pair : pair.reverse();
      add({ ...second, RT: 'Group', IRT: add({ ...first, T: pdfText('Ana') }) });
    });
    expect(review.annotations).toMatchObject([
      { author: 'Ana', marked: 'ten', replacement: 'zwölf', note: '', replies: [] },
    ]);
  });

  it('read the paragraph symbol', async () => {
    expect(shown(await annotated((add) => add({ ...caretAt(30), Sy: 'P' })))).toContain('night.[>\n\n] Then');
  });

  it('never take in the words that a strike-out skips', async () => {
    const QuadPoints = [...over(0, 2).QuadPoints, ...over(11, 14).QuadPoints];
    expect(shown(await annotated((add) => add({ Subtype: 'StrikeOut', QuadPoints })))).toContain(
      '[We>] counted [ten>] moths',
    );
  });

  it('are found in turned text', async () => {
    const pdf = await PDFDocument.create();
    pdf.addPage().drawText('Night counts', { x: 100, y: 100, size: 10, rotate: degrees(90) });
    const bytes = await withAnnotations(await pdf.save(), (add) =>
      add({ Subtype: 'Highlight', QuadPoints: [90, 99, 90, 124, 103, 99, 103, 124] }),
    );
    expect(shown(await read(bytes))).toBe('[Night] counts');
  });

  it('propose no change on a page without text', async () => {
    const bytes = await withAnnotations(await makePdf([]), (add) => {
      add({ Subtype: 'StrikeOut', ...over(0, 2) });
      add({ ...caretAt(2), Contents: pdfText('more') });
    });
    const { annotations } = await read(bytes);
    expect(annotations.map(({ note, replacement }) => [note, replacement])).toEqual([
      ['', undefined],
      ['more', undefined],
    ]);
  });
});

describe('threads', () => {
  const state = (State: string, day: number, StateModel = 'Review') => ({
    ...{ Subtype: 'Text', F: 30, Contents: pdfText('set by Ben'), M: PDFString.of(`D:2025030${day}`) },
    ...{ State: PDFString.of(State), StateModel: PDFString.of(StateModel) },
  });

  it('gather replies to replies, and leave out popups, links and states', async () => {
    const { annotations } = await annotated((add, pdf) => {
      const rich = pdf.context.stream(
        '<body xmlns="http://www.w3.org/1999/xhtml"><p>Why <b>ten</b>?</p></body>',
      );
      const root = add({
        Subtype: 'Highlight',
        ...over(11, 14),
        RC: pdf.context.register(rich),
        M: PDFString.of("D:20250301090000+05'30'"),
      });
      const reply = add({
        Subtype: 'Text',
        IRT: root,
        T: pdfText('李'),
        Contents: pdfText('One\rtwo'),
        M: pdfText('lately'),
      });
      add({ Subtype: 'Text', IRT: reply, Contents: pdfText('Fine.') });
      add({ Subtype: 'Popup', Parent: root });
      add({ Subtype: 'Link', ...over(0, 2) });
      add({ ...state('Completed', 2), IRT: root });
    });
    expect(annotations).toMatchObject([
      {
        ...{ note: 'Why ten?', date: '2025-03-01T09:00:00+05:30', resolved: true, state: 'Completed' },
        replies: [{ author: '李', note: 'One\ntwo', date: undefined }, { note: 'Fine.' }],
      },
    ]);
  });

  it.each([[[state('None', 3), state('Accepted', 2)]], [[state('Marked', 2, 'Marked')]]])(
    'stay open when reopened or only ticked',
    async (states) => {
      const { annotations } = await annotated((add) => {
        const IRT = add({ Subtype: 'Highlight', ...over(0, 2) });
        for (const one of states) add({ ...one, IRT });
      });
      expect(annotations).toMatchObject([{ resolved: false, replies: [] }]);
    },
  );
});

describe('the text', () => {
  it("tells the typesetter's hyphens from the author's", async () => {
    const lines = [
      'A light-trap took mea-',
      'sures; each light-',
      'trap of non-',
      'Gaussian pre-',
      'and late 10-',
      'fold counts.',
    ];
    expect((await read(await makePdf(lines))).text).toBe(
      'A light-trap took measures; each light-trap of non-Gaussian pre- and late 10-fold counts.',
    );
  });

  it('orders two columns that were drawn line by line', async () => {
    const column = (name: string) =>
      [1, 2, 3, 4, 5].map((line) => `The ${name} column holds its line ${line} of prose here`);
    const [left, right] = [column('first'), column('other')];
    const lines = left.flatMap((text, row): [string, number, number][] => [
      [text, 72, 600 - 14 * row],
      [right[row], 310, 600 - 14 * row],
    ]);
    expect((await read(await makePdf(lines))).text).toBe([...left, ...right].join(' '));
  });

  it("keeps a table's row numbers", async () => {
    const rows = [1, 2, 3, 4].flatMap((row): [string, number, number][] => [
      [`${row}`, 90, 600 - 14 * row],
      ['plot', 130, 600 - 14 * row],
    ]);
    expect((await read(await makePdf([LINE, LINE, ...rows]))).text).toContain('1 plot 2 plot 3 plot 4 plot');
  });
});
