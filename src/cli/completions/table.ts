// What to offer where, as one table that each shell's script looks things up in.
//
//   rev>b                  the command that the word leads to: `rev build`
//   rev build-             its flags
//   rev build=--journal    the values of a flag, which is listed only if it takes one
//   rev build#0, #rest     the values of its first argument, and of those not listed
//
// A value that starts with a colon is a kind which the script works out itself: `:file`, `:folder`,
// `:document`, `:text` (nothing to offer), and `:section` and `:journal` (asked of rev).
import { FORMATS } from '../../project/config.js';
import { BUILT_IN_JOURNALS } from '../../project/journals/built-in.js';
import { TEMPLATES } from '../../project/templates/templates.js';
import { GLOBAL_OPTIONS, namesOf, withSubcommands } from '../catalogue.js';
import { TOPICS } from '../help/help.js';
import type { ArgumentSpec, CommandSpec, Completion, OptionSpec } from '../../commands/specs/spec.js';

export interface CompletionWord {
  readonly word: string;
  readonly description?: string;
}

export interface CompletionEntry {
  readonly keys: readonly string[];
  readonly offers: readonly CompletionWord[];
}

type Lists = Partial<Record<Extract<Completion, string> | 'text', readonly CompletionWord[]>>;

const LISTS: Lists = {
  format: [...FORMATS, 'all'].map((word) => ({ word })),
  journal: [
    ...BUILT_IN_JOURNALS.map(({ id, name }) => ({ word: id, description: name })),
    { word: ':journal' },
  ],
  template: Object.entries(TEMPLATES).map(([word, { description }]) => ({ word, description })),
};

/** Keys with the same offers share an entry. */
export function completionTable(all: readonly CommandSpec[]): CompletionEntry[] {
  const topics = [...TOPICS.keys()].map((word) => ({ word }));
  const lists = { ...LISTS, command: [...topics, ...all.map(commandOffer)] };
  const commands = withSubcommands({ name: 'rev', summary: '', subcommands: all });
  const entries = new Map<string, CompletionEntry>();
  for (const { keys, offers } of commands.flatMap(({ path, spec }) =>
    entriesOf(path.join(' '), spec, lists),
  )) {
    const identity = JSON.stringify(offers);
    entries.set(identity, { keys: [...(entries.get(identity)?.keys ?? []), ...keys], offers });
  }
  return [...entries.values()];
}

function entriesOf(
  path: string,
  { options = [], subcommands = [], arguments: values = [] }: CommandSpec,
  lists: Lists,
): CompletionEntry[] {
  const flags = [...options, ...GLOBAL_OPTIONS].flatMap((option) =>
    flagsOf(option).map((word) => ({ word, description: option.description })),
  );
  const positions =
    subcommands.length > 0
      ? [{ keys: [`${path}#0`], offers: subcommands.map(commandOffer) }]
      : values.map((value, index) => ({
          keys: [`${path}#${value.name.includes('...') ? 'rest' : index}`],
          offers: offersOf(value, lists),
        }));
  return [
    ...subcommands.map((spec) => ({
      keys: namesOf(spec).map((name) => `${path}>${name}`),
      offers: [{ word: `${path} ${spec.name}` }],
    })),
    { keys: [`${path}-`], offers: flags },
    ...options
      .filter((option) => /[<[]/.test(option.flags))
      .map((option) => ({
        keys: flagsOf(option).map((flag) => `${path}=${flag}`),
        offers: offersOf(option, lists),
      })),
    ...positions,
  ];
}

function flagsOf(option: OptionSpec): string[] {
  return option.flags.split(/[ ,|]+/).filter((word) => word.startsWith('-'));
}

function commandOffer({ name, summary }: CommandSpec): CompletionWord {
  return { word: name, description: summary };
}

function offersOf({ choices, complete }: OptionSpec | ArgumentSpec, lists: Lists): readonly CompletionWord[] {
  const source = choices ?? complete ?? 'text';
  if (typeof source !== 'string') return source.map((word) => ({ word }));
  return lists[source] ?? [{ word: `:${source}` }];
}
