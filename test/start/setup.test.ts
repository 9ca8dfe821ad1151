import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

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
