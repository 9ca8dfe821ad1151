// Finding the conflicts that are still open, and settling them. The chosen wording becomes the pending
// change, and each losing wording stays as a resolved comment.
import { RevError } from '../base/diagnostics.js';
import { lineEnding, locator, withLineEnding } from '../base/lines.js';
import { applySplices, slice, type Splice } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { formatComment, withResolved } from '../critic/comment-body.js';
import { isChange } from '../critic/marks.js';
import { parseMarks } from '../critic/parse.js';
import { resolvedView, resolveMarks } from '../critic/resolve.js';
import { threadsOf, type Thread } from '../critic/threads.js';
import { formatChange, formatHighlight } from '../critic/write.js';
import { escapeText } from '../markdown/escape.js';
import { conflictLabel, type Conflict, type Option } from './conflict-store.js';
import type { Desk, Draft } from './desk.js';
import { describeOption } from './write/conflict-thread.js';

export interface OpenConflict extends Conflict {
  /** Absent for one of docrev's whose text is not in the manuscript exactly once. */
  readonly line: number | undefined;
}

/** A conflict whose comments the author has resolved or removed is settled. */
export function openConflicts(desk: Desk): OpenConflict[] {
  return desk.conflicts.conflicts.flatMap((conflict) => {
    const place = conflict.file === undefined ? findLegacy(desk, conflict) : findThreads(desk, conflict);
    if (!place) return conflict.file === undefined ? { ...conflict, line: undefined } : [];
    return { ...conflict, file: place.draft.name, line: locator(place.draft.text)(place.start).line };
  });
}

/** `choice` indexes the conflict's `changes`. */
export function settleConflict(desk: Desk, id: string, choice: number): void {
  const conflict = desk.conflicts.conflicts.find((stored) => stored.id === id)!;
  if (conflict.file === undefined) settleLegacy(desk, conflict, conflict.changes[choice]!);
  else settleMarked(desk, conflict, choice);
  const open = new Set(openConflicts(desk).map((other) => other.id));
  desk.conflicts.conflicts = desk.conflicts.conflicts.filter(
    (other) => other !== conflict && open.has(other.id),
  );
}

function findThreads(
  desk: Desk,
  { id }: Conflict,
): { draft: Draft; start: number; threads: Thread[] } | undefined {
  for (const draft of desk.drafts.filter(({ text }) => text.includes(conflictLabel(id)))) {
    const threads = threadsOf(draft.text).filter(
      ({ root, resolved }) => !resolved && root.text.startsWith(conflictLabel(id)),
    );
    if (threads[0]) return { draft, start: threads[0].start, threads };
  }
  return undefined;
}

function settleMarked(desk: Desk, conflict: Conflict, choice: number): void {
  const { draft, threads } = findThreads(desk, conflict) ?? { threads: [] };
  // Settling a conflict around this one may have settled it too.
  if (!draft) return;
  const [standing, chosen] = [conflict.changes[0]!, conflict.changes[choice]!];
  const { anchor } = threads[0]!;
  const winner =
    choice === 0 ? undefined : (threads.find(({ root }) => root.author === chosen.reviewer) ?? threads[0]);
  const splices = threads.map(({ root }): Splice => ({
    start: root.start,
    end: root.end,
    text:
      root === winner?.root ? losingComment(conflict, standing) : withResolved(slice(draft.text, root), true),
  }));
  if (winner) {
    const inner = anchor ? slice(draft.text, anchor.inner) : undefined;
    const untouched = [conflict.original, standing.newText].some(
      (wording) => inner !== undefined && oneLine(resolvedView(inner).text) === oneLine(wording),
    );
    if (!anchor || !untouched) throw editedSince(conflict, draft.name);
    const old = resolveMarks(inner!, { changes: 'reject', comments: 'keep' });
    splices.push({
      ...anchor.inner,
      text: formatChange(old, withLineEnding(chosen.newText, lineEnding(draft.text))),
    });
  }
  draft.text = applySplices(draft.text, splices);
  if (winner) sign(desk, draft, anchor!.inner.start, chosen);
}

function losingComment({ id, original }: Conflict, { reviewer, newText }: Option): string {
  return formatComment({
    author: reviewer,
    text: conflictLabel(id) + describeOption(original, newText),
    resolved: true,
  });
}

function sign(desk: Desk, { text }: Draft, start: number, { reviewer, date }: Option): void {
  const change = parseMarks(text)
    .marks.filter(isChange)
    .find((mark) => mark.start === start);
  if (change) desk.ledger.recordChange(text, change, [{ author: reviewer, date }]);
}

function editedSince({ id }: Conflict, file?: string): RevError {
  return new RevError(
    'conflict-moved',
    `the text of conflict ${id} was edited, or cannot be found, so the choice was not applied`,
    {
      file,
      remedy:
        'Write the wording that you want yourself (`rev conflicts` shows them all), and resolve the comment.',
    },
  );
}

/** docrev stored plain text and no place, so the text must be in the manuscript once. */
function findLegacy(desk: Desk, { original }: Conflict): { draft: Draft; start: number } | undefined {
  const holders = desk.drafts.filter(({ text }) => original !== '' && text.includes(original));
  const [draft] = holders;
  const start = draft?.text.indexOf(original);
  return draft && holders.length === 1 && start === draft.text.lastIndexOf(original)
    ? { draft, start }
    : undefined;
}

function settleLegacy(desk: Desk, conflict: Conflict, chosen: Option): void {
  const place = findLegacy(desk, conflict);
  if (!place) throw editedSince(conflict);
  const { draft, start } = place;
  const { original } = conflict;
  const wording = ({ oldText, newText }: Option): string =>
    original.replace(oldText || original, () => escapeText(newText));
  const losers = conflict.changes
    .filter((option) => option !== chosen)
    .map((option) => losingComment(conflict, { ...option, newText: wording(option) }));
  const change = formatChange(original, wording(chosen));
  const text = formatHighlight(change) + losers.join('');
  draft.text = applySplices(draft.text, [{ start, end: start + original.length, text }]);
  sign(desk, draft, start + text.indexOf(change), chosen);
}
