import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { docx, math, p } from '../support/docx.js';
import { BIN, workspace } from '../support/workspace.js';

describe("a reviewer's control characters", () => {
  const CODES = '\x1b]0;title\x07\x1b[2J\x9b31m\u202e\r\b';
  // With fewer line feeds, the file would be taken for one whose lines end in CR.
  const hostile = () =>
    workspace({
      'a.md': `# A${CODES}\n\nb${CODES} {~~c${CODES}~>d${CODES}~~}{>>E${CODES}e: f${CODES}g<<}{>>↪ ${CODES}h<<}\n\nEnd.\n`,
    });
  const controlsIn = (text) =>
    [...text].filter((character) => /[\p{Cc}\u202e]/u.test(character) && character !== '\n');

  it.each([
    ['status', 'a.md'],
    ['comments'],
    ['comments', '--json'],
    ['accept'],
    ['next'],
    ['todo', '--by-author'],
    ['response'],
    ['status', `${CODES}.md`],
  ])('do not reach the terminal from %j', async (...args) => {
    const { stdout, stderr } = await hostile().run(...args);
    expect(stdout + stderr).toMatch(/\ufffd|\\u001b/);
    expect(controlsIn(stdout + stderr)).toEqual([]);
  });

  it('do not come through with our own colours', async () => {
    const space = hostile();
    space.env = { NO_COLOR: '', FORCE_COLOR: '1' };
    const [first, ...coloured] = (await space.rev('comments')).stdout.split('\x1b');
    expect(coloured.length).toBeGreaterThan(0);
    expect(coloured.filter((part) => !/^\[\d+m/.test(part))).toEqual([]);
    expect(controlsIn(first + coloured.join(''))).toEqual([]);
    expect((await space.rev('comments', '--no-color')).stdout).not.toContain('\x1b');
  });
});

describe('the command line', () => {
  it('takes global flags before or after the command', async () => {
    const space = workspace({ 'a.md': 'a' });
    expect((await space.rev('--json', 'status')).stdout).toBe((await space.rev('status', '--json')).stdout);
    expect((await space.rev('-V')).stdout).toMatch(/^\d+\.\d+\.\d+\nNode v\d+.* \| \w+ \w+\n$/);
  });

  it('prints warnings on stderr, and with --quiet only results', async () => {
    const space = workspace({ 'a.md': '{++a++} {--b' });
    expect((await space.rev('strip')).stderr).toMatch(/^a.md:1:9: warning: .*\[unclosed-mark\]\n$/);
    expect(await space.rev('strip', '-q')).toMatchObject({ stdout: 'a {--b\n', stderr: '' });
    expect(await space.rev('-q', 'accept', '-a')).toMatchObject({ stdout: '', stderr: '' });
  });

  it.each([
    ['-V', 'accept', '-a'],
    ['accept', '-a', '--version'],
    ['merge', '-V'],
    ['docx', '-V'],
  ])('prints the version and runs nothing for %j', async (...args) => {
    const space = workspace({ 'a.md': '{++a++}' });
    expect((await space.rev(...args)).stdout).toMatch(/^[\d.]+\nNode v/);
    expect(space.read('a.md')).toBe('{++a++}');
  });

  it.each([
    [['accept', '-a'], 'Would accept change #1.'],
    [['resolve', '-a'], 'Would resolve comment #1.'],
    [['clean'], 'Would remove .paper-docx.md'],
  ])('shows what a dry run of %j would do, even with --quiet', async (args, expected) => {
    const space = workspace({ 'a.md': '{++a++}{>>b<<}', '.paper-docx.md': '' });
    expect((await space.rev(...args, '--dry-run', '-q')).stdout).toContain(expected);
  });

  it('keeps a value that looks like a flag', async () => {
    const space = workspace({ 'a.md': '{>>a<<}' });
    await space.rev('reply', '-n', '1', '-a', 'Me', '-m', '-q');
    expect(space.read('a.md')).toContain('Me: -q');
  });

  it('suggests a command, and shows a stack trace only under DEBUG', async () => {
    const space = workspace();
    expect(await space.run('stauts')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean status'),
    });
    expect((await space.run('status', 'x.md')).stderr).not.toContain('    at ');
    space.env = { DEBUG: '1' };
    expect((await space.run('status', 'x.md')).stderr).toContain('    at ');
  });

  it('takes paths with spaces, accents and a leading dash', async () => {
    const space = workspace({ '-é b.md': '{++a++}' });
    await space.rev('accept', '-a', '--', '-é b.md');
    expect(space.read('-é b.md')).toBe('a');
  });
});

describe('names of files', () => {
  it('mean a section, even beside a folder of that name', async () => {
    const space = workspace({
      'rev.yaml': 'sections: [results.md]',
      'results.md': 'We set ten traps along the river.{>>a<<}\n',
      'results/counts.csv': '',
      'back.docx': await docx(p('We set ten traps along the river.')),
    });
    expect((await space.json('status', 'results')).file).toBe('results.md');
    for (const name of ['results', 'results.md'])
      expect((await space.rev('sync', name)).stdout).toContain('back.docx: nothing new');
  });

  it('count from the folder of -d, if not from here', async () => {
    const space = workspace({
      'p/a.md': 'We set ten traps.\n',
      'p/back.docx': await docx(p('We set ten traps.')),
    });
    for (const command of ['sync', 'verify-anchors'])
      expect((await space.rev(command, 'back.docx', '-d', 'p')).stdout).toContain('back.docx: ');
  });

  it.skipIf(process.platform === 'win32')('are quoted for the shell in advice', async () => {
    const space = workspace({ 'a.docx': await docx(p('Moths.')) });
    expect((await space.rev('new', '$5 moths')).stdout).toContain("cd '$5 moths',");
    expect((await space.rev('import', 'a.docx', '-o', '$6 moths')).stdout).toContain("cd '$6 moths' &&");
  });

  it.each([
    ['extract', 'a.docx'],
    ['equations', 'from-word', 'a.docx'],
    ['equations', 'extract', 'a.md'],
    ['init', '--force'],
  ])('never send the result of %j over a section', async (...args) => {
    const space = workspace({
      'rev.yaml': 'sections: [a.md, b.md]',
      'a.md': '$x$',
      'b.md': 'Mine',
      'a.docx': await docx(p(math('x'))),
    });
    expect((await space.json(...args, '-o', 'b.md')).rule).toBe('output-is-source');
    expect(space.read('b.md')).toBe('Mine');
  });
});

it('tells a folder of Markdown files what makes it a project', async () => {
  expect((await workspace({ 'a.md': 'a' }).rev()).stdout).toContain('rev init');
});

describe.skipIf(process.platform === 'win32')('a long result in a pipe', () => {
  const text = 'A line of the manuscript.\n\n'.repeat(40_000);
  const piped = (reader) =>
    execFileSync(
      'bash',
      ['-o', 'pipefail', '-c', `"$0" "$1" strip a.md | ${reader}`, process.execPath, BIN],
      {
        cwd: workspace({ 'a.md': text }).root,
        maxBuffer: 2 * text.length,
      },
    ).toString();

  it('arrives whole at a slow reader', () => expect(piped('(sleep 1; cat)') === text).toBe(true));
  it('ends quietly when the reader stops', () => expect(piped('head -c 6')).toBe('A line'));
});
