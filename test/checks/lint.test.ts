import { describe, expect, it } from 'vitest';
import { workspace } from '../support/workspace.js';

const FILLER = '\n\nMoths were counted at light traps on every night of the summer.\n';
const BIB = '@article{Roe2020, title={Moths}, author={Roe, Ana}, year={2020}}\n@book{spare, title={Spare}}\n';
const project = (text, more = {}) =>
  workspace({
    'rev.yaml': 'sections: [a.md]\nbibliography: references.bib\n',
    'references.bib': BIB,
    'map.png': 'x',
    'a.md': text,
    ...more,
  });
const places = ({ findings }) =>
  findings.map(({ rule, file, line, column }) => `${file}:${line}:${column} ${rule}`);

describe('rev lint', () => {
  it('raises nothing for code, math, comments, addresses, locators and labels in other files', async () => {
    const ws = project(
      [
        'See @fig:site-map, [@Fig:site-map]a, @tbl:n, @eq:e and @sec:b [@Roe2020, p. 3]. Write to ana@example.org.',
        '`@fig:no` $@no$ \\@no <!-- @no --> {>>Ana: @no [RESOLVED]<<} <https://x.org/@no>',
        '```\n@no \\tofill{x} ![](no.png)\n```',
        '(@good) An example.\n\nAs (@good) shows.',
      ].join('\n\n'),
      {
        'rev.yaml': 'sections: [a.md, b.md]\nbibliography: references.bib\n',
        'b.md':
          '# B {#sec:b}\n\n![Map](map.png){width=50% #fig:site-map}\n\n| a |\n|---|\n| 1 |\n\n: N {#tbl:n}\n\n$$x$$ {#eq:e}\n',
      },
    );
    expect((await ws.rev('lint')).stdout).toBe('No issues found.\n');
    expect((await ws.json('lint', 'a.md')).findings).toEqual([]);
  });

  it('reports each rule where it is on disk, marks included', async () => {
    const ws = project(
      [
        '{--Gone @no --}See @fig:lost and [@Poe1999].{>>Ana: Why?<<}{>>↪ Ben: So.<<}',
        '![Map](map.png){#fig:map}',
        '![Again](none.png){#fig:map}',
        '\\tofill{size} {#tbl:stray} {++open',
        '| a |\n|---|\n| 1 |',
        ': Counts {#tbl:n}\n',
      ].join('\n\n'),
      {
        'rev.yaml': 'sections: [a.md, b.md]\nbibliography: references.bib\n',
        'b.md': 'See Fig. 2.\n',
        'figures/old.png': 'x',
      },
    );
    expect(places(await ws.json('lint'))).toEqual([
      'a.md:1:1 pending-change',
      'a.md:1:20 broken-reference',
      'a.md:1:35 missing-citation',
      'a.md:1:45 open-comment',
      'a.md:5:1 duplicate-label',
      'a.md:5:1 missing-image',
      'a.md:7:1 tofill',
      'a.md:7:15 misplaced-label',
      'a.md:7:28 unclosed-mark',
      'a.md:13:1 unreferenced-table',
      'b.md:1:1 short-section',
      'b.md:1:5 typed-reference',
      'figures/old.png:undefined:undefined unused-image',
    ]);
    const { code, stdout } = await ws.run('lint');
    expect(code).toBe(1);
    expect(stdout).toMatch(/^a\.md:1:20: error: @fig:lost .*\[broken-reference\]$/m);
  });

  it('exits with 0 on warnings, and judges no key without a bibliography', async () => {
    const ws = workspace({ 'a.md': `[@Roe2020]\n\n![Map](map.png){#fig:map}${FILLER}`, 'map.png': 'x' });
    await ws.rev('lint');
    expect(places(await ws.json('lint'))).toEqual([
      'a.md:1:2 no-bibliography',
      'a.md:3:1 unreferenced-figure',
    ]);
  });

  it('fixes only what is certain, outside marks, and can be undone', async () => {
    const before =
      '\ufeff@roe2020, @Roe2021, @Fig:MAP, @tab:n {++@roe2020++} {==@roe2020==}{>>Hm<<}\r\n\r\n' +
      '![Map](map.png){#fig:map}\r\n\r\n![Two](map.png) {#fig:two}\r\n\r\n| a |\r\n|---|\r\n| 1 |\r\n\r\n: N {#tbl:n}';
    const ws = project(before);
    const { stdout } = await ws.run('lint', '--fix');
    expect(ws.read('a.md')).toBe(
      before
        .replace('@roe2020', '@Roe2020')
        .replace('MAP', 'map')
        .replace('@tab', '@tbl')
        .replace(') {#', '){#'),
    );
    expect(stdout).toContain('a.md:1:1: fixed: changed @roe2020 to @Roe2020 [missing-citation]');
    expect(stdout).toContain('Did you mean @Roe2020?');
    await ws.rev('undo');
    expect(ws.read('a.md')).toBe(before);
  });

  it('explains a key whose accent is stored apart, and joins it in the text', async () => {
    const [whole, apart] = ['M\u00fcller2020', 'Mu\u0308ller2020'];
    const ws = project(`[@${apart}, p. 2]${FILLER}`, { 'references.bib': `@book{${whole}, title={A}}` });
    expect((await ws.run('lint')).stdout).toContain(`@${whole} has an accent stored apart`);
    await ws.rev('lint', '--fix');
    expect(ws.read('a.md')).toBe(`[@${whole}, p. 2]${FILLER}`);
    ws.write('references.bib', `@book{${apart}, title={A}}`);
    expect((await ws.run('lint')).stdout).toMatch(/references\.bib:1: error: .*accent stored apart/);
  });

  it('counts an accented letter of the title once, however it is stored', async () => {
    const ws = project(FILLER, { 'rev.yaml': 'title: Cafe\u0301\nsections: [a.md]\n' });
    expect((await ws.run('validate', '-j', 'nature')).stdout).toMatch(/Title characters +4\n/);
  });

  it('finds images as a build does, and notices a bibliography that a build would not read', async () => {
    const ws = project('', {
      'rev.yaml': 'sections: [text/a.md]\npandoc-args: [--resource-path, art]\n',
      'text/a.md': `@Roe2020 ![](near%20by.png) ![](far) ![](https://example.org/x.png)${FILLER}`,
      'text/near by.png': 'x',
      'art/far.png': 'x',
    });
    expect((await ws.json('lint')).findings).toMatchObject([{ rule: 'no-bibliography', file: 'rev.yaml' }]);
  });

  it('says so when there is nothing to check', async () => {
    expect(await workspace().run('lint')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no-sections'),
    });
  });
});

