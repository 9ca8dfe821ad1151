import { utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { requireProject } from '../../src/project/project.js';
import { settleConflicts } from '../../src/sync/settle.js';
import { docx, p } from '../support/docx.js';
import { annotatePdf } from '../support/pdf.js';
import { builtPaper, SECTIONS, type Paper } from './paper.js';

const SOURCE = Object.values(SECTIONS);

async function reviewed() {
  const paper = await builtPaper(SECTIONS);
  const word = (await paper.review('Ana'))
    .edit('«ten»', 'two')
    .edit('«Few came in the cold.»')
    .comment('«meadow»', 'Which?');
  return { paper, file: await paper.returned(word) };
}

describe('rev sync', () => {
  it('sums up by file and reviewer, and can be undone and done again', async () => {
    const { paper, file } = await reviewed();
    const { stdout } = await paper.rev('sync', file);
    expect(stdout).toMatch(
      /2 changes and 1 comment[^]*methods\.md +Ana +0 +0 +1 +0\n +results\.md +Ana +0 +1 +0 +1\n[^]*methods\.md:3 +“ten” → “two”/,
    );
    await paper.rev('undo');
    expect(paper.texts()).toEqual(SOURCE);
    expect((await paper.rev('sync', file, '--no-diff')).stdout).not.toContain('→');
    expect(paper.read('methods.md')).toContain('{~~ten~>two~~}');
  });

  it('writes nothing on a dry run', async () => {
    const { paper, file } = await reviewed();
    expect((await paper.json('sync', file, '--dry-run')).landed).toHaveLength(3);
    expect(paper.texts()).toEqual(SOURCE);
    expect(paper.has('.rev/ledger.json')).toBe(false);
  });

  it('takes some sections or only comments now, and the rest later', async () => {
    const { paper, file } = await reviewed();
    const kinds = async (...args: string[]) =>
      (await paper.json('sync', file, ...args)).landed.map(({ kind }: { kind: string }) => kind);
    expect(await kinds('Meth')).toEqual(['substitution']);
    expect(await kinds('--comments-only')).toEqual(['comment']);
    expect(await kinds()).toEqual(['deletion']);
    expect((await paper.run('sync', file, 'nowhere')).stderr).toContain('no section matches "nowhere"');
  });

  it('brings back what was rejected only with --again', async () => {
    const { paper, file } = await reviewed();
    await paper.rev('sync', file);
    await paper.rev('reject', '-a');
    expect((await paper.rev('sync', file, '--force')).stdout).toContain('nothing new');
    expect((await paper.json('sync', file, '--again')).landed).toHaveLength(2);
  });

  it('leaves typed references alone with --no-crossref', async () => {
    const paper = await builtPaper({ 'a.md': '![Map.](map.png){#fig:m}\n\nIt lies north.\n' });
    await paper.rev(
      'sync',
      await paper.returned((await paper.review()).edit('north«»', ', see Figure 1')),
      '--no-crossref',
    );
    expect(paper.read('a.md')).toContain('{++, see Figure 1++}');
  });

  it('takes the newest reviewed file, and never our own output', async () => {
    const { paper } = await reviewed();
    expect((await paper.run('sync')).stderr).toContain('there is no reviewed');
    paper.write('back.docx', paper.bytes('../returned-1.docx'));
    utimesSync(paper.path('back.docx'), 1000, 1000);
    expect((await paper.rev('sync', '-d', paper.root)).stdout).toContain('back.docx: 2 changes');
  });

  it('keeps a file’s encoding and line ends', async () => {
    const source = Buffer.from('# Été\r\n\r\nLe café est chaud.\r\n', 'latin1');
    const paper = await builtPaper({ 'a.md': source });
    await paper.sync((await paper.review('Ana')).edit('chaud.«»', '¶Très 蛾.'));
    expect(paper.bytes('a.md').toString('latin1')).toBe(
      '# Été\r\n\r\nLe café est chaud.{++\r\n\r\nTrès &#34558;.++}\r\n',
    );
    await paper.rev('reject', '-a');
    expect(paper.bytes('a.md')).toEqual(source);
  });

  it.each<[string, (paper: Paper) => Uint8Array | Promise<Uint8Array>, string]>([
    ['not a Word document', () => Buffer.from('hello'), 'not a Word document'],
    [
      'encrypted',
      () =>
        Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('EncryptedPackage', 'utf16le')]),
      'encrypted',
    ],
    ['cut short', (paper) => paper.sent.subarray(0, 3000), 'cut short'],
    [
      'another manuscript',
      () => docx(p('Methods') + p('The harbour froze over in the winter that the old bridge fell.')),
      'another manuscript',
    ],
  ])('refuses a file that is %s, in one line', async (_, make, reason) => {
    const paper = await builtPaper(SECTIONS);
    paper.write('bad.docx', await make(paper));
    const { code, stderr } = await paper.run('sync', 'bad.docx');
    expect([code, stderr.trim().split('\n')]).toEqual([
      1,
      [expect.stringMatching(`^bad.docx: error: .*${reason}`)],
    ]);
    expect(paper.texts()).toEqual(SOURCE);
  });

  it('places the notes, strike-outs and carets of a PDF, once', async () => {
    const paper = await builtPaper(SECTIONS, 'pdf: {engine: typst}', { formats: ['pdf'] });
    const marks = [
      {
        type: 'Highlight',
        on: 'emptied at dawn',
        note: 'Why then?',
        author: 'Ana',
        replies: [{ author: 'Ben', note: 'Birds.' }],
      },
      { type: 'StrikeOut', on: 'light', author: 'Ana' },
      { type: 'Replace', on: 'meadow', note: 'field', author: 'Ana' },
      { type: 'Caret', on: 'Most', note: 'large', author: 'Ana' },
    ] as Parameters<typeof annotatePdf>[1];
    paper.write('notes.pdf', await annotatePdf(paper.sent, marks));
    await paper.rev('sync');
    const marked = paper.texts();
    expect(marked[0]).toContain('ten {--light --}traps');
    expect(marked[0]).toContain('{==emptied at dawn==}{>>Ana: [p.1] Why then?<<}{>>↪ Ben: Birds.<<}');
    expect(paper.settled('accept')[1]).toBe(
      SOURCE[1].replace('Most', 'Most large').replace('meadow', 'field'),
    );
    expect(paper.settled('reject')).toEqual(SOURCE);
    await paper.rev('sync', 'notes.pdf');
    expect(paper.texts()).toEqual(marked);
  });
});

