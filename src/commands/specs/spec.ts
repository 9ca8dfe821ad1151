// A command is declared as data. Its parser, help, completions and input type all derive from that.

/** What the shell offers for a value. */
export type Completion =
  | 'file'
  | 'folder'
  | 'section'
  | 'document'
  | 'format'
  | 'journal'
  | 'template'
  | 'command'
  | readonly string[];

export interface OptionSpec {
  /** In commander's syntax: `-n, --number <n>`. */
  readonly flags: string;
  readonly description: string;
  readonly default?: string | number;
  /** `count` is a whole number from 0; `numbers` is a list such as `1,3,5-7`; `repeat` collects every use. */
  readonly type?: 'count' | 'numbers' | 'repeat';
  /** The only values allowed. */
  readonly choices?: readonly string[];
  readonly complete?: Completion;
}

export interface ArgumentSpec {
  /** In commander's syntax: `<file>`, `[formats...]`. */
  readonly name: string;
  readonly description: string;
  readonly choices?: readonly string[];
  readonly complete?: Completion;
}

export interface CommandSpec {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One line, without a full stop. */
  readonly summary: string;
  readonly arguments?: readonly ArgumentSpec[];
  readonly options?: readonly OptionSpec[];
  /** Whole command lines. */
  readonly examples?: readonly string[];
  readonly subcommands?: readonly CommandSpec[];
}

export type Groups = readonly CommandGroup[];

/** Commands that serve one task, as `rev help` lists them. */
export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly CommandSpec[];
}

export const DRY_RUN = {
  flags: '--dry-run',
  description: 'show what would happen, and write nothing',
} as const satisfies OptionSpec;
export const NO_SCRIPTS = {
  flags: '--no-scripts',
  description: 'run none of the code that came with the project; `rev doctor` lists it',
} as const satisfies OptionSpec;
export const SECTION_FILES = {
  name: '[files...]',
  description: "Markdown files (default: the manuscript's sections)",
  complete: 'section',
} as const satisfies ArgumentSpec;
export const PROJECT_FOLDER = {
  flags: '-d, --dir <directory>',
  description: 'the project folder',
  default: '.',
  complete: 'folder',
} as const satisfies OptionSpec;
