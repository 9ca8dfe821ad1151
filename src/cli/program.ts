// Turns the specs into a commander program.
import { Argument, Command, type CommanderError, InvalidArgumentError, Option } from 'commander';
import { RevError } from '../base/diagnostics.js';
import type { CommandName, Input } from '../commands/input.js';
import type { Io } from '../commands/io.js';
import { commandsIn, didYouMean, findCommand, namesOf, OUTPUT_OPTIONS } from './catalogue.js';
import type { CommandSpec, OptionSpec } from '../commands/specs/spec.js';
import { GROUPS } from '../commands/specs/index.js';
import { runCommand } from './modules.js';
import type { OutputFlags } from './terminal.js';

const COMMANDS = commandsIn(GROUPS);
/** What people type for `rev build FORMAT`. `rev pdf` is short for `rev pdf-comments`. */
const BUILT_BY_NAME = new Map([
  ...['docx', 'tex', 'html', 'beamer', 'pptx'].map((format) => [format, format] as const),
  ...Object.entries({ 'pdf-comments': 'pdf', word: 'docx', latex: 'tex' }),
]);

type Connect = (flags: OutputFlags) => Io;

/** Runs one command line. `connect` gives the terminal for the flags that were typed. */
export async function runProgram(argv: readonly string[], connect: Connect): Promise<void> {
  const program = new Command('rev')
    // Help and errors are ours to print, from the exception that commander throws.
    .configureOutput({ writeOut: () => undefined, writeErr: () => undefined })
    .configureHelp({ formatHelp: () => '' })
    .helpCommand(false)
    // Global flags are declared again on each command, so that `rev reply -m -q` keeps its message.
    .enablePositionalOptions()
    .showSuggestionAfterError();
  addCommon(program, []);
  // Only the command that was typed is declared, which keeps start-up short.
  const word = argv.find((argument) => !argument.startsWith('-'));
  const spec = findCommand(word, COMMANDS);
  if (spec) addCommand(program, spec, [], connect);
  program.argument('[command...]').action((_, flags) => runCommand('status', {}, connect(flags)));

  const flags = { json: argv.includes('--json'), color: !argv.includes('--no-color') };
  if (word !== undefined && !spec) {
    connect(flags);
    throw unknownCommand(word);
  }
  try {
    await program.parseAsync(argv, { from: 'user' });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // In `rev --help sync`, commander stops before it reaches the command.
    await explain(error.reason, error.path.length === 0 && spec ? [spec.name] : error.path, connect(flags));
  }
}

/** Commander stopped, at the command that `path` names. */
class Refusal extends Error {
  constructor(
    readonly path: readonly string[],
    readonly reason: CommanderError,
  ) {
    super(reason.message);
  }
}

async function explain(reason: CommanderError, path: readonly string[], io: Io): Promise<void> {
  if (reason.code === 'commander.version') return runCommand('version', {}, io);
  if (reason.code === 'commander.helpDisplayed') return runCommand('help', { topic: [...path] }, io);
  const choices = findCommand(path[0], COMMANDS)?.subcommands?.map((spec) => spec.name);
  const message =
    reason.code === 'commander.help'
      ? `${path.join(' ')} needs one of ${choices?.join(', ')}`
      : reason.message.replace(/^error: /, '').replace(/\n\((.*)\)$/, '. $1');
  const isBare = ['commander.help', 'commander.missingArgument'].includes(reason.code);
  throw new RevError('usage', message, {
    remedy: `${isBare ? buildHint(BUILT_BY_NAME.get(path.join(' '))) : ''}\`${['rev help', ...path].join(' ')}\` shows how to use it.`,
  });
}

function addCommon(command: Command, path: readonly string[]): void {
  for (const option of OUTPUT_OPTIONS) command.addOption(toOption(option));
  // As with --help, commander stops at the flag, and `explain` does the printing.
  command.version('');
  command.exitOverride((reason) => {
    throw new Refusal(path, reason);
  });
}

function addCommand(parent: Command, spec: CommandSpec, above: readonly string[], connect: Connect): void {
  const command = parent.command(spec.name).aliases(spec.aliases ?? []);
  const path = [...above, spec.name];
  for (const { name, choices } of spec.arguments ?? []) {
    const argument = new Argument(name);
    command.addArgument(choices ? argument.choices(choices) : argument);
  }
  for (const option of spec.options ?? []) command.addOption(toOption(option));
  addCommon(command, path);
  for (const subcommand of spec.subcommands ?? []) addCommand(command, subcommand, path, connect);

  if (spec.subcommands) return;
  command.action(async () => {
    const io = connect(outputFlags(command));
    const values = command.registeredArguments.map((argument, index) => [
      argument.name().replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      command.processedArgs[index] as unknown,
    ]);
    // Commander parsed these by the spec from which the input's type derives.
    const input = { ...command.opts(), ...Object.fromEntries(values) } as Input<CommandName>;
    await runCommand(path.join(' ') as CommandName, input, io);
  });
}

/** A flag counts wherever it stands: before the command, or after it. */
function outputFlags(command: Command | null): OutputFlags {
  if (!command) return { color: true };
  const [own, outer] = [command.opts<OutputFlags>(), outputFlags(command.parent)];
  return {
    json: own.json || outer.json,
    quiet: own.quiet || outer.quiet,
    color: own.color && outer.color,
    dryRun: own.dryRun,
  };
}

function toOption(spec: OptionSpec): Option {
  const option = new Option(spec.flags, spec.description);
  if (spec.choices) option.choices(spec.choices);
  if (spec.default !== undefined) option.default(spec.default);
  if (spec.type === 'count') option.argParser(parseCount);
  if (spec.type === 'numbers') option.argParser(parseNumbers);
  if (spec.type === 'repeat')
    option.argParser((value, earlier: string[] | undefined) => [...(earlier ?? []), value]);
  return option;
}

function parseCount(value: string): number {
  if (!/^\s*\d{1,9}\s*$/.test(value)) throw new InvalidArgumentError('Give a whole number.');
  return Number(value);
}

function parseNumbers(value: string): number[] {
  const numbers = value.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,6})(?:-(\d{1,6}))?\s*$/.exec(part) ?? [];
    if (first === undefined || Number(last) < Number(first))
      throw new InvalidArgumentError('Give numbers such as 2 or 1,3,5-7.');
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
  });
  return [...new Set(numbers)];
}

function buildHint(format: string | undefined): string {
  return format ? `To build the manuscript, run \`rev build ${format}\`. ` : '';
}

function unknownCommand(word: string): RevError {
  return new RevError('unknown-command', `unknown command "${word}"`, {
    remedy: `${buildHint(BUILT_BY_NAME.get(word)) || didYouMean(word, COMMANDS.flatMap(namesOf))}\`rev help\` lists them all.`,
  });
}
