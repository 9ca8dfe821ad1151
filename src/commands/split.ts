import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { count } from '../base/words.js';
import { planSplit } from '../import/split.js';
import { openProject, type Project } from '../project/project.js';
import { readSectionsFile, SECTIONS_FILE, type SectionEntry } from '../project/sections.js';
import { readTextFile } from '../project/text-file.js';
import { commit } from '../project/transaction.js';
import type { Io } from './io.js';

interface Input {
  file: string;
  config?: string;
  dir: string;
  dryRun?: boolean;
}

export function run(input: Input, io: Io): void {
  const project = openProject(input.dir);
  const source = readTextFile(locate(project, input.file));
  const { parts, warnings } = planSplit(source, project.root, entriesOf(project, input.config, io));
  io.warn(...warnings);
  if (!input.dryRun)
    commit(
      project.root,
      'split',
      parts.map(({ change }) => change),
    );
  const sections = parts.map(({ name, text, change: { before, after } }) => ({
    file: name,
    lines: text.split('\n').length - 1,
    status: before === undefined ? 'created' : Buffer.compare(before, after!) === 0 ? 'unchanged' : 'updated',
  }));
  io.done({ file: input.file, sections, dryRun: input.dryRun ?? false }, () => [
    `${input.dryRun ? 'Would split' : 'Split'} ${io.path(source.path)} into ${count(sections.length, 'section')}`,
    ...io.table(sections.map(({ file, lines, status }) => [file, count(lines, 'line'), status])),
  ]);
}

/** A name counts from here, or failing that from the project's root. */
function locate({ root }: Project, name: string): string {
  return [resolve(name), resolve(root, name)].find((path) => existsSync(path)) ?? resolve(name);
}

function entriesOf(project: Project, config: string | undefined, io: Io): SectionEntry[] {
  const path = config === undefined ? resolve(project.root, SECTIONS_FILE) : locate(project, config);
  if (config !== undefined && config !== SECTIONS_FILE && !existsSync(path))
    throw new RevError('missing-file', 'the file does not exist', { file: path, remedy: 'Check --config.' });
  const { entries, warnings } = readSectionsFile(path);
  io.warn(...warnings);
  const listed = project.written.sections?.length ? project.written.sections : project.sections;
  return entries.length > 0 ? entries : listed.map((name) => ({ name, header: undefined, aliases: [] }));
}
