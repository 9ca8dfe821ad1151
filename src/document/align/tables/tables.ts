// The tables of two texts that are laid out as streams, and which of them are the same table.
import type { Match } from '../../../base/align.js';
import { lineRanges } from '../../../base/lines.js';
import { runsOf } from '../../../base/lists.js';
import { firstIndex, type Range } from '../../../base/ranges.js';
import { Sign } from '../../../docx/stream.js';

export interface TextRow {
  readonly start: number;
  /** Without its line end. */
  readonly text: string;
  readonly cells: readonly string[];
}

export interface TextTable extends Range {
  readonly rows: readonly TextRow[];
}

/** Two tables are one when more than this share of what is matched in each is matched in the other. */
const MOST = 0.8;

/** In order. A table that was split or joined has no partner. */
export function pairTables(
  textA: string,
  textB: string,
  matches: readonly Match[],
): [TextTable, TextTable][] {
  const [inA, inB] = [tablesIn(textA), tablesIn(textB)];
  const shared = inA.map(() => new Map<TextTable, number>());
  const totals = new Map<TextTable, number>();
  for (const { a, b, length } of matches) {
    for (
      let index = firstIndex(inA, ({ end }) => end > a);
      (inA[index]?.start ?? Infinity) < a + length;
      index++
    ) {
      const table = inA[index]!;
      const [start, end] = [Math.max(table.start, a) + b - a, Math.min(table.end, a + length) + b - a];
      const other = inB[firstIndex(inB, (own) => own.end > start)];
      if (!other || other.start >= end) continue;
      shared[index]!.set(other, (shared[index]!.get(other) ?? 0) + end - start);
      for (const own of [table, other]) totals.set(own, (totals.get(own) ?? 0) + end - start);
    }
  }
  return inA.flatMap((table, index) =>
    [...shared[index]!]
      .filter(([other, size]) => size > MOST * Math.max(totals.get(table)!, totals.get(other)!))
      .map(([other]): [TextTable, TextTable] => [table, other]),
  );
}

function tablesIn(text: string): TextTable[] {
  if (!text.includes(Sign.cellEnd)) return [];
  const rows = lineRanges(text)
    .filter(({ end }) => text[end - 1] === Sign.cellEnd && end < text.length)
    .map(({ start, end }): TextRow => {
      const line = text.slice(start, end);
      return { start, text: line, cells: line.split(Sign.cellEnd).slice(0, -1) };
    });
  const endOf = ({ start, text: line }: TextRow): number => start + line.length + 1;
  return runsOf(rows, (above, row) => endOf(above) === row.start).map((own) => ({
    start: own[0]!.start,
    end: endOf(own.at(-1)!),
    rows: own,
  }));
}
