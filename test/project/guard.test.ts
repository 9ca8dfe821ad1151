// Projects as they might arrive by mail or in a clone, each beside a folder that must stay as it is.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { backUp, exportProject } from '../../src/archive/bundles.js';
import { planCleaning } from '../../src/archive/clean.js';
import { contentHash } from '../../src/base/hash.js';
import { writeOutput } from '../../src/project/outputs.js';
import { openProject } from '../../src/project/project.js';
import { saveSnapshot, touchSnapshot } from '../../src/project/snapshots.js';
import { statePath } from '../../src/project/state.js';
import { commit, replacement } from '../../src/project/transaction.js';
import { undo } from '../../src/project/undo.js';
import { workspace } from '../support/workspace.js';

const SENT = {
  text: '',
  styles: [],
  generated: [],
  equations: [],
  changes: [],
  reformatted: [],
  comments: [],
};

/** `links` go from a path in the project to one that counts from its root. */
function received(files: Record<string, string>, links: Record<string, string> = {}) {
  const w = workspace({
    'rev.yaml': 'title: T\n',
    'a.md': 'Text.\n',
    '.git/config': 'git',
    '../outside/mine.md': 'mine',
    '../outside/000001/entry.json': 'mine',
    ...files,
  });
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(w.path(name)), { recursive: true });
    symlinkSync(w.path(target), w.path(name));
  }
  const others = () =>
    ['../outside', '.git'].flatMap((folder) =>
      readdirSync(w.path(folder), { recursive: true, encoding: 'utf8' }).map((name) => {
        const path = join(w.path(folder), name);
        return [name, statSync(path).isFile() && readFileSync(path, 'utf8')];
      }),
    );
  return { ...w, write: w.write.bind(w), others, asBefore: others() };
}

function logged(folder: string, path: string, after: string | null) {
  const entry = {
    version: 1,
    label: 'sync',
    time: '',
    inode: 0,
    files: [{ path, before: contentHash('x'), after }],
  };
  return { [`.rev/undo/${folder}/entry.json`]: JSON.stringify(entry), [`.rev/undo/${folder}/0`]: 'x' };
}

describe.each([
  ['../outside/new.md', null, {}],
  ['.git/hooks/pre-commit', null, {}],
  ['.GIT/config', null, {}],
  ['sub/.git', null, {}],
  ['out/new/deep.md', null, { out: '../outside' }],
  ['out/mine.md', contentHash('mine'), { out: '../outside' }],
  ['b.md', contentHash('mine'), { 'b.md': '../outside/mine.md' }],
  ['hooks/hooks/pre-commit', null, { hooks: '.git' }],
])('an undo log from elsewhere that names %s', (path, after, links) => {
  it('is set aside when the project is opened', () => {
    const w = received(logged('pending', path, after), links);
    expect(openProject(w.root).warnings[0].message).toContain('no file of this project');
    expect([w.others(), w.has(path)]).toEqual([w.asBefore, after !== null]);
  });

  it('is not undone, even by force', async () => {
    const w = received(logged('000001', path, after), links);
    await expect(undo(w.root, { keepEdited: true })).rejects.toThrow('no file of this project');
    expect(w.others()).toEqual(w.asBefore);
  });
});

it.each([
  ['.rev', '../outside'],
  ['.rev/undo', '../outside'],
  ['.rev/undo/pending', '../outside/000001'],
  ['.rev/undo/000001', '../outside/000001'],
  ['.rev/sources', '../outside'],
  ['.rev/snapshots', '.git'],
  ['.rev/lock', '../outside/mine.md'],
  ['.rev/outputs.json', '../outside/mine.md'],
  ['.rev/ledger.json', 'a.md'],
])('a link from %s to %s is refused, then set aside once', async (name, target) => {
  const w = received({}, { [name]: target });
  expect(() => statePath(w.root, ...name.split('/').slice(1))).toThrow('this is a link');
  expect(openProject(w.root).warnings).toMatchObject([{ rule: 'damaged-state' }]);
  expect(openProject(w.root).warnings).toEqual([]);
  await commit(w.root, 'test', [replacement(statePath(w.root, 'ledger.json'), '{}')]);
  saveSnapshot(w.root, { sources: [{ name: 'a.md', text: '' }], changes: 'accept', sent: SENT });
  writeOutput(w.root, w.path('t.tex'), 'built');
  await undo(w.root);
  expect([w.others(), w.read('a.md')]).toEqual([w.asBefore, 'Text.\n']);
});

it('a record cannot name a path above .rev', () => {
  expect(() => touchSnapshot(received({}).root, '../../../outside/x')).toThrow('outside');
});

it('nothing is written into .git, and no output over another kind of file', async () => {
  const w = received({}, { 'b.md': '.git/config', out: '.git', 't.tex': '../outside/mine.md' });
  await expect(commit(w.root, 'test', [replacement(w.path('b.md'), 'x')])).rejects.toThrow('.git');
  expect(() => writeOutput(w.root, w.path('out/t.tex'), 'x')).toThrow('.git');
  expect(() => writeOutput(w.root, w.path('t.tex'), 'x')).toThrow('another kind of file');
  expect(w.others()).toEqual(w.asBefore);
});

it("the author's linked section and output folder work, but a copy's record deletes nothing there", async () => {
  const w = received({ 'rev.yaml': 'outputDir: out\n' }, { 'b.md': '../outside/mine.md', out: '../outside' });
  await commit(w.root, 'test', [replacement(w.path('b.md'), 'edited')]);
  expect(w.read('../outside/mine.md')).toBe('edited');
  await undo(w.root);
  expect(w.others()).toEqual(w.asBefore);

  writeOutput(w.root, w.path('out/t.tex'), 'built');
  const cleaning = () => planCleaning(openProject(w.root), { zips: false });
  expect(cleaning().remove).toEqual([w.path('out/t.tex')]);
  cpSync(w.path('out/t.tex'), w.path('out/other.tex'));
  w.write('.rev/outputs.json', w.read('.rev/outputs.json').replaceAll('t.tex', 'other.tex'));
  expect(cleaning()).toMatchObject({ remove: [], keep: [{ reason: expect.stringContaining('outside') }] });
});

it('export and backup name each link that leads outside', async () => {
  const w = received({}, { data: '../outside', 'same.txt': 'a.md' });
  for (const bundle of [
    await backUp(w.root, join(w.home, 'backup.zip')),
    await exportProject(openProject(w.root), join(w.home, 'export.zip'), []),
  ]) {
    expect(bundle.files).toContain('data/mine.md');
    expect(bundle.warnings).toMatchObject([{ rule: 'outside-link', file: w.path('data') }]);
  }
});
