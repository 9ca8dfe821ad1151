import { execFileSync } from 'node:child_process';
import { describe, expect, it, onTestFinished } from 'vitest';
import { run as comment } from '../../src/commands/word/comment.js';
import { run as comments } from '../../src/commands/review/comments.js';
import { Interrupted } from '../../src/commands/io.js';
import { run as reply } from '../../src/commands/review/reply.js';
import { run as response } from '../../src/commands/review/response.js';
import { run as review } from '../../src/commands/review/review.js';
import { docx, p, threadsOfFile } from '../support/docx.js';
import { scriptedIo } from '../support/scripted-io.js';
import { BIN, lacks, workspace } from '../support/workspace.js';
import { INTRO, METHODS, paper } from './paper.js';

describe('review', () => {
  const TEXT = '{++a++} {++b{--c--}++} {--d--} {~~e~>f~~}';

  it.each([
    ['a r s a y', 'a  {--d--} f'],
    ['a a r L y', 'a bc d e'],
    ['s A y', '{++a++} b  f'],
    ['r r u u u a x q y', 'a {++b{--c--}++} {--d--} {~~e~>f~~}'],
    ['A n', TEXT],
    ['q', TEXT],
  ])('with the keys %s', async (keys, expected) => {
    const space = workspace({ 'a.md': TEXT });
    await review({}, scriptedIo(space, keys.split(' ')));
    expect(space.read('a.md')).toBe(expected);
  });

  it('carries its verdicts onto a section that was saved meanwhile', async () => {
    const space = workspace({ 'a.md': '{++a++} {--b--}' });
    const io = scriptedIo(space, ['A', () => space.write('a.md', 'New. {++a++} {--b, edited--}'), 'y']);
    await review({}, io);
    expect([space.read('a.md'), io.failed]).toEqual(['New. a {--b, edited--}', true]);
  });

  it('needs a terminal', async () => expect((await paper().json('review')).rule).toBe('no-terminal'));
});

describe.each(['interactive', 'tui'])('comments --%s', (mode) => {
  const TEXT = 'a{>>A: 1<<} b{>>B: 2<<} c{>>C: 3<<}';
  const answer = (space, script) => comments({ [mode]: true, author: 'Me' }, scriptedIo(space, script));

  it.each([
    ['r one r two m', 'a{>>A: 1<<}{>>↪ Me: one<<} b{>>B: 2<<}{>>↪ Me: two<<} c{>>C: 3 [RESOLVED]<<}'],
    ['r one p m q', 'a{>>A: 1 [RESOLVED]<<}{>>↪ Me: one<<} b{>>B: 2<<} c{>>C: 3<<}'],
    ['m u right A', 'a{>>A: 1<<} b{>>B: 2 [RESOLVED]<<} c{>>C: 3 [RESOLVED]<<}'],
    ['r  s n s', TEXT],
  ])('with the keys %s', async (keys, expected) => {
    const space = workspace({ 'a.md': TEXT });
    await answer(space, keys.split(' '));
    expect(space.read('a.md')).toBe(expected);
  });

  it('saves nothing when it is interrupted', async () => {
    const space = workspace({ 'a.md': TEXT });
    await expect(answer(space, ['m'])).rejects.toThrow(Interrupted);
    expect(space.read('a.md')).toBe(TEXT);
  });
});

describe('reply at a prompt', () => {
  it('keeps what the editor saved, and shows a reply whose comment is gone', async () => {
    const space = paper();
    const save = () => [space.write('start.md', `Added.\n${INTRO}`), space.write('methods.md', 'Rewritten.')];
    const io = scriptedIo(space, ['First', save, 'Second']);
    await reply({ author: 'Me' }, io);
    expect(space.read('start.md')).toBe(`Added.\n${INTRO.replace('[fly', '{>>↪ Me: First<<}[fly')}`);
    expect(space.read('methods.md')).toBe('Rewritten.');
    expect(io.shown.join('\n')).toContain('Your reply was: Second');
  });

  it('saves on q, unless it is a dry run', async () => {
    const space = paper();
    await reply({ author: 'Me', dryRun: true }, scriptedIo(space, ['First', 'q']));
    expect(space.read('start.md')).toBe(INTRO);
    await reply({ author: 'Me' }, scriptedIo(space, ['First', 'q']));
    expect([space.read('start.md').includes('First'), space.read('methods.md')]).toEqual([true, METHODS]);
  });
});

it('response asks before it replaces an edited letter', async () => {
  const space = paper({ 'response-letter.md': 'Mine.' });
  await response({ files: [] }, scriptedIo(space, ['n']));
  expect(space.read('response-letter.md')).toBe('Mine.');
  await response({ files: [] }, scriptedIo(space, ['y']));
  expect(space.read('response-letter.md')).toContain('## Ana Roe');
});

it.skipIf(lacks('tmux'))('a real terminal takes single keys, and is restored after Ctrl-C', async () => {
  const space = paper();
  const tmux = (...args) => execFileSync('tmux', ['-u', '-S', space.path('socket'), ...args]).toString();
  const shows = (text) => expect.poll(() => tmux('capture-pane', '-p'), { timeout: 60_000 }).toContain(text);
  const script =
    '"$0" "$1" comments -t -a Me; echo "ended $?"; stty -a | grep -o ".icanon"; "$0" "$1" review; read x';
  tmux(
    '-f',
    '/dev/null',
    'new-session',
    '-d',
    '-x',
    '100',
    '-y',
    '50',
    '-c',
    space.root,
    'sh',
    '-c',
    script,
    process.execPath,
    BIN,
  );
  onTestFinished(() => void tmux('kill-server'));

  await shows('Comment 1/2');
  expect(tmux('display', '-p', '#{alternate_on}')).toBe('1\n');
  tmux('send-keys', 'm');
  await shows('Comment 2/2');
  tmux('send-keys', 'C-c');
  await shows('Change 1/3');
  expect(tmux('capture-pane', '-p')).toMatch(/ended 0\n[ ]?icanon/);
  expect([tmux('display', '-p', '#{alternate_on}'), space.read('start.md')]).toEqual(['0\n', INTRO]);

  // Keys that arrive together, as from a fast typist, all count.
  tmux('send-keys', 'arsy', 'Enter');
  await shows('Saved 2 decisions');
  expect(space.read('methods.md')).toBe(METHODS.replace('{~~100~>150~~}', '100'));
});

it('rev comment counts what it saved before Ctrl-C', async () => {
  const space = workspace({ 'a.docx': await docx(p('We set ten traps.')) });
  const io = scriptedIo(space, ['Why?', 'ten']);
  await comment({ docx: 'a.docx' }, io);
  expect(io.shown.at(-1)).toBe('Added 1 comment');
  expect(await threadsOfFile(space.bytes('a.docx'))).toMatchObject([{ on: 'ten' }]);
});
