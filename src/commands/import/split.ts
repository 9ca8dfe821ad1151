import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { planSplit } from '../../import/split.js';
import { openProject, type Project } from '../../project/project.js';
import { readSectionsFile, SECTIONS_FILE, type SectionEntry } from '../../project/sections.js';
import { readTextFile } from '../../project/text-file.js';
import { commit } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { locate } from '../shared/paths.js';

export async function run(input: Input<'split'>, io: Io): Promise<void> {
  const project = openProject(input.dir);
  const source = readTextFile(resolve(locate(input.file, project.root) ?? input.file));
  const { parts, warnings } = planSplit(source, project.root, entriesOf(project, input.config, io));
  io.warn(...warnings);
  const changes = parts.map(({ change }) => change);
  if (!input.dryRun) await commit(project.root, 'split', changes);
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

function entriesOf(project: Project, config: string | undefined, io: Io): SectionEntry[] {
  const path = config === undefined ? undefined : locate(config, project.root);
  if (path === undefined && config !== undefined && config !== SECTIONS_FILE)
    throw new RevError('missing-file', 'the file does not exist', {
      file: config,
      remedy: 'Check --config.',
    });
  const { entries, warnings } = readSectionsFile(path ?? resolve(project.root, SECTIONS_FILE));
  io.warn(...warnings);
  const listed = project.written.sections?.length ? project.written.sections : project.sections;
  return entries.length > 0 ? entries : listed.map((name) => ({ name, header: undefined, aliases: [] }));
}
