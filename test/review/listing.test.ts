import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';
import { METHODS, paper } from './paper.js';

describe('status', () => {
  it('is what a bare rev runs, and counts the sections alone', async () => {
    const space = paper({ 'back.docx': 'x', '~$back.docx': 'x' });
    expect(await space.json()).toEqual({
      summary: {
        words: 19,
        files: 2,
        comments: 3,
        pendingComments: 2,
        insertions: 1,
        deletions: 1,
        substitutions: 1,
      },
      files: [
        { file: 'start.md', words: 8, inserts: 1, deletes: 0, substitutions: 0, comments: 1, pending: 1 },
        { file: 'methods.md', words: 11, inserts: 0, deletes: 1, substitutions: 1, comments: 2, pending: 1 },
      ],
      latestDocx: { name: 'back.docx', mtime: expect.stringMatching(/^\d{4}-.*Z$/) },
    });
    expect((await space.rev()).stdout).toMatch(
      /Next:\n {2}rev sync back.docx .*\n {2}rev review .*\n {2}rev next /,
    );
  });

  it('describes one file', async () => {
    expect(await paper().json('status', 'methods.md')).toMatchObject({
      file: 'methods.md',
      annotations: { inserts: 0, deletes: 1, substitutes: 1, comments: 2, total: 4 },
      comments: [
        {
          author: 'Reviewer 2',
          content: 'Why not daily?',
          line: 3,
          resolved: false,
          number: 1,
          anchor: 'monthly',
        },
        { author: 'Ana Roe', content: 'Fine.', line: 5, resolved: true, number: 2 },
      ],
    });
  });

  it('suggests building when nothing is pending, and starting when there is nothing', async () => {
    expect((await paper({ 'start.md': 'a', 'methods.md': 'b' }).rev('s')).stdout).toContain('rev build docx');
    const empty = workspace();
    expect((await empty.rev()).stdout).toContain('rev new');
    expect(JSON.parse((await empty.rev('--json')).stdout)).toEqual({ error: expect.any(String), files: [] });
    expect(empty.has('.rev')).toBe(false);
  });

  it('fails on a missing file, in JSON too', async () => {
    const { code, stdout } = await paper().run('status', 'gone.md', '--json');
    expect([code, JSON.parse(stdout).error]).toEqual([1, 'gone.md: the file does not exist']);
  });
});

describe('comments', () => {
  const numbers = async (space, ...args) =>
    (await space.json('comments', ...args)).comments.map(({ number }) => number);

  it('keep their numbers under every filter', async () => {
    const space = paper();
    const filters = [[], ['-p'], ['-r'], ['-a', 'ANA'], ['-a', 'ana', '-p'], ['methods.md', '-r']];
    expect(await Promise.all(filters.map((args) => numbers(space, ...args)))).toEqual([
      [1, 2, 3],
      [1, 2],
      [3],
      [1, 3],
      [1],
      [2],
    ]);
  });

  it('are listed with their words and replies', async () => {
    expect((await paper().rev('c', 'methods.md', '-p')).stdout).toBe(
      [
        'methods.md',
        '  #1 ○ [Reviewer 2] L3 Why not daily?',
        '     We sampled 150 plots, logged [monthly].',
        '     ↪ Ben Li: Batteries.',
        '',
        '1 comment: 1 pending, 0 resolved\n',
      ].join('\n'),
    );
  });

  it('go to CSV without a formula in any cell', async () => {
    const space = workspace({ 'a.md': '-5 °C{>>@Ana: =SUM(A1), "b";+1\n-2<<}{>>↪ Ben: ok<<}\n' });
    await space.rev('comments', '-e', 'out.csv');
    expect(space.read('out.csv')).toBe(
      [
        'number,author,comment,context,status,file,line',
        `1,Anonymous,"'@Ana: =SUM(A1), ""b"";'+1\n'-2",'-5 °C,pending,a.md,1`,
        "1,↪ Ben,ok,'-5 °C,pending,a.md,1",
      ].join('\n'),
    );
  });

  it('are never exported over a section', async () => {
    const space = paper();
    expect((await space.run('comments', 'start.md', '-e', 'methods.md')).code).toBe(1);
    expect(space.read('methods.md')).toBe(METHODS);
  });
});

describe('moving between comments', () => {
  it.each([
    [['next'], 'Why?', 1],
    [['next', '-n', '2'], 'Why not daily?', 2],
    [['next', 'methods.md'], 'Why not daily?', 1],
    [['prev'], 'Why not daily?', 2],
    [['prev', '-n', '2'], 'Why?', 1],
    [['first'], 'Why?', 1],
    [['last'], 'Fine.', 3],
    [['first', 'meth'], 'Why not daily?', 1],
    [['last', 'Introduction'], 'Why?', 1],
    [['last', 'field'], 'Fine.', 2],
  ])('%j', async (args, content, number) =>
    expect((await paper().json(...args)).comment).toMatchObject({ content, number }),
  );

  it('prints commands that fit the numbers shown', async () => {
    const space = paper({ 'my notes.md': '{>>a<<}' });
    expect((await space.rev('next', '-n', '2')).stdout).toContain('rev reply -n 2 -m');
    expect((await space.rev('next', 'my notes.md')).stdout).toMatch(/rev resolve ['"]my notes.md['"] -n 1/);
  });

  it('warns of a missing file, and fails past the last comment', async () => {
    const space = paper();
    expect(await space.run('todo', 'gone.md')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('warning'),
    });
    expect((await space.run('next', '-n', '3')).code).toBe(1);
  });

  it('lists what is to do by file or by author', async () => {
    const space = paper();
    expect((await space.rev('todo')).stdout).toMatch(
      /^start.md\n {2}#1 .*\n\nmethods.md\n {2}#2 .*\(1 reply\)\n\n2 pending/,
    );
    expect((await space.rev('todo', '--by-author')).stdout).toContain(
      'Reviewer 2 (1)\n  #2 methods.md:3 Why not daily?',
    );
  });
});
