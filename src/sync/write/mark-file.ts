// Lays one review's changes and comments onto one section, and notes them in the ledger.
import { RevError } from '../../base/diagnostics.js';
import { locator } from '../../base/lines.js';
import { slice, type Range } from '../../base/ranges.js';
import type { Change } from '../../critic/marks.js';
import { resolvedView } from '../../critic/resolve.js';
import { escapeText } from '../../markdown/escape.js';
import type { WorkingCopy } from '../working-copy.js';
import type { CommentAnchor } from '../place/anchor.js';
import type { Landed } from '../report.js';
import type { ReviewThread } from '../review.js';
import { conflictThread } from './conflict-thread.js';
import type { ComparedChanges } from './overlaps.js';
import { pointInFile, type WorkingFile } from './working-file.js';
import { signaturesOf, type FileWithChanges } from './write-changes.js';
import {
  writeComments,
  type CommentToWrite,
  type ThreadToWrite,
  type ThreadUpdate,
} from './write-comments.js';

export interface AnchoredThread {
  readonly anchor: CommentAnchor;
  readonly comments: readonly CommentToWrite[];
  /** Absent for an edit that became a comment. */
  readonly original?: ReviewThread;
}

export interface FileWork {
  readonly file: WorkingFile;
  readonly compared: ComparedChanges;
  readonly marked: FileWithChanges;
  readonly threads: AnchoredThread[];
  /** By the offsets of the file before the new changes. */
  readonly updates: (ThreadUpdate & { readonly author: string })[];
}

/** Returns the new text, and what landed in it. */
export function markFile(
  work: FileWork,
  copy: WorkingCopy,
  conflicts: ComparedChanges['conflicts'],
): { text: string; landed: Landed[] } {
  const { file, marked } = work;
  const threads = [
    ...conflicts.map((overlap) => conflictThread(file, marked, overlap, copy)),
    ...work.threads.map((thread) => newThread(work, thread)),
  ];
  const updates = work.updates.map((update) => ({ ...update, start: marked.view.fromSource(update.start) }));
  const { view, written } = writeComments(
    { name: file.name, text: marked.view.text, marks: marked.marks },
    threads,
    updates,
  );
  const { text } = view;
  if (text !== file.text && resolvedView(text, 'reject').text !== resolvedView(file.text, 'reject').text) {
    throw new RevError(
      'marks-unsafe',
      'the new marks could not be taken out again without a trace, so nothing was written',
      {
        file: file.name,
        remedy: 'Look for a mark that is never closed (`rev status` lists them), or report this fault.',
      },
    );
  }

  const entries: [at: number, entry: Omit<Landed, 'file' | 'line'>][] = [];
  for (const { change, by } of marked.written) {
    const [old, added] = [view.rangeFromSource(change.old), view.rangeFromSource(change.new)];
    const now: Change = { kind: change.kind, ...view.rangeFromSource(change), old, new: added };
    copy.ledger.recordChange(text, now, by);
    const wording = (side: Range): string => resolvedView(slice(marked.view.text, side)).text;
    entries.push([
      now.start,
      { kind: change.kind, author: by[0]!.author, old: wording(change.old), text: wording(change.new) },
    ]);
  }
  addCoauthors(work, copy);
  for (const { comment, start, quote } of written) {
    copy.ledger.recordComment(text, { ...comment, start }, { date: comment.date, quote });
    entries.push([start, { kind: comment.kind, author: comment.author ?? '', text: comment.text }]);
  }
  for (const { start, resolved, author } of updates) {
    if (resolved !== undefined)
      entries.push([view.fromSource(start), { kind: resolved ? 'resolved' : 'reopened', author, text: '' }]);
  }
  const locate = locator(text);
  const landed = entries
    .sort(([a], [b]) => a - b)
    .map(([at, { kind, ...said }]) => ({ kind, file: file.name, line: locate(at).line, ...said }));
  return { text, landed };
}

/** A reviewer who made a change that is already marked is added to its authors. */
function addCoauthors({ file, compared }: FileWork, { ledger }: WorkingCopy): void {
  for (const { ours, theirs } of compared.same) {
    for (const { change } of theirs) {
      const known = ledger.authorsOf(file.text, change);
      const joining = signaturesOf(ours).filter(
        ({ author }) => !known.some((other) => other.author === author),
      );
      if (joining.length > 0) ledger.recordChange(file.text, change, [...known, ...joining]);
    }
  }
}

/** Carries a thread's anchor into the marked file. An end that lies on typed text takes in the insertions there. */
function newThread(
  { file, marked }: FileWork,
  { anchor, comments, original }: AnchoredThread,
): ThreadToWrite {
  const quote = slice(file.view.text, anchor.exact ?? anchor);
  const onTyped =
    original?.range && original.range.start === original.range.end && original.startsTyped
      ? withinTyped(marked, original)
      : undefined;
  if (onTyped) return { ...onTyped, comments };
  const isPoint = anchor.start === anchor.end;
  const [early, late] = [
    original?.startsTyped && anchor.found !== 'none',
    original?.endsTyped && anchor.found !== 'none',
  ];
  const point = isPoint && !early ? pointInFile(file, anchor.start) : undefined;
  const start =
    point ??
    (early && !isPoint
      ? pastInsertions(file, anchor.start, 'left')
      : file.view.toSource(anchor.start, early ? 'left' : 'right'));
  const end =
    point ?? (late ? pastInsertions(file, anchor.end, 'right') : file.view.toSource(anchor.end, 'left'));
  const last = marked.view.fromSource(Math.max(start, end), late ? 'right' : 'left');
  return {
    start: Math.min(marked.view.fromSource(start, early ? 'left' : 'right'), last),
    end: last,
    comments,
    quote,
    inexact: anchor.exact !== undefined,
  };
}

/** A position of the view in the file, beyond an earlier insertion that stands there. */
function pastInsertions({ view, pending }: WorkingFile, offset: number, side: 'left' | 'right'): number {
  const there = pending.filter((change) => (side === 'left' ? change.start : change.end) === offset);
  if (there.length === 0) return view.toSource(offset, side === 'left' ? 'right' : 'left');
  return side === 'left' ? there[0]!.change.start : there.at(-1)!.change.end;
}

/** For a comment on nothing but typed text: its words inside the new mark, or else that mark. */
function withinTyped({ written, view }: FileWithChanges, { range, quote }: ReviewThread): Range | undefined {
  const own = written
    .filter(
      ({ change, edits }) =>
        change.kind !== 'deletion' &&
        edits.some(({ edit }) => edit.start <= range!.start && range!.start <= edit.end),
    )
    .map(({ change }) => change);
  const words = escapeText(quote);
  for (const change of own) {
    const typed = slice(view.text, change.new);
    const index = typed.indexOf(words);
    const isPlain =
      words !== '' &&
      index >= 0 &&
      !/[`$\\@]|\]\(|\{--/.test(typed.slice(Math.max(0, typed.lastIndexOf('\n', index)), index));
    if (isPlain && typed.trim() !== words)
      return { start: change.new.start + index, end: change.new.start + index + words.length };
  }
  return own[0];
}