describe('rev merge', () => {
  async function rivals() {
    const paper = await builtPaper(SECTIONS);
    const files = [];
    for (const [name, count] of [
      ['Ana', 'two'],
      ['Ben', 'six'],
      ['Cy', 'nine'],
    ]) {
      files.push(
        await paper.returned((await paper.review(name)).edit('«ten»', count).edit('«cold»', 'frost')),
      );
    }
    return { paper, files };
  }

  it('counts the same edit once, and leaves a conflict open with every wording', async () => {
    const { paper, files } = await rivals();
    await paper.rev('merge', ...files);
    expect(paper.read('methods.md')).toContain(
      '{=={~~ten~>two~~}==}{>>Ben: Conflict c1: Suggests “six” for “ten”.<<}{>>Cy: Conflict c1: Suggests “nine” for “ten”.<<}',
    );
    expect((await paper.rev('conflicts')).stdout).toMatch(
      /c1 +methods\.md:3[^]*2 +Ben +We set \[six\] light traps/,
    );
    expect(paper.settled('reject')).toEqual(SOURCE);
    await paper.rev('accept', 'results.md', '--author', 'Cy');
    expect(paper.read('results.md')).toContain('in the frost.');
  });

  it.each([
    ['merge', 'latest', 'nine'],
    ['merge', 'first', 'two'],
    ['merge-resolve', '--theirs', 'nine'],
    ['merge-resolve', '--ours', 'two'],
  ])(
    '%s %s puts the choice in the text, and keeps the others as resolved comments',
    async (command, choice, winner) => {
      const { paper, files } = await rivals();
      await paper.rev('merge', ...files, ...(command === 'merge' ? ['--strategy', choice] : []));
      if (command !== 'merge') await paper.rev(command, choice);
      expect(paper.settled('accept')[0]).toContain(`We set ${winner} light`);
      expect(paper.settled('reject')).toEqual(SOURCE);
      const losers = [...paper.read('methods.md').matchAll(/Suggests “(\w+)” for “ten”\. \[RESOLVED\]/g)].map(
        ([, wording]) => wording,
      );
      expect(losers.sort()).toEqual(['nine', 'six', 'two'].filter((wording) => wording !== winner));
      expect(paper.has('.rev/conflicts.json')).toBe(false);
    },
  );

  it('can keep the wording as sent, with every suggestion as a resolved comment', async () => {
    const { paper, files } = await rivals();
    await paper.rev('merge', ...files);
    const { settled, open } = await settleConflicts(requireProject(paper.root), () => 'sent');
    expect([settled, open]).toEqual([[{ id: 'c1', chosen: null }], []]);
    expect(paper.read('methods.md')).toMatch(
      /We set \{==ten==\}\{>>Ana: Conflict c1: Suggests “two” for “ten”\. \[RESOLVED\]<<\}(\{>>(Ben|Cy)[^<]*RESOLVED\]<<\}){2} light/,
    );
  });

  it('never waits without a terminal, and writes nothing on a dry run', async () => {
    const { paper, files } = await rivals();
    expect((await paper.json('merge', ...files, '--dry-run')).open).toHaveLength(1);
    expect([paper.texts(), paper.has('.rev/conflicts.json')]).toEqual([SOURCE, false]);
    await paper.rev('merge', ...files, '--sections');
    expect((await paper.run('merge-resolve')).stderr).toContain('--ours');
  });

  it('writes to another file under given names, against a given base', async () => {
    const { paper, files } = await rivals();
    await paper.rev(
      'merge',
      files[0],
      files[1],
      '-o',
      'merged.md',
      '--names',
      'R1,R2',
      '--base',
      '.rev/base.docx',
    );
    expect(paper.read('merged.md')).toMatch(/\{>>R2: Conflict c1[^]*\{~~cold~>frost~~\}/);
    await paper.rev('merge-resolve', '--theirs');
    expect(paper.read('merged.md')).toContain('{=={~~ten~>six~~}==}{>>R1: Conflict c1');
    expect(paper.texts()).toEqual(SOURCE);
    expect((await paper.json('sync', files[0])).landed).toHaveLength(2);
  });

  it('makes edits in one sentence conflict with --diff-level sentence', async () => {
    const paper = await builtPaper(SECTIONS);
    const files = [
      await paper.returned((await paper.review('Ana')).edit('«ten»', 'two')),
      await paper.returned((await paper.review('Ben')).edit('«along»', 'by')),
    ];
    await paper.rev('merge', ...files, '--diff-level', 'sentence', '--strategy', 'latest');
    expect(paper.settled('accept')[0]).toContain('We set ten light traps by the river');
  });

  it('settles a conflict that docrev left', async () => {
    const paper = await builtPaper(SECTIONS);
    const original = 'Few came in the cold.';
    const changes = [
      { reviewer: 'Ana', oldText: original, newText: 'None came.' },
      { reviewer: 'Ben', oldText: original, newText: '' },
    ];
    paper.write(
      '.rev/conflicts.json',
      JSON.stringify({ base: 'base.docx', conflicts: [{ id: 'c1', original, resolved: null, changes }] }),
    );
    await paper.rev('merge-resolve', '--ours');
    expect(paper.read('results.md')).toContain(
      `{=={~~${original}~>None came.~~}==}{>>Ben: Conflict c1: Suggests deleting`,
    );
  });
});

