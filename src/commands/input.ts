// The type of each command's input, read from its spec: `reply [file] --dry-run` gives
// `{ file?: string; dryRun?: boolean }`.
import type { GROUPS } from './specs/index.js';

/** The arguments and options of a command, by their camel-case names. A subcommand is named as in `docx pack`. */
export type Input<Name extends CommandName> = Inputs[Name];
export type CommandName = Command['name'];

type Inputs = { [Each in Command as Each['name']]: Merged<Field<Each['parameter']>> };
type Command = Runnable<(typeof GROUPS)[number]['commands'][number]>;
type Runnable<Spec, Above extends string = ''> = Spec extends { name: infer Name extends string }
  ? Spec extends { subcommands: readonly (infer Inner)[] }
    ? Runnable<Inner, `${Name} `>
    : { name: `${Above}${Name}`; parameter: Spec[keyof Spec & ('arguments' | 'options')] }
  : never;

type Field<List> = List extends readonly (infer Spec)[] ? Argument<Spec> | Option<Spec> : never;

type Argument<Spec> = Spec extends { name: `${'<' | '['}${infer Name}...${'>' | ']'}` }
  ? Always<Name, string[]>
  : Spec extends { name: `<${infer Name}>` }
    ? Always<Name, Value<Spec>>
    : Spec extends { name: `[${infer Name}]` }
      ? Partial<Always<Name, Value<Spec>>>
      : never;

type Option<Spec> = Spec extends { flags: `${string}--${infer Name} <${string}>` }
  ? Spec extends { default: unknown }
    ? Always<Name, Value<Spec>>
    : Partial<Always<Name, Value<Spec>>>
  : Spec extends { flags: `--no-${infer Name}` }
    ? Always<Name, boolean>
    : Spec extends { flags: `${string}--${infer Name}` }
      ? Partial<Always<Name, boolean>>
      : never;

type Value<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: infer Type extends keyof Parsed }
    ? Parsed[Type]
    : string;
type Parsed = { count: number; numbers: number[]; repeat: string[] };

type Always<Name extends string, Type> = Record<CamelCase<Name>, Type>;
type CamelCase<Name extends string> = Name extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Name;

/** One object with the fields of all members of a union. */
type Merged<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? { [Key in keyof All]: All[Key] }
  : never;
