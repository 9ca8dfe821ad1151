import { PDFDocument, PDFHexString } from 'pdf-lib';
import { expect, it } from 'vitest';
import { annotatePdf, makePdf, type PdfMark } from '../support/pdf.js';
import { workspace } from '../support/workspace.js';

const PLAIN = await makePdf(['We counted ten moths at night.'], ['Then it rained all week.']);
const WHY: PdfMark = { type: 'Highlight', on: 'at night', note: 'Why <<} not\n\nby day?' };
const MARKS: PdfMark[] = [
  { type: 'StrikeOut', on: 'all week', author: 'Ben Li', state: 'Accepted' },
  { ...WHY, replies: [{ author: 'Ben Li', note: 'Moths.' }] },
  { type: 'Replace', on: 'ten', note: 'twelve' },
];
const REVIEWED = await annotatePdf(PLAIN, MARKS);

it('lists by page, with the marked words on request', async () => {
  const space = workspace({ 'r.pdf': REVIEWED });
  expect((await space.rev('pdf-comments', 'r.pdf', '--by-page', '--with-text')).stdout).toBe(`Page 1
  [StrikeOut] Ana Roe: Replace "ten" with "twelve"
  [Highlight] Ana Roe: "at night" → Why <<} not
    by day?
    ↪ Ben Li: Moths.

Page 2
  [StrikeOut] Ben Li: Delete "all week" (accepted)

3 annotations by Ana Roe (2), Ben Li (1)
`);
  expect((await space.rev('pdf', 'r.pdf', '--by-author')).stdout).toMatch(
    /^Ana Roe\n.*\n {2}\[Highlight\] p\.1: Why[^]*\nBen Li\n.*p\.2/,
  );
});

it("prints docrev's JSON", async () => {
  const space = workspace({ 'r.pdf': REVIEWED });
  const { comments, stats } = await space.json('pdf-comments', 'r.pdf', '--with-text');
  expect(comments[1]).toEqual({
    ...{
      author: 'Ana Roe',
      text: WHY.note,
      page: 1,
      type: 'Highlight',
      date: '2025-03-01',
      highlightedText: 'at night',
    },
    ...{ resolved: false, replies: [{ author: 'Ben Li', text: 'Moths.', date: '2025-03-01' }] },
  });
  expect(stats).toEqual({
    total: 3,
    byType: { StrikeOut: 2, Highlight: 1 },
    byAuthor: { 'Ana Roe': 2, 'Ben Li': 1 },
    byPage: { 1: 2, 2: 1 },
  });
  expect((await space.json('pdf-comments', 'r.pdf')).comments[1]).not.toHaveProperty('highlightedText');
});

it('says so when there are none', async () => {
  expect((await workspace({ 'r.pdf': PLAIN }).rev('pdf', 'r.pdf')).stdout).toBe('No annotations in r.pdf.\n');
});

it('--append adds each note once, and later only what is new', async () => {
  const space = workspace({
    'first.pdf': await annotatePdf(PLAIN, [WHY]),
    'r.pdf': REVIEWED,
    'a.md': '# A\r\n\r\nText.',
  });
  await space.rev('pdf-comments', 'first.pdf', '--append', 'a.md');
  const first = '# A\r\n\r\nText.\r\n\r\n<!-- PDF Comments -->\r\n{>>Ana Roe: [p.1] Why <<\\} not by day?<<}';
  expect(space.read('a.md')).toBe(`${first}\r\n`);
  for (const flags of [[], ['--with-text']]) {
    await space.rev('pdf-comments', 'r.pdf', '-a', 'a.md', ...flags);
    expect(space.read('a.md').split('\r\n').slice(5)).toEqual([
      '{>>Ana Roe: [p.1] Why <<\\} not by day?<<}{>>↪ Ben Li: Moths.<<}',
      '{>>Ana Roe: [p.1] Replace "ten" with "twelve"<<}',
      '{>>Ben Li: [p.2] Delete "all week" [RESOLVED]<<}',
      '',
    ]);
  }
  await space.rev('undo');
  expect(space.read('a.md')).toBe(`${first}\r\n`);
});

async function encrypted() {
  const pdf = await PDFDocument.load(PLAIN);
  const key = PDFHexString.of('ab'.repeat(32));
  pdf.context.trailerInfo.Encrypt = pdf.context.obj({
    Filter: 'Standard',
    V: 1,
    R: 2,
    P: -4,
    O: key,
    U: key,
  });
  return pdf.save({ useObjectStreams: false });
}

it.each([
  ['is empty', ''],
  ['not a PDF', 'PK\x03\x04'],
  ['is damaged', '%PDF-1.7\n%%EOF'],
  ['cut short', Buffer.concat([PLAIN, Buffer.from('\n20 0 obj << /Type /Annot')])],
  ['protected by a password', await encrypted()],
])('fails with "%s"', async (cause, bytes) => {
  const { code, stdout, stderr } = await workspace({ 'r.pdf': bytes }).run('pdf-comments', 'r.pdf');
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringMatching(new RegExp(`^r\\.pdf.*${cause}`))]);
});
