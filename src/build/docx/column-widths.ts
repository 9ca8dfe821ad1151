// Shares the width of the page among a table's columns, so that no word breaks. Lengths are in twips.
import { READABLE_SIZE } from '../tables/too-wide.js';
import type { CellWidths } from './cell-widths.js';

/** In points. */
const SMALLEST_SIZE = 5;
const SIZE_STEP = 0.5;
/** On each side of a cell, in a table that is short of room. */
const TIGHT_PADDING = 50;
/** Editors round differently. */
const SLACK = 30;
const EMPTY_COLUMN = 120;

export interface MeasuredCell extends CellWidths {
  readonly column: number;
  readonly span: number;
}

export interface Fit {
  readonly widths: readonly number[];
  /** The size of the type as a share of its usual size, and in points. */
  readonly scale: number;
  readonly size: number;
  readonly padding: number;
  /** False when words break even in the smallest type. */
  readonly fits: boolean;
}

type Need = 'least' | 'safe' | 'unbroken' | 'most';

/** `written` are the proportions that the author drew. */
export function fitColumns(
  cells: readonly MeasuredCell[],
  room: number,
  usualPadding: number,
  written: readonly number[] | undefined,
): Fit {
  const usual = cells.reduce((most, { size }) => Math.max(most, size), SMALLEST_SIZE);
  const tight = Math.min(usualPadding, TIGHT_PADDING);
  const readable = Math.min(usual, READABLE_SIZE);
  // First the padding goes, then the size. Type gets too small to read only for the sake of the font itself.
  const attempts: { need: Need; size: number; padding: number }[] = [
    { need: 'unbroken', size: usual, padding: usualPadding },
    { need: 'safe', size: usual, padding: usualPadding },
    ...sizes(usual, readable).map((size) => ({ need: 'safe' as const, size, padding: tight })),
    ...sizes(readable, SMALLEST_SIZE).map((size) => ({ need: 'least' as const, size, padding: tight })),
  ];
  const widthsFor = ({ need, size, padding }: (typeof attempts)[number]): number[] =>
    columnNeeds(cells, (cell) => (cell[need] * size) / usual + cell.fixed + 2 * padding + SLACK);
  const found = attempts.find((attempt) => sum(widthsFor(attempt)) <= room);
  const chosen = found ?? attempts.at(-1)!;
  const widths = share(widthsFor(chosen), widthsFor({ ...chosen, need: 'most' }), written, room);
  const { size, padding } = chosen;
  return { widths: widths.map(Math.floor), scale: size / usual, size, padding, fits: found !== undefined };
}

function sizes(from: number, downTo: number): number[] {
  return Array.from({ length: Math.floor((from - downTo) / SIZE_STEP) + 1 }, (_, n) => from - n * SIZE_STEP);
}

/** A cell that spans columns takes from each an equal part of what they lack. */
function columnNeeds(cells: readonly MeasuredCell[], needOf: (cell: MeasuredCell) => number): number[] {
  const count = cells.reduce((most, { column, span }) => Math.max(most, column + span), 0);
  const needs = Array<number>(count).fill(EMPTY_COLUMN);
  for (const cell of cells.toSorted((a, b) => a.span - b.span)) {
    const { column, span } = cell;
    const lacking = Math.max(0, needOf(cell) - sum(needs.slice(column, column + span)));
    for (let covered = column; covered < column + span; covered++) needs[covered]! += lacking / span;
  }
  return needs;
}

/** Each column gets its longest word, and the rest of the room goes to those that want more. */
function share(
  least: readonly number[],
  most: readonly number[],
  written: readonly number[] | undefined,
  room: number,
): number[] {
  if (sum(least) >= room) return least.map((width) => (width * room) / sum(least));
  const wanted = most.map((width, column) =>
    written ? (written[column]! * room) / sum(written) : Math.max(least[column]!, Math.min(width, room)),
  );
  if (!written && sum(wanted) <= room) return wanted;
  const more = wanted.map((width, column) => Math.max(0, width - least[column]!));
  return least.map((width, column) => width + ((room - sum(least)) * more[column]!) / (sum(more) || 1));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
