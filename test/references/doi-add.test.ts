import { describe, expect, it } from 'vitest';
import { readBibliography } from '../../src/references/bibliography.js';
import { bibtexDraft, cslDraft } from '../../src/references/new-entry.js';
import { crossrefWork, mockDoiOrg } from '../support/services.js';
import { workspace } from '../support/workspace.js';

const WORKS = {
  '10.5555/moth_7': {
    bibtex:
      ' @article{Roe_2021, title={Half of the <i>Noctua</i> moths near Leeds fly at 50% light}, DOI={10.5555/moth_7}, journal={Moths &amp; Light}, author={Roe, Ana and Li, Ben}, year={2021}, month=June, pages={10–19} }\n',
    csl: crossrefWork('10.5555/moth_7', 'Moths &amp; dusk', { 'reference-count': 3 }),
  },
  '10.5072/moth.9': {
    bibtex:
      '@misc{https://doi.org/10.5072/moth.9,\n  doi = {10.5072/MOTH.9},\n  author = {Roe, Ana},\n  title = {Moth counts},\n  year = {2021}\n}\n',
  },
  '10.5555/page': { bibtex: '<html>A landing page</html>' },
};
const CLEAN = String.raw`@article{Roe2021,
  title = {Half of the \textit{{Noctua}} moths near {Leeds} fly at 50\% light},
  doi = {10.5555/moth_7},
  journal = {Moths \& Light},
  author = {Roe, Ana and Li, Ben},
  year = {2021},
  month = jun,
  pages = {10--19},
}
`;

async function library(files: Record<string, string | Uint8Array> = {}) {
  const space = workspace(files);
  return Object.assign(space, await mockDoiOrg(space, WORKS));
}

