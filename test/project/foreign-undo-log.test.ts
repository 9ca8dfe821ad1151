import { expect, it } from 'vitest';
import { contentHash } from '../../src/base/hash.js';
import { workspace } from '../support/workspace.js';

it.each(['../outside.txt', '.git/hooks/pre-commit'])(
  'an undo log that came with a clone cannot create %s',
  async (path) => {
    const entry = {
      version: 1,
      label: 'sync',
      time: '',
      files: [{ path, before: contentHash('x'), after: null }],
    };
    const paper = workspace({
      'rev.yaml': '',
      'a.md': 'Text.\n',
      '.rev/undo/pending/entry.json': JSON.stringify(entry),
      '.rev/undo/pending/0': 'x',
    });
    expect((await paper.rev('status')).stderr).toContain('damaged-state');
    expect(paper.has(path)).toBe(false);
  },
);
