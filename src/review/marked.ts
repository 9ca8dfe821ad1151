// The changes and comment threads of a set of files, numbered.
//
// Numbers run through the files that were asked for: one file, or the whole manuscript. Changes and
// threads have a sequence each. Replies take no number, and filtering never renumbers.
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { locator } from '../base/lines.js';
import { oneLine } from '../base/text.js';
import { isChange, type Change, type Mark } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import { readSection, type Project, type Section } from '../project/project.js';

export const ANONYMOUS = 'Anonymous';

export interface MarkedFile extends Section {
  readonly marks: readonly Mark[];
}

export interface Numbered {
  readonly file: MarkedFile;
  readonly number: number;
  readonly line: number;
}

export type NumberedChange = Change & Numbered;
export type NumberedThread = Thread & Numbered;

export interface Marked {
  readonly files: readonly MarkedFile[];
  readonly changes: readonly NumberedChange[];
  readonly threads: readonly NumberedThread[];
  readonly warnings: readonly Diagnostic[];
}

/** A project's marks as they were at one moment. Numbers mean nothing apart from it. */
export interface MarkedProject extends Marked {
  readonly project: Project;
  /** A command line with the same scope, and so the same numbers: `command('reply')` is `rev reply intro.md`. */
  command(name: string): string;
}

export type Numbers = readonly number[] | 'all';

/** Reads the whole manuscript, or one file named from the project's root. */
export function readMarks(project: Project, file?: string): MarkedProject {
  const sections = (file === undefined ? project.sections : [file]).map((name) => readSection(project, name));
  return { ...readMarked(sections), project, command: (name) => `rev ${name} ${file ?? ''}`.trimEnd() };
}

export function readMarked(sections: readonly Section[]): Marked {
  const changes: NumberedChange[] = [];
  const threads: NumberedThread[] = [];
  const warnings: Diagnostic[] = [];
  const files = sections.map((section) => {
    const parsed = parseMarks(section.text);
    const file = { ...section, marks: parsed.marks };
    const locate = locator(file.text);
    for (const warning of parsed.warnings) warnings.push({ ...warning, file: file.path });
    for (const change of file.marks.filter(isChange))
      changes.push({ ...change, file, number: changes.length + 1, line: locate(change.start).line });
    for (const thread of threadsOf(file.text, file.marks))
      threads.push({ ...thread, file, number: threads.length + 1, line: locate(thread.start).line });
    return file;
  });
  return { files, changes, threads, warnings };
}

/** The items with these numbers. `listing` is the command that shows the numbers there are. */
export function pick<Item extends Numbered>(
  items: readonly Item[],
  numbers: Numbers,
  noun: string,
  listing: string,
): Item[] {
  if (numbers === 'all') return [...items];
  const missing = numbers.find((number) => items[number - 1] === undefined);
  if (missing === undefined)
    return [...new Set(numbers)].sort((a, b) => a - b).flatMap((number) => items[number - 1] ?? []);
  const known = ['there are none', 'there is only #1'][items.length] ?? `they run from 1 to ${items.length}`;
  throw new RevError('no-such-number', `there is no ${noun} #${missing}: ${known}`, {
    remedy: `\`${listing}\` lists them.`,
  });
}

export function pendingOf(threads: readonly NumberedThread[]): NumberedThread[] {
  return threads.filter((thread) => !thread.resolved);
}

export function authorOf(thread: Thread): string {
  return thread.root.author ?? ANONYMOUS;
}

/** A name as it is compared: without regard to case, or to how its accents are encoded. */
export function nameKey(name: string | undefined): string {
  return oneLine((name ?? ANONYMOUS).normalize()).toLowerCase();
}
