import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, it } from 'vitest';
import { commandsIn } from '../../src/cli/catalogue.js';
import { GROUPS } from '../../src/commands/specs/index.js';
import { BIN, lacks, workspace } from '../support/workspace.js';

/** What is typed before Tab, and the word that it must become. */
const CASES = [
  ['contrib', 'contributors'],
  ['--json prof', 'profiles'],
  ['authors --bl', '--blame'],
  ['new x --no-c', '--no-color'],
  ['new -t the', 'thesis'],
  ['new --template=the', '--template=thesis'],
  ['help workf', 'workflow'],
  ['config sec', 'sections'],
  ['history -n 3 my', 'my methods.md'],
  ['history note', 'notes.txt'],
  ['archive a.docx --by arch rev', 'reviewed.docx'],
  ['init -d re', 'results/'],
  ['b docx bea', 'beamer'],
  ['build -j plos', 'plos-one'],
  ['build --journal moth', 'moth-letters'],
  ['doi look', 'lookup'],
  ['docx unp', 'unpack'],
  ['docx pack --ori', '--original'],
];

function shell(program, args, input = '') {
  const w = workspace({
    'rev.yaml': 'sections: [my methods.md]',
    '.rev/profiles/moth-letters.yaml': 'name: Moth Letters',
    ...{
      'my methods.md': '',
      'my notes.md': '',
      'notes.txt': '',
      'reviewed.docx': '',
      'results/a': '',
      '../bin/x': '',
    },
  });
  symlinkSync(BIN, w.path('../bin/rev'));
  const env = { HOME: w.home, TERM: 'dumb', PATH: w.path('../bin') + delimiter + process.env.PATH };
  const stdout = execFileSync(program, args, {
    cwd: w.root,
    env,
    input,
    stdio: 'pipe',
    timeout: 120_000,
  }).toString();
  return w.has('../completed') ? w.read('../completed') : stdout;
}

/** Presses Tab, then goes to the start of the line and has the shell note its last word. */
function keystrokes(setup) {
  const note = 'note() { for last; do :; done; echo "${last%/}" >> ~/completed; }';
  return [setup, note, ...CASES.map(([typed]) => `rev ${typed}\t\x01note `), 'exit', ''].join('\n');
}

const EXPECTED = CASES.map(([, word]) => `${word.replace(/\/$/, '')}\n`).join('');

it.skipIf(lacks('bash'))('completes in bash', () => {
  expect(shell('bash', ['--norc', '-i'], keystrokes('eval "$(rev completions bash)"'))).toBe(EXPECTED);
});

it.skipIf(lacks('zsh')).each([
  ['eval', 'compinit -u; eval "$(rev completions zsh)"'],
  ['fpath', 'rev completions zsh > ~/bin/_rev; fpath+=~/bin; compinit -u'],
])('completes in zsh, through %s', (_, setup) => {
  const driver = `zmodload zsh/zpty; zpty z zsh -fi; zpty -w z 'PS1=$((6*7))x'
    while IFS= read -r line; do zpty -r z seen '*42x*'; zpty -w z "$line"; done; zpty -r z > /dev/null; true`;
  expect(shell('zsh', ['-fc', driver], keystrokes(`bindkey -e; autoload compinit; ${setup}`))).toBe(EXPECTED);
});

it.skipIf(lacks('fish'))('completes in fish', () => {
  const lines = CASES.map(([typed]) => `complete -C 'rev ${typed}' | string replace -r '\\t.*' ''; true`);
  const offered = shell('fish', [
    '--no-config',
    '-c',
    ['rev completions fish | source', ...lines].join('\n'),
  ]);
  expect(offered.trim().split('\n')).toEqual(CASES.map(([, word]) => word));
});

it('gives PowerShell every command, and refuses other shells', async () => {
  const w = workspace();
  const { stdout } = await w.rev('completions', 'powershell');
  for (const { name } of commandsIn(GROUPS)) expect(stdout).toContain(`'rev>${name}'`);
  expect((await w.rev('completions', 'pwsh')).stdout).toBe(stdout);
  expect((await w.run('completions', 'csh')).code).toBe(1);
  expect((await w.run('completions')).code).toBe(1);
});
