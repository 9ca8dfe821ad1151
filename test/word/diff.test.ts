import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as w from '../support/docx.js';
import { sketch } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { lacks } from '../support/workspace.js';
import { bib, committed, settings } from './committed.js';

describe.skipIf(lacks('git'))('rev diff', () => {
  it('counts words by section against the last commit, or any other', async () => {
    const paper = committed();
    expect((await paper.rev('diff')).stdout).toBe('No changes since the last commit.\n');
    paper.write(
      'a.md',
      'We sampled {~~100~>150~~} plots along two slow, muddy rivers [@roe].{>>Ana: Good<<}\r\n',
    );
    paper.git('commit', '-qam', 'Second');
    paper.write('b.md', 'The end.\n');
    expect(await paper.json('diff')).toMatchObject({
      files: [{ file: 'b.md', added: 0, removed: 4 }],
      added: 0,
      removed: 4,
    });
    expect((await paper.rev('diff', 'v1')).stdout).toContain('We sampled [-100-]{+150+} plots');
    expect((await paper.rev('diff', 'v1', '--stat')).stdout).toMatch(
      /^a\.md +\+3 +-1\nb\.md +\+0 +-4\nTotal +\+3 +-5$/m,
    );
    expect((await paper.json('diff', 'v1', '-f', 'a.md')).files.map(({ file }) => file)).toEqual(['a.md']);
  });

  it('sees a change of only the list of sections, a name or the bibliography', async () => {
    const paper = committed({ 'c.md': 'Three more words.\n' });
    paper.write('rev.yaml', settings('c.md, a.md'));
    expect((await paper.json('diff')).files).toMatchObject([
      { file: 'c.md', status: 'added', added: 3 },
      { file: 'b.md', status: 'removed', removed: 6 },
    ]);
    paper.git('mv', 'paper/b.md', 'paper/d.md');
    paper.write('rev.yaml', settings('d.md, a.md'));
    paper.write('r.bib', bib(2020));
    expect(await paper.json('diff')).toMatchObject({
      files: [{ file: 'd.md', from: 'b.md', added: 0, removed: 0 }],
      reordered: true,
      otherFiles: ['rev.yaml', 'r.bib'],
    });
  });

  it('explains a wrong ref, a wrong file and a missing repository', async () => {
    const paper = committed();
    expect(await paper.run('diff', 'v9')).toMatchObject({ code: 1, stderr: expect.stringContaining('"v9"') });
    expect(await paper.run('diff', '-f', 'z.md')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('z.md'),
    });
    rmSync(`${paper.home}/.git`, { recursive: true });
    expect(await paper.run('diff')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not in a git repository'),
    });
  });

  it('writes tracked changes against the words, references and pictures of that commit', async () => {
    const paper = committed({ 'b.md': '![](m.png)\n\nThe end.\n', 'm.png': w.PNG });
    paper.write('a.md', 'We sampled 150 plots along two rivers [@roe].\n');
    paper.write('r.bib', bib(2020));
    paper.write('m.png', Buffer.concat([w.PNG, Buffer.from('x')]));
    await paper.rev('diff', 'v1', '--docx', '-a', 'Me');
    expect(await sketch(paper.bytes('t-diff-v1.docx'))).toContain(
      'We sampled [-100-][+150+] plots along two rivers [-(Roe 2019)-][+(Roe 2020)+].¶[-<image>-][+<image>+]¶The end.¶',
    );
    expect(await w.partOf(paper.bytes('t-diff-v1.docx'))).toContain('w:author="Me"');
    expect(await ooxmlErrors(paper.path('t-diff-v1.docx'))).toEqual([]);
  });

  it.each([
    ['m%20%281%29.png', 'm (1).png'],
    ['<地図%20at 50%.png>', '地図 at 50%.png'],
  ])('sees that the picture %s changed', async (target, name) => {
    const paper = committed({ 'b.md': `![](${target})\n`, [name]: w.PNG });
    paper.write(name, Buffer.concat([w.PNG, Buffer.from('x')]));
    expect((await paper.rev('diff')).stdout).toContain(name);
  });

  it('writes coloured text in place of revisions with --highlight', async () => {
    const paper = committed();
    paper.write('b.md', 'Silt built up slowly $x$.\n\nThe end.\n');
    await paper.rev('diff', '--highlight', '-o', 'marked.docx');
    const xml = await w.partOf(paper.bytes('marked.docx'));
    expect(xml).toMatch(
      /<w:strike\/><w:color w:val="C00000"\/><\/w:rPr><w:t[^>]*>fast<.*?<w:u w:val="single"\/><\/w:rPr><w:t[^>]*>slowly/,
    );
    expect(xml).not.toMatch(/<w:(?:ins|del) /);
    expect(await ooxmlErrors(paper.path('marked.docx'))).toEqual([]);
  });
});
