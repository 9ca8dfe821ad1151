import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { Document } from '../../src/checks/document.js';
import { checkGrammar } from '../../src/checks/grammar.js';
import { checkSpelling } from '../../src/checks/spelling/check.js';
import { loadSpeller } from '../../src/checks/spelling/speller.js';
import { decodeTextFile } from '../../src/project/text-file.js';
import { workspace } from '../support/workspace.js';

const documentOf = (text) => new Document({ ...decodeTextFile('a.md', Buffer.from(text)), name: 'a.md' });
const rulesOf = (text) =>
  checkGrammar([documentOf(text)], { scientific: true, accepted: new Set() }).map(({ rule }) => rule);
const words = (amount) => Array.from({ length: amount }, (_, n) => `w${n}`).join('\n');

describe('grammar rules', () => {
  it.each([
    ['Moths were\ncounted.', 'passive-voice'],
    ['Moths fly very far.', 'weasel-words'],
    ['Moths fly. There are many.', 'weak-start'],
    ['Moths of the\nthe wood.', 'duplicate-words'],
    ['Traps help to quickly count.', 'split-infinitive'],
    [`A ${words(20)} Roe et al. (2020) and Fig. 2 ${words(20)}.`, 'sentence-length'],
    ['Needless to\nsay, moths fly.', 'cliches'],
    ['Moths might fly.', 'hedging'],
    ['The *end* result.', 'redundancy'],
    ['Then I slept.', 'first-person'],
    ['A significant find.', 'significant'],
    ['This proves it.', 'prove'],
    ['Of course moths fly.', 'obviously'],
  ])('%j breaks %s', (text, rule) => expect(rulesOf(text)).toEqual([rule]));

  it.each([
    '`very very` $a a$ {>>very<<} {--very--} <!-- very -->\n\n```\nthe the\n```',
    'Moths rather than bats fly in May 2020, with type I errors.',
    'Traps had had a built-in in-line fuse. *Bufo bufo* lives near Walla Walla.',
    'Moths fly when\nit is dark.',
    'Counts rose significantly (p < 0.01). A significant increase followed.',
    'Remember to apply bait from dusk to early morning.',
    `A ${words(30)}. B ${words(30)}.`,
    '> We clearly agree.',
  ])('%j breaks none', (text) => expect(rulesOf(text)).toEqual([]));
});

describe('rev grammar', () => {
  it('prints places, filters, and never fails', async () => {
    const ws = workspace({ 'a.md': '{>>Hm<<}We saw the the very moth.\n' });
    const rules = async (...flags) => (await ws.json('grammar', ...flags)).findings.map(({ rule }) => rule);
    expect((await ws.rev('grammar', 'a.md')).stdout).toMatch(/^a\.md:1:16: error: .*\[duplicate-words\]$/m);
    expect(await rules()).toEqual(['first-person', 'duplicate-words', 'weasel-words']);
    expect(await rules('--no-scientific')).toEqual(['duplicate-words', 'weasel-words']);
    expect(await rules('-s', 'error')).toEqual(['duplicate-words']);
    expect((await ws.json('grammar', '--rules')).rules).toHaveLength(13);
  });

  it('learns, lists and forgets', async () => {
    const ws = workspace({ 'a.md': 'Big in terms\nof mass.\n' });
    await ws.rev('grammar', '--learn', 'In terms of');
    expect(await ws.json('grammar', '--list')).toEqual({ project: ['in terms of'] });
    expect((await ws.json('grammar')).findings).toEqual([]);
    await ws.rev('grammar', '--forget', 'in terms of');
    expect((await ws.json('grammar')).findings).toHaveLength(1);
  });
});

