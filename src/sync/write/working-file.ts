// Today's section with its earlier marks, seen as the reviewer saw it.
import { contains, overlaps, slice, type Range, type Splice } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import type { View } from '../../base/view.js';
import { isChange, type Change, type Mark } from '../../critic/marks.js';
import { delimitersOf, parseMarks } from '../../critic/parse.js';
import { resolvedView, resolveToView } from '../../critic/resolve.js';
import { threadsOf, type Thread } from '../../critic/threads.js';
import type { Snapshot } from '../../project/snapshots.js';
import { findMoves } from '../whole/moves.js';
import type { WorkingSection } from '../working-copy.js';

/** A change that the reviewer did not see made. The range and the text are in terms of the view. */
export interface Pending extends Splice {
  readonly change: Change;
}

export interface WorkingFile extends Readonly<WorkingSection> {
  readonly marks: readonly Mark[];
  readonly threads: readonly Thread[];
  /** Without marks: changes that went out accepted are accepted, and all others rejected. */
  readonly view: View;
  readonly pending: readonly Pending[];
  /** What rejecting would do to the view, for each change that went out accepted. */
  readonly reversals: readonly Splice[];
}

export function workingFiles(
  today: readonly WorkingSection[],
  sent: Omit<Snapshot, 'sent'> | undefined,
): WorkingFile[] {
  const wentOutAccepted = new Map<string, number>();
  for (const { text } of sent?.changes === 'accept' ? sent.sources : []) {
    for (const change of parseMarks(text).marks.filter(isChange)) {
      wentOutAccepted.set(identity(text, change), (wentOutAccepted.get(identity(text, change)) ?? 0) + 1);
    }
  }
  return today.map(({ name, text }) => {
    const { marks } = parseMarks(text);
    const unseen = new Set(
      marks.filter(isChange).filter((change) => {
        const left = wentOutAccepted.size > 0 ? (wentOutAccepted.get(identity(text, change)) ?? 0) : 0;
        if (left > 0) wentOutAccepted.set(identity(text, change), left - 1);
        return left === 0;
      }),
    );
    const view = resolveToView(
      text,
      { changes: (change) => (unseen.has(change) ? 'reject' : 'accept'), comments: 'drop' },
      marks,
    );
    const pending: Pending[] = [];
    for (const change of unseen) {
      if (change.start < (pending.at(-1)?.change.end ?? 0)) continue;
      pending.push({
        ...view.rangeFromSource(change),
        text: resolvedView(slice(text, change.new)).text,
        change,
      });
    }
    // An insertion that another reviewer deleted again changes nothing, so nothing can conflict with it.
    const effective = pending.filter((change) => change.start < change.end || change.text !== '');
    const reversals: Splice[] = [];
    for (const change of marks.filter(isChange).filter((own) => !unseen.has(own))) {
      const range = view.rangeFromSource(change);
      if (range.start >= (reversals.at(-1)?.end ?? 0))
        reversals.push({ ...range, text: resolvedView(slice(text, change.old), 'reject').text });
    }
    return { name, text, marks, threads: threadsOf(text, marks), view, pending: effective, reversals };
  });
}

const pendingMoves = new WeakMap<readonly WorkingFile[], Set<Change>>();

/** Whether the change is one half of a move, whose other half may be in another file. */
export function isInPendingMove(files: readonly WorkingFile[], { change }: Pending): boolean {
  if (!pendingMoves.has(files)) {
    let whole = '';
    const splices = files.flatMap(({ view, pending }) => {
      const shift = whole.length;
      whole += view.text;
      return pending.map((own) => ({ ...own, start: own.start + shift, end: own.end + shift }));
    });
    pendingMoves.set(
      files,
      new Set(findMoves(whole, splices).flatMap(({ from, to }) => [from.change, to.change])),
    );
  }
  return pendingMoves.get(files)?.has(change) ?? false;
}

function identity(text: string, change: Change): string {
  return [change.old, change.new]
    .map((side) => oneLine(resolvedView(slice(text, side), 'reject').text))
    .join('\0');
}

/** A position of the view in the file: after the marks that end there, and outside those that begin there. */
export function pointInFile({ view, marks, text }: WorkingFile, offset: number): number {
  const [low, high] = [view.toSource(offset, 'left'), view.toSource(offset, 'right')];
  if (low >= high) return high;
  const passed = marks
    .filter(({ end }) => end > low && end <= high)
    .reduce((last, { end }) => Math.max(last, end), low);
  // docrev's comments stand before their span, and must stay beside it.
  return passed < high && text[passed] === '[' ? low : passed;
}

/** A range of the view as ranges of the file, none of which crosses the edge of a mark. */
export function rangesInFile(file: WorkingFile, range: Range): Range[] {
  if (range.start === range.end)
    return [{ start: pointInFile(file, range.start), end: pointInFile(file, range.start) }];
  const tight = file.view.rangeToSource(range);
  if (tight.end - tight.start === range.end - range.start) return [tight];
  const crossed = file.marks.filter((mark) => crosses(tight, mark));
  const cuts = crossed
    .flatMap(delimitersOf)
    .filter((delimiter) => overlaps(delimiter, tight))
    .map((delimiter) => ({
      start: delimiter.start,
      end: file.threads.find(({ start }) => start === delimiter.end)?.end ?? delimiter.end,
    }))
    .sort((a, b) => a.start - b.start);
  const edges = [{ end: tight.start }, ...cuts].map(({ end }, index) => ({
    start: end,
    end: cuts[index]?.start ?? tight.end,
  }));
  return edges.filter(({ start, end }) => start < end);
}

/** The range holds part of the mark's syntax, but not all of the mark. */
export function crosses(range: Range, mark: Mark): boolean {
  return (
    overlaps(range, mark) &&
    !contains(range, mark) &&
    delimitersOf(mark).some((delimiter) => overlaps(delimiter, range))
  );
}
