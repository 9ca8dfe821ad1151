import { describe, expect, it } from 'vitest';
import { mockServer } from '../support/network.js';
import { crossrefWork, mockDoiOrg, mockSearch, send } from '../support/services.js';
import { workspace } from '../support/workspace.js';

const article = (key: string, more = '', title = 'Moths at dusk') =>
  `@article{${key},\n  author = {Roe, Ana},\n  title = {${title}},\n  journal = {Moth Letters},\n  year = {2021}${more}\n}\n`;
const withDoi = (key: string, doi: string, title?: string) => article(key, `,\n  doi = {${doi}}`, title);
const WORKS = {
  '10.5555/moth': { csl: { DOI: '10.5555/moth', title: '<i>Moths</i> at dusk: a survey' } },
  '10.5555/bat': { csl: { DOI: '10.5555/bat', title: 'Echolocation in caves' } },
  '10.5555/a#b?<c>': { status: 404 },
};
const statuses = ({ entries }: { entries: { key: string; status: string }[] }) =>
  Object.fromEntries(entries.map(({ key, status }) => [key, status]));

describe('doi check', () => {
  it('rates every entry of the bibliography that rev.yaml names', async () => {
    const space = workspace({
      'rev.yaml': 'bibliography: [a.bib, b.json]\n',
      'a.bib': [
        ...[withDoi('good', 'https://doi.org/10.5555/MOTH'), withDoi('other', '10.5555/bat')],
        ...[withDoi('typo', '10.5555/none'), withDoi('odd', '10.5555/a#b?<c>'), withDoi('form', 'n/a')],
        ...[article('lacks'), `% no-doi\n${article('old')}`, '@book{book, title = {B}}'],
      ].join(''),
      'b.json': '[{"id": "json", "type": "article-journal"}]',
    });
    await mockDoiOrg(space, WORKS);
    expect(statuses(await space.json('doi', 'check'))).toEqual({
      ...{ good: 'valid', other: 'mismatch', typo: 'invalid', odd: 'valid', form: 'invalid' },
      ...{ lacks: 'missing', old: 'skipped', book: 'skipped', json: 'missing' },
    });
    const { stdout } = await space.rev('doi', 'check');
    expect(stdout).toMatch(/a\.bib:8.*other: 10.5555\/bat belongs to "Echolocation in caves"/);
    expect(stdout).toContain('9 entries: 2 valid, 2 invalid, 1 mismatch, 2 missing, 2 skipped');
  });

  it.each([
    [withDoi('a', '10.5555/moth'), 0],
    [withDoi('a', '10.5555/none'), 1],
    [article('a'), 1],
    ['@article{a, title = }', 1],
  ])('--strict on %j exits with %i', async (bib, code) => {
    const space = workspace({ 'x.bib': bib });
    await mockDoiOrg(space, WORKS);
    expect((await space.run('doi', 'check', '--strict', '-b', 'x.bib')).code).toBe(code);
  });

  it('asks once for a week, and again with --refresh', async () => {
    const space = workspace({
      'references.bib': withDoi('a', '10.5555/moth') + withDoi('b', '10.5555/MOTH'),
    });
    const { requests } = await mockDoiOrg(space, WORKS);
    await space.rev('doi', 'check');
    await space.rev('doi', 'check');
    expect(requests).toHaveLength(2);
    await space.rev('doi', 'check', '--refresh');
    expect(requests).toHaveLength(4);
    space.write(
      '../.rev-doi-cache.json',
      space.read('../.rev-doi-cache.json').replace(/"timestamp": \d+/, '"timestamp": 1'),
    );
    await space.rev('doi', 'check');
    expect(requests).toHaveLength(6);
  });

  it('--no-resolve asks nothing', async () => {
    const space = workspace({ 'x.bib': withDoi('a', '10.5555/none') + withDoi('b', '10.55/x') });
    const { requests } = await mockDoiOrg(space, WORKS);
    expect(statuses(await space.json('doi', 'check', 'x.bib', '--no-resolve'))).toEqual({
      a: 'unchecked',
      b: 'invalid',
    });
    expect(requests).toEqual([]);
  });

  it.each([503, 429, 403, 200])(
    'calls a page with status %i unreachable, and does not remember it',
    async (status) => {
      const space = workspace({ 'references.bib': withDoi('a', '10.5555/moth') });
      space.env.REV_DOI_URL = (
        await mockServer((_, response) => send(response, status, '<html>Log in</html>'))
      ).url;
      const { code, stdout } = await space.run('doi', 'check');
      expect([code, stdout]).toEqual([1, expect.stringContaining('1 entry: 1 unreachable')]);
      expect(space.has('../.rev-doi-cache.json')).toBe(false);
    },
  );

  it('tries again after a 429, goes on without a damaged cache, and sends only the address it was given', async () => {
    const space = workspace({
      'references.bib': withDoi('a', '10.5555/moth'),
      '../.rev-doi-cache.json': '{',
    });
    const { url, requests } = await mockServer((_, response) =>
      requests.length === 1
        ? send(response, 429, '', { 'retry-after': '0' })
        : send(response, 200, WORKS['10.5555/moth'].csl),
    );
    space.env = { REV_DOI_URL: url, REV_MAILTO: 'ana@example.org' };
    expect(statuses(await space.json('doi', 'check'))).toEqual({ a: 'valid' });
    expect(requests[1].headers['user-agent']).toContain('mailto:ana@example.org');
  });

  it('fails without a bibliography', async () => {
    expect(await workspace().run('doi', 'check')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/references\.bib.*does not exist/),
    });
  });
});

