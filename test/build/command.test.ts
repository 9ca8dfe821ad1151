import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { isOwnOutput, listOutputs } from '../../src/project/outputs.js';
import { workspace } from '../support/workspace.js';
import { BIB, paper, PNG, withPart } from './support.js';

it('skips a build until anything that it reads or wrote changes', async () => {
  const ws = paper({ 'a.md': '![A](m.png) ![B](late.png) [@roe]' }, 'bibliography: r.bib');
  const status = async (...flags: string[]) => (await ws.json('build', 'docx', ...flags)).formats[0].status;
  expect(await status()).toBe('built');
  const skipped = await ws.rev('build', 'docx');
  expect([skipped.stdout, skipped.stderr]).toEqual([
    'Up to date: t.docx\n',
    expect.stringContaining('late.png'),
  ]);
  for (const change of [
    () => ws.write('a.md', `${ws.read('a.md')}!`),
    () => ws.write('r.bib', BIB.replace('1902', '1903')),
    () => ws.write('late.png', PNG),
    () => rmSync(ws.path('t.docx')),
    () => rmSync(ws.path('.rev/snapshots'), { recursive: true }),
  ]) {
    change();
    expect(await status()).toBe('built');
  }
  expect([await status(), await status('--force'), await status('--toc')]).toEqual([
    'unchanged',
    'built',
    'built',
  ]);
}, 240_000);

it('keeps a copy of an output that was reviewed in place', async () => {
  const ws = paper({ 'a.md': 'Moths fly.' });
  await ws.rev('build', 'docx');
  expect(isOwnOutput(ws.root, ws.path('t.docx'))).toBe(true);
  const reviewed = await withPart(ws.bytes('t.docx'), 'word/document.xml', (xml) =>
    xml.replace('fly', 'rest'),
  );
  ws.write('t.docx', reviewed);
  expect(listOutputs(ws.root)).toContainEqual(
    expect.objectContaining({ path: ws.path('t.docx'), unchanged: false }),
  );
  expect((await ws.rev('build', 'docx')).stderr).toContain('a copy is kept as t-kept-1.docx');
  expect(ws.bytes('t-kept-1.docx').equals(reviewed)).toBe(true);
  expect(isOwnOutput(ws.root, ws.path('t-kept-1.docx'))).toBe(false);
});

it('writes paper.md with its marks, but never over edits or a section', async () => {
  const ws = paper({ 'a.md': '---\nx: 1\n---\n{{title}} {++a++}', 'b.md': 'b\r\n' });
  await ws.rev('build', 'html');
  expect(ws.read('paper.md')).toBe('---\ntitle: T\n---\n\nT {++a++}\n\nb\n');
  ws.write('paper.md', 'Mine');
  expect((await ws.rev('build', 'html', '--force')).stderr).toContain('paper-kept');
  ws.write('rev.yaml', 'title: T\nsections: [paper.md]');
  expect((await ws.rev('build', 'html')).stderr).toBe('');
  expect(ws.read('paper.md')).toBe('Mine');
});

it.each([
  ['outputDir: out', {}, [], 'out/t.html'],
  ['output: {html: final.pdf}', {}, [], 'final.html'],
  ['output: {html: final}', {}, ['-o', 'sub/v1.2'], 'sub/v1.2.html'],
  ['', { 'output/t.docx': 'earlier' }, [], 'output/t.html'],
  ['', { 'output/model.rds': 'data' }, [], 't.html'],
])('with "%s", %j and %j writes %s', async (settings, files, flags, name) => {
  const ws = paper({ 'a.md': 'a', ...files }, settings);
  await ws.rev('b', 'html', ...flags);
  expect(ws.read(name)).toContain('<p>a</p>');
});

it('builds the project that -d names, and shows the command under --verbose', async () => {
  const ws = workspace({ 'my é/rev.yaml': 'title: T', 'my é/-a.md': 'a' });
  expect((await ws.rev('build', 'html', '-d', 'my é', '--verbose')).stderr).toMatch(
    /^pandoc --from=markdown --to=html/,
  );
  expect(ws.has('my é/t.html')).toBe(true);
});

it('builds the other formats when one fails', async () => {
  const ws = paper({ 'a.md': 'a' }, 'docx: {pandoc-args: [--nonsense]}');
  const { code, stdout, stderr } = await ws.run('build', 'docx', 'html');
  expect([code, stdout, stderr]).toEqual([1, 'Built t.html\n', expect.stringContaining('--nonsense')]);
});

it.each([
  [['doxc'], 'Did you mean docx?'],
  [['html', '-j', 'nowhere'], 'unknown journal'],
  [['html', '--show-changes'], 'docx is not among the formats'],
])('refuses build %j', async (args, message) => {
  const ws = paper({ 'a.md': 'a' });
  expect(await ws.run('build', ...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(ws.has('paper.md')).toBe(false);
});
