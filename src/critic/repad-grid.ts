// Brings the bars of a grid table back under its corners, widening a column only for text that does not fit.
import { slice, type Range } from '../base/ranges.js';
import { columnAt, columnOffsets, displayWidth } from '../base/width.js';
import {
  runsBetween,
  type EditedCell,
  type CutLine,
  type TableLine,
  type EditedTable,
} from './edited-table.js';

/** A `|` or `+` of a line, and the edge of the grid that it stands on. A cell that spans columns skips edges. */
interface Post {
  readonly at: number;
  readonly edge: number;
}

interface GridLine extends CutLine {
  readonly posts: readonly Post[];
}

const RULE_PART = /^:?([-=])\1*:?$/;

export function repadGrid(edited: EditedTable): void {
  const { text, before, table } = edited;
  const top = table.rules[0]!;
  if (!edited.lineFrom(top)) return;
  const edges = [...slice(before.text, top).matchAll(/\+/g)].map(({ index }) =>
    columnAt(before.text, top.start + index),
  );
  const lines = edited.lines.map((line) => cutLine(edited, line, edges));
  for (const row of runsBetween(lines, ({ posts }) => text[posts[0]?.at ?? -1] !== '|'))
    edited.closeHoles(row);

  const kept = lines.filter((line) => !line.dropped);
  const accepted = kept.filter((line) => line.changed && !line.pending);
  const widens = widened(edited, accepted, edges).at(-1) !== edges.at(-1);
  const target = widens
    ? widened(
        edited,
        kept.filter((line) => line.changed),
        edges,
      )
    : edges;
  for (const line of widens ? kept : accepted) layOut(edited, line, target);
}

function cutLine(edited: EditedTable, line: TableLine, edges: readonly number[]): GridLine {
  const { text, before } = edited;
  const written = slice(text, line);
  const bar = /^[\s>]*\+/.test(written) ? /\+/g : /(?<!\\)\|/g;
  const found = [...written.matchAll(bar)].map(({ index }, edge) => ({ at: line.start + index, edge }));
  const earlier = line.was ? columnOffsets(before.text, line.was, edges) : [];
  // Where text holds a bar or a cell spans columns, only the rejected text tells which bars part cells.
  const posts =
    found.length === edges.length
      ? found
      : earlier.flatMap((at, edge) =>
          /[|+]/.test(before.text[at] ?? '') && edited.survives(at) ? { at: edited.carry(at), edge } : [],
        );
  const cells = posts.slice(1).map((post, index) => {
    const previous = posts[index]!;
    const hadText =
      line.was !== undefined && /\S/.test(before.text.slice(earlier[previous.edge]! + 1, earlier[post.edge]));
    return edited.cellIn({ start: previous.at + 1, end: post.at }, hadText, true);
  });
  return { ...line, posts, cells };
}

/** The part of a cell that stays as it is: its indentation, which has meaning in a grid, and its text. */
function bodyOf(cell: EditedCell, post: Post): Range {
  return { start: post.at + 1, end: Math.max(cell.end, post.at + 1) };
}

function suffixOf(cell: EditedCell): string {
  return cell.filler === undefined ? '' : ` ${cell.filler}`;
}

function widened(edited: EditedTable, lines: readonly GridLine[], edges: readonly number[]): number[] {
  const target = [...edges];
  for (const { cells, posts } of lines) {
    cells.forEach((cell, index) => {
      const [left, right] = [posts[index]!, posts[index + 1]!];
      const body = slice(edited.text, bodyOf(cell, left));
      const lacking = displayWidth(body + suffixOf(cell)) - (target[right.edge]! - target[left.edge]! - 1);
      if (lacking <= 0 || RULE_PART.test(body)) return;
      for (let edge = right.edge; edge < target.length; edge++) target[edge]! += lacking + 1;
    });
  }
  return target;
}

function layOut(edited: EditedTable, { cells, posts }: GridLine, target: readonly number[]): void {
  const { text } = edited;
  cells.forEach((cell, index) => {
    const [left, right] = [posts[index]!, posts[index + 1]!];
    const room = target[right.edge]! - target[left.edge]! - 1;
    const slot = { start: left.at + 1, end: right.at };
    const dash = text[left.at] === '+' ? RULE_PART.exec(slice(text, slot))?.[1] : undefined;
    if (dash !== undefined) {
      const first = text.indexOf(dash, slot.start);
      const missing = Math.max(0, room - (slot.end - slot.start));
      return edited.replace({ start: first, end: first + 1 }, dash.repeat(1 + missing));
    }
    const body = bodyOf(cell, left);
    const used = displayWidth(slice(text, body));
    edited.replace({ start: body.end, end: right.at }, suffixOf(cell).padEnd(room - used));
  });
}
