import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import * as w from '../support/docx.js';
import { docx, p, r, threadsOfFile } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { BIN, workspace } from '../support/workspace.js';

const BODY =
  p(
    'Water was log',
    r('ged mon', '<w:b/>'),
    w.del('th and '),
    w.ins('thly'),
    ' at the river’s edge.',
    w.noteMark(1),
  ) + p('The gauge was read. The gauge was ', w.link('site', 'cleaned by hand'), '.');
const made = () =>
  docx(BODY, {
    footnotes: w.note(1, p('Only in summer.')),
    links: { site: 'https://example.org/' },
    styles: '',
  });
const open = async () => workspace({ 'a.docx': await made() });
const anchors = async (paper) => (await threadsOfFile(paper.bytes('a.docx'))).map(({ on }) => on);

describe('rev annotate', () => {
  it('comments on exactly the words, across runs, in a valid file whose other parts stay', async () => {
    const paper = await open();
    const before = paper.bytes('a.docx');
    await paper.rev(
      'annotate',
      'a.docx',
      '-s',
      'LOGGED  monthly',
      '-m',
      'a < b & "c"\nWhy?',
      '-a',
      'Zoë <Z>',
    );
    await paper.rev('annotate', 'a.docx', '-s', "river's", '-m', 'Which?');
    await paper.rev('annotate', 'a.docx', '-s', 'was cleaned', '-m', 'Into a link');
    expect(await threadsOfFile(paper.bytes('a.docx'))).toMatchObject([
      { on: 'logged month and thly', says: ['Zoë <Z>: a < b & "c"\nWhy?'] },
      { on: 'river’s', says: ['Reviewer: Which?'] },
      { on: 'was cleaned' },
    ]);
    expect(await w.sketch(paper.bytes('a.docx'))).toBe(await w.sketch(before));
    expect(await w.changedParts(before, paper.bytes('a.docx'))).toEqual([
      '[Content_Types].xml',
      'word/_rels/document.xml.rels',
      'word/comments.xml',
      'word/commentsExtended.xml',
      'word/document.xml',
    ]);
    expect(await ooxmlErrors(paper.path('a.docx'))).toEqual([]);
    for (let n = 0; n < 3; n++) await paper.rev('undo');
    expect(paper.bytes('a.docx')).toEqual(before);
  });

  it('lists the candidates for several matches or none, and takes a choice', async () => {
    const paper = await open();
    const before = paper.bytes('a.docx');
    const several = await paper.run('annotate', 'a.docx', '-s', 'the gauge', '-m', 'x');
    expect(several.stderr).toMatch(
      /1\. «The gauge» was read[^]*2\. .*«The gauge» was cleaned[^]*--occurrence/,
    );
    const none = await paper.run('annotate', 'a.docx', '-s', 'logged daily', '-m', 'x');
    expect(none.stderr).toMatch(/not found[^]*«logged» monthly/);
    expect([several.code, none.code, paper.bytes('a.docx')]).toEqual([1, 1, before]);
    await paper.rev('annotate', 'a.docx', '-s', 'the gauge', '-n', '2', '-m', 'x');
    expect(await w.partOf(paper.bytes('a.docx'))).toMatch(/was read\. <\/w:t><\/w:r><w:commentRangeStart/);
  });

  it('anchors a comment on a note at its mark, and one without words at the start', async () => {
    const paper = await open();
    await paper.rev('annotate', 'a.docx', '-s', 'in summer', '-m', 'x');
    await paper.rev('annotate', 'a.docx', '-m', 'In general', '-o', 'b.docx');
    expect(await anchors(paper)).toEqual(['\ufdd2']);
    expect((await threadsOfFile(paper.bytes('b.docx')))[1]).toMatchObject({ on: '' });
  });

  it('replies by id or by words, keeping threads that only their range shows', async () => {
    const comments =
      w.comment(1, 'Ana', 'Why so?') + w.comment(2, 'Ben', 'I agree.') + w.comment(3, 'Cy', 'Why not?');
    const paper = workspace({
      'a.docx': await docx(p(w.commented(1, w.commented(2, 'one')), ' ', w.commented(3, 'two')), {
        comments,
      }),
    });
    await paper.rev('annotate', 'a.docx', '--reply-to', '2', '-m', 'Because.', '-a', 'Me');
    await paper.rev('comment', 'a.docx', '--reply-to', 'why not', '-m', 'No.', '-a', 'Me');
    expect(await threadsOfFile(paper.bytes('a.docx'))).toMatchObject([
      { on: 'one', says: ['Ana: Why so?', 'Ben: I agree.', 'Me: Because.'] },
      { on: 'two', says: ['Cy: Why not?', 'Me: No.'] },
    ]);
    expect(await ooxmlErrors(paper.path('a.docx'))).toEqual([]);
    expect((await paper.run('annotate', 'a.docx', '--reply-to', 'why', '-m', 'x')).stderr).toMatch(
      /1\. Ana[^]*3\. Cy/,
    );
    expect((await paper.run('annotate', 'a.docx', '--reply-to', '99', '-m', 'x')).stderr).toMatch(
      /no comment "99"[^]*1\. Ana/,
    );
  });
});

describe('rev comment', () => {
  it('reads comments and their words from a pipe', async () => {
    const paper = await open();
    const input = 'First\nwas read\nSecond\nby hand\n\n';
    const { status } = spawnSync(process.execPath, [BIN, 'comment', 'a.docx', '-a', 'Me'], {
      cwd: paper.root,
      input,
    });
    expect([status, await anchors(paper)]).toEqual([0, ['was read', 'by hand']]);
  });

  it('says what to do with nothing to read', async () => {
    const { code, stderr } = await (await open()).run('comment', 'a.docx');
    expect([code, stderr]).toEqual([1, expect.stringContaining('-m')]);
  });
});
