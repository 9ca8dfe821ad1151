import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageInfo } from '../../src/base/package-files.js';
import { isNewer } from '../../src/tools/npm.js';
import { lacks, workspace } from '../support/workspace.js';

describe.skipIf(lacks('sh'))('rev upgrade', () => {
  function withNpm(view, install = 'true') {
    const script = `#!/bin/sh\necho "$@" >> "$HOME/calls"\nif [ $1 = view ]; then ${view}; else ${install}; fi\n`;
    const w = workspace({ 'bin/npm': script });
    chmodSync(w.path('bin/npm'), 0o755);
    w.env.PATH = w.path('bin') + delimiter + process.env.PATH;
    return Object.assign(w, { calls: () => w.read('../calls').trim().split('\n') });
  }

  it('installs a newer version, unless it only checks', async () => {
    const w = withNpm('echo 99.0.0');
    expect(await w.json('upgrade', '--check')).toMatchObject({ available: true, upgraded: false });
    expect(w.calls()).toEqual(['view docrev-ts version']);
    await w.rev('upgrade');
    expect(w.calls().at(-1)).toBe('install -g docrev-ts@99.0.0');
  });

  it.each(['0.0.1', packageInfo().version])('leaves %s alone', async (version) => {
    const w = withNpm(`echo ${version}`);
    expect((await w.rev('upgrade')).stdout).toContain('up to date');
    expect(w.calls()).toHaveLength(1);
  });

  it.each([
    ['echo npm error code E404 >&2; exit 1', 'true', 'from git'],
    ['echo latest', 'true', 'no usable answer'],
    ['echo 99.0.0', 'echo npm error code EACCES >&2; exit 1', 'EACCES'],
  ])('fails when npm does: %s', async (view, install, message) => {
    expect(await withNpm(view, install).run('upgrade')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

it('orders versions', () => {
  const versions = ['0.9.0', '0.10.0-rc.2', '0.10.0-rc.10', '0.10.0', '1.0.0'];
  for (const [i, a] of versions.entries())
    for (const [j, b] of versions.entries()) expect(isNewer(a, b)).toBe(i > j);
});

it('installs the skill, and removes only its own files', async () => {
  const w = workspace();
  const { folder } = await w.json('install-cli-skill');
  expect(folder).toBe(join(w.home, '.claude', 'skills', 'docrev'));
  expect(readFileSync(join(folder, 'SKILL.md'), 'utf8')).toMatch(/^---\nname: docrev\ndescription: /);
  expect(readFileSync(join(folder, 'REFERENCE.md'), 'utf8')).toContain('### rev undo');
  await w.rev('uninstall-cli-skill');
  expect(readdirSync(join(folder, '..'))).toEqual([]);
  w.write('../.claude/skills/docrev/notes.md', 'Mine');
  await w.rev('install-cli-skill');
  await w.rev('uninstall-cli-skill');
  expect(readdirSync(folder)).toEqual(['notes.md']);
});
