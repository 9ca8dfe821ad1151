import { describe, expect, it } from 'vitest';
import { resolveRevisions, revisionsIn } from '../../src/docx/edit/resolve.js';
import { validateDocx } from '../../src/docx/validate.js';
import * as w from '../support/docx.js';
import { by, del, docx, ins, mark, p, pPr, r, row, sketch, table } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';

async function settled(bytes, verdict) {
  const file = await w.load(bytes);
  await resolveRevisions(file, () => verdict);
  expect(await revisionsIn(file)).toEqual([]);
  expect(await validateDocx(file)).toEqual([]);
  return file.save();
}

const moved = (side, id, text) =>
  `<w:move${side}RangeStart w:id="${id}" w:author="Ana" w:date="${w.DATE}" w:name="m"/><w:move${side} ${by()}>${r(text)}</w:move${side}><w:move${side}RangeEnd w:id="${id}"/>`;
const cell = (kind, text) => `<w:tcPr><w:${kind} ${by()}/></w:tcPr>${p(text)}`;
const fraction = `<m:oMath><m:f><m:fPr><m:ctrlPr><w:ins ${by()}/></m:ctrlPr></m:fPr><m:num><m:r><m:t>a</m:t></m:r></m:num><m:den><m:r><w:ins ${by()}><m:t>b</m:t></w:ins></m:r></m:den></m:f></m:oMath>`;

const KINDS = [
  ['text', p('a ', del('b'), ins('c')), 'a c¶', 'a b¶'],
  ['a deletion in an insertion', p(ins(r('a') + del('b', 'Ben'))), 'a¶', '¶'],
  ['a move', p(moved('From', 1, 'x'), 'y', moved('To', 2, 'x')), 'yx¶', 'xy¶'],
  ['a split', p(mark('ins'), 'a') + p('b'), 'a¶b¶', 'ab¶'],
  ['joins', p(mark('del'), 'a') + p(mark('del'), 'b') + p('c'), 'abc¶', 'a¶b¶c¶'],
  ['a last paragraph', p('a') + p(mark('ins'), ins('b')), 'a¶b¶', 'a¶'],
  ['a mark before a table', p(mark('del'), 'a') + table(1, row(['x'])) + p('b'), 'a¶{x¶}b¶', 'a¶{x¶}b¶'],
  [
    'rows',
    table(1, row(['a'], `<w:del ${by()}/>`), row(['b'], `<w:ins ${by()}/>`)) + p('c'),
    '{b¶}c¶',
    '{a¶}c¶',
  ],
  ['a whole table', table(1, row(['a'], `<w:ins ${by()}/>`)) + p('c'), '{a¶}c¶', 'c¶'],
  ['cells', table(2, row([cell('cellDel', 'a'), cell('cellIns', 'b')])) + p('c'), '{b¶}c¶', '{a¶}c¶'],
  ['the only paragraph of a cell', table(1, row([p(mark('del'), del('a'))])) + p('c'), '{¶}c¶', '{a¶}c¶'],
  ['a field', p('a', del(w.field('REF x', 'b'))), 'a¶', 'ab¶'],
  ['a part of an equation', p(fraction), '$ab$¶', '$a$¶'],
];

