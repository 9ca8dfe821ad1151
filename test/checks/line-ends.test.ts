// A project saved with CR alone at its line ends reads as one saved with LF, and is written back with CR.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { decodeTextFile, encodeText } from '../../src/project/text-file.js';
import { workspace } from '../support/workspace.js';
import { builtPaper, SECTIONS } from '../sync/paper.js';

const FILES = {
  'rev.yaml': 'title: Moths\nsections:\n  - a.md\nbibliography: r.bib\n',
  'r.bib': '% Mine\n@book{Roe2020,\n  title = {Moths}\n}\n\n@book{Li2021,\n  title {Traps}\n}\n',
  'a.md': [
    '# Methods',
    'We set {~~ten~>two~~} traps [@roe2020].{>>Ana: Where?<<}',
    '```\n{++code++}\n```',
    'Site    n\n----  ---\nFen     {~~5~>12345~~}\n',
  ].join('\n\n'),
};
const withReturns = (text) => text.replaceAll('\n', '\r');
const twins = () => [
  workspace(FILES),
  workspace(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, withReturns(text)]))),
];

it.each([
  ['a\rb\rc\r', 'a\nb\nc\n'],
  ['a\rb\rc\r\n', 'a\nb\nc\n\r'],
  ['a\rb\nc\n', 'a\rb\nc\n'],
  ['a\r\r\nb\r\r\n', 'a\r\r\nb\r\r\n'],
])('reads %j as %j and writes it back', (written, text) => {
  const file = decodeTextFile('a.md', Buffer.from(written));
  expect(file.text).toBe(text);
  expect(encodeText(file, text).toString()).toBe(written);
});

it('gives the line of a character in another encoding', () => {
  const bytes = Buffer.concat([Buffer.from('é\rü\r'), Buffer.from([0xe9])]);
  expect(() => decodeTextFile('a.md', bytes)).toThrow(
    expect.objectContaining({ diagnostic: expect.objectContaining({ line: 3 }) }),
  );
});

it('reports the same lines, counts and marks', async () => {
  const [clean, old] = twins();
  expect((await old.run('lint')).stdout).toMatch(/a\.md:3:30: error: @roe2020[^]*r\.bib:6: error/);
  for (const command of ['lint', 'word-count', 'comments', 'strip'])
    expect(await old.run(command)).toEqual(await clean.run(command));
});

it('makes the same edits', async () => {
  const [clean, old] = twins();
  for (const space of [clean, old]) {
    await space.rev('reply', '-n', '1', '-m', 'By the\nriver.', '-a', 'Ben');
    await space.rev('accept', '-a');
  }
  expect(clean.read('a.md')).toContain('Fen     12345\n');
  expect(old.read('a.md')).toBe(withReturns(clean.read('a.md')));
});

it('takes a review', async () => {
  const source = withReturns(SECTIONS['methods.md']);
  const paper = await builtPaper({ 'methods.md': source });
  const { landed } = await paper.sync((await paper.review()).edit('«Rainy»', 'Wet'));
  expect(landed).toMatchObject([{ line: 6 }]);
  expect(paper.texts()).toEqual([source.replace('Rainy', '{~~Rainy~>Wet~~}')]);
});

it('credits no lines that git cannot tell apart', async () => {
  const [, old] = twins();
  execFileSync('git', ['init', '-q'], { cwd: old.root });
  expect((await old.rev('contributors')).stderr).toContain('git takes the file for one line');
});
