import { expect, it } from 'vitest';
import {
  commandsIn,
  findCommand,
  GLOBAL_OPTIONS,
  namesOf,
  withSubcommands,
} from '../../src/cli/catalogue.js';
import { WORKFLOW } from '../../src/cli/help/topics.js';
import { GROUPS } from '../../src/commands/specs/index.js';
import { workspace } from '../support/workspace.js';

const COMMANDS = commandsIn(GROUPS);
const ALL = COMMANDS.flatMap((spec) => withSubcommands(spec));

it('lists every command under its task, within the terminal', async () => {
  const w = workspace();
  const { stdout } = await w.rev('help');
  for (const { title, commands } of GROUPS) expect(stdout).toContain(`\n${title}\n  ${commands[0].name}`);
  for (const spec of COMMANDS) expect(stdout).toContain(`\n  ${namesOf(spec).join(', ')} `);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  for (const args of [['--help'], ['-h'], ['help', 'all']])
    expect((await w.rev(...args)).stdout).toBe(stdout);
});

it('explains a command, by any of its names', async () => {
  const w = workspace();
  const { stdout } = await w.rev('help', 'authors');
  expect(stdout).toMatch(/^Usage: rev contributors \[file\][^]*--blame[^]*Examples:\n {2}rev contributors/);
  expect((await w.rev('contributors', '--help')).stdout).toBe(stdout);
  expect((await w.rev('--help', 'contributors')).stdout).toBe(stdout);
  expect((await w.rev('docx', 'compare', '-h')).stdout).toMatch(/^Usage: rev docx compare/);
  expect((await w.json('help', 'clean')).options[0].flags).toBe('-n, --dry-run');
});

it('has topics and a reference', async () => {
  const w = workspace();
  expect((await w.rev('help', 'workflow')).stdout).toContain('rev sync reviewed.docx');
  expect((await w.rev('help', 'syntax')).stdout).toContain('{~~old~>new~~}');
  expect((await w.rev('help', 'commands')).stdout).toContain('--fetch-csl <name>');
  const { stdout } = await w.rev('help', '--markdown');
  for (const { path } of ALL) expect(stdout).toContain(`\n### rev ${path.join(' ')}\n`);
});

it.each([
  [['claen'], 1, 'Did you mean clean'],
  [['uninstall'], 1, 'Did you mean uninstall-cli-skill'],
  [['qqqq'], 1, '"qqqq". `rev help` lists'],
  [['new', '--lsit'], 1, 'Did you mean --list? `rev help new`'],
  [['history', '-n', 'x'], 1, 'Give a whole number'],
  [['help', 'sintax'], 0, 'Did you mean syntax'],
])('advises on %j', async (args, code, advice) => {
  expect(await workspace().run(...args)).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(advice),
  });
});

it('reports a usage error as JSON, and prints its version', async () => {
  const w = workspace();
  expect((await w.json('new', 'a', 'b')).rule).toBe('usage');
  expect((await w.rev('--version')).stdout).toMatch(/^\d+\.\d+\.\d+.*\nNode v/);
});

it('gives each name to one command', () => {
  const names = COMMANDS.flatMap(namesOf);
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

it('shows only commands and flags that exist in its examples', () => {
  const lines = [
    ...ALL.flatMap(({ spec }) => spec.examples ?? []),
    ...WORKFLOW.parts.flatMap(([, rows]) => rows.map(([line]) => line)),
  ];
  const isWrong = (line) => {
    const [, name, ...words] = line.replace(/"[^"]*"|'[^']*'|\|.*/g, '').split(/ +/);
    const command = findCommand(name, COMMANDS);
    const spec = findCommand(words[0], command?.subcommands ?? []) ?? command;
    const flags = [...(spec?.options ?? []), ...GLOBAL_OPTIONS].flatMap(({ flags }) => flags.split(/[ ,]+/));
    return !spec || words.some((word) => /^--?\w/.test(word) && !flags.includes(word.split('=')[0]));
  };
  expect(lines.filter((line) => /^rev \w/.test(line)).filter(isWrong)).toEqual([]);
});
