import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, renameSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { watchProject } from '../../src/build/watch.js';
import { BIN, workspace } from '../support/workspace.js';

const PATIENCE = { timeout: 60_000 };
const CONFIG = 'title: T\nbibliography: refs.bib\n';
const book = (family: string) => `@book{a, author = {${family}, A}, title = {B}, year = 2020}`;

/** A project whose "viewer" notes the files that it is given. */
function project() {
  const space = workspace({ 'rev.yaml': CONFIG, 'intro.md': 'First [@a].\n', 'refs.bib': book('Roe') });
  space.write('viewer', `#!/bin/sh\necho "$1" >> "$0.log"\n`);
  chmodSync(space.path('viewer'), 0o755);
  space.env.REV_OPEN = space.path('viewer');
  return space;
}

function startWatch(space: ReturnType<typeof project>, ...flags: string[]) {
  const env = { ...process.env, HOME: space.home, ...space.env };
  const child = spawn(process.execPath, [BIN, 'watch', 'html', ...flags], { cwd: space.root, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  let seen = 0;
  /** Waits for the next build to end, and gives what it said. */
  const round = async () => {
    await expect.poll(() => log.slice(seen), PATIENCE).toContain('Watching');
    return log.slice(seen, (seen = log.indexOf('Watching', seen) + 1));
  };
  return { child, round };
}

describe.skipIf(process.platform === 'win32')('with a viewer', () => {
  it('preview opens what it built, and nothing after a failure', async () => {
    const space = project();
    await space.rev('preview', 'html');
    expect(space.read('t.html')).toContain('First');
    expect((await space.run('preview', 'htm')).code).toBe(1);
    expect(space.read('viewer.log')).toBe(`${space.path('t.html')}\n`);
  });

  it('watch follows sections, figures, the bibliography and rev.yaml through failures', async () => {
    const space = project();
    const { child, round } = startWatch(space);
    await round();
    const after = async (name: string, content: string) => {
      space.write(name, content);
      return round();
    };
    space.write('saving.tmp', 'Second [@a].\n\n![Map](figures/map.svg)\n');
    renameSync(space.path('saving.tmp'), space.path('intro.md'));
    expect(await round()).toContain('map.svg');
    expect(await after('figures/map.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>')).toContain(
      'Changed: figures/map.svg',
    );
    await after('refs.bib', book('Ode'));
    expect(space.read('t.html')).toMatch(/Second[^]*Ode/);
    expect(await after('rev.yaml', 'title: [')).toContain('not valid YAML');
    expect(await after('rev.yaml', 'title:  [')).toContain('not valid YAML');
    await after('rev.yaml', CONFIG);
    await after('methods.md', 'Third.\n');
    expect(space.read('t.html')).toContain('Third');
    expect(space.read('viewer.log')).toBe(`${space.path('t.html')}\n`);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  }, 180_000);

  it('watch --no-open builds and opens nothing', async () => {
    const space = project();
    await startWatch(space, '--no-open').round();
    expect([space.has('t.html'), space.has('viewer.log')]).toEqual([true, false]);
  });
});

it('queues one more build for all that is saved during a build', async () => {
  const space = project();
  const stop = new AbortController();
  const builds: (readonly string[])[] = [];
  await watchProject(space.root, {
    signal: stop.signal,
    onProblem: expect.unreachable,
    async build(changed) {
      builds.push(changed);
      if (builds.length === 2) return stop.abort();
      for (const name of ['intro.md', 'refs.bib', 'intro.md', 'paper.md', 'notes.txt'])
        space.write(name, 'New');
    },
  });
  expect(builds).toEqual([[], ['intro.md', 'refs.bib'].map(space.path)]);
});
