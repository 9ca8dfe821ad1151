// What becomes of each line that edits touch: it is changed, joined to the next, or gone.
import { byPosition, firstIndex, type Range } from '../../base/ranges.js';
import { Sign } from '../../docx/stream.js';
import type { PlacedEdit } from '../place/place-edit.js';
import {
  isItem,
  lineAt,
  partsByLine,
  placedLeaves,
  type Line,
  type Projection,
} from '../../document/projection.js';
import { isEmptyLine, typedLines, type TypedLine } from './typed.js';

/** One edit's share of a line's text. */
export interface Stroke extends Range {
  readonly placed: PlacedEdit;
  /** What is typed at its end. One entry unless it holds paragraph ends. */
  typed: TypedLine[] | undefined;
}

export interface Fate {
  readonly line: Line;
  readonly strokes: Stroke[];
  /** The edit that deletes the sign at its end. */
  endedBy: PlacedEdit | undefined;
}

/** Whole paragraphs or rows, typed before the line with this index. */
export interface Arrival {
  readonly before: number;
  readonly typed: readonly TypedLine[];
  readonly placed: PlacedEdit;
}

export class Fates {
  readonly arrivals: Arrival[] = [];
  readonly #fates = new Map<number, Fate>();

  constructor(
    readonly today: Projection,
    edits: readonly PlacedEdit[],
  ) {
    for (const placed of edits) this.#add(placed);
    for (const { strokes } of this.#fates.values()) strokes.sort(byPosition);
  }

  /** In the order of the lines. */
  get all(): Fate[] {
    return [...this.#fates.values()].sort((a, b) => a.line.index - b.line.index);
  }

  of(line: Line): Fate {
    let fate = this.#fates.get(line.index);
    if (!fate) this.#fates.set(line.index, (fate = { line, strokes: [], endedBy: undefined }));
    return fate;
  }

  /** Whether any text of the line stays within the range. LaTeX that Word never showed does not count. */
  keepsText(line: Line, within: Range = line): boolean {
    const deletions = this.#fates.get(line.index)?.strokes.filter(({ placed }) => !placed.edit.look) ?? [];
    for (const [leaf, at] of placedLeaves(line)) {
      for (
        let offset = Math.max(at, within.start);
        offset < Math.min(at + leaf.text.length, within.end);
        offset++
      ) {
        const stroke = deletions[firstIndex(deletions, ({ end }) => end > offset)];
        if (stroke && stroke.start <= offset) offset = stroke.end - 1;
        else if (
          /\S/.test(leaf.text[offset - at]!) &&
          !(leaf.inline.kind === 'tex' && this.#fates.get(line.index)?.endedBy)
        )
          return true;
      }
    }
    return false;
  }

  /** All of its text is deleted, and nothing is typed in its place. */
  isGone(line: Line): boolean {
    const fate = this.#fates.get(line.index);
    if (line.row) return this.#fates.get(rowEnd(this.today, line).index)?.endedBy !== undefined;
    if (!fate || (fate.strokes.length === 0 && !fate.endedBy) || this.keepsText(line)) return false;
    return fate.strokes.every(({ typed }) => !typed || typed.every(isEmptyLine));
  }

  #add(placed: PlacedEdit): void {
    const typed = placed.edit.typed.length > 0 ? typedLines(placed.edit.typed) : undefined;
    const ranges = [...placed.ranges];
    const last = ranges.at(-1);
    /** The last line that the edit touches, if it deletes that line's end. */
    const lastLine =
      last && this.today.text[last.end - 1] === Sign.lineEnd ? lineAt(this.today, last.end - 1) : undefined;
    // A paragraph end that is deleted and typed again stays as it is.
    if (
      typed &&
      lastLine &&
      typed.length > 1 &&
      isEmptyLine(typed.at(-1)!) &&
      isSameKind(lastLine, typed, ranges[0]!, this.today)
    ) {
      typed.pop();
      ranges[ranges.length - 1] = { start: last!.start, end: last!.end - 1 };
    }
    const strokes = ranges.flatMap((range) => this.#strike(placed, range));
    if (!typed) return;

    const start = strokes[0]?.start ?? placed.at;
    const line = lineAt(this.today, start);
    const addsLines = typed.length > 1 && isEmptyLine(typed.at(-1)!);
    const standsBefore = (own: Line): boolean =>
      addsLines &&
      start === own.start &&
      isFirstOfRow(this.today, own) &&
      (strokes.length === 0 || lastLine !== undefined);
    if (!line || standsBefore(line))
      return void this.arrivals.push({ before: line?.index ?? this.today.lines.length, typed, placed });
    // Rows that were typed just before an edit of the next row's first cell.
    if (line.row && typed[0]!.isRow && start === line.start && isFirstOfRow(this.today, line))
      this.arrivals.push({ before: line.index, typed: typed.splice(0, typed.length - 1), placed });
    // A deletion that takes its first line whole leaves the typed text to the line where it ends.
    const survivor = strokes.length > 0 && start === line.start && !lastLine ? strokes.at(-1) : strokes[0];
    // Rows are never joined, so what is typed after whole ones belongs to the line below them.
    const below = line.row && lastLine && this.today.lines[lastLine.index + 1];
    if (below) this.of(below).strokes.push({ start: below.start, end: below.start, placed, typed });
    else if (survivor) survivor.typed = typed;
    else this.of(line).strokes.push({ start, end: start, placed, typed });
  }

  #strike(placed: PlacedEdit, range: Range): Stroke[] {
    return partsByLine(this.today, range).map(({ start, end, line }) => {
      const stroke = { start, end, placed, typed: undefined };
      this.of(line).strokes.push(stroke);
      if (range.end > line.end && !placed.edit.look) this.of(line).endedBy = placed;
      return stroke;
    });
  }
}

function rowEnd({ lines }: Projection, line: Line): Line {
  while (line.role !== 'row-end') line = lines[line.index + 1]!;
  return line;
}

function isFirstOfRow({ lines }: Projection, line: Line): boolean {
  return !line.row || lines[line.index - 1]?.row?.row !== line.row.row;
}

/** The typed paragraph can take the deleted one's place: it begins inside it, or is of its kind. */
function isSameKind(line: Line, typed: readonly TypedLine[], first: Range, today: Projection): boolean {
  if (line.row || typed.some(({ isRow }) => isRow)) return false;
  if (lineAt(today, first.start)!.start < first.start) return true;
  const { paragraph } = typed[0]!;
  return (
    line.role === 'block' &&
    line.block!.level === paragraph?.headingLevel &&
    isItem(line) === (paragraph?.list !== undefined)
  );
}