describe('doi fetch', () => {
  it('prints clean BibTeX for an address', async () => {
    const space = await library();
    expect((await space.rev('doi', 'fetch', 'https://dx.doi.org/10.5555/moth_7')).stdout).toBe(CLEAN);
  });

  it.each([
    [['10.5555/none'], /was not found/],
    [['10.5555/page'], /exists, but/],
    [['moths'], /not a DOI/],
    [[], /needs a DOI/],
  ])('fails for %j', async (dois, message) => {
    const space = await library();
    expect(await space.run('doi', 'fetch', ...dois)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it.each([
    ['author={van der Bérg, Jo}, year={2020}', 'VanDerBerg2020'],
    ['author={S{\\o}ren M{\\"u}ller and Li, B}', 'Muller'],
    ['author={Łøkke, A}, year=1999', 'Lokke1999'],
    ['author={王, 明}, title={The moth atlas of the world}, year={2020}', 'MothAtlasOf2020'],
  ])('makes a key from %s', (fields, key) => {
    expect(bibtexDraft(`@article{a b_, ${fields}}`, '10.5555/x').key).toBe(key);
  });
});

describe("an agency's record", () => {
  const record = (more: object) => crossrefWork('10.5555/x', 'Moths', more);
  const csl = (more: object) => cslDraft(record(more), '10.5555/x').withKey('k');

  it('keeps its subtitle and article number, once, in CSL and in BibTeX', () => {
    const more = { subtitle: ['a <i>Noctua</i> survey'], 'article-number': 'e1042' };
    expect(csl(more)).toMatchObject({ title: 'Moths: a <i>Noctua</i> survey', page: 'e1042' });
    expect(csl({ ...more, page: '1-9' })).toMatchObject({ page: '1-9', number: 'e1042' });
    expect(csl({ title: ['Moths: A survey'], subtitle: ['a survey'] }).title).toBe('Moths: A survey');
    expect(csl({ title: ['Moths?'], subtitle: ['A survey'] }).title).toBe('Moths? A survey');
    const entry = bibtexDraft('@article{k, title={Moths}}', '10.5555/x', record(more)).withKey('k');
    expect(entry).toContain('title = {Moths: a \\textit{{Noctua}} survey},\n  pages = {e1042},');
  });

  it.each([
    ['reference-entry', 'entry-encyclopedia'],
    ['book-section', 'chapter'],
    ['dataset', 'dataset'],
    ['component', 'document'],
    ['constructor', 'document'],
  ])('of type %s is a CSL %s', (type, wanted) => expect(csl({ type }).type).toBe(wanted));
});

describe('doi add', () => {
  it('creates references.bib, gives each work its own key, and goes on past a failure', async () => {
    const space = await library();
    const { code, stdout } = await space.run(
      'doi',
      'add',
      '10.5555/moth_7',
      '10.5555/none',
      '10.5072/moth.9',
    );
    expect([code, stdout]).toEqual([1, expect.stringMatching(/@Roe2021\n.*@Roe2021a\n$/)]);
    expect(space.read('references.bib')).toContain(`${CLEAN}\n@misc{Roe2021a,\n`);
  });

  it('appends in the encoding and line ends of the file, undoably', async () => {
    const before = Buffer.from('% Café\r\n@book{b,title={B}}', 'latin1');
    const space = await library({ 'my.bib': before });
    await space.rev('doi', 'add', '10.5555/moth_7', '--file', 'my.bib', '--dry-run');
    expect(space.bytes('my.bib')).toEqual(before);
    await space.rev('doi', 'add', '10.5555/moth_7', '--file', 'my.bib');
    expect(space.bytes('my.bib')).toEqual(
      Buffer.concat([before, Buffer.from(`\n\n${CLEAN}`.replaceAll('\n', '\r\n'))]),
    );
    await space.rev('undo');
    expect(space.bytes('my.bib')).toEqual(before);
  });

  it('notices a DOI that another file has under another key', async () => {
    const space = await library({
      'rev.yaml': 'bibliography: [a.bib, b.bib]',
      'a.bib': '',
      'b.bib': '@misc{mine, doi = {https://doi.org/10.5555/MOTH\\_7}}',
    });
    expect(await space.run('doi', 'add', '10.5555/moth_7')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('as "mine"'),
    });
    expect([space.read('a.bib'), space.requests]).toEqual(['', []]);
  });

  it.each([
    ['a.json', '[\n  {"id": "old"}\n]\n'],
    ['a.json', '[]'],
    ['a.json', ''],
    ['a.yaml', '---\nreferences:\n  - id: old\n...\n'],
    ['a.yaml', ''],
  ])('adds CSL to %s holding %j', async (name, before) => {
    const space = await library({ [name]: before });
    await space.rev('doi', 'add', '10.5555/moth_7', '-b', name);
    const { entries, diagnostics } = await readBibliography([space.path(name)]);
    expect([diagnostics, entries.length]).toEqual([[], before.includes('old') ? 2 : 1]);
    expect(entries.at(-1)).toMatchObject({
      key: 'Roe2021',
      type: 'article-journal',
      csl: { title: 'Moths & dusk' },
    });
    expect(space.read(name)).not.toMatch(/reference-count|affiliation/);
  });

  it('leaves a file alone that the entry would break', async () => {
    const space = await library({ 'a.yaml': 'references: [{id: old}]\n' });
    expect((await space.run('doi', 'add', '10.5555/moth_7', '-b', 'a.yaml')).code).toBe(1);
    expect(space.read('a.yaml')).toBe('references: [{id: old}]\n');
  });

  it('fetches what the text cites as @doi:, so that it builds, and only once', async () => {
    const text = 'Moths fly [@doi:10.5555/moth_7; @counts]. `@doi:10.5555/code` {>>@doi:10.5555/note<<}\n';
    const space = await library({
      'rev.yaml': 'title: T\nbibliography: references.bib\n',
      'intro.md': text,
      'references.bib': '@misc{counts,\n  author = {Ode, Cy},\n  year = 2019,\n  doi = {10.5072/moth.9}\n}\n',
    });
    await space.rev('doi', 'add');
    const after = space.read('references.bib');
    expect((await space.rev('doi', 'add')).stdout).toContain('Every cited DOI');
    expect([space.read('references.bib'), space.read('intro.md')]).toEqual([after, text]);
    expect((await space.rev('build', 'html')).stderr).toBe('');
    const page = space
      .read('t.html')
      .replace(/<[^>]*>/g, '')
      .replace(/\s+/g, ' ');
    expect(page).toContain('(Roe and Li 2021; Ode 2019)');
    expect(page).toContain('Moths &amp; Light');

    space.write('intro.md', `${text}\nAgain [@doi:10.5072/moth.9].\n`);
    expect(await space.run('doi', 'add')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/intro.md:3.*Cite it as @counts/),
    });
    expect(space.read('references.bib')).toBe(after);
  });
});
