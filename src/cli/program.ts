// Turns the specs into a commander program.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { RevError } from '../base/diagnostics.js';
import { nearest } from '../base/words.js';
import type { Io } from '../commands/io.js';
import type { CommandSpec, OptionSpec } from './spec.js';
import { GROUPS } from './specs/index.js';

export interface GlobalFlags {
  json?: boolean;
  quiet?: boolean;
  color?: boolean;
}

export const GLOBAL_OPTIONS: readonly OptionSpec[] = [
  { flags: '--json', description: 'print results as JSON' },
  { flags: '-q, --quiet', description: 'print only results and errors' },
  { flags: '--no-color', description: 'print no colours' },
];

/** `connect` gives the terminal for the flags that were typed. */
export function createProgram(connect: (flags: GlobalFlags) => Io): Command {
  const program = new Command('rev')
    .description('Write in Markdown, review in Word.')
    .exitOverride()
    // Global flags are declared again on each command, so that `rev reply -m -q` keeps its message.
    .enablePositionalOptions()
    .showSuggestionAfterError();
  for (const option of GLOBAL_OPTIONS) program.addOption(toOption(option));
  program.option('-V, --version', 'print the version');
  const specs = GROUPS.flatMap((group) => group.commands);
  for (const spec of specs) addCommand(program, spec, connect);

  return program
    .argument('[command...]')
    .action(async (words: string[], flags: GlobalFlags & { version?: boolean }) => {
      const io = connect(flags);
      if (flags.version) return printVersion(io);
      if (words[0] !== undefined) throw unknownCommand(words[0], specs);
      const status = await specs.find((spec) => spec.name === 'status')?.load?.();
      await status?.run({} as never, io);
    });
}

function addCommand(parent: Command, spec: CommandSpec, connect: (flags: GlobalFlags) => Io): void {
  const command = parent
    .command(spec.name)
    .description(spec.summary)
    .aliases(spec.aliases ?? []);
  for (const { name, description, choices } of spec.arguments ?? []) {
    const argument = new Argument(name, description);
    command.addArgument(choices ? argument.choices(choices) : argument);
  }
  for (const option of spec.options ?? []) command.addOption(toOption(option));
  for (const option of GLOBAL_OPTIONS) command.addOption(toOption(option).hideHelp());
  command.addOption(new Option('-V, --version').hideHelp());
  if (spec.examples)
    command.addHelpText('after', `\nExamples:\n${spec.examples.map((line) => `  ${line}`).join('\n')}`);
  for (const subcommand of spec.subcommands ?? []) addCommand(command, subcommand, connect);

  const { load } = spec;
  if (!load) return;
  command.action(async () => {
    const io = connect(globalFlags(command));
    if (command.opts()['version']) return printVersion(io);
    const values = command.registeredArguments.map((argument, index) => [
      argument.name().replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      command.processedArgs[index] as unknown,
    ]);
    const input: unknown = { ...command.opts(), ...Object.fromEntries(values) };
    await (await load()).run(input as never, io);
  });
}

function globalFlags(command: Command | null): GlobalFlags {
  if (!command) return { color: true };
  const [own, outer] = [command.opts<GlobalFlags>(), globalFlags(command.parent)];
  return { json: own.json || outer.json, quiet: own.quiet || outer.quiet, color: own.color && outer.color };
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

async function printVersion(io: Io): Promise<void> {
  const { packageInfo } = await import('../base/package-files.js');
  io.print(`${packageInfo().version}\nNode ${process.version} | ${process.platform} ${process.arch}`);
}

function unknownCommand(word: string, specs: readonly CommandSpec[]): RevError {
  const guesses = nearest(
    word,
    specs.flatMap((spec) => [spec.name, ...(spec.aliases ?? [])]),
  ).slice(0, 3);
  const suggestion = guesses.length > 0 ? `Did you mean ${guesses.join(', ')}? ` : '';
  return new RevError('unknown-command', `"${word}" is not a command`, {
    remedy: `${suggestion}\`rev help\` lists them all.`,
  });
}
