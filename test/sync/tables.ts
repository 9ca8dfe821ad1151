// Generated tables whose cells repeat a few values, and reviews of their rows and cells.
import fc from 'fast-check';
import type { Reviewer } from '../support/reviewer.js';

const COLUMNS = 3;
const value = fc.constantFrom('0', '1', '12', '0.5', 'oak', 'oak wood', 'n.s.');
const cellsOf = <T>(cell: fc.Arbitrary<T>) => fc.array(cell, { minLength: COLUMNS, maxLength: COLUMNS });
const sometimes = <T>(what: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary: what, weight: 1 });
const tracked = fc.constantFrom(false, false, true);

const row = fc.record({
  cells: cellsOf(fc.oneof({ arbitrary: value, weight: 6 }, { arbitrary: fc.constant(''), weight: 1 })),
  edits: cellsOf(
    sometimes(fc.record({ how: fc.constantFrom('replace', 'before', 'after', 'clear'), value, tracked })),
  ),
  deleted: sometimes(fc.record({ tracked })),
  added: sometimes(fc.record({ cells: cellsOf(value), tracked })),
});
type Row = typeof row extends fc.Arbitrary<infer Value> ? Value : never;

export const pipe = (rows: string[][]) =>
  rows.map((cells) => `| ${cells.join(' | ')} |`).toSpliced(1, 0, `|${'---|'.repeat(rows[0].length)}`);
const grid = (rows: string[][]) => {
  const rule = (line: string) => `+${`${line.repeat(12)}+`.repeat(COLUMNS)}`;
  const written = (cells: string[]) => `|${cells.map((cell) => ` ${cell}`.padEnd(12)).join('|')}|`;
  return [rule('-'), ...rows.flatMap((cells, index) => [written(cells), rule(index === 0 ? '=' : '-')])];
};

/** The header and one more row are never deleted. */
export const tableReview = fc
  .tuple(fc.array(row, { minLength: 3, maxLength: 8 }), fc.nat(), fc.constantFrom(pipe, pipe, grid))
  .map(([[first, ...body], kept, write]) => {
    const rows = [
      {
        ...first,
        cells: ['Site', 'Kind', 'Count'],
        edits: first.edits.with(1, undefined),
        deleted: undefined,
      },
      ...body.map((own, index) => (index === kept % body.length ? { ...own, deleted: undefined } : own)),
    ];
    const table = write(rows.map(({ cells }) => cells)).join('\n');
    return { text: `# Moths\n\nBefore it.\n\n${table}\n\nThe end.\n`, rows };
  });

const number = fc.constantFrom('0', '1', '12', '7');
const labelled = fc.record({
  values: fc.array(number, { minLength: COLUMNS - 1, maxLength: COLUMNS - 1 }),
  fate: fc.constantFrom('kept', 'kept', 'kept', 'changed', 'deleted', 'new'),
  place: fc.nat(),
});

/** A table whose rows have labels, the author's later rows and columns (-1 is a new one), and a cell for the reviewer to edit. */
export const tableRevision = fc
  .tuple(
    fc.array(labelled, { minLength: 3, maxLength: 10 }),
    fc.boolean(),
    fc.nat(),
    fc.integer({ min: 1, max: COLUMNS - 1 }),
    fc.constantFrom([0, 1, 2], [0, 1, 2], [0, 2, 1], [0, 2], [0, -1, 1, 2]),
  )
  .map(([planned, isSorted, chosen, column, columns]) => {
    const header = ['Site', 'Kind', 'Count'];
    const rows = planned.map((own, index) => ({
      ...own,
      fate: index === 0 ? 'kept' : own.fate,
      label: `site${index}`,
    }));
    const sent = rows.filter(({ fate }) => fate !== 'new').map(({ label, values }) => [label, ...values]);
    const today = (isSorted ? rows.toSorted((a, b) => a.place - b.place) : rows)
      .filter(({ fate }) => fate !== 'deleted')
      .map(({ label, values, fate }) => [
        label,
        ...(fate === 'changed' ? values.with(0, '99') : fate === 'new' ? values.with(1, '55') : values),
      ]);
    return {
      sent: [header, ...sent],
      today: [header, ...today],
      row: 1 + (chosen % sent.length),
      column,
      columns,
    };
  });

/** From the last cell backwards, so that the places of the others hold. */
export function reviewTable(reviewer: Reviewer, rows: Row[]) {
  const ends = reviewer.cells.flatMap((cell, at) => (cell.row && !cell.run ? at : []));
  for (const [index, { cells, edits, deleted, added }] of [...rows.entries()].reverse()) {
    const rangeOf = (column: number): [number, number] => {
      const end = ends[index * COLUMNS + column];
      return [end - cells[column].length, end];
    };
    if (added) reviewer.addRow(rangeOf(0), added.cells, added.tracked);
    if (deleted) reviewer.deleteRow(rangeOf(0), deleted.tracked);
    for (const [column, edit] of deleted ? [] : [...edits.entries()].reverse()) {
      if (!edit) continue;
      const [start, end] = rangeOf(column);
      const place: [number, number] = [
        edit.how === 'after' ? end : start,
        edit.how === 'before' ? start : end,
      ];
      reviewer.edit(place, edit.how === 'clear' ? '' : edit.value, edit);
    }
  }
}