describe('accepting and rejecting', () => {
  it.each(KINDS)('settles %s', async (_, body, accepted, rejected) => {
    expect(await sketch(await settled(docx(body), 'accept'))).toBe(accepted);
    expect(await sketch(await settled(docx(body), 'reject'))).toBe(rejected);
  });

  it.each([
    ['w:rPr', (inside) => p(r('a', inside)), '<w:b/>', '<w:i/>'],
    ['w:pPr', (inside) => p(pPr(inside), 'a'), '<w:jc w:val="center"/>', '<w:keepNext/>'],
    ['w:trPr', (inside) => table(1, row(['a'], inside)) + p(), '<w:tblHeader/>', '<w:cantSplit/>'],
    ['w:sectPr', (inside) => p(pPr(`<w:sectPr>${inside}</w:sectPr>`)), '<w:titlePg/>', '<w:bidi/>'],
  ])('settles a change of %s', async (name, around, now, before) => {
    const file = docx(around(`${now}<${name}Change ${by()}><${name}>${before}</${name}></${name}Change>`));
    expect(await w.partOf(settled(file, 'accept'))).toContain(`<${name}>${now}</${name}>`);
    expect(await w.partOf(settled(file, 'reject'))).toContain(`<${name}>${before}</${name}>`);
  });

  it('reaches headers and notes, and drops a note with its mark', async () => {
    const file = docx(p('a', del(w.noteMark(1)), w.noteMark(2)), {
      header: p(del('Draft'), ins('Final')),
      footnotes: w.note(1, p('lost')) + w.note(2, p(ins('new'))),
    });
    const accepted = await settled(file, 'accept');
    expect(await sketch(accepted)).toBe('a^(new¶)¶');
    expect(await w.partOf(accepted, 'word/footnotes.xml')).not.toContain('lost');
    expect(await w.partOf(accepted, 'word/header.xml')).not.toContain('Draft');
  });

  it('keeps comments whose text or row goes', async () => {
    const gone = table(1, row([p(w.commented(2, 'x'))], `<w:del ${by()}/>`));
    const comments = w.comment(1, 'Ben', 'On words') + w.comment(2, 'Ben', 'On a row');
    const accepted = await settled(
      docx(p('a', del(w.commented(1, 'b'))) + gone + p('c'), { comments }),
      'accept',
    );
    expect((await w.threadsOfFile(accepted)).map(({ on, says }) => [on, ...says])).toEqual([
      ['', 'Ben: On words'],
      ['', 'Ben: On a row'],
    ]);
  });
});

describe('rev docx accept and reject', () => {
  const reviewed = () =>
    docx(p('a ', del('b'), ins('c'), ins(' d', 'Ben Li')), { footnotes: w.note(1, p('x')) });

  it.each(['accept', 'reject'])(
    '%s writes a valid copy beside the file, and touches nothing else',
    async (verdict) => {
      const bytes = await docx(KINDS.map(([, body]) => body).join(''), { styles: '' });
      const paper = workspace({ 'in.docx': bytes });
      expect(await paper.json('docx', verdict, 'in.docx')).toMatchObject({ remaining: 0 });
      expect(paper.bytes('in.docx')).toEqual(bytes);
      expect(await w.changedParts(bytes, paper.bytes(`in-${verdict}ed.docx`))).toEqual(['word/document.xml']);
      expect(await ooxmlErrors(paper.path(`in-${verdict}ed.docx`))).toEqual([]);
    },
  );

  it('takes one author, and names the authors when it has no such one', async () => {
    const paper = workspace({ 'in.docx': await reviewed() });
    await paper.rev('docx', 'reject', 'in.docx', 'out.docx', '--author', 'ben li');
    expect(await sketch(paper.bytes('out.docx'))).toBe('a [-b-][+c+]¶');
    const { code, stderr } = await paper.run('docx', 'accept', 'in.docx', '-a', 'Cy');
    expect([code, stderr]).toEqual([1, expect.stringContaining('Ana; Ben Li')]);
  });

  it('can be undone in place, and never writes over Markdown', async () => {
    const bytes = await reviewed();
    const paper = workspace({ 'in.docx': bytes, 'a.md': 'Mine' });
    await paper.rev('docx', 'accept', 'in.docx', '-o', 'in.docx');
    expect(await sketch(paper.bytes('in.docx'))).toBe('a c d¶');
    await paper.rev('undo');
    expect(paper.bytes('in.docx')).toEqual(bytes);
    expect((await paper.run('docx', 'accept', 'in.docx', 'a.md')).code).toBe(1);
    expect(paper.read('a.md')).toBe('Mine');
  });
});
