// What a sync or a merge wrote, for people.
import { groupBy } from '../../base/lists.js';
import { withPilcrows } from '../../base/text.js';
import { count, excerpt } from '../../base/words.js';
import type { Landed, ReviewReport } from '../../sync/report.js';
import type { Io } from '../io.js';

const COMMENT_KINDS = ['comment', 'reply', 'suggestion', 'conflict'] as const;
const COLUMNS: readonly [title: string, kinds: readonly Landed['kind'][]][] = [
  ['Ins', ['insertion']],
  ['Del', ['deletion']],
  ['Sub', ['substitution']],
  ['Cmt', COMMENT_KINDS],
];
const PREVIEW = { lines: 10, width: 60 };

export function describeReview(report: ReviewReport, io: Io, preview: boolean): string[] {
  const { landed } = report;
  const name = io.path(report.file);
  const total = (...kinds: Landed['kind'][]): number =>
    landed.filter(({ kind }) => kinds.includes(kind)).length;
  const [changes, comments] = [total('insertion', 'deletion', 'substitution'), total(...COMMENT_KINDS)];
  const notes: [amount: number, words: string][] = [
    [
      total('suggestion'),
      `${count(total('suggestion'), 'edit')} arrived as a comment: in generated text, or where you changed the same words.`,
    ],
    [total('conflict'), `${count(total('conflict'), 'edit')} overlapped another reviewer’s.`],
    [total('resolved'), `${count(total('resolved'), 'comment')} resolved in Word.`],
    [total('reopened'), `${count(total('reopened'), 'comment')} reopened in Word.`],
    [
      report.alreadyThere,
      `${report.alreadyThere} already in the manuscript, or decided before (--again imports those anew).`,
    ],
    [report.leftOut, `${report.leftOut} left out by your options.`],
    [
      report.cosmetic,
      `${count(report.cosmetic, 'change')} of font, colour or layout had no meaning in Markdown.`,
    ],
    [
      report.untrackedNotApplied,
      `${count(report.untrackedNotApplied, 'passage')} differed without tracking. Not applied: with no snapshot, the edit may be your own.`,
    ],
    [
      Number(report.basis === 'similar'),
      'The file names no draft, so it was compared with the most similar one.',
    ],
  ];
  const decisions = report.decisions.map(
    ({ verdict, author, old, new: text }) =>
      `${author}’s change ${wording({ old, text }, io)} was ${verdict} in Word. Its mark is still yours to decide.`,
  );
  return [
    landed.length > 0
      ? `${name}: ${count(changes, 'change')} and ${count(comments, 'comment')}`
      : `${name}: nothing new`,
    ...(changes + comments > 0 ? ['', ...table(landed, io), ''] : []),
    ...(preview && changes + comments > 0 ? [...previewOf(landed, io), ''] : []),
    ...notes.filter(([amount]) => amount > 0).map(([, words]) => words),
    ...decisions,
  ];
}

function table(landed: readonly Landed[], io: Io): string[] {
  const counted = landed.filter(({ kind }) => COLUMNS.some(([, kinds]) => kinds.includes(kind)));
  const rows = [...groupBy(counted, ({ file, author }) => `${file}\0${author}`).values()].map((group) => [
    group[0]!.file,
    group[0]!.author,
    ...COLUMNS.map(([, kinds]) => group.filter(({ kind }) => kinds.includes(kind)).length),
  ]);
  const header = ['File', 'Reviewer', ...COLUMNS.map(([title]) => title)].map(io.style.bold);
  return io.table([header, ...rows], [2, 3, 4, 5]).map((line) => `  ${line}`);
}

function previewOf(landed: readonly Landed[], io: Io): string[] {
  const marks = landed.filter(({ kind }) => kind !== 'resolved' && kind !== 'reopened');
  const rows = marks
    .slice(0, PREVIEW.lines)
    .map((mark) => [
      io.style.dim(`${mark.file}:${mark.line}`),
      mark.old === undefined
        ? `${mark.kind === 'reply' ? '↪ ' : ''}${mark.author}: ${excerpt(mark.text, PREVIEW.width)}`
        : wording(mark, io),
    ]);
  const more = marks.length > PREVIEW.lines ? [`… and ${marks.length - PREVIEW.lines} more`] : [];
  return [...io.table(rows), ...more].map((line) => `  ${line}`);
}

function wording({ old = '', text }: Pick<Landed, 'old' | 'text'>, io: Io): string {
  const shown = (markdown: string): string =>
    `“${excerpt(withPilcrows(markdown), PREVIEW.width / 2) || ' '}”`;
  if (old === '') return io.style.green(`+ ${shown(text)}`);
  return text === ''
    ? io.style.red(`− ${shown(old)}`)
    : `${io.style.red(shown(old))} → ${io.style.green(shown(text))}`;
}
