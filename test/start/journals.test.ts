import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { resolveConfig } from '../../src/project/config.js';
import { BUILT_IN_JOURNALS } from '../../src/project/journals/built-in.js';
import { chooseJournal } from '../../src/project/journals/journals.js';
import { openProject } from '../../src/project/project.js';
import { listStyles, resolveStyle } from '../../src/references/csl/resolve.js';
import { styleInfo } from '../../src/references/csl/style-file.js';
import { mockServer } from '../support/network.js';
import { workspace } from '../support/workspace.js';

afterEach(() => vi.unstubAllEnvs());

function project(files) {
  const w = workspace(files);
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, w.home);
  return openProject(w.root);
}

const style = (inside, locale = 'en-US') =>
  `<?xml version="1.0" encoding="utf-8"?>\n<style xmlns="http://purl.org/net/xbiblio/csl" default-locale="${locale}">${inside}</style>\n`;
const dependent = (parent) =>
  style(
    `<info><link href="http://www.zotero.org/styles/${parent}" rel="independent-parent"/></info>`,
    'de-DE',
  );

describe('journals', () => {
  it('lie between the defaults and rev.yaml, even where that repeats a default', () => {
    const opened = project({ 'rev.yaml': 'journal: pnas\npdf: {linestretch: 1.5}' });
    const config = (flag) => resolveConfig(chooseJournal(opened, flag).layer, opened.written);
    expect(config(undefined)).toMatchObject({ csl: 'pnas', pdf: { fontsize: '9pt', linestretch: 1.5 } });
    expect(config('Oikos').pdf.fontsize).toBe('12pt');
    expect(config('PLOS ONE').csl).toBe('plos');
    expect(chooseJournal(opened, 'Diversity and Distributions').journal.id).toBe('diversity-distributions');
  });

  it('must be known: an error for -j, a warning with its line for rev.yaml', () => {
    const opened = project({ 'rev.yaml': 'title: T\njournal: natur' });
    expect(chooseJournal(opened).warnings).toMatchObject([
      { line: 2, remedy: expect.stringContaining('nature?') },
    ]);
    expect(() => chooseJournal(opened, 'constructor')).toThrow('unknown journal');
  });

  it('come from the project, else the user, else rev', () => {
    const opened = project({
      '../.rev/profiles/nature.json': '{"name": "User", "sections": ["Aims"], "wordLimit": {"main": 10}}',
      '../.rev/profiles/cell.yml': 'name: User',
      '.rev/profiles/x.yaml': 'id: cell\nname: Own\nfigures: {max: 1}\nrequirements: {figures: {max: 2}}',
      '.rev/profiles/science.yaml': 'name: Broken\nwordLimit: {main: many}',
    });
    expect(chooseJournal(opened, 'nature').journal).toMatchObject({
      source: 'user',
      requirements: { sections: { required: ['Aims'] }, wordLimit: { main: 10 } },
    });
    expect(chooseJournal(opened, 'nature').layer).toEqual({});
    expect(chooseJournal(opened, 'cell').journal).toMatchObject({
      name: 'Own',
      requirements: { figures: { max: 2 } },
    });
    expect(() => chooseJournal(opened, 'science')).toThrow('"wordLimit.main" must be a number');
  });
});

