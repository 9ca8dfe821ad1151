import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { listSnapshots, loadSnapshot, saveSnapshot } from '../../src/project/snapshots.js';
import { decodeTextFile, encodeText, readTextFile } from '../../src/project/text-file.js';
import { commit, removal, replacement, textChange } from '../../src/project/transaction.js';
import { undo, undoHistory } from '../../src/project/undo.js';
import { workspace } from '../support/workspace.js';

describe('text files', () => {
  const TEXT = 'Café “moths”\r\nfly €';
  const little = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['utf-8', Buffer.from(TEXT)],
    ['utf-8', Buffer.from(`\ufeff${TEXT}`)],
    ['utf-16le', little(`\ufeff${TEXT}`)],
    ['utf-16le', little(TEXT)],
    ['utf-16be', little(`\ufeff${TEXT}`).swap16()],
    ['windows-1252', Buffer.from('Caf\xe9 \x93moths\x94\r\nfly \x80', 'latin1')],
  ])('in %s keep their bytes (%#)', (encoding, bytes) => {
    const file = decodeTextFile('a.md', bytes);
    expect(file).toMatchObject({ encoding, text: TEXT, eol: '\r\n' });
    expect(encodeText(file, file.text)).toEqual(bytes);
  });

  it('keep every byte of a legacy code page, and write what it lacks as a reference', () => {
    const bytes = Buffer.from(Array.from({ length: 255 }, (_, n) => [n + 1, 0x20]).flat());
    const file = decodeTextFile('a.md', bytes);
    expect(encodeText(file, file.text)).toEqual(bytes);
    expect(encodeText(file, 'β').toString()).toBe('&#946;');
    expect(() => encodeText({ ...file, path: 'a.bib' }, 'β')).toThrow('Windows-1252');
  });

  it('name the line of a stray byte among UTF-8, and garble nothing', () => {
    const mixed = Buffer.concat([Buffer.from('↪ naïve\n'), Buffer.from('Caf\xe9', 'latin1')]);
    expect(() => decodeTextFile('a.md', mixed)).toThrow(
      expect.objectContaining({
        diagnostic: expect.objectContaining({ rule: 'mixed-encodings', line: 2, column: 4 }),
      }),
    );
  });

  it('are told from other files', () => {
    expect(() => decodeTextFile('a.docx', Buffer.from('PK\x03\x04\x14\0\x08\0abcdefghijklmnopq'))).toThrow(
      'not a text file',
    );
  });
});

describe('a transaction', () => {
  it('changes, creates and removes files, and undo takes it all back', async () => {
    const space = workspace({ a: '1', b: '2' });
    chmodSync(space.path('b'), 0o750);
    const { mode } = statSync(space.path('b'));
    await commit(space.root, 'x', [
      replacement(space.path('a'), '3'),
      removal(space.path('b')),
      replacement(space.path('d/c'), '4'),
    ]);
    expect([space.read('a'), space.has('b'), space.read('d/c')]).toEqual(['3', false, '4']);
    expect(await undo(space.root)).toMatchObject({ label: 'x' });
    expect([space.read('a'), space.read('b'), statSync(space.path('b')).mode, space.has('d/c')]).toEqual([
      '1',
      '2',
      mode,
      false,
    ]);
    expect(await undo(space.root)).toBeUndefined();
  });

  it.skipIf(process.platform === 'win32')('keeps permissions and symbolic links', async () => {
    const space = workspace({ real: '1' });
    chmodSync(space.path('real'), 0o640);
    symlinkSync('real', space.path('link'));
    await commit(space.root, 'x', [textChange(readTextFile(space.path('link')), '2')]);
    expect([space.read('real'), statSync(space.path('real')).mode & 0o777]).toEqual(['2', 0o640]);
    expect(lstatSync(space.path('link')).isSymbolicLink()).toBe(true);
  });

  it('writes nothing when a file was saved since it was read, or when nothing differs', async () => {
    const space = workspace({ a: '1', b: '2' });
    expect([await commit(space.root, 'x', [replacement(space.path('a'), '1')]), space.has('.rev')]).toEqual([
      [],
      false,
    ]);
    const changes = [replacement(space.path('a'), '3'), replacement(space.path('b'), '4')];
    space.write('b', 'saved');
    await expect(commit(space.root, 'x', changes)).rejects.toThrow('changed while rev was working');
    expect([space.read('a'), space.read('b')]).toEqual(['1', 'saved']);
  });

  it('keeps the last 50 commands', async () => {
    const space = workspace();
    for (let n = 1; n <= 53; n++)
      await commit(space.root, `c${n}`, [replacement(space.path('a'), String(n))]);
    expect(
      undoHistory(space.root)
        .map(({ label }) => label)
        .filter((_, n) => n % 49 === 0),
    ).toEqual(['c53', 'c4']);
    expect(readdirSync(space.path('.rev/undo'))).toHaveLength(50);
  });
});

it('rev undo keeps later edits, and undoes past them only when forced', async () => {
  const space = workspace({ 'a.md': '{++a++}' });
  await space.rev('accept', '-a');
  expect((await space.rev('undo', '--list')).stdout).toMatch(/rev accept +a.md/);
  expect((await space.rev('undo', '--dry-run')).stdout).toContain('Would undo');
  space.write('a.md', `${space.read('a.md')}, edited`);
  expect((await space.json('undo')).rule).toBe('edited-since');
  const { undone } = await space.json('undo', '--force');
  expect([space.read('a.md'), readFileSync(undone.kept[0], 'utf8')]).toEqual(['{++a++}', 'a, edited']);
});

describe('snapshots', () => {
  const sent = {
    text: '',
    styles: [],
    generated: [],
    equations: [],
    changes: [],
    reformatted: [],
    comments: [],
  };
  const snapshot = (text) => ({ sources: [{ name: 'a.md', text }], changes: 'accept', sent });

  it('read back, and an id cannot name a path', () => {
    const { root } = workspace();
    expect(loadSnapshot(root, saveSnapshot(root, snapshot('a'))).snapshot).toEqual(snapshot('a'));
    expect(loadSnapshot(root, '../../x')).toEqual({ warnings: [] });
  });

  it('go only when they are years old and 200 newer ones exist', () => {
    const space = workspace();
    const aged = (text, days) => {
      const id = saveSnapshot(space.root, snapshot(text));
      utimesSync(space.path(`.rev/snapshots/${id}.json.gz`), 0, Date.now() / 1000 - days * 86_400);
      return id;
    };
    const [ancient, outForReview] = [aged('ancient', 1000), aged('out for review', 300)];
    for (let n = 0; n < 201; n++) saveSnapshot(space.root, snapshot(`draft ${n}`));
    expect(loadSnapshot(space.root, ancient).snapshot).toBeUndefined();
    expect(loadSnapshot(space.root, outForReview).snapshot).toEqual(snapshot('out for review'));
    expect(readdirSync(space.path('.rev/sources'))).toHaveLength(202);
  });

  it('stay bounded when something builds in a loop', () => {
    const space = workspace();
    const sentLongAgo = saveSnapshot(space.root, snapshot('sent'));
    const path = `.rev/snapshots/${sentLongAgo}.json.gz`;
    utimesSync(space.path(path), 0, Date.now() / 1000 - 30 * 86_400);
    for (let n = 0; n < 2000; n++) space.write(`.rev/snapshots/${n}.json.gz`, space.bytes(path));
    saveSnapshot(space.root, snapshot('now'));
    expect(listSnapshots(space.root)).toHaveLength(1800);
    expect(loadSnapshot(space.root, sentLongAgo).snapshot).toEqual(snapshot('sent'));
  });
});
