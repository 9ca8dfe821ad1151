// What a command gets from the command line, and how it talks back. `cli/` provides the real terminal.
import { RevError, type Diagnostic } from '../base/diagnostics.js';

export const STYLE_NAMES = ['bold', 'dim', 'underline', 'red', 'green', 'yellow', 'cyan'] as const;

/**
 * Everything printed loses its control characters, so text from a reviewer cannot drive the terminal.
 * Colour therefore comes only from `style`.
 */
export interface Io {
  readonly json: boolean;
  readonly quiet: boolean;
  /** True when there is a terminal to ask on. Without one, never call `ask`, `confirm` or `key`. */
  readonly interactive: boolean;
  readonly columns: number;
  readonly style: Readonly<Record<(typeof STYLE_NAMES)[number], (text: string) => string>>;

  /** The result of a command on stdout: `data` under `--json`, else the lines. */
  report(data: unknown, lines: () => string | readonly string[]): void;
  /** As `report`, for saying what was done. `--quiet` leaves out the lines, unless they are those of a dry run. */
  done(data: unknown, lines: () => string | readonly string[]): void;
  /** A line on stdout, whatever the flags. On a terminal, a long one breaks between words. */
  print(text?: string): void;
  /** A document on stdout, exactly as given unless stdout is a terminal. */
  write(content: string | Uint8Array): void;
  /** Progress or advice on stderr. `--quiet` leaves it out. */
  note(text: string): void;
  /** Diagnostics on stderr, each once. `--quiet` leaves out all but errors. */
  warn(...diagnostics: readonly Diagnostic[]): void;
  /** Lets `warn` say again what it has said, for a command that works in rounds. */
  forgetWarnings(): void;
  /** `file:line:column: severity: message [rule]`, with the remedy. */
  describe(diagnostic: Diagnostic): string;
  /** A path as the user would type it from here. */
  path(path: string): string;
  /** Lines with aligned columns. Columns listed in `right` are aligned to the right. */
  table(rows: readonly (readonly (string | number)[])[], right?: readonly number[]): string[];
  /** Runs `work`, on a terminal behind a spinner. */
  progress<T>(label: string, work: (relabel: (label: string) => void) => Promise<T>): Promise<T>;
  /** Makes the command exit with 1 when it returns. */
  fail(): void;

  /** The prompts throw `Interrupted` on Ctrl-C and at the end of input. */
  ask(question: string): Promise<string>;
  /** `byDefault` is what Enter alone answers. */
  confirm(question: string, byDefault?: boolean): Promise<boolean>;
  /** One key press: the character typed, or a name such as `left`, `return` or `escape`. */
  key(): Promise<string>;
  /** Runs `work` on the alternate screen, which `draw` replaces, and restores the terminal however it ends. */
  fullScreen<T>(work: (draw: (lines: readonly string[]) => void) => Promise<T>): Promise<T>;
}

/** `remedy` names the flags that take the place of the questions. */
export function noTerminal(remedy: string): RevError {
  return new RevError('no-terminal', 'there is no terminal to ask on', { remedy });
}

/** The user left a prompt. The command ends quietly, having written nothing. */
export class Interrupted extends Error {}

/** What a command module exports. */
export type CommandRunner<Input> = (input: Input, io: Io) => void | Promise<void>;
