import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ConfigSchema } from '../../src/project/config-schema.js';
import { resolveConfig } from '../../src/project/config.js';
import { chooseJournal } from '../../src/project/journals/journals.js';
import { openProject } from '../../src/project/project.js';
import { readSectionsFile } from '../../src/project/sections.js';
import { readTextFile } from '../../src/project/text-file.js';
import { readSettings } from '../../src/project/yaml.js';
import { workspace } from '../support/workspace.js';

describe('rev new', () => {
  it('makes a paper named after its folder, signed by the user', async () => {
    const w = workspace();
    await w.rev('config', 'user', 'Roe: "Ana"');
    await w.rev('new', 'deep/moths_at-dusk');
    const { config, sections, warnings } = openProject(w.path('deep/moths_at-dusk'));
    expect(config).toMatchObject({ title: 'Moths At Dusk', authors: [{ name: 'Roe: "Ana"' }] });
    expect(sections).toEqual(['introduction.md', 'methods.md', 'results.md', 'discussion.md']);
    expect(warnings).toEqual([]);
    expect(w.read('deep/moths_at-dusk/methods.md')).toBe('# Methods\n');
    expect(readdirSync(w.path('deep'))).toEqual(['moths_at-dusk']);
  });

  it('takes sections from -s, else an explicit template, else the saved ones', async () => {
    const w = workspace();
    await w.rev('config', 'sections', 'a, b');
    const sections = async (...args) => (await w.json('new', ...args)).sections;
    expect(await sections('one', '-s', ' Study-Area.md,, #2,study-area')).toEqual(['study-area.md', '#2.md']);
    expect(openProject(w.path('one')).sections).toEqual(['study-area.md', '#2.md']);
    expect(w.read('one/study-area.md')).toBe('# Study Area\n');
    expect(await sections('two', '-t', 'minimal')).toEqual(['content.md']);
    expect(await sections('three')).toEqual(['a.md', 'b.md']);
  });

  it.each(['paper', 'minimal', 'review', 'latex'])('lets a journal format the %s template', async (name) => {
    const w = workspace();
    await w.rev('new', 'p', '-t', name);
    const project = openProject(w.path('p'));
    expect(resolveConfig(chooseJournal(project, 'nature').layer, project.written)).toMatchObject({
      csl: 'nature',
      pdf: { fontsize: '11pt', geometry: 'margin=2.5cm', linestretch: 2 },
    });
  });

  it('lists the templates', async () => {
    const { templates } = await workspace().json('new', '--list');
    expect(templates.map(({ name }) => name)).toEqual([
      'paper',
      'minimal',
      'thesis',
      'latex',
      'review',
      'apa',
    ]);
  });

  it.each([
    [[], 'needs a name'],
    [['taken'], 'already exists'],
    [['taken/a.md/x/p'], 'has a file where its folder should be'],
    [['p', '-t', 'thesys'], 'Did you mean thesis?'],
    [['p', '-s', '../up'], 'cannot be the name of a file'],
    [['p', '-s', 'paper'], 'builds write paper.md'],
    [['p', '-s', ','], 'empty'],
  ])('refuses %j', async (args, message) => {
    const w = workspace({ 'taken/a.md': 'Mine' });
    expect(await w.run('new', ...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect(readdirSync(w.root, { recursive: true })).toEqual(['taken', join('taken', 'a.md')]);
  });
});

describe('rev init', () => {
  const entries = (w, name = 'sections.yaml') =>
    readSectionsFile(w.path(name)).entries.map((e) => [e.name, e.header]);

  it('orders sections as a manuscript does, with their first headings', async () => {
    const w = workspace({
      'results.md': '```\n# code\n```\n\n## *Main* results: {++all++}{>>Ana: Why?<<} {#sec:r}\n',
      'intro.md': 'No heading.',
      'supplementary-methods.md': 'More\n====\n',
      'mypaper.md': '',
      'paper.md': '# Generated',
      'README.md': '# Read me',
    });
    await w.rev('init');
    expect(entries(w)).toEqual([
      ['intro.md', 'Intro'],
      ['results.md', 'Main results: all'],
      ['supplementary-methods.md', 'More'],
      ['mypaper.md', 'Mypaper'],
    ]);
    expect(w.read('rev.yaml')).toContain('sections:\n  - intro.md\n  - results.md\n');
  });

  it('keeps the order of numbered names, and that of rev.yaml', async () => {
    const w = workspace({ 'd/10-methods.md': '', 'd/2-results.md': '' });
    await w.rev('init', '-d', 'd', '-o', 'map.yaml');
    expect(entries(w, 'd/map.yaml').map(([name]) => name)).toEqual(['2-results.md', '10-methods.md']);
    w.write('rev.yaml', 'sections: [d/10-methods.md, d/2-results.md]');
    await w.rev('init');
    expect(entries(w).map(([, header]) => header)).toEqual(['Methods', 'Results']);
  });

  it('replaces a file only with --force, even a broken one, and can be undone', async () => {
    const w = workspace({ 'a.md': '# A', 'sections.yaml': 'sections: [' });
    expect((await w.run('init')).code).toBe(1);
    await w.rev('init', '--force');
    expect(entries(w)).toEqual([['a.md', 'A']]);
    await w.rev('undo');
    expect(w.read('sections.yaml')).toBe('sections: [');
    expect((await workspace().run('init')).stderr).toContain('no Markdown files');
  });
});

it('rev config sets and shows, and keeps keys that it does not know', async () => {
  const w = workspace();
  const path = join(w.home, '.revrc');
  expect((await w.rev('config', 'user')).stdout).toContain('Not set');
  writeFileSync(path, '{"theme": 1}');
  await w.rev('config', 'user', 'Ana', 'Roe');
  await w.rev('config', 'sections', 'Intro,methods.md');
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({
    theme: 1,
    userName: 'Ana Roe',
    defaultSections: ['intro', 'methods'],
  });
  expect((await w.rev('config', 'user')).stdout).toBe('Ana Roe\n');
  expect((await w.rev('config')).stdout).toMatch(/user +Ana Roe\nsections +intro, methods/);
  expect((await w.run('config', 'colour', 'red')).code).toBe(1);
});

it('rev.yaml.example is valid and has every key', () => {
  const example = readTextFile('rev.yaml.example');
  const { value, warnings } = readSettings(example, ConfigSchema);
  expect(warnings).toEqual([]);
  const inner = (schema) => [schema.wrapped, schema.item, ...(schema.options ?? []), ...(schema.pipe ?? [])];
  const keysOf = (schema, above) =>
    schema?.entries
      ? Object.entries(schema.entries).flatMap(([key, child]) => [
          above + key,
          ...keysOf(child, `${above}${key}.`),
        ])
      : inner(schema ?? {})
          .filter(Boolean)
          .flatMap((child) => keysOf(child, above));
  const has = (data, [key, ...rest]) =>
    key === undefined || [data].flat().some((item) => item?.[key] !== undefined && has(item[key], rest));
  // Other spellings are named in comments. Maps under `output` and all lists of steps repeat keys shown once.
  const repeats = /^output\.\w+\.|^postprocess\.(?!pdf\.)\w+\./;
  const isSpelling = (key) => example.text.includes(`${key.split('.').at(-1)} is another spelling`);
  const keys = keysOf(ConfigSchema, '').filter((key) => !repeats.test(key) && !isSpelling(key));
  expect(keys).toEqual(
    expect.arrayContaining(['authors.orcid', 'pptx.buildup.grey', 'postprocess.pdf.after']),
  );
  expect(keys.filter((key) => !has(value, key.split('.')))).toEqual([]);
});