describe('doi lookup', () => {
  const MOTH = crossrefWork('10.5555/moth', 'Moths at Dusk');

  it('searches with the whole title, and writes nothing unasked', async () => {
    const title = 'A very long account of {DNA} in the moths that fly at dusk over lakes and meadows';
    const space = workspace({ 'references.bib': article('a', '', title) + withDoi('b', '10.5555/b') });
    const before = space.read('references.bib');
    const { crossref, datacite } = await mockSearch(space, [
      crossrefWork('10.5555/dna', title.replace(/[{}]/g, '')),
    ]);
    expect((await space.rev('doi', 'lookup')).stdout).toContain('10.5555/dna  high');
    const queries = crossref.requests.map(({ url }) =>
      new URL(url!, crossref.url).searchParams.get('query.bibliographic'),
    );
    expect(queries).toEqual([expect.stringMatching(/of DNA in .* meadows, Roe, Moth Letters, 2021/)]);
    expect(crossref.requests[0].headers['user-agent']).not.toContain('mailto');
    expect([datacite.requests, space.read('references.bib')]).toEqual([[], before]);
  });

  it.each([
    ['a.bib', article('a').replaceAll('\n', '\r\n'), '{2021}', '{2021},\r\n  doi = {10.5555/moth}'],
    ['a.bib', article('a', ', doi = {},'), 'doi = {}', 'doi = {10.5555/moth}'],
    [
      'a.json',
      '[{"id": "a", "type": "article-journal", "title": "Moths at dusk", "issued": {"raw": "2021"}}]',
      '"}}',
      '"},"DOI": "10.5555/moth"}',
    ],
    [
      'a.yaml',
      '- id: a\n  type: article-journal\n  title: Moths at dusk\n  issued: 2021\n',
      'id: a\n',
      'id: a\n  DOI: 10.5555/moth\n',
    ],
  ])('--write adds only the DOI to %s, undoably', async (name, before, old, added) => {
    const space = workspace({ [name]: before });
    await mockSearch(space, [crossrefWork('10.5555/moth.s1', 'Moths at dusk', { type: 'component' }), MOTH]);
    await space.rev('doi', 'lookup', name, '--write', '--dry-run');
    expect(space.read(name)).toBe(before);
    await space.rev('doi', 'lookup', name, '--write');
    expect(space.read(name)).toBe(before.replace(old, added));
    await space.rev('undo');
    expect(space.read(name)).toBe(before);
  });

  it.each([
    ['a tie', [MOTH, crossrefWork('10.5555/twin', 'Moths at dusk')], 'medium'],
    ["the author's other paper", [crossrefWork('10.5555/bat', 'Echolocation in caves')], 'low'],
    ['a sequel', [crossrefWork('10.5555/two', 'Moths at dusk II')], 'medium'],
    ['an erratum', [crossrefWork('10.5555/err', 'Correction: Moths at dusk')], 'medium'],
    ['another year', [{ ...MOTH, issued: { 'date-parts': [[2015]] } }], 'medium'],
    ['another author', [{ ...MOTH, author: [{ name: 'The Bat Group' }] }], 'medium'],
  ])('never writes %s', async (_, items, confidence) => {
    const space = workspace({ 'references.bib': article('a') });
    await mockSearch(space, items);
    const { results } = await space.json('doi', 'lookup', '--write', '--confidence', 'low');
    expect(results).toMatchObject([{ written: false, match: { confidence } }]);
    expect(space.read('references.bib')).toBe(article('a'));
  });

  it('hides matches below --confidence, and flags a different year', async () => {
    const space = workspace({ 'references.bib': article('a') });
    await mockSearch(space, [{ ...MOTH, issued: { 'date-parts': [[2015]] } }]);
    expect((await space.rev('doi', 'lookup')).stdout).toContain('The year differs: 2021 and 2015');
    expect((await space.rev('doi', 'lookup', '--confidence', 'high')).stdout).toBe(
      'Searched for 1 DOI: 1 doubtful\n',
    );
  });

  it('turns to DataCite when Crossref has nothing', async () => {
    const space = workspace({ 'references.bib': article('a', '', 'Moth "counts" by night') });
    const attributes = {
      ...{ titles: [{ title: 'Moth counts by night' }], creators: [{ name: 'Roe, Ana' }] },
      ...{ publisher: { name: 'Example Archive' }, publicationYear: 2021 },
    };
    const { datacite } = await mockSearch(space, [], [{ id: '10.5072/moth.9', type: 'dois', attributes }]);
    expect((await space.rev('doi', 'lookup')).stdout).toContain('10.5072/moth.9  high (DataCite');
    expect(new URL(datacite.requests[0].url!, datacite.url).searchParams.get('query')).toBe(
      'titles.title:"Moth \\"counts\\" by night"',
    );
  });

  it('does not say "not found" when the services refuse', async () => {
    const space = workspace({ 'references.bib': article('a') });
    const { url } = await mockServer((_, response) => send(response, 403, 'Forbidden'));
    space.env = { REV_CROSSREF_URL: url, REV_DATACITE_URL: url };
    expect(await space.run('doi', 'lookup')).toMatchObject({
      code: 1,
      stdout: 'Searched for 1 DOI: 1 unreachable\n',
    });
  });
});
