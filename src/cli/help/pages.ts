// The pages of help that come from the specs.
import type { Io } from '../../commands/io.js';
import { commandsIn, GLOBAL_OPTIONS, namesOf, withSubcommands } from '../catalogue.js';
import type { ArgumentSpec, CommandSpec, Groups, OptionSpec } from '../../commands/specs/spec.js';

export type HelpRow = readonly [term: string, meaning: string];
type Look = Pick<Io, 'style' | 'columns'>;

/** Lines longer than this are hard to read, however wide the terminal. */
const WIDEST = 100;
const NARROWEST_MEANING = 24;

export function usageOf(path: readonly string[], spec: CommandSpec): string {
  const words = (spec.arguments ?? []).map(({ name }) => name);
  return [
    'rev',
    ...path,
    ...(spec.subcommands ? ['<command>'] : []),
    ...words,
    ...(spec.options ? ['[options]'] : []),
  ].join(' ');
}

/** What a command takes, under the heading of each kind that it has. */
export function partsOf(spec: CommandSpec): [heading: string, rows: HelpRow[]][] {
  const parts: [string, HelpRow[]][] = [
    ['Commands', (spec.subcommands ?? []).map(commandRow)],
    ['Arguments', (spec.arguments ?? []).map((argument) => [argument.name, meaningOf(argument)])],
    ['Options', (spec.options ?? []).map(optionRow)],
  ];
  return parts.filter(([, rows]) => rows.length > 0);
}

export function optionRow(option: OptionSpec): HelpRow {
  return [option.flags, meaningOf(option)];
}

export function overview(groups: Groups, look: Look): string[] {
  const width = Math.max(...commandsIn(groups).map((spec) => commandRow(spec)[0].length));
  const more: HelpRow[] = [
    ['rev help <command>', 'Its options and examples'],
    ['rev help workflow', 'From a first draft to a reviewed one'],
    ['rev help syntax', 'Changes, comments, citations and references in Markdown'],
    ['rev help commands', 'Every command with every option'],
  ];
  return [
    'Write in Markdown, review in Word.',
    '',
    `${look.style.bold('Usage:')} rev [command] [options]`,
    'Without a command, rev shows the state of the project.',
    ...groups.flatMap(({ title, commands }) => section(title, commands.map(commandRow), look, width)),
    ...section('Options of every command', GLOBAL_OPTIONS.map(optionRow), look, width),
    ...section('More help', more, look, width),
  ];
}

export function commandPage(path: readonly string[], spec: CommandSpec, look: Look): string[] {
  const { bold } = look.style;
  return [
    `${bold('Usage:')} ${usageOf(path, spec)}`,
    '',
    summaryLine(spec),
    ...partsOf(spec).flatMap(([heading, rows]) => section(`${heading}:`, rows, look)),
    ...(spec.examples ? ['', bold('Examples:'), ...spec.examples.map((line) => `  ${line}`)] : []),
    '',
    look.style.dim('Every command also takes --json, --quiet and --no-color.'),
  ];
}

export function allCommands(groups: Groups, look: Look): string[] {
  return groups
    .flatMap(({ title, commands }) => [
      look.style.bold(look.style.underline(title)),
      ...commands
        .flatMap((spec) => withSubcommands(spec))
        .flatMap(({ path, spec }) => [
          '',
          look.style.bold(usageOf(path, spec)),
          `  ${summaryLine(spec)}`,
          ...columns((spec.options ?? []).map(optionRow), look),
        ]),
      '',
    ])
    .slice(0, -1);
}

export function section(heading: string, rows: readonly HelpRow[], look: Look, width?: number): string[] {
  return rows.length === 0 ? [] : ['', look.style.bold(heading), ...columns(rows, look, width)];
}

function columns(
  rows: readonly HelpRow[],
  look: Look,
  width = Math.max(...rows.map(([term]) => term.length)),
): string[] {
  const room = Math.max(NARROWEST_MEANING, Math.min(look.columns, WIDEST) - width - 4);
  // As many whole words as fit, or else one word that is too long.
  const line = new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g');
  return rows.flatMap(([term, meaning]) =>
    (meaning.match(line) ?? ['']).map((text, index) =>
      index === 0 ? `  ${look.style.cyan(term.padEnd(width))}  ${text}` : ' '.repeat(width + 4) + text,
    ),
  );
}

function summaryLine({ summary, aliases }: CommandSpec): string {
  return `${summary}.${aliases ? ` Also: ${aliases.join(', ')}.` : ''}`;
}

function commandRow(spec: CommandSpec): HelpRow {
  return [namesOf(spec).join(', '), spec.summary];
}

function meaningOf(spec: OptionSpec | ArgumentSpec): string {
  const { choices = [] } = spec;
  const unnamed = choices.some((choice) => !new RegExp(`\\b${choice}\\b`).test(spec.description));
  const notes = [
    ...(unnamed ? [`one of ${choices.join(', ')}`] : []),
    ...('default' in spec && spec.default !== undefined ? [`default: ${spec.default}`] : []),
  ];
  return notes.length > 0 ? `${spec.description} (${notes.join('; ')})` : spec.description;
}
