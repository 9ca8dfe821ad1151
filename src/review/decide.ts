// Accepting and rejecting some changes, so that every other mark goes on meaning what it did.
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { groupBy } from '../base/lists.js';
import { applySplices, contains, type Range, type Splice } from '../base/ranges.js';
import { isChange, isComment, type Change, type Mark } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { resolveToView, type Verdict } from '../critic/resolve.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import { formatHighlight } from '../critic/write.js';
import { textChange, type FileChange } from '../project/transaction.js';
import type { Ledger } from './ledger.js';
import type { MarkedFile, NumberedChange } from './marked.js';

export type Verdicts = ReadonlyMap<NumberedChange, Verdict>;

/** The writes that carry out the verdicts, the ledger's among them. */
export function decide(verdicts: Verdicts, ledger: Ledger): { writes: FileChange[]; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  const writes = [...groupBy(verdicts, ([change]) => change.file)].map(([file, inFile]) => {
    const byStart = new Map(inFile.map(([change, verdict]) => [change.start, verdict]));
    const verdictOf = (change: Change): Verdict | undefined => byStart.get(change.start);
    const undecided = file.marks.filter(isChange).filter((change) => !verdictOf(change));
    const discarded = new Set<Mark>();
    for (const [change, verdict] of inFile) {
      const inside = undecided.filter((other) => contains(discardedBy(change, verdict), other));
      for (const other of inside) discarded.add(other);
      if (inside.length > 0) warnings.push(nestedWarning(change, inside.length));
    }
    const stay = file.marks.filter(
      (mark) => isComment(mark) || (isChange(mark) && !verdictOf(mark) && !discarded.has(mark)),
    );
    const text = decidedText(file, verdictOf);
    carryRecords(ledger, file.text, text, pairedWith(text, stay, file.path));
    return textChange(file, text);
  });
  return { writes: [...writes, ledger.fileChange()], warnings };
}

/** The file's text with one verdict for all its changes. */
export function strippedText(file: MarkedFile, verdict: Verdict, keepComments = false): string {
  if (keepComments) return decidedText(file, () => verdict);
  return resolveToView(file.text, { changes: verdict, comments: 'drop' }, file.marks).text;
}

/** The side of a change that a verdict throws away. */
export function discardedBy(change: Change, verdict: Verdict): Range {
  return verdict === 'accept' ? change.old : change.new;
}

/** The file's text with the verdicts carried out, and all its comments in the threads that they were in. */
function decidedText(file: MarkedFile, verdictOf: (change: Change) => Verdict | undefined): string {
  const { text } = resolveToView(file.text, { changes: verdictOf, comments: 'keep' }, file.marks);
  const { marks } = parseMarks(text);
  const [was, now] = [threadedComments(file.text, file.marks), threadedComments(text, marks)];
  if (was.length !== now.length) return text;
  // Comments that the discarded text kept apart may now touch, and a reply may have lost the space before it.
  const repairs = now.flatMap(({ start, isReply, thread }, n): Splice[] => {
    if (was[n]?.isReply) return isReply ? [] : [{ start: start + 3, end: start + 3, text: '↪ ' }];
    const sharesAnchor = (comments: typeof now): boolean =>
      comments[n]?.thread.anchor === comments[n - 1]?.thread.anchor;
    const tookOverAnchor = thread.anchor !== undefined && sharesAnchor(now) && !sharesAnchor(was);
    return isReply || tookOverAnchor ? [{ start, end: start, text: formatHighlight('') }] : [];
  });
  return applySplices(text, repairs);
}

function threadedComments(
  text: string,
  marks: readonly Mark[],
): { start: number; isReply: boolean; thread: Thread }[] {
  return threadsOf(text, marks).flatMap((thread) =>
    [thread.root, ...thread.replies].map(({ start }, n) => ({ start, isReply: n > 0, thread })),
  );
}

/** Each mark that stays, with what it has become in `text`. */
function pairedWith(text: string, stay: readonly Mark[], path: string): [Mark, Mark][] {
  const found = parseMarks(text).marks.filter((mark) => mark.kind !== 'highlight');
  if (found.length !== stay.length || found.some((mark, n) => mark.kind !== stay[n]?.kind)) {
    throw new RevError(
      'marks-disturbed',
      'this would turn other marks into code or math, so nothing was changed',
      {
        file: path,
        remedy:
          'Look for a stray backtick, dollar sign, backslash or indent next to the change, and edit it by hand.',
      },
    );
  }
  return found.map((now, n) => [stay[n] ?? now, now]);
}

/** The ledger finds a record by the words before its mark, and those have just changed from `old` to `text`. */
export function carryRecords(
  ledger: Ledger,
  old: string,
  text: string,
  pairs: readonly (readonly [Mark, Mark])[],
): void {
  // All records of a kind are looked up before any is written, since a new one could be taken for an old one.
  const authors = pairs.flatMap(([was, now]) =>
    isChange(was) && isChange(now) ? { now, by: ledger.authorsOf(old, was) } : [],
  );
  for (const { now, by } of authors) {
    if (by.length > 0 && ledger.authorsOf(text, now) !== by) ledger.recordChange(text, now, by);
  }
  const records = pairs.flatMap(([was, now]) =>
    isComment(was) && isComment(now) ? { now, record: ledger.commentRecord(old, was) } : [],
  );
  for (const { now, record } of records) {
    if (record && ledger.commentRecord(text, now) !== record)
      ledger.recordComment(text, now, {
        date: record.date,
        quote: record.quote,
        generated: record.generated,
      });
  }
}

function nestedWarning(change: NumberedChange, amount: number): Diagnostic {
  const others = amount === 1 ? 'another change, which goes' : `${amount} other changes, which go`;
  return warning('nested-change', `the text that change #${change.number} discards holds ${others} with it`, {
    file: change.file.path,
    line: change.line,
    remedy: '`rev undo` brings it all back.',
  });
}
