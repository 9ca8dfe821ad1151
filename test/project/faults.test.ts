import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/project/project.js';
import { commit, replacement } from '../../src/project/transaction.js';
import { undo, undoHistory } from '../../src/project/undo.js';
import { workspace } from '../support/workspace.js';

const OLD = ['One {++a++}{>>Ana: x<<}', 'Two {--b--}'];
const NEW = ['One a{>>Ana: x<<}', 'Two '];
const PRELOAD = fileURLToPath(new URL('break-writes.cjs', import.meta.url));

const project = () => workspace({ 'rev.yaml': 'title: T\n', 'a.md': OLD[0], 'b.md': OLD[1] });
const texts = (space) => [space.read('a.md'), space.read('b.md')];
const everything = (space, folder = '.') => readdirSync(space.path(folder), { recursive: true }).map(String);
const accepted = (space) =>
  commit(
    space.root,
    'accept',
    ['a.md', 'b.md'].map((name, n) => replacement(space.path(name), NEW[n])),
  );

async function withFault(space, fault, ...args) {
  space.env = { FAULT: fault, NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}` };
  const result = await space.run(...args);
  space.env = {};
  // A lock that was left unfinished is given up after a wait, which the test skips.
  if (space.has('.rev/lock')) utimesSync(space.path('.rev/lock'), 0, Date.now() / 1000 - 5);
  return result;
}

describe.each([
  ['kill', /^$/],
  ['ENOSPC', /the disk is full/],
  ['EBUSY', /locked by another program.*Word/],
])('%s at any point', (fault, message) => {
  it.each([
    [['accept', '-a'], () => undefined, OLD, NEW],
    [['undo'], accepted, NEW, OLD],
  ])('of %j leaves all old or all new', async (args, prepare, before, after) => {
    let nth = 1;
    for (; ; nth++) {
      const space = project();
      await prepare(space);
      const { code, stderr } = await withFault(space, `${fault}:${nth}`, ...args);
      if (code === 0) {
        expect(texts(space)).toEqual(after);
        break;
      }
      expect(stderr).toMatch(message);
      if (fault !== 'kill') expect(texts(space)).toEqual(before);
      expect(openProject(space.root).warnings.filter(({ rule }) => rule !== 'recovered')).toEqual([]);
      expect(fault === 'kill' ? [before, after] : [before], `write ${nth}`).toContainEqual(texts(space));
      expect(everything(space).filter((name) => name.endsWith('rev-tmp'))).toEqual([]);
      while (await undo(space.root));
      expect(texts(space)).toEqual(OLD);
    }
    expect(nth).toBeGreaterThan(3);
  });
});

it('recovery says what it took back, and keeps an edit that was made since the crash', async () => {
  for (let nth = 1; ; nth++) {
    const space = project();
    expect((await withFault(space, `kill:${nth}`, 'accept', '-a')).code).not.toBe(0);
    if (space.read('a.md') === OLD[0]) continue;
    space.write('a.md', 'Edited.');
    expect((await space.rev('status')).stderr).toContain('`rev accept` was cut short');
    return expect(texts(space)).toEqual(['Edited.', OLD[1]]);
  }
});

it('a read-only section stops the write to all', async () => {
  const space = project();
  chmodSync(space.path('b.md'), 0o444);
  expect(await space.json('accept', '-a')).toMatchObject({
    rule: 'read-only',
    error: expect.stringContaining('b.md'),
  });
  expect(texts(space)).toEqual(OLD);
});

it('an output that Word holds is named, and stays as it was', async () => {
  const space = project();
  space.write('letter.docx', 'open in Word');
  const { code, stderr } = await withFault(space, 'EBUSY:2', 'response', '-o', 'letter.docx', '--force');
  expect([code, space.read('letter.docx')]).toEqual([1, 'open in Word']);
  expect(stderr).toMatch(/letter.docx: error: the file is locked by another program.*open in Word/);
});

describe('two rev at once', () => {
  it('lose no write that they report', async () => {
    const space = project();
    const messages = ['m1', 'm2', 'm3', 'm4', 'm5'];
    const results = await Promise.all(
      messages.map((text) => space.json('reply', '-n', '1', '-a', 'Me', '-m', text)),
    );
    const written = messages.filter((_, n) => results[n].replies);
    expect(space.read('a.md').match(/m\d/g).sort()).toEqual(written);
    expect(results.filter(({ error, rule }) => error && !/changed-meanwhile|locked/.test(rule))).toEqual([]);
    expect(undoHistory(space.root)).toHaveLength(written.length);
  });

  it('wait for a living owner of the lock, and then say so', async () => {
    const space = project();
    space.write('.rev/lock', `1 ${process.pid} ${hostname()}\n`);
    expect((await space.json('accept', '-a')).rule).toBe('locked');
    expect(texts(space)).toEqual(OLD);
  });
});

describe('.rev/', () => {
  async function used() {
    const space = project();
    await space.rev('build', 'docx');
    await space.rev('reply', '-n', '1', '-a', 'Me', '-m', 'y');
    space.write('a.md', OLD[0]);
    return space;
  }

  it('holds a format version in each record', async () => {
    const space = await used();
    const records = everything(space, '.rev').filter((name) => /\.json(?:\.gz)?$/.test(name));
    expect(records.length).toBeGreaterThan(5);
    for (const name of records) {
      const bytes = space.bytes(`.rev/${name}`);
      expect(JSON.parse(name.endsWith('.gz') ? gunzipSync(bytes) : bytes).version, name).toBeGreaterThan(0);
    }
  });

  it('costs only a warning, whichever part of it is damaged', async () => {
    const original = await used();
    mkdirSync(original.path('.rev/undo/pending'));
    cpSync(original.path('.rev/undo/000001'), original.path('.rev/undo/pending'), { recursive: true });
    const parts = ['', 'lock', ...everything(original, '.rev')];
    for (const part of parts) {
      const isFolder = statSync(original.path(`.rev/${part}`), { throwIfNoEntry: false })?.isDirectory();
      for (const damage of isFolder ? ['garbage'] : ['garbage', 'folder']) {
        const space = workspace();
        cpSync(original.root, space.root, { recursive: true });
        const path = space.path(`.rev/${part}`).replace(/[\\/]$/, '');
        rmSync(path, { recursive: true, force: true });
        if (damage === 'folder') mkdirSync(path);
        else writeFileSync(path, '{"vers\0');
        const { stderr } = await space.rev('accept', '-a');
        expect(texts(space), part).toEqual(NEW);
        if (isFolder || damage === 'folder' ? !/00000\d[\\/]/.test(part) : part === 'ledger.json')
          expect(stderr, `${part}: ${damage}`).toContain('[damaged-state]');
        await undo(space.root);
        expect(texts(space), part).toEqual(OLD);
      }
    }
  });

  it('does not stop a build when every file in it is damaged', async () => {
    const space = await used();
    for (const name of everything(space, '.rev'))
      if (statSync(space.path(`.rev/${name}`)).isFile()) space.write(`.rev/${name}`, '?');
    space.write('b.md', 'Changed.');
    await space.rev('build', 'docx');
    expect(
      everything(space)
        .filter((name) => /^t.*docx$/.test(name))
        .sort(),
    ).toEqual(['t-kept-1.docx', 't.docx']);
  });
});
