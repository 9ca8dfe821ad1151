// What a sync or a merge wrote, for people.
import { groupBy } from '../../base/lists.js';
import { withPilcrows } from '../../base/text.js';
import { excerpt } from '../../base/words.js';
import type { Landed, ReviewReport } from '../../sync/report.js';
import { COMMENT_KINDS, summaryOf } from '../../sync/summary.js';
import type { Io } from '../io.js';

const COLUMNS: readonly [title: string, kinds: readonly Landed['kind'][]][] = [
  ['Ins', ['insertion']],
  ['Del', ['deletion']],
  ['Sub', ['substitution']],
  ['Cmt', COMMENT_KINDS],
];
const PREVIEW = { lines: 10, width: 60 };

export function describeReview(report: ReviewReport, io: Io, preview: boolean): string[] {
  const { landed } = report;
  const { headline, notes, marks } = summaryOf(report, (change) => wording(change, io));
  return [
    `${io.path(report.file)}: ${headline}`,
    ...(marks > 0 ? ['', ...table(landed, io), ''] : []),
    ...(preview && marks > 0 ? [...previewOf(landed, io), ''] : []),
    ...notes,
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
