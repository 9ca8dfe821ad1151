import { describe, expect, it } from 'vitest';
import { parseMarks } from '../../src/critic/parse.js';
import { isChange, isComment } from '../../src/critic/marks.js';
import { resolveMarks } from '../../src/critic/resolve.js';
import { resolveRevisions } from '../../src/docx/edit/resolve.js';
import { commit } from '../../src/project/transaction.js';
import { Ledger } from '../../src/review/ledger.js';
import * as w from '../support/docx.js';
import { sketch, threadsOfFile } from '../support/docx.js';
import { ooxmlErrors } from '../support/ooxml.js';
import { workspace } from '../support/workspace.js';

const BIB =
  '@article{roe, author={Roe, Ana}, title={Reeds}, year=2019}\n@article{li, author={Li, Ben}, title={Silt}, year=2021}\n';
const project = (text, settings = '') =>
  workspace({
    'rev.yaml': `title: T\nsections: [a.md]\nbibliography: r.bib\n${settings}`,
    'a.md': text,
    'r.bib': BIB,
    'm.png': w.PNG,
  });

async function record(paper, write) {
  const [ledger, text] = [new Ledger(paper.root), paper.read('a.md')];
  const { marks } = parseMarks(text);
  write(ledger, text, { changes: marks.filter(isChange), comments: marks.filter(isComment) });
  await commit(paper.root, 'test', [ledger.fileChange()]);
}

describe('build --dual', () => {
  it('writes threads with their authors, dates, exact ranges and state', async () => {
    const paper = project(
      '{==Water was logged==}{>>Ana: Why?<<}{>>↪ Ben: Because.<<} {==monthly==}{>>Cy: Overlaps<<} [@roe].\n\n' +
        'It {==was **very** cold [@li]==}{>>Ana: Done. [RESOLVED]<<}.{>>Mine<<}\n',
    );
    await record(paper, (ledger, text, { comments }) => {
      ledger.recordComment(text, comments[0], { date: w.DATE });
      ledger.recordComment(text, comments[2], { quote: 'logged monthly [@roe].\n\nIt' });
    });
    await paper.rev('build', 'docx', '--dual');
    const commented = paper.bytes('t_comments.docx');
    expect(await threadsOfFile(commented)).toEqual([
      { on: 'Water was logged', says: ['Ana: Why?', 'Ben: Because.'], resolved: false },
      { on: 'logged monthly (Roe 2019).\nIt', says: ['Cy: Overlaps'], resolved: false },
      { on: 'was very cold (Li 2021)', says: ['Ana: Done.'], resolved: true },
      { on: '', says: ['Author: Mine'], resolved: false },
    ]);
    expect((await w.read(commented)).comments.map(({ date }) => date).slice(0, 2)).toEqual([
      w.DATE,
      undefined,
    ]);
    expect(await threadsOfFile(paper.bytes('t.docx'))).toEqual([]);
    expect(await ooxmlErrors(paper.path('t_comments.docx'))).toEqual([]);
  });

  it('loses no comment that stands where nothing shows, and renders the same', async () => {
    const text = [
      '{>>1<<}# Head{>>2<<}',
      '{>>3<<}',
      '{>>4<<}- item [link](https://example.org/a{>>5<<}b) "{>>6<<}quoted"',
      '```r\nx <- 1\n```{>>7<<}',
      '  A      B\n  ------ ---\n  one{>>8<<}    two',
      '![A {==map==}{>>9<<}](m.png){#fig:m}{>>10<<}',
      '<!-- hidden {>>11<<} -->',
      'Text[^n] {--gone {>>12<<}--}[@roe{>>13<<}, p. 2].',
      '[^n]: A {==note==}{>>14<<}.\n',
    ].join('\n\n');
    const paper = project(text);
    await paper.rev('build', 'docx', '--dual');
    const threads = await threadsOfFile(paper.bytes('t_comments.docx'));
    expect(threads.map(({ says }) => says[0])).toEqual(
      Array.from({ length: 14 }, (_, n) => `Author: ${n + 1}`),
    );
    expect([threads[8].on, threads[13].on]).toEqual(['map', '\ufdd2']);
    expect(await sketch(paper.bytes('t_comments.docx'))).toBe(await sketch(paper.bytes('t.docx')));
    expect(await ooxmlErrors(paper.path('t_comments.docx'))).toEqual([]);
  });

  it('writes only the clean file when there are no comments', async () => {
    const paper = project('Plain.\n');
    expect((await paper.rev('build', 'docx', '--dual')).stderr).toContain('no comments');
    expect([paper.has('t.docx'), paper.has('t_comments.docx')]).toEqual([true, false]);
  });

  it('puts comments where --reference has them', async () => {
    const paper = project('Water was logged monthly.{>>Ana: Why?<<} It was {==cold==}{>>Ben: New<<}.\n');
    const body = w.p('Water ', w.commented(1, 'was logged'), ' monthly. It was cold.');
    paper.write('their.docx', await w.docx(body, { comments: w.comment(1, 'Ana', 'Why?') }));
    await paper.rev('build', 'docx', '--dual', '--reference', 'their.docx');
    expect((await threadsOfFile(paper.bytes('t_comments.docx'))).map(({ on }) => on)).toEqual([
      'was logged',
      'cold',
    ]);
  });
});

