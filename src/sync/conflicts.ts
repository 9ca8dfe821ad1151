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
import { conflictLabel, type Conflict, type ConflictOption } from './conflict-store.js';
import type { WorkingCopy, WorkingSection } from './working-copy.js';
import { describeOption } from './write/conflict-thread.js';

export interface OpenConflict extends Conflict {
  /** Absent for one of docrev's whose text is not in the manuscript exactly once. */
  readonly line: number | undefined;
}

/** A conflict whose comments the author has resolved or removed is settled. */
export function openConflicts(copy: WorkingCopy): OpenConflict[] {
  return copy.conflicts.conflicts.flatMap((conflict) => {
    const place = conflict.file === undefined ? findLegacy(copy, conflict) : findThreads(copy, conflict);
    if (!place) return conflict.file === undefined ? { ...conflict, line: undefined } : [];
    return { ...conflict, file: place.section.name, line: locator(place.section.text)(place.start).line };
  });
}

/** `choice` indexes the conflict's `changes`, or keeps the wording as it was `sent`. */
export function settleConflict(copy: WorkingCopy, id: string, choice: number | 'sent'): void {
  const conflict = copy.conflicts.conflicts.find((stored) => stored.id === id)!;
  if (choice === 'sent') keepAsSent(copy, conflict);
  else if (conflict.file === undefined) settleLegacy(copy, conflict, conflict.changes[choice]!);
  else settleMarked(copy, conflict, choice);
  const open = new Set(openConflicts(copy).map((other) => other.id));
  copy.conflicts.conflicts = copy.conflicts.conflicts.filter(
    (other) => other !== conflict && open.has(other.id),
  );
}

function findThreads(
  copy: WorkingCopy,
  { id }: Conflict,
): { section: WorkingSection; start: number; threads: Thread[] } | undefined {
  for (const section of copy.current.filter(({ text }) => text.includes(conflictLabel(id)))) {
    const threads = threadsOf(section.text).filter(
      ({ root, resolved }) => !resolved && root.text.startsWith(conflictLabel(id)),
    );
    if (threads[0]) return { section, start: threads[0].start, threads };
  }
  return undefined;
}

function settleMarked(copy: WorkingCopy, conflict: Conflict, choice: number): void {
  const { section, threads } = findThreads(copy, conflict) ?? { threads: [] };
  // Settling a conflict around this one may have settled it too.
  if (!section) return;
  const [standing, chosen] = [conflict.changes[0]!, conflict.changes[choice]!];
  const { anchor } = threads[0]!;
  const winner =
    choice === 0 ? undefined : (threads.find(({ root }) => root.author === chosen.reviewer) ?? threads[0]);
  const splices = threads.map(({ root }): Splice => ({
    start: root.start,
    end: root.end,
    text:
      root === winner?.root
        ? losingComment(conflict, standing)
        : withResolved(slice(section.text, root), true),
  }));
  if (winner) {
    const inner = anchor ? slice(section.text, anchor.inner) : undefined;
    if (!anchor || !isUntouched(conflict, inner)) throw editedSince(conflict, section.name);
    const old = resolveMarks(inner!, { changes: 'reject', comments: 'keep' });
    splices.push({
      ...anchor.inner,
      text: formatChange(old, withLineEnding(chosen.newText, lineEnding(section.text))),
    });
  }
  section.text = applySplices(section.text, splices);
  if (winner) sign(copy, section, anchor!.inner.start, chosen);
}

function isUntouched({ original, changes }: Conflict, marked: string | undefined): boolean {
  const wordings = [original, changes[0]?.newText ?? original].map(oneLine);
  return marked !== undefined && wordings.includes(oneLine(resolvedView(marked).text));
}

/** Every reviewer's wording loses, the one that stands in the text as a change too. */
function keepAsSent(copy: WorkingCopy, conflict: Conflict): void {
  const comments = (options: readonly ConflictOption[]): string =>
    options.map((option) => losingComment(conflict, option)).join('');
  if (conflict.file === undefined) {
    const place = findLegacy(copy, conflict);
    if (!place) throw editedSince(conflict);
    const { section, start } = place;
    const losers = conflict.changes.map((option) => ({
      ...option,
      newText: legacyWording(conflict, option),
    }));
    const text = formatHighlight(conflict.original) + comments(losers);
    section.text = applySplices(section.text, [{ start, end: start + conflict.original.length, text }]);
    return;
  }
  const { section, threads } = findThreads(copy, conflict) ?? { threads: [] };
  if (!section) return;
  const anchor = threads[0]?.anchor;
  const inner = anchor && slice(section.text, anchor.inner);
  if (!anchor || inner === undefined || !isUntouched(conflict, inner))
    throw editedSince(conflict, section.name);
  const sent = resolveMarks(inner, { changes: 'reject', comments: 'keep' });
  section.text = applySplices(section.text, [
    { ...anchor, text: (sent && formatHighlight(sent)) + comments(conflict.changes.slice(0, 1)) },
    ...threads.map(({ root }) => ({ ...root, text: withResolved(slice(section.text, root), true) })),
  ]);
}

function legacyWording({ original }: Conflict, { oldText, newText }: ConflictOption): string {
  return original.replace(oldText || original, () => escapeText(newText));
}

function losingComment({ id, original }: Conflict, { reviewer, newText }: ConflictOption): string {
  return formatComment({
    author: reviewer,
    text: conflictLabel(id) + describeOption(original, newText),
    resolved: true,
  });
}

function sign(
  copy: WorkingCopy,
  { text }: WorkingSection,
  start: number,
  { reviewer, date }: ConflictOption,
): void {
  const change = parseMarks(text)
    .marks.filter(isChange)
    .find((mark) => mark.start === start);
  if (change) copy.ledger.recordChange(text, change, [{ author: reviewer, date }]);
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
function findLegacy(
  copy: WorkingCopy,
  { original }: Conflict,
): { section: WorkingSection; start: number } | undefined {
  const holders = copy.current.filter(({ text }) => original !== '' && text.includes(original));
  const [section] = holders;
  const start = section?.text.indexOf(original);
  return section && holders.length === 1 && start === section.text.lastIndexOf(original)
    ? { section, start }
    : undefined;
}

function settleLegacy(copy: WorkingCopy, conflict: Conflict, chosen: ConflictOption): void {
  const place = findLegacy(copy, conflict);
  if (!place) throw editedSince(conflict);
  const { section, start } = place;
  const { original } = conflict;
  const losers = conflict.changes
    .filter((option) => option !== chosen)
    .map((option) => losingComment(conflict, { ...option, newText: legacyWording(conflict, option) }));
  const change = formatChange(original, legacyWording(conflict, chosen));
  const text = formatHighlight(change) + losers.join('');
  section.text = applySplices(section.text, [{ start, end: start + original.length, text }]);
  sign(copy, section, start + text.indexOf(change), chosen);
}