it('rev verify-anchors rates each comment as sync then places it', async () => {
  const twin = 'The lamps were checked each night.';
  const paper = await builtPaper({ ...SECTIONS, 'more.md': `# More\n\n${twin}\n\n${twin}\n` });
  const word = await paper.review('Ana');
  word
    .comment('«light traps»', 'clean')
    .comment('«emptied at dawn»', 'drift')
    .comment('«midnight»', 'context-only');
  const file = await paper.returned(
    word.comment('«Rainy nights»', 'unmatched').comment('«lamps»', 'ambiguous'),
  );
  paper.write('methods.md', SOURCE[0].replace('dawn', 'six').replace(/\nRainy.*\n/, ''));
  paper.write('results.md', SOURCE[1].replace('midnight', 'two'));
  paper.write('more.md', `# More\n\n${twin}\n\n${twin}\n\n${twin}\n`);

  const { comments, summary } = await paper.json('verify-anchors', file);
  expect(Object.values(summary)).toEqual([1, 1, 1, 1, 1]);
  const { landed } = await paper.json('sync', file, '--comments-only');
  for (const { text, quality, section, anchor } of comments) {
    expect(quality).toBe(text);
    const quoted = ['context-only', 'unmatched'].includes(quality) ? ` [on “${anchor}”]` : '';
    expect(landed).toContainEqual(expect.objectContaining({ file: section, text: text + quoted }));
  }
});
