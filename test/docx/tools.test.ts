import { describe, expect, it } from 'vitest';
import { validateDocx } from '../../src/docx/validate.js';
import * as w from '../support/docx.js';
import { docx, p, r, sketch } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';

describe('rev docx compare', () => {
  it('writes a signed redline, and says that revisions in its input count as accepted', async () => {
    const paper = workspace({
      'a.docx': await docx(p('We had ', w.ins('100'))),
      'b.docx': await docx(p('We had 150')),
    });
    const { stderr } = await paper.rev('docx', 'compare', 'a.docx', 'b.docx', '-a', 'Me');
    expect(await sketch(paper.bytes('b-redline.docx'), { authors: true })).toBe(
      'We had [-Me:100-][+Me:150+]¶',
    );
    expect(stderr).toContain('count as accepted');
    expect(await paper.json('docx', 'compare', 'b.docx', 'b.docx', '-o', 'c.docx')).toEqual({
      output: 'c.docx',
      revisions: 0,
    });
  });
});

describe('rev docx unpack and pack', () => {
  const made = () =>
    docx(
      p(
        'Re',
        '<w:proofErr w:type="spellStart"/>',
        'ed ',
        r('beds', '<w:b/>'),
        ' ',
        w.commented(1, 'slow'),
        w.picture('a'),
      ),
      {
        comments: w.comment(1, 'Ana', 'Why?'),
        commentsExtended: '<w15:commentEx w15:paraId="10000001" w15:done="1"/>',
        images: { a: w.PNG },
      },
    );

  it('gives indented XML with runs merged, and packs it into the same document', async () => {
    const paper = workspace({ 'a.docx': await made() });
    await paper.rev('docx', 'unpack', 'a.docx');
    expect(paper.read('a/word/document.xml')).toContain('\n        <w:t xml:space="preserve">Reed </w:t>\n');
    expect(paper.bytes('a/word/media/a.png')).toEqual(w.PNG);
    await paper.rev('docx', 'pack', 'a');
    expect(await sketch(paper.bytes('a-packed.docx'))).toBe('Reed beds slow<image>¶');
    expect(await ooxmlErrors(paper.path('a-packed.docx'))).toEqual([]);
    expect((await paper.run('docx', 'unpack', 'a.docx')).stderr).toContain('not an empty folder');
  });

  it('repairs spaces and ids, and takes untouched parts from the original', async () => {
    const paper = workspace({ 'a.docx': await made() });
    await paper.rev('docx', 'unpack', 'a.docx', '-o', 'x');
    const edit = (name, from, to) =>
      paper.write(`x/word/${name}.xml`, paper.read(`x/word/${name}.xml`).replace(from, to));
    edit('document', '<w:t xml:space="preserve">Reed ', '<w:t>Sedge ');
    await paper.rev('docx', 'pack', 'x', 'b.docx', '--original', 'a.docx');
    expect(await w.changedParts(paper.bytes('a.docx'), paper.bytes('b.docx'))).toEqual(['word/document.xml']);
    for (const name of ['comments', 'commentsExtended']) edit(name, '10000001', 'F0000001');
    expect(await paper.json('docx', 'pack', 'x', '-o', 'c.docx')).toMatchObject({
      repairs: { spaces: 1, ids: 1 },
      findings: [],
    });
    expect(await w.threadsOfFile(paper.bytes('c.docx'))).toMatchObject([{ resolved: true }]);
    edit('document', '</w:body>', '');
    const { code, stderr } = await paper.run('docx', 'pack', 'x', 'd.docx');
    expect([code, stderr, paper.has('d.docx')]).toEqual([1, expect.stringContaining('document.xml'), false]);
  });

  it.each([
    ['a path that leaves the folder', { '../outside.txt': 'x' }, 'leaves the folder'],
    ['entities', { 'word/extra.xml': '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>' }, 'defines entities'],
  ])('refuses %s, and writes nothing', async (_, files, reason) => {
    const paper = workspace({ 'a.docx': await docx(p('a'), { files }) });
    const { code, stderr } = await paper.run('docx', 'unpack', 'a.docx');
    expect([code, stderr]).toEqual([1, expect.stringContaining(reason)]);
    expect([paper.has('a'), paper.has('outside.txt')]).toEqual([false, false]);
  });
});

describe('rev docx validate', () => {
  it.each([
    ['malformed-xml', p('a'), { files: { 'word/extra.xml': '<a><b></a>' } }],
    ['malformed-xml', p('<x:y/>'), {}],
    ['content-type', p('a'), { files: { 'word/media/a.jpeg': 'x' } }],
    ['relationship', p(w.picture('nowhere')), {}],
    ['relationship', p('a'), { images: { a: w.PNG }, edit: (xml) => xml.replace('media/a', 'media/b') }],
    ['id', p(w.commented(1, 'a')), { comments: w.comment(1, 'A', 'x') + w.comment(1, 'B', 'y') }],
    ['id', '<w:p w14:paraId="80000000"/>', {}],
    ['comment', p(w.commented(1, 'a')), {}],
    [
      'comment',
      p('<w:commentRangeStart w:id="1"/>', w.commented(2, 'a')),
      { comments: w.comment(2, 'A', 'x') },
    ],
    ['note', p(w.noteMark(4)), {}],
    ['nesting', p(`<w:r>${w.ins('a')}</w:r>`), {}],
    ['nesting', p(`<w:del ${w.by()}>${r('a')}</w:del>`), {}],
    ['nesting', p('a', w.pPr('')), {}],
    ['revision', p(`<w:ins w:id="1">${r('a')}</w:ins>`), {}],
  ])('finds a fault of the kind %s', async (rule, body, extras) => {
    const findings = await validateDocx(await w.load(docx(body, extras)));
    expect(new Set(findings.map((finding) => `${finding.severity} ${finding.rule}`))).toEqual(
      new Set([`error ${rule}`]),
    );
  });

  it('exits with 1 only for errors', async () => {
    const paper = workspace({
      'good.docx': await docx(p('<w:r><w:t>a </w:t></w:r>')),
      'bad.docx': await docx(p(w.noteMark(4))),
    });
    expect((await paper.rev('docx', 'validate', 'good.docx')).stdout).toContain('valid, 1 warning');
    expect((await paper.run('docx', 'validate', 'bad.docx')).code).toBe(1);
    expect(await paper.json('docx', 'validate', 'bad.docx')).toMatchObject({
      valid: false,
      findings: [{ rule: 'note' }],
    });
  });
});

describe('rev docx render', () => {
  it('says what to install', async () => {
    const paper = workspace({ 'a.docx': await docx(p('one')) });
    paper.env.PATH = '';
    expect((await paper.run('docx', 'render', 'a.docx')).stderr).toContain('poppler');
  });
});
