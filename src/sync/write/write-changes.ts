// Writes planned changes into a file as marks. It only ever inserts characters, so no byte of the file can be lost.
import { lineEnding, withLineEnding } from '../../base/lines.js';
import { slice, type Range, type Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { isChange, type Change, type Mark } from '../../critic/marks.js';
import { parseMarks } from '../../critic/parse.js';
import { formatChange } from '../../critic/write.js';
import type { Signature } from '../../review/ledger.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { PlannedChange } from '../plan/operation.js';
import { Sentinel } from '../plan/sentinels.js';
import { rangesInFile, type WorkingFile } from './working-file.js';

export interface WrittenChange {
  /** In the new text. */
  readonly change: Change;
  readonly by: readonly Signature[];
  readonly edits: readonly PlacedEdit[];
}

export interface FileWithChanges {
  /** From the file as it was to the file with the new marks. */
  readonly view: View;
  readonly marks: readonly Mark[];
  readonly written: readonly WrittenChange[];
  readonly failed: readonly PlacedEdit[];
}

/** A mark around a range of the file. */
interface Wrap extends Range {
  readonly open: string;
  readonly close: string;
  readonly by: readonly Signature[];
  readonly planned: PlannedChange;
}

/** In order, with one edit's touching changes joined. Changes that overlap an earlier one fail. */
export function tidyChanges(
  text: string,
  changes: readonly PlannedChange[],
  failed: Set<PlacedEdit>,
): PlannedChange[] {
  const tidy: PlannedChange[] = [];
  const ordered = changes.toSorted(
    (a, b) =>
      a.start - b.start || Number(a.start < a.end) - Number(b.start < b.end) || (a.rank ?? 0) - (b.rank ?? 0),
  );
  for (const change of ordered) {
    const last = tidy.at(-1);
    if (last && change.start < last.end) {
      const isRepeat = last.start === change.start && last.end === change.end && last.text === change.text;
      if (!isRepeat) for (const placed of change.edits) failed.add(placed);
    } else if (last?.end === change.start && new Set([...last.edits, ...change.edits]).size === 1) {
      tidy[tidy.length - 1] = { ...last, end: change.end, text: last.text + change.text };
    } else tidy.push(change);
  }
  return tidy.filter((change) => change.text !== slice(text, change));
}

export function writeChanges(file: WorkingFile, planned: readonly PlannedChange[]): FileWithChanges {
  const ending = lineEnding(file.text);
  const failed: PlacedEdit[] = [];
  let wraps = planned.flatMap((change) => wrapsOf(file, change, ending));
  for (;;) {
    const splices = wraps.flatMap(({ start, end, open, close }): Splice[] => [
      { start, end: start, text: open },
      { start: end, end, text: close },
    ]);
    const view = new View(file.text, splices);
    const marks = wraps.length > 0 ? parseMarks(view.text).marks : file.marks;
    const changeAt = new Map(marks.filter(isChange).map((change) => [change.start, change]));
    let shift = 0;
    const written = wraps.map((wrap) => {
      const change = changeAt.get(wrap.start + shift);
      shift += wrap.open.length + wrap.close.length;
      return change?.end === wrap.end + shift
        ? { change, by: wrap.by, edits: wrap.planned.edits }
        : undefined;
    });
    // Source such as a stray backtick or a literal `--}` can keep a mark from reading back. That edit becomes a comment.
    const unreadable = wraps[written.indexOf(undefined)]?.planned;
    if (!unreadable) return { view, marks, written: written as WrittenChange[], failed };
    failed.push(...unreadable.edits);
    wraps = wraps.filter((wrap) => wrap.planned !== unreadable);
  }
}

/** Who made the changes, each once. */
export function signaturesOf(changes: readonly PlannedChange[]): Signature[] {
  const all = changes.flatMap(({ edits }) => edits).flatMap(({ edit }) => edit.by);
  return [...new Map(all.map((signature) => [signature.author, signature])).values()];
}

function wrapsOf(file: WorkingFile, planned: PlannedChange, ending: string): Wrap[] {
  const everyone = signaturesOf([planned]);
  const parts = partsByAuthor(planned);
  const signed = (author: string | undefined): Signature[] => {
    const own = everyone.filter((signature) => signature.author === author);
    return parts.length > 1 && own.length > 0 ? own : everyone;
  };
  const ranges = rangesInFile(file, planned);
  const wrap = (range: Range, markdown: string, by: readonly Signature[]): Wrap => {
    const mark = formatChange(range.start < range.end ? '\0' : '', withLineEnding(markdown, ending));
    const [open = '', close = ''] = mark.split('\0');
    return { ...range, open, close, by, planned };
  };
  // The last deletion and the first insertion make a substitution, unless its arrow is in the old text.
  const old = ranges.at(-1)!;
  const replacement = slice(file.text, old).includes('~>') ? undefined : parts[0];
  const deleted = (replacement ? ranges.slice(0, -1) : ranges).filter((range) => range.start < range.end);
  return [
    ...deleted.map((range) => wrap(range, '', everyone)),
    ...parts.map((part) =>
      wrap(part === replacement ? old : { start: old.end, end: old.end }, part.markdown, signed(part.author)),
    ),
  ];
}

/** The planned text cut where its author changes, with withdrawn text as a nested deletion. */
function partsByAuthor({ text, edits }: PlannedChange): { author: string | undefined; markdown: string }[] {
  const first = edits.flatMap(({ edit }) => edit.typed)[0]?.inserted?.author;
  const pieces = [first ?? '', ...text.replaceAll(Sentinel.break, '').split(Sentinel.author)];
  const parts: { author: string | undefined; markdown: string }[] = [];
  for (let index = 0; index < pieces.length; index += 2) {
    const markdown = pieces[index + 1]!.split(Sentinel.withdrawn)
      .map((part, nth) => (nth % 2 === 1 ? formatChange(part, '') : part))
      .join('');
    const last = parts.at(-1);
    if (last && (last.author === pieces[index] || markdown.trim() === '')) last.markdown += markdown;
    else if (markdown !== '') parts.push({ author: pieces[index], markdown });
  }
  return parts;
}
