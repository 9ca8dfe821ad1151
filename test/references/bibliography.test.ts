import { describe, expect, it } from 'vitest';
import { readBibliography, readBibliographyKeys } from '../../src/references/bibliography.js';
import { bareDoi } from '../../src/references/doi.js';
import { workspace } from '../support/workspace.js';

function read(files: Record<string, string | Uint8Array>) {
  const space = workspace(files);
  return readBibliography(Object.keys(files).map(space.path));
}
const keysOf = ({ entries }: { entries: readonly { key: string }[] }) => entries.map(({ key }) => key);
const good = (key: string) => `@article{${key},\n  title = {Moths},\n  year = 2021\n}\n`;

describe('BibTeX', () => {
  it('reads strings, accents, crossref and both kinds of delimiter', async () => {
    const { entries, diagnostics } = await read({
      'a.bib': String.raw`Kept by ana@example.org
@string{ml = "Moth Letters"}
@comment{ @article{hidden, title={No}} }
% @article{old, title={No}}
@ARTICLE(Müller:2021, author = "M{\"u}ller, Ana and {The Moth Group}", title = {At 100\% dusk},
  journal = ml # { B}, month = June, year = 2021, DOI = {https://doi.org/10.5555/a\_b},)
@inproceedings{talk, title = {Cost in $ terms}, crossref = {meeting}, ids = {one, two}}
@proceedings{meeting, title = {Moth Meeting}, date = {2019}, crossref = {talk}}`,
    });
    expect(diagnostics).toEqual([]);
    expect(entries).toMatchObject([
      {
        ...{ key: 'Müller:2021', type: 'article', line: 5, doi: '10.5555/a_b' },
        csl: {
          ...{ id: 'Müller:2021', title: 'At 100% dusk', 'container-title': 'Moth Letters B' },
          author: [{ family: 'Müller' }, { family: 'The Moth Group' }],
          issued: { 'date-parts': [[2021, 6]] },
        },
      },
      {
        key: 'talk',
        aliases: ['one', 'two'],
        csl: { title: 'Cost in terms', 'container-title': 'Moth Meeting' },
      },
      { key: 'meeting' },
    ]);
  });

  it.each([
    ['@article{bad,\n  title = {Open,\n  year = {2020}\n}', /"}" is missing/],
    ['@article{bad,\n  title = {{{Open', /never closed/],
    ['@article{bad,\n  title = {A}\n  year = 2020\n}', /comma is missing after the field "title".*line 6/],
    ['@article{bad,\n  title {A}}', /"=" is missing/],
    ['@article{bad key, title = {A}}', /key has a space/],
    ['@article{title = {A}}', /no key/],
    ['@article bad,\n title = {A}}', /"{" is missing/],
  ])('reports %j with its line and reads the rest', async (broken, cause) => {
    const found = await read({ 'a.bib': `${good('a')}${broken}\n\n${good('b')}` });
    expect(keysOf(found)).toEqual(['a', 'b']);
    expect(found.diagnostics).toMatchObject([
      { severity: 'error', line: 5, message: expect.stringMatching(cause) },
    ]);
  });

  it('lists a broken entry among the keys', () => {
    const space = workspace({ 'a.bib': `@article{bad, title = }\n${good('a')}` });
    expect(readBibliographyKeys([space.path('a.bib')]).entries).toMatchObject([
      { key: 'bad', broken: true },
      { key: 'a', broken: false },
    ]);
  });

  it('applies no-doi only to the entry that it stands above or in', async () => {
    const { entries } = await read({ 'a.bib': `%NoDOI\n${good('a')}${good('b')}@article{c, nodoi = "yes"}` });
    expect(entries.map(({ noDoi }) => noDoi)).toEqual([true, false, true]);
  });

  it.each(['latin1', 'utf16le'] as const)('reads %s with CRLF', async (encoding) => {
    const { entries } = await read({
      'a.bib': Buffer.from('\r\n@book{a,\r\n title = {Café}}\r\n', encoding),
    });
    expect(entries).toMatchObject([{ line: 2, csl: { title: 'Café' } }]);
  });
});

describe('CSL', () => {
  it.each(['{"id": "bad", "title": "x",}', '{"id": "bad", "title": "x"', '{"title": "No id"}'])(
    'reads the JSON items around %s',
    async (broken) => {
      const found = await read({
        'a.json': `[\n{"id": "a", "title": "}{"},\n${broken},\n{"id": 7, "author": [{"family": "Li"}]}\n]`,
      });
      expect(keysOf(found)).toEqual(['a', '7']);
      expect(found.diagnostics).toMatchObject([{ severity: 'error', line: 3 }]);
    },
  );

  it("reads pandoc's YAML", async () => {
    const { entries } = await read({
      'a.yaml': '---\nreferences:\n- id: a\n  DOI: 10.5555/a\n- type: book\n  id: b\n---\n\n',
    });
    expect(entries).toMatchObject([
      { key: 'a', line: 3, doi: '10.5555/a' },
      { key: 'b', line: 6, type: 'book' },
    ]);
  });
});

it('reads several files past a missing one, and warns of a key in two', async () => {
  const space = workspace({ 'a.bib': good('a'), 'b.json': '[{"id": "a"}]' });
  const found = await readBibliography(['a.bib', 'none.bib', 'b.json'].map(space.path));
  expect(keysOf(found)).toEqual(['a', 'a']);
  expect(found.diagnostics.map(({ rule }) => rule)).toEqual(['missing-file', 'duplicate-key']);
});

it.each([
  ' doi:10.5555/a_b',
  'http://dx.doi.org/10.5555%2Fa_b',
  '10.5555/a{\\_}b',
  '\\url{https://doi.org/10.5555/a_b}',
])('finds the DOI in %s', (written) => expect(bareDoi(written)).toBe('10.5555/a_b'));
