import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';
import { INTRO, METHODS, paper, sign } from './paper.js';

describe('reply', () => {
  it('goes after the thread, signed and dated, and shifts no number', async () => {
    const space = paper();
    writeFileSync(join(space.home, '.revrc'), '{"userName":"Cy"}');
    await space.rev('reply', '-n', '1,2', '-m', 'See <<} here.');
    const reply = '{>>↪ Cy: See <<\\} here.<<}';
    expect(space.read('start.md')).toBe(INTRO.replace('[fly', `${reply}[fly`));
    expect(space.read('methods.md')).toBe(METHODS.replace('Batteries.<<}', `$&${reply}`));
    expect(JSON.parse(space.read('.rev/ledger.json')).comments[0]).toMatchObject({
      author: 'Cy',
      date: expect.stringMatching(/Z$/),
    });
    expect((await space.json('comments')).comments[0]).toMatchObject({
      anchor: 'fly at night',
      replies: [{ content: 'See <<} here.' }],
    });
  });

  it('answers with --all only what awaits us', async () => {
    const space = paper();
    const args = ['reply', '--all', '-m', 'Done.', '-a', 'Ben Li'];
    expect((await space.json(...args, '--dry-run')).replies).toEqual([
      { number: 1, author: 'Ben Li', content: 'Done.' },
    ]);
    expect(space.read('start.md')).toBe(INTRO);
    await space.rev(...args);
    expect((await space.json(...args)).replies).toEqual([]);
    expect(space.read('start.md').match(/Done/g)).toHaveLength(1);
  });

  it('keeps the encoding and line ends of the file', async () => {
    const space = workspace({ 'a.md': Buffer.from('Caf\xe9{>>Ana: x<<}\r\n', 'latin1') });
    await space.rev('reply', 'a.md', '-n', '1', '-m', 'one\ntwo', '-a', 'Cy');
    expect(space.bytes('a.md').toString('latin1')).toBe(
      'Caf\xe9{>>Ana: x<<}{>>&#8618; Cy: one\r\ntwo<<}\r\n',
    );
  });

  it.each([
    [['-n', '1', '-m', 'a'], 'no-user-name'],
    [['-n', '9', '-m', 'a', '-a', 'Cy'], 'no-such-number'],
    [['--all', '-a', 'Cy'], 'no-message'],
    [['-a', 'Cy'], 'no-terminal'],
  ])('refuses %j', async (args, rule) => expect((await paper().json('reply', ...args)).rule).toBe(rule));

  it('refuses to be swallowed by a stray backtick', async () => {
    const space = workspace({ 'a.md': 'a ` b{>>Ana: x<<}\n' });
    expect((await space.json('reply', '-n', '1', '-m', 'Use `c`', '-a', 'Cy')).rule).toBe('marks-disturbed');
  });
});

describe('resolve', () => {
  it('sets the state of each thread once, and takes it back', async () => {
    const space = paper();
    expect((await space.rev('resolve')).stdout).toContain('#3 ✓');
    await space.rev('resolve', '-a', '--dry-run');
    expect((await space.json('resolve', '-n', '1,2,3')).numbers).toEqual([1, 2]);
    expect(space.read('methods.md')).toBe(METHODS.replace('daily?', 'daily? [RESOLVED]'));
    await space.rev('resolve', '-u', '-n', '1-2');
    expect([space.read('start.md'), space.read('methods.md')]).toEqual([INTRO, METHODS]);
    await space.rev('r', 'start.md', '-a');
    expect(space.read('start.md')).toContain('Why? [RESOLVED]<<}');
  });
});

