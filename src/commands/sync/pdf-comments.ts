import { groupBy } from '../../base/lists.js';
import { count } from '../../base/words.js';
import { readPdfReview, type PdfAnnotation, type PdfRemark } from '../../pdf/review.js';
import { commit, textChange } from '../../project/transaction.js';
import { authorOf, summaryOf, withPdfNotes } from '../../review/pdf-notes.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { openScope } from '../shared/scope.js';

export async function run(input: Input<'pdf-comments'>, io: Io): Promise<void> {
  const { annotations, text } = await readPdfReview(input.pdf);
  const withText = input.withText ?? false;
  const data = {
    comments: annotations.map((annotation) => recordOf(annotation, withText)),
    stats: {
      total: annotations.length,
      byType: tally(annotations, ({ type }) => type),
      byAuthor: tally(annotations, authorOf),
      byPage: tally(annotations, ({ page }) => String(page)),
    },
  };
  if (withText && text === '' && annotations.length > 0)
    io.note('The PDF holds no text (it may be a scan), so the marked words cannot be read.');
  if (input.append === undefined) return io.report(data, () => listing(annotations, input, io));

  const { project, files } = openScope(io, input.append);
  const file = files[0]!;
  const { text: appended, comments, replies } = withPdfNotes(file, annotations, withText);
  await commit(project.root, 'pdf-comments --append', [textChange(file, appended)]);
  const present = annotations.length - comments;
  io.done(
    { ...data, appended: { file: io.path(file.path), comments, replies, present } },
    () =>
      `Added ${count(comments, 'comment')}${replies ? ` and ${count(replies, 'reply', 'replies')}` : ''} to ${io.path(file.path)}` +
      (present ? `; ${present} already there.` : '.'),
  );
}

function recordOf(annotation: PdfAnnotation, withText: boolean): object {
  const { page, type, note, replacement, marked, resolved, state, replies } = annotation;
  const remark = (one: PdfRemark): object => ({
    author: authorOf(one),
    text: one.note,
    date: one.date?.slice(0, 10) ?? '',
  });
  return {
    ...remark({ ...annotation, note: note || (replacement ?? '') }),
    page,
    type,
    highlightedText: withText ? marked : undefined,
    replacement,
    resolved,
    state,
    replies: replies.map(remark),
  };
}

function tally<T>(items: readonly T[], nameOf: (item: T) => string): Record<string, number> {
  return Object.fromEntries([...groupBy(items, nameOf)].map(([name, group]) => [name, group.length]));
}

function listing(annotations: readonly PdfAnnotation[], input: Input<'pdf-comments'>, io: Io): string[] {
  if (annotations.length === 0) return [`No annotations in ${input.pdf}.`];
  const { bold, cyan, dim } = io.style;
  const indented = (text: string): string => text.replace(/\n+/g, '\n    ');
  const lines = (annotation: PdfAnnotation): string[] => [
    `  ${dim(`[${annotation.type}]`)} ${cyan(input.byAuthor ? `p.${annotation.page}` : authorOf(annotation))}: ` +
      indented(summaryOf(annotation, input.withText ?? false)) +
      (annotation.state ? dim(` (${annotation.state.toLowerCase()})`) : ''),
    ...annotation.replies.map((reply) => `    ↪ ${cyan(authorOf(reply))}: ${indented(reply.note)}`),
  ];
  const groups = groupBy(annotations, input.byAuthor ? authorOf : ({ page }) => `Page ${page}`);
  const authors = Object.entries(tally(annotations, authorOf)).map(([name, amount]) => `${name} (${amount})`);
  return [
    ...[...groups].flatMap(([name, group]) => [bold(name), ...group.flatMap(lines), '']),
    `${count(annotations.length, 'annotation')} by ${authors.join(', ')}`,
  ];
}
