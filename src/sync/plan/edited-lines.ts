// What becomes of each line that edits touch: it is changed, joined to the next, or gone.
import { byPosition, firstIndex, type Range } from '../../base/ranges.js';
import { Sign } from '../../docx/stream.js';
import type { PlacedEdit } from '../place/place-edit.js';
import {
  isBlockLine,
  isItem,
  lineAt,
  partsByLine,
  placedLeaves,
  type Line,
  type Projection,
} from '../../document/projection.js';
import { isEmptyLine, typedLines, type TypedLine } from './typed.js';

/** The part of an edit that lies in one line. */
export interface LineEdit extends Range {
  readonly placed: PlacedEdit;
  /** What is typed at its end. One entry unless it holds paragraph ends. */
  typed: TypedLine[] | undefined;
}

export interface EditedLine {
  readonly line: Line;
  readonly hunks: LineEdit[];
  /** The edit that deletes the sign at its end. */
  endedBy: PlacedEdit | undefined;
}

/** Whole paragraphs or rows, typed before the line with this index. */
export interface TypedBlocks {
  readonly before: number;
  readonly typed: readonly TypedLine[];
  readonly placed: PlacedEdit;
}

export class EditedLines {
  readonly typedBlocks: TypedBlocks[] = [];
  readonly #edited = new Map<number, EditedLine>();

  constructor(
    readonly today: Projection,
    edits: readonly PlacedEdit[],
  ) {
    for (const placed of edits) this.#add(placed);
    for (const { hunks } of this.#edited.values()) hunks.sort(byPosition);
  }

  /** In the order of the lines. */
  get all(): EditedLine[] {
    return [...this.#edited.values()].sort((a, b) => a.line.index - b.line.index);
  }

  of(line: Line): EditedLine {
    let editedLine = this.#edited.get(line.index);
    if (!editedLine) this.#edited.set(line.index, (editedLine = { line, hunks: [], endedBy: undefined }));
    return editedLine;
  }

  /** Whether any text of the line stays within the range. LaTeX that Word never showed does not count. */
  keepsText(line: Line, within: Range = line): boolean {
    const deletions = this.#edited.get(line.index)?.hunks.filter(({ placed }) => !placed.edit.format) ?? [];
    for (const [leaf, at] of placedLeaves(line)) {
      if (leaf.inline.kind === 'tex' && this.#edited.get(line.index)?.endedBy) continue;
      for (
        let offset = Math.max(at, within.start);
        offset < Math.min(at + leaf.text.length, within.end);
        offset++
      ) {
        const hunk = deletions[firstIndex(deletions, ({ end }) => end > offset)];
        if (hunk && hunk.start <= offset) offset = hunk.end - 1;
        else if (/\S/.test(leaf.text.charAt(offset - at))) return true;
      }
    }
    return false;
  }

  /** All of its text is deleted, and nothing is typed in its place. */
  isGone(line: Line): boolean {
    const editedLine = this.#edited.get(line.index);
    if (line.row) return this.#edited.get(rowEnd(this.today, line).index)?.endedBy !== undefined;
    if (!editedLine || (editedLine.hunks.length === 0 && !editedLine.endedBy) || this.keepsText(line))
      return false;
    return editedLine.hunks.every(({ typed }) => !typed || typed.every(isEmptyLine));
  }

  #add(placed: PlacedEdit): void {
    const typed = placed.edit.typed.length > 0 ? typedLines(placed.edit.typed) : undefined;
    const ranges = [...placed.ranges];
    const last = ranges.at(-1);
    /** The last line that the edit touches, if it deletes that line's end. */
    const lastLine =
      last && this.today.text[last.end - 1] === Sign.lineEnd ? lineAt(this.today, last.end - 1) : undefined;
    // A paragraph end that is deleted and typed again stays as it is.
    if (last && lastLine && endsParagraph(typed) && isSameKind(lastLine, typed, ranges[0]!, this.today)) {
      typed.pop();
      ranges[ranges.length - 1] = { start: last.start, end: last.end - 1 };
    }
    const hunks = ranges.flatMap((range) => this.#addHunks(placed, range));
    if (!typed) return;

    const start = hunks[0]?.start ?? placed.at;
    const line = lineAt(this.today, start);

    const opens = (own: Line): boolean => start === own.start && isFirstOfRow(this.today, own);
    const standsBefore = (own: Line): boolean =>
      endsParagraph(typed) && opens(own) && (hunks.length === 0 || lastLine !== undefined);
    if (!line || standsBefore(line))
      return void this.typedBlocks.push({ before: line?.index ?? this.today.lines.length, typed, placed });
    // Rows that were typed just before an edit of the next row's first cell.
    if (line.row && typed[0]?.isRow && opens(line))
      this.typedBlocks.push({ before: line.index, typed: typed.splice(0, typed.length - 1), placed });
    // A deletion that takes its first line whole leaves the typed text to the line where it ends.
    const survivor = hunks.length > 0 && start === line.start && !lastLine ? hunks.at(-1) : hunks[0];
    // Rows are never joined, so what is typed after whole ones belongs to the line below them.
    const below = line.row && lastLine && this.today.lines[lastLine.index + 1];
    if (below) this.of(below).hunks.push({ start: below.start, end: below.start, placed, typed });
    else if (survivor) survivor.typed = typed;
    else this.of(line).hunks.push({ start, end: start, placed, typed });
  }

  #addHunks(placed: PlacedEdit, range: Range): LineEdit[] {
    return partsByLine(this.today, range).map(({ start, end, line }) => {
      const hunk = { start, end, placed, typed: undefined };
      this.of(line).hunks.push(hunk);
      if (range.end > line.end && !placed.edit.format) this.of(line).endedBy = placed;
      return hunk;
    });
  }
}

function endsParagraph(typed: TypedLine[] | undefined): typed is TypedLine[] {
  return typed !== undefined && typed.length > 1 && typed.slice(-1).every(isEmptyLine);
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
    isBlockLine(line) &&
    line.block.level === paragraph?.headingLevel &&
    isItem(line) === (paragraph?.list !== undefined)
  );
}
