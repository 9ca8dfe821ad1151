// Aligns tables by row and by cell. Their values repeat, so words alone would carry an edit into another cell:
//
//   sent       | oak | 12 |          by words, "oak | " is kept and "0 | ¶ elm | " is typed into a cell;
//   returned   | oak | 0  |          by rows, one value changed and one row is new
//              | elm | 12 |
import { appendMatch, longestRising, type Match } from '../../base/align.js';
import { firstIndex } from '../../base/ranges.js';
import { movedMatches, solidMatches } from '../solid-matches.js';
import { fewestEdits, sameRows, type Pairing, type RowPair } from './row-pairs.js';
import { pairTables, type Table } from './tables.js';

export interface Alignment {
  /** In order on both sides. */
  readonly ordered: Match[];
  readonly moved: Match[];
}

/** What stayed of a text that was edited, in order. */
export function keptMatches(a: string, b: string): Match[] {
  const byWords = solidMatches(a, b);
  return byCells(byWords, pairTables(a, b, byWords), fewestEdits).ordered;
}

/** What two versions of a text share, wherever it stands. */
export function sharedMatches(a: string, b: string): Alignment {
  const byWords = solidMatches(a, b);
  const tables = pairTables(a, b, byWords);
  const { ordered, moved } = byCells(byWords, tables, sameRows);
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
  tables: readonly (readonly [Table, Table])[],
  pairing: Pairing,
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
    const pairs = pairing(inA.rows, inB.rows).sort(([x], [y]) => x.start - y.start);
    const starts = pairs.map(([a, b]) => ({ a: a.start, b: b.start, length: 1 }));
    const inOrder = new Set(longestRising(starts));
    pairs.forEach((pair, index) => {
      for (const match of rowMatches(pair)) appendMatch(inOrder.has(starts[index]!) ? ordered : moved, match);
    });
    from = { a: inA.end, b: inB.end };
  }
  copyUpTo({ a: Infinity, b: Infinity });
  return { ordered, moved };
}

/** Cell by cell, unless a column was added or deleted. */
function rowMatches([a, b]: RowPair): Match[] {
  const isCellwise = a.text !== b.text && a.cells.length === b.cells.length;
  const [partsA, partsB] = isCellwise ? [a.cells, b.cells] : [[a.text.slice(0, -1)], [b.text.slice(0, -1)]];
  const matches: Match[] = [];
  let [atA, atB] = [a.start, b.start];
  partsA.forEach((partA, column) => {
    const partB = partsB[column]!;
    for (const match of solidMatches(partA, partB))
      matches.push({ ...match, a: atA + match.a, b: atB + match.b });
    matches.push({ a: atA + partA.length, b: atB + partB.length, length: 1 });
    [atA, atB] = [atA + partA.length + 1, atB + partB.length + 1];
  });
  return [...matches, { a: atA, b: atB, length: 1 }];
}
