// The author's own writing: new Markdown for a stretch of a file, and a new comment on one.
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { withLineEnding } from '../base/lines.js';
import { groupBy } from '../base/lists.js';
import { applySplices, contains, overlaps, slice, spanOf, type Range, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { count } from '../base/words.js';
import { formatComment } from '../critic/comment-body.js';
import { isChange, isComment, type Mark } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { resolvedView } from '../critic/resolve.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import { formatHighlight } from '../critic/write.js';
import { scanBlocks } from '../markdown/blocks.js';
import type { Project } from '../project/project.js';
import { commit, textChange } from '../project/transaction.js';
import { acceptedView } from './context.js';
import { carryRecords } from './decide.js';
import { Ledger } from './ledger.js';
import type { MarkedFile } from './marked.js';

/** An empty highlight keeps a comment from joining the thread before it. */
const APART = formatHighlight('');

/** Replaces a range that cuts no mark. `markdown` may hold marks, and gets the file's line ends. */
export async function editText(
  { root }: Project,
  file: MarkedFile,
  range: Range,
  markdown: string,
): Promise<{ warnings: Diagnostic[] }> {
  checkRange(file, range);
  const text = applySplices(file.text, [leastSplice(file, range, markdown)]);
  const { marks, warnings: unclosed } = parseMarks(text);
  const edited = { start: range.start, end: range.end + text.length - file.text.length };
  const outside = (all: readonly Mark[], inner: Range): number =>
    all.filter((mark) => !contains(inner, mark)).length;
  const opensMark = unclosed.length > parseMarks(file.text).warnings.length;
  if (opensMark || outside(marks, edited) !== outside(file.marks, range)) {
    const cause = opensMark ? 'leaves a mark without its end' : 'would turn other marks into code or math';
    throw new RevError('marks-disturbed', `the new text ${cause}, so it was not saved`, {
      file: file.path,
      remedy: 'Look for a missing brace, or a stray backtick or dollar sign.',
    });
  }
  const ledger = new Ledger(root);
  const now = groupBy(marks, (mark) => slice(text, mark));
  const pairs = [...groupBy(file.marks, (mark) => slice(file.text, mark))].flatMap(([written, were]) => {
    const found = now.get(written) ?? [];
    return found.length === were.length ? were.map((was, n) => [was, found[n] ?? was] as const) : [];
  });
  carryRecords(ledger, file.text, text, pairs);
  await commit(root, 'edit', [textChange(file, text), ledger.fileChange()]);
  const removed = Object.entries({ comment: isComment, change: isChange }).flatMap(([noun, is]) => {
    const lost = file.marks.filter((mark) => is(mark)).length - marks.filter((mark) => is(mark)).length;
    return lost > 0
      ? warning('marks-removed', `the edit removed ${count(lost, noun)}`, { file: file.path })
      : [];
  });
  return { warnings: [...ledger.warnings, ...removed] };
}

/** Starts a thread on a range. Where no highlight can stand, as in code, the comment follows the words. */
export async function addComment(
  { root }: Project,
  file: MarkedFile,
  range: Range,
  body: { readonly author: string; readonly text: string },
): Promise<{ warnings: readonly Diagnostic[] }> {
  checkRange(file, range);
  if (body.text.trim() === '') throw new RevError('no-message', 'the comment has no text');
  const comment = withLineEnding(formatComment(body), file.eol);
  const words = withWholeMarks(file, range);
  const view = acceptedView(file);
  const block = scanBlocks(view.text).blocks.find(({ end }) => end >= view.fromSource(words.end));
  const points = [words.end, view.toSource(block?.end ?? view.text.length)];
  const leads: Splice[] = [
    ...(words.start < words.end ? [{ ...words, text: formatHighlight(slice(file.text, words)) }] : []),
    ...points.flatMap((at) => ['', APART].map((text) => ({ start: at, end: at, text }))),
  ];
  for (const { tail, ...attempt } of leads.flatMap((lead) =>
    ['', APART].map((tail) => ({ ...lead, tail })),
  )) {
    const text = applySplices(file.text, [{ ...attempt, text: attempt.text + comment + tail }]);
    const added = onlyNewThread(file, text, attempt.start + attempt.text.length);
    if (!added) continue;
    const ledger = new Ledger(root);
    const quote =
      attempt.start < attempt.end || words.start === words.end
        ? undefined
        : resolvedView(slice(file.text, words), 'reject').text;
    ledger.recordComment(text, added.root, { date: new Date().toISOString().replace(/\.\d+Z$/, 'Z'), quote });
    await commit(root, 'comment', [textChange(file, text), ledger.fileChange()]);
    return { warnings: ledger.warnings };
  }
  throw new RevError('marks-disturbed', 'a comment cannot stand there, so nothing was written', {
    file: file.path,
    remedy: 'Choose words outside code, or look for a stray backtick or dollar sign.',
  });
}

function checkRange({ text, path }: MarkedFile, { start, end }: Range): void {
  if (!(start >= 0 && start <= end && end <= text.length))
    throw new RevError('bad-range', `${start} to ${end} is no range of the file`, { file: path });
}

/** Only what differs is written, so that the rest keeps its bytes even where line ends are mixed. */
function leastSplice(file: MarkedFile, range: Range, markdown: string): Splice {
  const written = slice(file.text, range);
  const returns = [...written.matchAll(/\r(?=\n)/g)].map(({ index }) => ({
    start: index,
    end: index + 1,
    text: '',
  }));
  const [old, typed] = [new View(written, returns), withLineEnding(markdown, '\n')];
  const most = Math.min(old.text.length, typed.length);
  let [head, tail] = [0, 0];
  while (head < most && old.text[head] === typed[head]) head++;
  while (head + tail < most && old.text.at(-1 - tail) === typed.at(-1 - tail)) tail++;
  return {
    start: range.start + old.toSource(head, 'left'),
    end: range.start + old.toSource(old.text.length - tail, 'left'),
    text: withLineEnding(typed.slice(head, typed.length - tail), file.eol),
  };
}

/** The range, widened until it cuts no mark and parts no highlight from its threads. */
function withWholeMarks(file: MarkedFile, range: Range): Range {
  const { text, marks } = file;
  const units = [
    ...marks.filter(isChange).map((change) => ({ whole: change, insides: [change.old, change.new] })),
    ...threadsOf(text, marks).map((thread) => ({
      whole: spanOf([thread, thread.anchor ?? thread]),
      insides: thread.anchor ? [thread.anchor.inner] : [],
    })),
  ];
  const cut = units.find(
    ({ whole, insides }) =>
      overlaps(whole, range) && !contains(range, whole) && !insides.some((inside) => contains(inside, range)),
  );
  return cut ? withWholeMarks(file, spanOf([range, cut.whole])) : range;
}

/** The thread that starts at `start`, provided that all else in `text` reads as it does in the file. */
function onlyNewThread(file: MarkedFile, text: string, start: number): Thread | undefined {
  const threads = threadsOf(text);
  const added = threads.find((thread) => thread.start === start);
  const reading = (of: string, all: readonly Thread[]): string =>
    JSON.stringify([
      resolvedView(of, 'accept').text,
      resolvedView(of, 'reject').text,
      all.map(({ root, replies, anchor }) => [
        root.text,
        replies.length,
        anchor ? resolvedView(slice(of, anchor.inner)).text : '',
      ]),
    ]);
  const others = threads.filter((thread) => thread !== added);
  const borrowsWords = others.some(({ anchor }) => anchor && anchor === added?.anchor);
  return !borrowsWords && reading(text, others) === reading(file.text, threadsOf(file.text, file.marks))
    ? added
    : undefined;
}
