// Looking through the specs, for the parser, help and completions alike.
import { nearest } from '../base/words.js';
import type { CommandSpec, Groups, OptionSpec } from '../commands/specs/spec.js';

export const OUTPUT_OPTIONS: readonly OptionSpec[] = [
  { flags: '--json', description: 'print results as JSON' },
  { flags: '-q, --quiet', description: 'print only results and errors' },
  { flags: '--no-color', description: 'print no colours' },
];

/** Accepted before or after any command. */
export const GLOBAL_OPTIONS: readonly OptionSpec[] = [
  ...OUTPUT_OPTIONS,
  { flags: '-V, --version', description: 'print the version' },
  { flags: '-h, --help', description: 'show help' },
];

export function commandsIn(groups: Groups): CommandSpec[] {
  return groups.flatMap((group) => group.commands);
}

export function namesOf(spec: CommandSpec): string[] {
  return [spec.name, ...(spec.aliases ?? [])];
}

export function findCommand(
  word: string | undefined,
  among: readonly CommandSpec[],
): CommandSpec | undefined {
  return word === undefined ? undefined : among.find((spec) => namesOf(spec).includes(word));
}

/** A command and those below it, each with the words that lead to it. */
export function withSubcommands(
  spec: CommandSpec,
  above: readonly string[] = [],
): { path: string[]; spec: CommandSpec }[] {
  const path = [...above, spec.name];
  return [{ path, spec }, ...(spec.subcommands ?? []).flatMap((inner) => withSubcommands(inner, path))];
}

/** A question that names up to three likely names, with a space after it; or nothing. */
export function didYouMean(word: string, names: readonly string[]): string {
  const letters = (name: string): string => [...name.toLowerCase()].sort().join('');
  const likely = names.filter(
    (name) => letters(name) === letters(word) || (word.length > 2 && name.startsWith(word)),
  );
  // Within three edits any short word reaches a short name, so most of the name must survive.
  const near = nearest(word, names).filter(
    (name) => nearest(word, [name], Math.ceil(name.length / 2)).length > 0,
  );
  const guesses = [...new Set([...likely, ...near])].slice(0, 3);
  return guesses.length > 0 ? `Did you mean ${guesses.join(', ')}? ` : '';
}
