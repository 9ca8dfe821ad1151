import { describe, expect, it } from 'vitest';
import { isContent, paragraphsIn, Style } from '../../src/docx/model.js';
import { rejectedText } from '../../src/docx/sent-text.js';
import { streamOf } from '../../src/docx/stream.js';
import * as w from '../support/docx.js';
import { del, docx, ins, p, r, read, row, sketch, table, threadsOfFile } from '../support/docx.js';

const contentOf = async (bytes) =>
  paragraphsIn((await read(bytes)).body).flatMap(({ items }) => items.filter(isContent));
const SAMPLE = p('a ', del('b'), ins('c'), w.noteMark(1), w.math('x'), w.link('site', 'd'));
const EXTRAS = { footnotes: w.note(1, p('note')), links: { site: 'https://example.org/' } };

describe('the reader', () => {
  it.each([
    ['Transitional', (xml) => xml],
    [
      'Strict',
      (xml) =>
        xml.replace(
          /http:\/\/schemas.openxmlformats.org\/(wordprocessingml|officeDocument|drawingml)\/2006/g,
          'http://purl.oclc.org/ooxml/$1',
        ),
    ],
    ['other prefixes', (xml) => xml.replace(/(<\/?| |xmlns:)([wmr])(?=[:=])/g, '$1ns$2')],
    [
      'a default namespace',
      (xml) => xml.replace(/xmlns:w="([^"]*)"/, '$& xmlns="$1"').replace(/(<\/?)w:/g, '$1'),
    ],
    ['indented XML with a byte-order mark', (xml) => `\ufeff${xml.replace(/><(?!\/w:t>)/g, '>\r\n <')}`],
  ])('reads %s', async (_, edit) => {
    const file = docx(SAMPLE, { ...EXTRAS, edit });
    expect(await sketch(file)).toBe('a [-b-][+c+]^(note¶)$x$d¶');
    expect((await contentOf(file)).at(-1).link).toBe('https://example.org/');
    expect((await read(file)).warnings).toEqual([]);
  });

  it('keeps both authors of nested revisions, through content controls and tables', async () => {
    const control = (inside) => `<w:sdt><w:sdtContent>${inside}</w:sdtContent></w:sdt>`;
    const inner = table(1, control(row([p(control(ins(del('x', 'Ben'))))]))) + p();
    expect(await sketch(docx(table(1, row([inner])) + p('end')), { authors: true })).toBe(
      '{{[+Ana:[-Ben:x-]+]¶}¶}end¶',
    );
  });

  it('shows the result of a field and never its code, also when fields nest or span paragraphs', async () => {
    const [start, end] = w.field('TOC', '<cut/>').split('<cut/>');
    const file = docx(p(start, w.field('HYPERLINK "https://example.org/"', 'one')) + p('two', end, ' three'));
    const shown = (await contentOf(file)).map(({ text, fields, link }) => [text, fields.length, link]);
    expect(shown).toEqual([
      ['one', 2, 'https://example.org/'],
      ['two', 1, undefined],
      [' three', 0, undefined],
    ]);
  });

  it('knows headings by the name of their style, and emphasis by styles too', async () => {
    const styles =
      '<w:style w:styleId="Overskrift2"><w:name w:val="heading 2"/></w:style><w:style w:styleId="Fed"><w:rPr><w:b/></w:rPr></w:style>';
    const file = docx(
      p(
        w.pPr('<w:pStyle w:val="Overskrift2"/>'),
        r('a', '<w:rStyle w:val="Fed"/><w:i/>'),
        r('b', '<w:b w:val="0"/>'),
      ),
      { styles },
    );
    expect((await read(file)).body[0]).toMatchObject({ headingLevel: 2 });
    expect((await contentOf(file)).map(({ style }) => style)).toEqual([Style.bold | Style.italic, 0]);
  });

  it('warns of text inside an element that it does not know', async () => {
    const file = docx(p(`<w:odd>${r('a')}</w:odd>`));
    expect([await sketch(file), (await read(file)).warnings[0].rule]).toEqual(['a¶', 'unknown-element']);
  });

  it('gives the text as sent: revisions rejected, notes after the body, no empty lines', async () => {
    const document = await read(docx(SAMPLE + p() + p(w.bookmark('_rev_1', 'Fig. 1')), EXTRAS));
    expect(rejectedText(streamOf(document), document)).toMatchObject({
      text: 'a b\ufdd2\ufdd0d\nFig. 1\nnote\n',
      changes: [{ start: 2, end: 3, text: 'c', author: 'Ana' }],
      generated: [{ start: 7, end: 13 }],
    });
  });
});

describe('threads', () => {
  const comments = w.comment(1, 'Ana', 'Why?') + w.comment(2, 'Ben', 'Because.');
  const together = p(w.commented(1, w.commented(2, 'words')));
  const entry = (id, rest = '') => `<w15:commentEx w15:paraId="1000000${id}" ${rest}/>`;
  const parent = (id) => `w15:paraIdParent="1000000${id}"`;

  it('follow their links, even to a reply with no range', async () => {
    const commentsExtended = entry(1, 'w15:done="1"') + entry(2, parent(1));
    expect(await threadsOfFile(docx(p(w.commented(1, 'words')), { comments, commentsExtended }))).toEqual([
      { on: 'words', says: ['Ana: Why?', 'Ben: Because.'], resolved: true },
    ]);
  });

  it('go by their range only where the file records no links', async () => {
    expect(await threadsOfFile(docx(together, { comments }))).toHaveLength(1);
    expect(
      await threadsOfFile(docx(together, { comments, commentsExtended: entry(1) + entry(2) })),
    ).toHaveLength(2);
  });

  it('lose no comment to links that run in a circle', async () => {
    const commentsExtended = entry(1, parent(2)) + entry(2, parent(1));
    expect(
      (await threadsOfFile(docx(together, { comments, commentsExtended }))).flatMap(({ says }) => says),
    ).toHaveLength(2);
  });
});
