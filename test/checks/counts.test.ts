import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

const paper = (more = {}) =>
  workspace({
    'rev.yaml': 'title: Moths *at* night\nsections: [front.md, main.md, supplement.md]\n',
    'front.md': '# Abstract\n\nLazy moths zigzag.\n\n## Methods\n\nTraps.\n\n**Keywords:** moths, light\n',
    'main.md': [
      '# Results',
      'Moths fly [@a; @b; @c] in @fig:map{++ often++}.{>>Ana: Hm<<}{>>↪ Ben: So<<} Yes{>>Done [RESOLVED]<<}',
      '![Map](map.png){#fig:map}',
      '| a |\n|---|\n| 1 |',
      '$$x$$',
      '# Discussion\n\n# Materials and methods\n\n# References\n\nTyped by hand.\n',
    ].join('\n\n'),
    'supplement.md': 'More words [@d].\n\n![Extra](extra.png)\n',
    'paper.md': 'Generated words that never count.',
    'references.bib':
      '@article{a, doi={10.1000/a}}\n@article{b, title={B}}\n@book{c, title={C}}\n@article{d, nodoi={true}}\n@article{e, title={E}}\n',
    ...more,
  });
const profile = (yaml) => ({
  '.rev/profiles/moth.yaml': `name: Moth Letters\nurl: https://example.org/authors\n${yaml}`,
});

describe('rev word-count', () => {
  it('counts each section, and compares with a limit without failing', async () => {
    const ws = paper();
    expect(await ws.json('word-count')).toMatchObject({
      files: [{ file: 'front.md', words: 9 }, { words: 14 }, { words: 2 }],
      ...{ total: 25, main: 10, limit: null },
    });
    expect((await ws.rev('wc', '-l', '20')).stdout).toContain('Over the limit of 20 by 5');
    expect(await ws.json('wc', '-l', '20', '-j', 'nature')).toMatchObject({ limit: 3000, over: 0 });
    expect(await ws.rev('wc', '-j', 'nope', '-l', '30')).toMatchObject({
      stdout: expect.stringContaining('5 to spare'),
      stderr: expect.stringContaining('unknown journal'),
    });
  });
});

describe('rev stats', () => {
  it('counts what the manuscript holds', async () => {
    expect(await paper().json('stats')).toEqual({
      ...{
        sections: 3,
        words: 25,
        figures: 2,
        tables: 1,
        equations: 1,
        citations: 4,
        bibliographyEntries: 5,
      },
      ...{ comments: 2, pendingComments: 1, pendingChanges: 1 },
    });
  });
});

describe('rev validate', () => {
  it('measures the main text without abstract, references and supplement', async () => {
    const ws = paper();
    const result = await ws.json('validate', '-j', 'Nature');
    expect(result.measures).toEqual({
      ...{
        words: 10,
        abstractWords: 4,
        titleCharacters: 14,
        figures: 1,
        tables: 1,
        references: 3,
        keywords: 2,
      },
    });
    expect(result.findings.map(({ message }) => message)).toEqual([
      'the section "Introduction" is missing',
      '"b" has no DOI',
    ]);
    expect((await ws.rev('validate', '-j', 'nature')).stdout).toMatch(/are a guide.*nature\.com/);
  });

  it('checks every key of a custom profile named in rev.yaml', async () => {
    const ws = paper(
      profile(
        'wordLimit: {main: 9, abstract: 3, title: 5}\nreferences: {max: 2}\nfigures: {max: 1, combinedWithTables: true}\n' +
          'sections: {required: [Abstract, Methods], methodsPosition: before-results}\nkeywords: {min: 3}\ndataAvailability: true\n',
      ),
    );
    ws.write('rev.yaml', `${ws.read('rev.yaml')}journal: moth\n`);
    expect((await ws.json('validate')).findings.map(({ rule }) => rule)).toEqual([
      ...['word-limit', 'abstract-limit', 'title-limit', 'figure-limit', 'reference-limit'],
      ...['required-section', 'methods-position', 'keyword-count'],
    ]);
    expect((await ws.run('validate')).code).toBe(1);
    expect((await ws.rev('validate', '--list')).stdout).toMatch(
      /^nature +Nature \[formatting\]$[^]*Moth Letters \[custom\]/m,
    );
  });

  it.each([
    [{ 'a.md': '# Title\n\n## Summary\n\nOne two.\n\n## Results\n\nThree.\n' }, 2],
    [{ 'a.md': '# Introduction\n\n# Results\n\n# Summary\n\nOne two.\n' }, 0],
    [{ 'a.md': '# Abstract\n\nOne.\n\n## Introduction\n\nTwo three.\n' }, 1],
    [{ 'a.md': 'Text.\n', 'rev.yaml': 'abstract: One two three.\n' }, 3],
    [{ 'abstract.md': 'One two.\n' }, 2],
  ])('finds the abstract of %j', async (files, words) => {
    expect((await workspace(files).json('validate', '-j', 'cell')).measures.abstractWords).toBe(words);
  });

  it('needs a known journal', async () => {
    expect(await paper().run('validate')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--journal'),
    });
    expect((await paper().run('validate', '-j', 'nope')).code).toBe(1);
  });
});

describe('rev search', () => {
  it('takes a pattern or plain text, and shows context', async () => {
    const ws = workspace({ 'a.md': 'one\r\ntwo Moths (n\r\nthree\r\nfour moth\r\n' });
    expect((await ws.rev('search', 'Moths?')).stdout).toBe(
      'a.md-1- one\na.md:2:5: two Moths (n\na.md-3- three\n1 matching line\n',
    );
    expect((await ws.rev('search', '-i', '-c', '0', 'moth')).stdout).toBe(
      'a.md:2:5: two Moths (n\na.md:4:6: four moth\n2 matching lines\n',
    );
    expect((await ws.json('search', '(n')).matches).toMatchObject([{ line: 2, column: 11 }]);
    expect((await ws.rev('search', 'bat')).stdout).toContain('No matches');
  });
});