describe('rev citations', () => {
  it('counts, and fails on a missing key', async () => {
    const ws = project('[see @Roe2020, p. 3; -@Roe2020] and @smith, not @fig:a or a@b.org.\n');
    expect(await ws.json('cite')).toMatchObject({
      ...{ citations: 3, keys: 2, entries: 2, valid: 1, missing: ['smith'], unused: ['spare'] },
    });
    expect(await ws.run('citations')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Never cited: spare'),
    });
  });

  it('reads the bibliographies of rev.yaml, or that of --bib', async () => {
    const ws = project('@a and @b\n', {
      'rev.yaml': 'bibliography: [a.json, b.bib]\n',
      'a.json': '[{"id":"a","type":"book"}]',
      'b.bib': '@book{b, title={B}}',
    });
    await ws.rev('citations');
    expect((await ws.json('citations', 'a.md', '-b', 'b.bib')).missing).toEqual(['a']);
    expect(await ws.run('citations', '--bib', 'no.bib')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no.bib'),
    });
  });
});

describe('rev check', () => {
  it('joins lint, grammar and citations, by severity', async () => {
    const ws = project(`It is very cold in the the @nowhere hills.${FILLER}`);
    const rules = async (...flags) => (await ws.json('check', ...flags)).findings.map(({ rule }) => rule);
    expect(await rules()).toEqual(['weasel-words', 'duplicate-words', 'missing-citation']);
    expect(await rules('-s', 'error')).toEqual(['duplicate-words', 'missing-citation']);
    expect(await rules('-s', 'info')).toContain('weak-start');
    expect((await ws.run('check')).code).toBe(1);
  });

  it('drops a repeated word without moving a line end, and passes once it is fixed', async () => {
    const ws = project(`The the moths of\nof spring, and and \`the the\`.${FILLER}`);
    expect((await ws.rev('check', '--fix')).stdout).toContain('removed the repeated "of"');
    expect(ws.read('a.md')).toBe(`The moths\nof spring, and \`the the\`.${FILLER}`);
  });

  it('fixes nothing across a mark, in an aligned table, or where both words may be meant', async () => {
    const text =
      'In the {++the++} wood, a{>>Hm<<} a moth logs in in time.\n\nA          B\n---------- ---\nthe the x  1\n';
    const ws = project(text);
    expect(await ws.json('check', '--fix')).toMatchObject({ fixed: [], errors: 4 });
    expect(ws.read('a.md')).toBe(text);
  });
});
