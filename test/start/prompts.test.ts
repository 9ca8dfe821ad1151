import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openProject } from '../../src/project/project.js';
import { BIN, lacks, workspace } from '../support/workspace.js';

/** Runs rev on a pseudo-terminal, with only the project's `bin` on PATH and the answer typed ahead. */
function answering(w, input, ...args) {
  const driver = 'import os, pty, sys; os.environ["PATH"] = sys.argv[1]; pty.spawn(sys.argv[2:])';
  const options = { cwd: w.root, env: { PATH: process.env.PATH, HOME: w.home }, input, timeout: 60_000 };
  return execFileSync(
    'python3',
    ['-c', driver, w.path('bin'), process.execPath, BIN, ...args],
    options,
  ).toString();
}

it.skipIf(lacks('python3')).each([
  ['Intro, aims\n', ['intro.md', 'aims.md']],
  ['\n', ['introduction.md', 'methods.md', 'results.md', 'discussion.md']],
])('rev new asks for the sections: %j', (answer, sections) => {
  const w = workspace();
  expect(answering(w, answer, 'new', 'p')).toContain('Sections, separated by commas');
  expect(openProject(w.path('p')).sections).toEqual(sections);
});

it.skipIf(lacks('python3', 'sh'))('rev install runs conda only after a yes', () => {
  const w = workspace({ 'bin/conda': '#!/bin/sh\necho "$@" > called\n' });
  chmodSync(w.path('bin/conda'), 0o755);
  answering(w, '\n', 'install');
  expect(w.has('called')).toBe(false);
  answering(w, 'y\n', 'install');
  expect(w.read('called')).toBe('install -y -c conda-forge pandoc\n');
});