describe('citation styles', () => {
  it('are built in for every journal and short name, with their credit', () => {
    const opened = project({});
    const { builtIn, shortNames } = listStyles();
    const ofJournals = BUILT_IN_JOURNALS.flatMap(({ formatting }) => formatting.csl ?? []);
    expect(ofJournals).toHaveLength(7);
    for (const name of [
      ...builtIn,
      ...Object.keys(shortNames),
      ...ofJournals,
      'https://www.zotero.org/styles/apa',
    ]) {
      const { path, warnings } = resolveStyle(opened, name);
      expect(warnings).toEqual([]);
      expect(readFileSync(path, 'utf8')).toMatch(/citationstyles\.org[^]*<citation[^]*<bibliography/);
    }
  });

  it('come from the project, else the downloads, else rev', () => {
    const opened = project({
      'apa.csl': style(''),
      '../.rev/csl/apa.csl': style(''),
      '../.rev/csl/mla.csl': style(''),
    });
    expect(resolveStyle(opened, 'apa').path).toBe(join(opened.root, 'apa.csl'));
    expect(resolveStyle(opened, 'MLA').path).toBe(join(opened.root, '../.rev/csl/mla.csl'));
  });

  it('stand alone in UTF-8, so that pandoc downloads nothing', () => {
    const opened = project({
      'a.csl': dependent('nature'),
      'b.csl': Buffer.from(`\ufeff${style('é')}`, 'utf16le'),
    });
    const text = (name) => readFileSync(resolveStyle(opened, name).path, 'utf8');
    expect(styleInfo(text('a.csl'))).toMatchObject({ parent: undefined, locale: 'de-DE' });
    expect(text('b')).toBe(style('é'));
  });

  it.each([
    ['moths', 'rev profiles --fetch-csl moths', false],
    ['page.csl', 'not a CSL style', false],
    ['orphan', 'rev profiles --fetch-csl far-away', false],
    ['styles/apa.csl', 'the built-in apa is used', true],
  ])('warn about %s', (name, message, usable) => {
    const { path, warnings } = resolveStyle(
      project({ 'page.csl': '<html></html>', 'orphan.csl': dependent('far-away') }),
      name,
    );
    expect(JSON.stringify(warnings)).toContain(message);
    expect(path !== undefined).toBe(usable);
  });
});

describe('rev profiles', () => {
  it('writes profiles that it then lists', async () => {
    const w = workspace({ 'rev.yaml': '', '.rev/profiles/nameless.yaml': 'url: x' });
    await w.rev('profiles', '--new', 'Moths: Light/Dark');
    await w.rev('profiles', '--new', 'Moth Letters', '--project');
    expect(w.has('.rev/profiles/moth-letters.yaml')).toBe(true);
    expect((await w.run('profiles', '--new', 'moth letters', '--project')).code).toBe(1);
    const { profiles } = await w.json('profiles', '--list');
    expect(profiles.slice(22)).toMatchObject([
      { id: 'moths-light-dark', name: 'Moths: Light/Dark', source: 'user' },
      { id: 'moth-letters', source: 'project', requirements: { wordLimit: { main: 8000, abstract: 300 } } },
    ]);
    expect((await w.rev('profiles')).stderr).toMatch(
      /^.*nameless.yaml: warning: the profile has no "name".*\n$/,
    );
    expect((await w.rev('profiles', '--dirs')).stdout).toContain(join(w.home, '.rev', 'profiles'));
  });

  it('follows a renamed style to a dependent one and on to its parent, once', async () => {
    const files = {
      '/master/renamed-styles.json': '{"old-moths": "moths"}',
      '/master/dependent/moths.csl': dependent('insects'),
      '/v1.0.2/insects.csl': style('<citation/>'),
      '/v1.0.2/portal.csl': '<html>Sign in</html>',
    };
    const server = await mockServer(({ url }, response) =>
      response.writeHead(files[url] ? 200 : 404).end(files[url]),
    );
    const w = workspace();
    w.env.REV_CSL_URL = server.url;
    const fetched = await w.json('profiles', '--fetch-csl', 'Old Moths');
    expect(fetched.followed).toEqual(['moths', 'insects']);
    expect(readFileSync(fetched.path, 'utf8')).toBe(style('<citation/>', 'de-DE'));
    const asked = server.requests.length;
    expect((await w.json('profiles', '--fetch-csl', 'old-moths')).source).toBe('cached');
    expect(server.requests).toHaveLength(asked);
    expect((await w.json('profiles', '--fetch-csl', 'none')).rule).toBe('unknown-style');
    expect((await w.json('profiles', '--fetch-csl', 'portal')).rule).toBe('unreachable');
    expect((await w.json('profiles', '--list-csl')).downloaded).toEqual(['old-moths']);
  });

  it('says when the repository is unreachable', async () => {
    const w = workspace();
    expect(await w.run('profiles', '--fetch-csl', 'moths')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('is unreachable'),
    });
    expect((await w.json('profiles', '--fetch-csl', 'apa')).source).toBe('built-in');
    expect(existsSync(join(w.home, '.rev'))).toBe(false);
  });
});
