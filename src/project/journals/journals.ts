// Finding a journal's profile. On the same id the project's beats the user's, which beats the built-in one.
import { RevError, warning, type Diagnostic, type DiagnosticDetails } from '../../base/diagnostics.js';
import { nearest } from '../../base/words.js';
import type { Project } from '../project.js';
import { lineOfKey } from '../yaml.js';
import { BUILT_IN_JOURNALS } from './built-in.js';
import { readProfileFiles } from './custom.js';
import { journalId, type JournalProfile } from './profile.js';

export interface ChosenJournal {
  readonly journal: JournalProfile | undefined;
  /** Goes below rev.yaml: `resolveConfig(layer, project.written)`. */
  readonly layer: JournalProfile['formatting'];
  readonly warnings: Diagnostic[];
}

/** Built-in profiles in their order, then custom ones. A file that cannot be read is a warning. */
export function listJournals(root: string): { journals: JournalProfile[]; warnings: Diagnostic[] } {
  const files = readProfileFiles(root);
  const all = [...BUILT_IN_JOURNALS, ...files.flatMap((file) => file.profile ?? [])];
  return {
    journals: [...new Map(all.map((profile) => [profile.id, profile])).values()],
    warnings: files.flatMap((file) => file.problems).map((problem) => ({ ...problem, severity: 'warning' })),
  };
}

/**
 * The journal of `-j`, else that of rev.yaml, else none; either may be an id or the journal's name.
 * An unknown `-j` is an error. An unknown one in rev.yaml, which docrev passes over, is a warning.
 */
export function chooseJournal(
  project: Pick<Project, 'root' | 'written' | 'configFile'>,
  flag?: string,
): ChosenJournal {
  const name = flag ?? project.written.journal;
  if (name === undefined || (name === '' && flag === undefined))
    return { journal: undefined, layer: {}, warnings: [] };
  const id = journalId(name);
  const { journals, warnings } = listJournals(project.root);
  const journal = journals.find((one) => one.id === id) ?? journals.find((one) => journalId(one.name) === id);
  const file = readProfileFiles(project.root).findLast((one) => one.id === (journal?.id ?? id));
  if (file && !file.profile) {
    const { rule, message, ...details } = file.problems[0]!;
    throw new RevError(rule, message, details);
  }
  if (journal) return { journal, layer: journal.formatting, warnings: [...(file?.problems ?? [])] };

  const [message, remedy] = [`"${name}" is an unknown journal`, remedyFor(id, journals)];
  if (flag !== undefined) throw new RevError('unknown-journal', message, { remedy });
  const { configFile } = project;
  const place: DiagnosticDetails = configFile
    ? { file: configFile.path, line: lineOfKey(configFile.text, ['journal']) }
    : {};
  return {
    journal,
    layer: {},
    warnings: [...warnings, warning('unknown-journal', message, { ...place, remedy })],
  };
}

function remedyFor(id: string, journals: readonly JournalProfile[]): string {
  const ids = journals.map((journal) => journal.id);
  const guess = nearest(id, ids)[0] ?? ids.find((known) => id !== '' && known.startsWith(id));
  return `${guess ? `Did you mean ${guess}? ` : ''}\`rev profiles\` lists the journals, and \`rev profiles --new NAME\` adds one.`;
}