describe('accept and reject', () => {
  it('list the changes, and change nothing on a dry run', async () => {
    const space = paper();
    await sign(space, 'methods.md', ['Ana', 'Ben']);
    expect((await space.rev('accept')).stdout).toContain('#2 L3 [-100-]{+150+} [Ana]');
    expect((await space.rev('reject', '-a', '--dry-run')).stdout).toContain('Would reject 3 changes');
    expect(space.read('methods.md')).toBe(METHODS);
  });

  it('number through the manuscript or within a file, and can be undone', async () => {
    const space = paper();
    await space.rev('accept', '-n', '1,3');
    await space.rev('reject', 'methods.md', '-n', '1');
    expect(space.read('start.md')).toBe(INTRO.replace('{++great ++}', 'great '));
    expect(space.read('methods.md')).toBe(METHODS.replace('{--all --}', '').replace('{~~100~>150~~}', '100'));
    await space.rev('undo');
    await space.rev('undo');
    expect([space.read('start.md'), space.read('methods.md')]).toEqual([INTRO, METHODS]);
  });

  it('let -a beat -n, and change nothing for a wrong number', async () => {
    const space = paper();
    for (const wrong of ['1,4', '0', 'x']) expect((await space.run('accept', '-n', wrong)).code).toBe(1);
    expect((await space.json('x', '-a', '-n', '1')).changes).toHaveLength(3);
    expect(space.read('start.md')).toBe(INTRO.replace('{++great ++}', ''));
  });

  it('choose by author, and keep the authors of equal changes apart', async () => {
    const space = workspace({
      'a.md': 'One {~~red~>blue~~} {++x++}. Two {~~blue~>red~~} {++x++}. Three blue {++x++}.\n',
    });
    await sign(space, 'a.md', ['Joana', 'Ana', 'Joana', 'Ben', 'Ana']);
    expect((await space.json('accept', '--author', 'an')).error).toContain('Joana or Ana');
    expect((await space.json('accept', '--author', 'Cy')).rule).toBe('unknown-author');
    await space.rev('accept', '--author', 'jo');
    await space.rev('reject', '--author', 'ana');
    expect(space.read('a.md')).toBe('One blue . Two red {++x++}. Three blue .\n');
  });

  it.each([
    ['{++a {--b--} c++}', 'accept', 1, 'a {--b--} c'],
    ['{++a {--b--} c++}', 'accept', 2, '{++a  c++}'],
    ['{~~a~>b{++c++}~~}', 'reject', 2, '{~~a~>b~~}'],
    ['{>>A: x<<}{--a--} {>>B: y<<}', 'accept', 1, '{>>A: x<<} {====}{>>B: y<<}'],
    ['{==a==}{>>A: x<<}{--b{>>B: y<<}--}', 'accept', 1, '{==a==}{>>A: x<<}{====}{>>B: y<<}'],
    ['{--a{>>A: x<<} {>>B: y<<}--}', 'accept', 1, '{>>A: x<<}{>>↪ B: y<<}'],
    [
      'a    b\n---  ---\n{~~c~>longer~~}    {--d--}\n',
      'accept',
      1,
      'a       b\n------  ---\nlonger  {--d--}\n',
    ],
  ])('leave the other marks of %j as they read (%s %i)', async (text, verdict, number, expected) => {
    const space = workspace({ 'a.md': text });
    await space.rev(verdict, '-n', String(number));
    expect(space.read('a.md')).toBe(expected);
  });

  it('say when a change takes a nested one with it, and refuse to turn one into code', async () => {
    const space = workspace({ 'a.md': '{++a {--b--}++}\n\n{++`++}{--c--}`\n', 'b.md': '{++\\++}{--c--}' });
    expect((await space.rev('reject', 'a.md', '-n', '1')).stderr).toContain('[nested-change]');
    expect((await space.json('accept', 'b.md', '-n', '1')).rule).toBe('marks-disturbed');
  });
});

describe('strip', () => {
  it.each([
    [[], 'Moths fly at night in great numbers.'],
    [['--accept'], 'Moths fly at night in great numbers.'],
    [['--reject'], 'Moths fly at night in numbers.'],
    [['-c'], 'Moths {>>Ana Roe: Why?<<}[fly at night]{.mark} in great numbers.'],
  ])('%j', async (args, text) =>
    expect((await paper().rev('strip', 'start.md', ...args)).stdout).toBe(`# Introduction\n\n${text}\n`),
  );

  it('writes the whole manuscript to a file, but not over a section', async () => {
    const space = paper();
    await space.rev('strip', '-o', 'clean.md');
    expect(space.read('clean.md')).toContain('great numbers.\n\n# Field methods');
    expect((await space.run('strip', '-o', 'start.md')).code).toBe(1);
    expect((await space.run('strip', '--accept', '--reject')).code).toBe(1);
    expect(space.read('start.md')).toBe(INTRO);
  });
});

describe('batch', () => {
  const names = async (space, ...args) => (await space.json('batch', ...args)).files.map(({ file }) => file);

  it('takes the sections, a pattern, or every file', async () => {
    const space = paper();
    expect(await names(space, 'status', '--parallel')).toEqual(['start.md', 'methods.md']);
    expect(await names(space, 'comments', '-a')).toEqual(['methods.md', 'paper.md', 'start.md']);
    expect(await names(space, 'strip', 'zzz*.md')).toEqual([]);
    expect(await names(space, 'strip', 'm?th*', '--dry-run')).toEqual(['methods.md']);
    expect(space.read('methods.md')).toBe(METHODS);
    expect((await space.run('batch', 'build')).code).toBe(1);
  });

  it('resolves and strips in place', async () => {
    const space = paper();
    await space.rev('batch', 'resolve');
    expect((await space.json('status')).summary.pendingComments).toBe(0);
    await space.rev('batch', 'strip', 'start.md');
    expect(space.read('start.md')).toBe('# Introduction\n\nMoths fly at night in great numbers.\n');
    expect(space.read('methods.md')).toContain('{~~');
  });
});
