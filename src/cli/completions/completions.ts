// `rev completions`.
import { relative, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import type { Input } from '../../commands/input.js';
import type { Io } from '../../commands/io.js';
import { currentRoot } from '../../commands/shared/paths.js';
import { BUILT_IN_JOURNALS } from '../../project/journals/built-in.js';
import { listJournals } from '../../project/journals/journals.js';
import { openProject } from '../../project/project.js';
import { commandsIn } from '../catalogue.js';
import type { Groups } from '../../commands/specs/spec.js';
import { bash, fish, powershell, zsh } from './scripts.js';
import { completionTable } from './table.js';

const SCRIPTS = { bash, zsh, fish, powershell, pwsh: powershell };
const VALUES = { section: sectionPaths, journal: customJournals };

export function run({ shell, values }: Input<'completions'>, io: Io, groups: Groups): void {
  if (values !== undefined) {
    const found = VALUES[values]();
    return io.report(found, () => found);
  }
  if (shell === undefined)
    throw new RevError('usage', 'the shell is missing', {
      remedy: `Name one of ${Object.keys(SCRIPTS).join(', ')}.`,
    });
  io.write(SCRIPTS[shell](completionTable(commandsIn(groups))));
}

function sectionPaths(): string[] {
  const { root, sections } = openProject();
  return sections.map((name) => relative('.', resolve(root, name)));
}

/** The scripts hold the built-in ones themselves. */
function customJournals(): string[] {
  const ids = listJournals(currentRoot()).journals.map(({ id }) => id);
  return ids.filter((id) => !BUILT_IN_JOURNALS.some((journal) => journal.id === id));
}
