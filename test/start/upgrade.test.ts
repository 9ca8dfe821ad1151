// Runs copies of the built rev, so that the checkout under test is never fetched into.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, lacks, workspace } from '../support/workspace.js';

const manifest = (version: string) => JSON.stringify({ name: 'docrev-ts', version });

function installed() {
  const w = workspace({
    'path/npm': '#!/bin/sh\necho "$@" >> "$CALLS"\n',
    'source/package.json': manifest('0.1.0'),
  });
  chmodSync(w.path('path/npm'), 0o755);
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...args], {
      cwd: w.root,
      stdio: 'pipe',
    });
  const env = { ...process.env, PATH: w.path('path') + delimiter + process.env.PATH, CALLS: w.path('calls') };
  function upgrade(folder: string, ...flags: string[]) {
    for (const part of ['bin', 'dist/cli/all.cjs'])
      cpSync(join(BIN, '../..', part), w.path(`${folder}/${part}`), { recursive: true });
    const args = [w.path(`${folder}/bin/rev.js`), 'upgrade', ...flags];
    return spawnSync(process.execPath, args, { env, encoding: 'utf8' }).stdout;
  }
  return Object.assign(w, { git, upgrade });
}

describe.skipIf(lacks('sh', 'git'))('rev upgrade', () => {
  it('brings a clone up to its origin, unless it only checks', () => {
    const w = installed();
    w.git('init', 'source');
    w.git('-C', 'source', 'add', '.');
    w.git('-C', 'source', 'commit', '-m', 'First');
    w.git('clone', 'source', 'clone');
    w.write('source/package.json', manifest('0.2.0'));
    w.git('-C', 'source', 'commit', '-am', 'Second');
    const state = { current: '0.1.0', latest: '0.2.0', available: true, upgraded: false };
    expect(JSON.parse(w.upgrade('clone', '--check', '--json'))).toEqual(state);
    expect([w.has('calls'), w.read('clone/package.json')]).toEqual([false, manifest('0.1.0')]);
    expect(JSON.parse(w.upgrade('clone', '--json'))).toEqual({ ...state, upgraded: true });
    expect(w.upgrade('clone')).toContain('0.2.0 is up to date');
    expect(w.read('calls')).toBe('ci\n');
  });

  it('tells any other copy how, and asks npm for nothing', () => {
    const w = installed();
    expect(w.upgrade('source')).toContain('npm install -g --install-links <git URL>');
    expect(w.has('calls')).toBe(false);
  });
});
