import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { blame, commitsOf, hasUncommittedChanges } from '../../src/tools/git-history.js';
import { fileAt } from '../../src/tools/git.js';
import { lacks, workspace } from '../support/workspace.js';

it.skipIf(lacks('git', 'sh'))(
  "reading history runs no program that a repository's own settings name",
  async () => {
    const w = workspace({ 'a.md': 'One.\n', '.gitattributes': '*.md filter=own diff=own\n' });
    const git = (...args: string[]) => execFileSync('git', args, { cwd: w.root, stdio: 'pipe' });
    git('init');
    git('add', '.');
    git('-c', 'user.name=A', '-c', 'user.email=a@example.org', 'commit', '-m', 'First');
    for (const key of ['core.fsmonitor', 'filter.own.clean', 'diff.own.textconv'])
      git('config', key, 'touch ran; cat');
    git('config', 'filter.own.required', 'true');
    w.write('a.md', 'Two.\n');
    expect(await hasUncommittedChanges(w.root)).toBe(true);
    expect(await blame(w.root, 'a.md', 'Two.\n')).toHaveLength(1);
    expect(await commitsOf(w.root, 'a.md', 5)).toHaveLength(1);
    expect(String(await fileAt(w.root, 'HEAD', 'A.md'))).toBe('One.\n');
    expect(w.has('ran')).toBe(false);
  },
);
