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

describe('rev doctor and rev install', () => {
  const detail = (findings, wanted) => findings.find(({ name }) => name === wanted).detail;

  it('name the embedded tools on a machine with only Node', async () => {
    const w = workspace();
    w.env = { PATH: '', REV_PANDOC: '' };
    const { ok, tools, project } = await w.json('doctor');
    expect({ ok, project }).toEqual({ ok: true, project: [] });
    expect(detail(tools, 'pandoc')).toMatch(/^3[\d.]+, embedded$/);
    expect(detail(tools, 'PDF engine')).toMatch(/Typst/);
    expect((await w.rev('install')).stdout).toMatch(/install .*pandoc/i);
    expect((await w.rev('install', '--check')).stdout).not.toMatch(/install .*pandoc/i);
  });

  it.skipIf(lacks('pandoc', 'xelatex'))("name the system's tools, and follow rev.yaml", async () => {
    const w = workspace();
    w.env.REV_PANDOC = '';
    expect((await w.rev('doctor')).stdout).toMatch(/✓ pandoc +[\d.]+ \(.*pandoc\)\n.*PDF engine +xelatex/);
    w.write('rev.yaml', 'pdf: {engine: typst}');
    expect(detail((await w.json('doctor')).tools, 'PDF engine')).toMatch(/Typst/);
  });

  it('report every problem of a project, and still exit with 0', async () => {
    const w = workspace({
      'rev.yaml':
        'sections: [a.md, b.md]\nbibliography: r.bib\ncsl: moths\njournal: x\ndocx: {reference: t.docx}',
      'a.md': '',
    });
    const { stdout } = await w.rev('doctor');
    for (const problem of ['"b.md"', 'no title', 'r.bib: ', '"moths"', '"x"', '"t.docx"', '6 problems'])
      expect(stdout).toContain(problem);
    w.write('rev.yaml', 'title: [');
    expect((await w.rev('doctor')).stdout).toMatch(/pandoc[^]*not valid YAML/);
  });
});
