// Aligns tables by row and by cell. Their values repeat, so words alone would carry an edit into another cell:
//
//   sent       | oak | 12 |          by words, "oak | " is kept and "0 | ¶ elm | " is typed into a cell;
//   returned   | oak | 0  |          by rows, one value changed and one row is new
//              | elm | 12 |
import { appendMatch, longestRising, type Match } from '../../../base/align.js';
import { firstIndex } from '../../../base/ranges.js';
import { movedMatches, solidMatches } from '../solid-matches.js';
import { inPlace, isAsWide, sameColumns, type ColumnPair } from './column-pairs.js';
import { fewestEdits, sameRows, type RowPair } from './row-pairs.js';
import { pairTables, type TextRow, type TextTable } from './tables.js';

export interface Alignment {
  /** In order on both sides. */
  readonly ordered: Match[];
  readonly moved: Match[];
}

/** What stayed of a text that was edited, in order. */
export function keptMatches(a: string, b: string): Match[] {
  const byWords = solidMatches(a, b);
  return byCells(byWords, pairTables(a, b, byWords), false).ordered;
}

/** What two versions of a text share, wherever it stands. */
export function sharedMatches(a: string, b: string): Alignment {
  const byWords = solidMatches(a, b);
  const tables = pairTables(a, b, byWords);
  const { ordered, moved } = byCells(byWords, tables, true);
  const staysInTable = (match: Match): boolean => {
    const [inA, inB] = tables[firstIndex(tables, ([{ end }]) => end > match.a)] ?? [];
    return inA !== undefined && inA.start <= match.a && inB!.start <= match.b && match.b < inB!.end;
  };
  const others = movedMatches(a, b, [...ordered, ...moved]).filter((match) => !staysInTable(match));
  return { ordered, moved: [...moved, ...others] };
}

/** The matches, with those inside the tables made anew. */
function byCells(
  matches: readonly Match[],
  tables: readonly (readonly [TextTable, TextTable])[],
  allowsMoves: boolean,
): Alignment {
  const [ordered, moved]: [Match[], Match[]] = [[], []];
  let from = { a: 0, b: 0 };
  const copyUpTo = (to: typeof from): void => {
    const first = firstIndex(matches, (match) => match.a + match.length > from.a);
    for (let index = first; (matches[index]?.a ?? Infinity) < to.a; index++) {
      const match = matches[index]!;
      const cut = Math.max(0, from.a - match.a, from.b - match.b);
      const length = Math.min(match.length, to.a - match.a, to.b - match.b) - cut;
      if (length > 0) appendMatch(ordered, { a: match.a + cut, b: match.b + cut, length });
    }
  };
  for (const [inA, inB] of tables) {
    copyUpTo({ a: inA.start, b: inB.start });
    const cells = tableMatches(inA, inB, allowsMoves);
    for (const match of cells.ordered) appendMatch(ordered, match);
    for (const match of cells.moved) appendMatch(moved, match);
    from = { a: inA.end, b: inB.end };
  }
  copyUpTo({ a: Infinity, b: Infinity });
  return { ordered, moved };
}

function tableMatches(inA: TextTable, inB: TextTable, allowsMoves: boolean): Alignment {
  const result: Alignment = { ordered: [], moved: [] };
  const rows = (allowsMoves ? sameRows : fewestEdits)(inA.rows, inB.rows).sort(
    ([x], [y]) => x.start - y.start,
  );
  const [head] = rows;
  if (!head) return result;
  const isEditedInPlace = !allowsMoves && head[0].cells.length === head[1].cells.length;
  const columns = isEditedInPlace ? inPlace(head[0]) : sameColumns(rows);
  const steadyRows = inOrder(rows, ([a, b]) => ({ a: a.start, b: b.start }));
  const steadyColumns = inOrder(columns, (pair) => pair);
  for (const pair of rows) {
    const add = (match: Match, isSteady = true): void =>
      appendMatch(isSteady && steadyRows.has(pair) ? result.ordered : result.moved, match);
    const [a, b] = pair;
    if (isAsWide(pair, head)) {
      for (const column of columns)
        for (const match of cellMatches(pair, column)) add(match, steadyColumns.has(column));
    } else {
      // A row with merged cells has no columns to go by.
      for (const match of solidMatches(a.text, b.text))
        add({ ...match, a: a.start + match.a, b: b.start + match.b });
    }
    add({ a: a.start + a.text.length, b: b.start + b.text.length, length: 1 });
  }
  return result;
}

/** The most pairs that are in order on both sides. They come sorted by the first. */
function inOrder<Pair>(
  pairs: readonly Pair[],
  placesOf: (pair: Pair) => { a: number; b: number },
): Set<Pair> {
  const byPlaces = new Map(pairs.map((pair) => [{ ...placesOf(pair), length: 1 }, pair]));
  return new Set(longestRising([...byPlaces.keys()]).map((places) => byPlaces.get(places)!));
}

/** The cell's words, and the sign that ends it. */
function cellMatches([rowA, rowB]: RowPair, { a, b }: ColumnPair): Match[] {
  const startOf = ({ start, cells }: TextRow, column: number): number =>
    cells.slice(0, column).reduce((at, cell) => at + cell.length + 1, start);
  const [atA, atB, cellA, cellB] = [startOf(rowA, a), startOf(rowB, b), rowA.cells[a]!, rowB.cells[b]!];
  if (cellA === cellB) return [{ a: atA, b: atB, length: cellA.length + 1 }];
  return [...solidMatches(cellA, cellB), { a: cellA.length, b: cellB.length, length: 1 }].map((match) => ({
    ...match,
    a: atA + match.a,
    b: atB + match.b,
  }));
}