it('keepComments puts real comments into the one Word file', async () => {
  const paper = project('It was {==cold==}{>>Ben: How cold?<<}.\r\n', 'docx:\n  keepComments: true\n');
  await paper.rev('build', 'docx');
  expect(await threadsOfFile(paper.bytes('t.docx'))).toMatchObject([
    { on: 'cold', says: ['Ben: How cold?'] },
  ]);
  expect(await sketch(paper.bytes('t.docx'))).toBe('T¶It was cold.¶');
});

describe('build --show-changes', () => {
  it('writes each mark where it is, under its author', async () => {
    const paper = project(
      'The colo{--u--}r of {~~old reeds~>new reeds~~} {++is {++very ++}pale++}, {~~a a~>b~~} {~~c~>d~~} a{++ a++}.\n',
    );
    await record(paper, (ledger, text, { changes }) =>
      ['Ana', 'Ben', 'Cy', 'Di'].forEach((author, n) =>
        ledger.recordChange(text, changes[n], [{ author, date: w.DATE }]),
      ),
    );
    await paper.rev('config', 'user', 'Me');
    await paper.rev('build', 'docx', '--show-changes');
    expect(await sketch(paper.bytes('t-changes.docx'), { authors: true })).toBe(
      'T¶The colo[-Ana:u-]r of [-Ben:old reeds-][+Ben:new reeds+] [+Cy:is +][+Di:very +][+Cy:pale+], ' +
        '[-Me:a a-][+Me:b+] [-Me:c-][+Me:d+] a[+Me: a+].¶',
    );
    expect(await w.partOf(paper.bytes('t-changes.docx'))).toContain(`w:author="Ana" w:date="${w.DATE}"`);
    expect(paper.has('t.docx')).toBe(false);
  });

  it('reads as the new text when accepted and as the old when rejected, and syncs back to nothing', async () => {
    const text = [
      '# Head{++ing++}',
      '{++![New](m.png){#fig:n}\n\n++}![Old](m.png){#fig:o}',
      'See @fig:o, {~~[@roe]~>[@li]~~} and {~~$x$~>$y$~~}.{++^[A note.]++}{~~ ~>\n\n~~}A {~~dense~>**dense**~~} bed.',
      '{--Gone {==words==}{>>Ana: Keep?<<}.\n\n--}- one{++\n- two++}',
      '| A | B |\n|---|---|\n{--| 1 | 2 |\n--}| 3 | {~~4~>5~~} |\n',
    ].join('\n\n');
    const paper = project(text);
    await paper.rev('build', 'docx', '--show-changes');
    const redline = paper.bytes('t-changes.docx');
    expect(await sketch(redline)).toContain(
      '[-Fig.\u00a01-][+Fig.\u00a02+], [-(Roe 2019)-][+(Li 2021)+] and [-$x$-][+$y$+].',
    );
    expect(await sketch(redline)).toContain(
      'A dense bed.¶[-Gone words.¶-]one¶[+two¶+]{A¶|B¶}{[-1¶-]|[-2¶-]}{3¶|[-4-][+5+]¶}',
    );
    expect(await threadsOfFile(redline)).toMatchObject([{ on: 'words' }]);
    expect(await ooxmlErrors(paper.path('t-changes.docx'))).toEqual([]);
    await paper.rev('sync', 't-changes.docx', '--force');
    expect(paper.read('a.md')).toBe(text);
    for (const changes of ['accept', 'reject'] as const) {
      paper.write('a.md', resolveMarks(text, { changes, comments: 'drop' }));
      await paper.rev('build', 'docx');
      const settled = await w.load(redline);
      await resolveRevisions(settled, () => changes);
      expect(await sketch(settled.save())).toBe(await sketch(paper.bytes('t.docx')));
    }
  });
});
