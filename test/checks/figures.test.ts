import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { BIN, lacks, workspace } from '../support/workspace.js';

const project = (text) =>
  workspace({
    'rev.yaml': 'sections: [a.md, figures.md, supplement.md]\n',
    'a.md': text,
    'figures.md':
      '![Map](m.png){#fig:map}\n\n![Traps](t.png){#fig:traps}\n\n| a |\n|---|\n| 1 |\n\n: N {#tbl:n}\n\n$$x$$ {#eq:e}\n',
    'supplement.md': '![Sites](s.png){#fig:sites}\n',
  });

describe('rev refs', () => {
  it('lists the labels, and the references of a file', async () => {
    const ws = project('@fig:map and Table 1, `Fig. 2`.\n');
    expect((await ws.rev('refs')).stdout.split('\n')).toEqual([
      'Figure 1: @fig:map (figures.md)',
      'Figure 2: @fig:traps (figures.md)',
      'Figure S1: @fig:sites (supplement.md)',
      'Table 1: @tbl:n (figures.md)',
      'Equation 1: @eq:e (figures.md)',
      '',
    ]);
    expect(await workspace().json('refs', 'a.md', '-d', ws.root)).toMatchObject({
      dynamic: [{ text: '@fig:map', column: 1 }],
      hardcoded: [{ text: 'Table 1', column: 14 }],
    });
  });
});

describe('rev figures', () => {
  it('counts references, and warns of what has none', async () => {
    const ws = project('@fig:map, [@Fig:map; @tbl:n], [here](#fig:traps) {--@fig:sites--}\n');
    const { stdout } = await ws.rev('figures');
    expect(stdout).toMatch(/^Figure 1 +@fig:map +figures\.md:1 +2 +Map$/m);
    expect(stdout).toMatch(/^supplement\.md:1:1: warning: Figure S1 .*\[unreferenced-figure\]$/m);
    expect(await ws.json('figs', 'supplement.md')).toMatchObject({
      figures: [{ id: 'fig:sites', number: 'S1', references: 0 }],
      unreferenced: ['fig:sites'],
    });
  });
});

describe('rev migrate', () => {
  it('keeps panels and line ends, and can be undone', async () => {
    const before = 'See Figs. 1a-c and S1, **Table 1** and Figs. 1–2 in Eq.\r\n1, which holds.\r\n';
    const ws = project(before);
    expect((await ws.rev('migrate', 'a.md', '--dry-run')).stdout).toContain('Would convert 4 of 4');
    expect(ws.read('a.md')).toBe(before);
    await ws.rev('migrate', 'a.md', '--auto');
    expect(ws.read('a.md')).toBe(
      'See [@fig:map]a-c and @fig:sites, **@tbl:n** and [@fig:map; @fig:traps] in @eq:e,\r\nwhich holds.\r\n',
    );
    await ws.rev('undo');
    expect(ws.read('a.md')).toBe(before);
  });

  it('leaves code, captions, links, marks and unknown numbers', async () => {
    const text = [
      '# Figure 1\n\n`Fig. 1` [Fig. 1](x.html) {>>Fig. 1<<} {++Fig. 1++} Fig. {~~2~>1~~} Figs. 1 and 7 *Fig.* 1',
      '![As Fig. 1](x.png)',
      '**Figure 2.** Traps.',
      'Supplementary Figure 1: Sites.\n',
    ].join('\n\n');
    const ws = project(text);
    const { stderr } = await ws.rev('migrate', '--auto');
    expect(ws.read('a.md')).toBe(text);
    expect(stderr.match(/[\w-]+(?=\]$)/gm)).toEqual(['in-mark', 'in-mark', 'no-label', 'in-markup']);
  });

  it('pads a grid table again', async () => {
    const ws = project('+--------+---+\n| Fig. 2 | x |\n+--------+---+\n');
    await ws.rev('migrate', '--auto');
    const lines = ws.read('a.md').trimEnd().split('\n');
    expect(lines[1]).toMatch(/^\| @fig:traps +\| x \|$/);
    expect(new Set(lines.map((line) => line.length)).size).toBe(1);
  });

  it('needs --auto without a terminal', async () => {
    const ws = workspace({ 'a.md': 'See Fig. 1.\n\n![Map](m.png){#fig:map}\n' });
    expect(await workspace().run('migrate', 'a.md', '-d', ws.root)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--auto'),
    });
  });

  it.skipIf(process.platform !== 'linux' || lacks('script')).each([
    [['n', 'y', 'q'], 'Fig. 1, then @fig:traps, then Table 1.\n'],
    [['n', 'a'], 'Fig. 1, then @fig:traps, then @tbl:n.\n'],
  ])('asks on a terminal, and takes %j', async (answers, expected) => {
    const ws = project('Fig. 1, then Fig. 2, then Table 1.\n');
    const child = spawn('script', ['-qec', '"$NODE" "$REV" migrate', '/dev/null'], {
      cwd: ws.root,
      env: { ...process.env, HOME: ws.home, SHELL: '/bin/sh', NODE: process.execPath, REV: BIN },
    });
    const left = [...answers];
    child.stdout.on(
      'data',
      (shown) => String(shown).includes('[q]uit') && child.stdin.write(`${left.shift()}\r`),
    );
    await once(child, 'close');
    expect(ws.read('a.md')).toBe(expected);
  });
});
