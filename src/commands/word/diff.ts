import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { singleSpaced } from '../../base/text.js';
import { count, shortened } from '../../base/words.js';
import { versionAt, type Version } from '../../redline/diff/version.js';
import { diffWords, type Excerpt, type ManuscriptDiff, type SectionDiff } from '../../redline/diff/words.js';
import { writeOutput } from '../../project/outputs.js';
import { nameIn, readSection, readSections, type Project, type Section } from '../../project/project.js';
import { replacement } from '../../project/transaction.js';
import { requireCommit } from '../../tools/git.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { locateMarkdown } from '../shared/paths.js';
import { openScope } from '../shared/scope.js';
import { saveFiles } from '../shared/outputs.js';

type Format = (typeof FORMATS)[number];

const FORMATS = ['docx', 'pdf'] as const;
const EXCERPTS = 3;
const EXCERPT_LENGTH = 120;

export async function run(input: Input<'diff'>, io: Io): Promise<void> {
  const { project } = openScope(io, undefined);
  const ref = input.ref ?? 'HEAD';
  const commit = await requireCommit(project.root, ref);
  const names = input.files === undefined ? undefined : sectionNames(project, input.files);
  const old = await versionAt(project, commit, names);
  const named = names && presentSections(project, names, old);
  const diff = await diffWords(project, old, named);
  const outputs = await writeDocuments(input, io, project, old, named ?? readSections(project));
  io.report({ ref, commit, ...diff, outputs }, () => [
    ...describe(diff, input.ref ?? 'the last commit', io, !input.stat && outputs.length === 0),
    ...outputs.map((path) => `Wrote ${io.path(path)}`),
  ]);
}

function sectionNames({ root }: Project, list: string): string[] {
  const typed = list.split(',').flatMap((name) => name.trim() || []);
  return typed.map((name) => nameIn(root, locateMarkdown(name, root) ?? resolve(root, name)));
}

/** A file may be missing today, but not from both versions. */
function presentSections(project: Project, names: readonly string[], old: Version): Section[] {
  const wasDeleted = (name: string): boolean =>
    !existsSync(resolve(project.root, name)) && old.sections.some((section) => section.name === name);
  return [...new Set(names)].filter((name) => !wasDeleted(name)).map((name) => readSection(project, name));
}

/** Those of the flags, else that of the output's ending. `--highlight` alone asks for Word. */
function formatsOf(input: Input<'diff'>): readonly Format[] {
  const flagged = FORMATS.filter((format) => input[format]);
  if (flagged.length > 0) return flagged;
  if (input.output === undefined) return input.highlight ? ['docx'] : [];
  const ending = extname(input.output).toLowerCase();
  const named = FORMATS.filter((format) => ending === `.${format}`);
  if (named.length > 0) return named;
  throw new RevError('usage', 'the output is a Word file or a PDF', {
    file: input.output,
    remedy: 'Add --docx or --pdf.',
  });
}

async function writeDocuments(
  input: Input<'diff'>,
  io: Io,
  project: Project,
  old: Version,
  sections: readonly Section[],
): Promise<string[]> {
  const formats = formatsOf(input);
  if (formats.length === 0) return [];
  const { diffDocuments } = await import('../../redline/diff/documents.js');
  const suffix = input.ref
    ? `-diff-${input.ref.replace(/[^\p{L}\p{N}.]+/gu, '-').replace(/^-|-$/g, '')}`
    : '-diff';
  const { highlight, author, scripts } = input;
  const result = await io.progress('Comparing', () =>
    diffDocuments(project, { old, sections, formats, suffix, highlight, author, scripts }),
  );
  io.warn(...result.diagnostics);
  if (result.diagnostics.some(({ severity }) => severity === 'error')) io.fail();
  if (result.revisions === 0) io.note('The two versions read the same, so nothing is marked.');
  const stem = input.output?.replace(/\.(?:docx|pdf)$/i, '');
  if (stem === undefined) {
    for (const { path, content } of result.documents) io.warn(...writeOutput(project.root, path, content));
    return result.documents.map(({ path }) => path);
  }
  const changes = result.documents.map(({ path, content }) =>
    replacement(resolve(stem + extname(path)), content),
  );
  await saveFiles('diff', changes);
  return changes.map(({ path }) => path);
}

function describe(diff: ManuscriptDiff, since: string, io: Io, withExcerpts: boolean): string[] {
  const { green, red } = io.style;
  const notes = [
    ...(diff.reordered ? ['The sections are in another order.'] : []),
    ...(diff.otherFiles.length > 0 ? [`Also changed: ${diff.otherFiles.join(', ')}`] : []),
  ];
  if (diff.files.length === 0)
    return [`No ${notes.length > 0 ? 'words changed' : 'changes'} since ${since}.`, ...notes];
  const amounts = ({ added, removed }: Pick<SectionDiff, 'added' | 'removed'>): string[] => [
    green(`+${added}`),
    red(`-${removed}`),
  ];
  const rows = io.table(
    [...diff.files.map((file) => [file.file, ...amounts(file), remarkOn(file)]), ['Total', ...amounts(diff)]],
    [1, 2],
  );
  const lines = diff.files.flatMap((file, index) => [
    rows[index] ?? '',
    ...(withExcerpts ? excerptsOf(file, io) : []),
  ]);
  return [`Words added and removed since ${since}:`, ...lines, ...rows.slice(-1), ...notes];
}

function remarkOn({ status, from, changes }: SectionDiff): string {
  if (status === 'changed') return changes.length > 0 ? '' : 'only markup, wrapping or comments';
  return status === 'renamed' ? `was ${from}` : `${status === 'added' ? 'new' : status} section`;
}

function excerptsOf({ changes }: SectionDiff, io: Io): string[] {
  const shown = (text: string): string =>
    shortened(singleSpaced(text.replace(/\n$/, '¶').replaceAll('\n', '¶ ')), EXCERPT_LENGTH);
  const line = ({ before, removed, added, after }: Excerpt): string =>
    `    ${before}${removed && io.style.red(`[-${shown(removed)}-]`)}${added && io.style.green(`{+${shown(added)}+}`)}${after}`;
  const more =
    changes.length > EXCERPTS
      ? [io.style.dim(`    and ${count(changes.length - EXCERPTS, 'more change')}`)]
      : [];
  return [...changes.slice(0, EXCERPTS).map(line), ...more];
}
