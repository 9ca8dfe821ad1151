import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

describe("a reviewer's control characters", () => {
  const CODES = '\x1b]0;title\x07\x1b[2J\x9b31m\u202e\r\b';
  const hostile = () =>
    workspace({
      'a.md': `# A${CODES}\n\nb${CODES} {~~c${CODES}~>d${CODES}~~}{>>E${CODES}e: f${CODES}g<<}{>>↪ ${CODES}h<<}\n`,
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
