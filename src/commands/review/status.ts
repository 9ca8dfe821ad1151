import { basename, join } from 'node:path';
import { count } from '../../base/words.js';
import { listThreads } from '../../review/listing.js';
import { pendingOf, type MarkedProject } from '../../review/marked.js';
import { looksUnsynced, statusOf, type Status, type WordFile } from '../../review/status.js';
import { isWordFile, openToRead } from './shared/open.js';
import { threadRow } from './shared/show.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { shellWord } from '../shared/paths.js';

type Step = readonly [command: string, purpose: string];

const FIRST_STEPS: readonly Step[] = [
  ['rev new <name>', 'start a manuscript'],
  ['rev import <file.docx>', 'start from a Word file'],
  ['rev help', 'list all commands'],
];

export async function run({ file }: Input<'status'>, io: Io): Promise<void> {
  const opened = await openToRead(io, file);
  if (file !== undefined) return reportFile(io, opened);
  if (opened.files.length > 0) return reportProject(io, opened);
  const error = 'No Markdown files found.';
  io.report({ error, files: [] }, () => [error, ...stepLines(io, FIRST_STEPS)]);
}

function reportFile(io: Io, opened: MarkedProject): void {
  const { path } = opened.files[0]!;
  const counts = statusOf(opened).summary;
  const { insertions: inserts, deletions: deletes, substitutions: substitutes, comments } = counts;
  const annotations = {
    inserts,
    deletes,
    substitutes,
    comments,
    total: inserts + deletes + substitutes + comments,
  };
  io.report({ file: basename(path), annotations, comments: listThreads(opened) }, () => [
    `${io.style.bold(io.path(path))}: ${count(counts.words, 'word')}`,
    ...totalLines(counts),
    ...(comments > 0 ? ['', ...opened.threads.map((thread) => threadRow(io, thread))] : []),
    ...stepLines(io, isWordFile(path) ? [wordFileStep(opened)] : nextSteps(opened)),
  ]);
}

function reportProject(io: Io, opened: MarkedProject): void {
  const { project } = opened;
  const status = statusOf(opened);
  const { summary, files, latestDocx: latest } = status;
  const rows = files
    .map(({ file, inserts, deletes, substitutions, comments, pending }) => [
      file,
      inserts,
      deletes,
      substitutions,
      comments,
      pending,
    ])
    .filter(([, ...counts]) => counts.some((amount) => amount !== 0));
  const header = ['File', 'Inserted', 'Deleted', 'Replaced', 'Comments', 'Pending'].map(io.style.dim);
  const title = project.written.title ? `${io.style.bold(project.config.title)}: ` : '';
  io.report(status, () => [
    `${title}${count(summary.words, 'word')} in ${count(summary.files, 'file')}`,
    ...totalLines(summary),
    ...(rows.length > 0 ? ['', ...io.table([header, ...rows], [1, 2, 3, 4, 5])] : []),
    ...(latest ? ['', `Latest Word file: ${latest.name} (${age(latest.mtime)})`] : []),
    ...stepLines(io, [...syncStep(io, opened, latest), ...nextSteps(opened)]),
  ]);
}

function totalLines(summary: Status['summary']): string[] {
  const { insertions, deletions, substitutions, comments, pendingComments: pending } = summary;
  const changes = insertions + deletions + substitutions;
  if (changes + comments === 0) return ['No pending changes and no comments.'];
  const kinds = [
    count(insertions, 'insertion'),
    count(deletions, 'deletion'),
    count(substitutions, 'substitution'),
  ];
  return [
    changes > 0 ? `${count(changes, 'change')}: ${kinds.join(', ')}` : 'No pending changes.',
    comments > 0
      ? `${count(comments, 'comment')}: ${pending} pending, ${comments - pending} resolved`
      : 'No comments.',
  ];
}

function wordFileStep({ project, command }: MarkedProject): Step {
  if (project.sections.length > 0) return [command('sync'), 'bring in its changes and comments'];
  return [command('import'), 'make a project of it'];
}

function syncStep(io: Io, { project: { root } }: MarkedProject, latest: WordFile | null): Step[] {
  if (!latest || !looksUnsynced(root, latest)) return [];
  return [[`rev sync ${shellWord(io.path(join(root, latest.name)))}`, 'bring in its changes and comments']];
}

function nextSteps({ changes, threads, project, command }: MarkedProject): Step[] {
  const unanswered = pendingOf(threads).filter((thread) => thread.replies.length === 0);
  const position = pendingOf(threads).indexOf(unanswered[0]!) + 1;
  const steps: Step[] = [];
  if (changes.length > 0) steps.push([command('review'), 'accept or reject each change']);
  if (position > 0)
    steps.push([
      `${command('next')}${position > 1 ? ` -n ${position}` : ''}`,
      'read the next unanswered comment',
    ]);
  if (steps.length > 0) return steps;
  if (!project.configFile) return [['rev init', 'make this folder a project']];
  if (threads.length === 0) return [['rev build docx', 'make a Word file for your co-authors']];
  return [
    ['rev build docx --dual', 'send your replies back in Word'],
    ['rev response', 'write the letter to the reviewers'],
  ];
}

function stepLines(io: Io, steps: readonly Step[]): string[] {
  return [
    '',
    'Next:',
    ...io.table(steps.map(([command, purpose]) => [`  ${io.style.cyan(command)}`, purpose])),
  ];
}

function age(time: Date): string {
  const minutes = Math.floor((Date.now() - time.getTime()) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${count(minutes, 'minute')} ago`;
  const hours = Math.floor(minutes / 60);
  return `${hours < 24 ? count(hours, 'hour') : count(Math.floor(hours / 24), 'day')} ago`;
}