describe('spelling', () => {
  let speller;
  beforeAll(async () => void (speller = await loadSpeller('en-US', ['zorp'])));
  const unknown = (text) => checkSpelling(documentOf(text), speller).map(({ word }) => word);

  it.each([
    '---\nkey: wrng\n---\n\n`wrng` $wrng$ [@wrng] @fig:wrng \\wrng{x} <https://wrng.org> [link](wrng.md) {>>wrng<<} {--wrng--}',
    'WRNG wrngCase wr 16wrng T~wrng~ wrng@example.org www.wrng.org my_wrng [wrng]{lang=de} *Noctua pronuba*',
    "Phylogenetic covariates, paleoclimate, nonmicrobial, resampled, a naïve zorp's zorps, don’t, well-known",
  ])('accepts %j', (text) => expect(unknown(text)).toEqual([]));

  it('keeps accented words whole, and is not fooled by a prefix', () => {
    expect(unknown('Zäwádzki transfrom supercede half-bakd {++nwe++}')).toEqual([
      'Zäwádzki',
      'transfrom',
      'supercede',
      'bakd',
      'nwe',
    ]);
  });

  it.each([
    ['teh', 'the'],
    ['recieve', 'receive'],
    ['Occured', 'Occurred'],
    ['phylogentic', 'phylogenetic'],
  ])('corrects %s to %s first', (word, right) => expect(speller.suggest(word)[0]).toBe(right));
});

describe('rev spelling', () => {
  const listed = (found) => found.map(({ word }) => word);

  it('lists each word once, names apart, and learns the names', async () => {
    const ws = workspace({ 'a.md': 'Moths\nrecieve and recieve light, says Zawadzki.\n' });
    const { stdout } = await ws.rev('spelling', '--add-names');
    expect(stdout).toMatch(
      /^a\.md:2:1: warning: "recieve" .*receive.*\[unknown-word\]\nPossible names\n.*Zawadzki/,
    );
    expect(readFileSync(join(ws.home, '.rev-dictionary'), 'utf8')).toContain('\nzawadzki\n');
    expect(await ws.json('spelling')).toMatchObject({ findings: [{ word: 'recieve', count: 2 }], names: [] });
  });

  it('spells British by flag or by lang', async () => {
    const ws = workspace({ 'a.md': 'colour color parameterised\n' });
    expect(listed((await ws.json('spelling', '--british')).findings)).toEqual(['color']);
    expect(listed((await ws.json('spelling')).findings)).toEqual(['colour', 'parameterised']);
    ws.write('rev.yaml', 'lang: en-GB\n');
    expect((await ws.json('spelling')).dialect).toBe('en-GB');
  });

  it('takes -ize as British, where the word has that form', async () => {
    const right = 'organize organization realized parameterizing summarizes criticized minimize';
    const ws = workspace({ 'a.md': `${right} analyze surprize advertized exercize supervize\n` });
    expect(listed((await ws.json('spelling', '--british')).findings)).toEqual([
      'analyze',
      'surprize',
      'advertized',
      'exercize',
      'supervize',
    ]);
  });

  it('keeps the comments, order and encoding of a dictionary', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const ws = workspace({
      'rev.yaml': '',
      'a.md': 'zorp blét glorp\n',
      '.rev-dictionary': utf16('# Mine\r\nZorp\r\n\r\n# Old\r\nabc'),
    });
    await ws.rev('spelling', '--learn-project', 'blét', '--learn', 'glorp');
    expect(ws.bytes('.rev-dictionary')).toEqual(utf16('# Mine\r\nZorp\r\n\r\n# Old\r\nabc\r\nblét\r\n'));
    expect((await ws.json('spelling')).findings).toEqual([]);
    expect(await ws.json('spelling', '--list-all')).toEqual({
      global: ['glorp'],
      project: ['abc', 'blét', 'zorp'],
    });
    await ws.rev('spelling', '--forget-project', 'zorp', '--forget', 'GLORP');
    expect(ws.bytes('.rev-dictionary')).toEqual(utf16('# Mine\r\n\r\n# Old\r\nabc\r\nblét\r\n'));
    expect(await ws.json('spelling', '--list')).toEqual({ global: [] });
    await ws.rev('undo');
    expect(await ws.json('spelling', '--list-project')).toEqual({ project: ['abc', 'blét', 'zorp'] });
    expect((await ws.run('spelling', '--learn', '# no')).code).toBe(1);
  });
});
