// What a sync or a merge did, in words for the terminal and the review page.
import { count } from '../base/words.js';
import type { Landed, ReviewReport } from './report.js';

export const COMMENT_KINDS = ['comment', 'reply', 'suggestion', 'conflict'] as const;

/** `marks` counts the changes and comments that were written. `wording` quotes a change. */
export function summaryOf(
  report: ReviewReport,
  wording = ({ old, text }: { old: string; text: string }): string => `“${old}” → “${text}”`,
): { headline: string; notes: string[]; marks: number } {
  const { landed } = report;
  const total = (...kinds: Landed['kind'][]): number =>
    landed.filter(({ kind }) => kinds.includes(kind)).length;
  const [changes, comments] = [total('insertion', 'deletion', 'substitution'), total(...COMMENT_KINDS)];
  const notes: [amount: number, words: string][] = [
    [
      total('suggestion'),
      `${count(total('suggestion'), 'edit')} arrived as a comment: in generated text, or where those words or their neighbours have changed.`,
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
      `${author}’s change ${wording({ old, text })} was ${verdict} in Word. Its mark is still yours to decide.`,
  );
  return {
    headline:
      landed.length > 0 ? `${count(changes, 'change')} and ${count(comments, 'comment')}` : 'nothing new',
    notes: [...notes.filter(([amount]) => amount > 0).map(([, words]) => words), ...decisions],
    marks: changes + comments,
  };
}
