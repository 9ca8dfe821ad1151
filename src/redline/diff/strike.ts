// Writes what is gone into today's Markdown again, struck through, as the old version showed it.
import { tablePath, textIn } from '../../docx/edit/segments.js';
import { equationToLatex } from '../../docx/omml/latex.js';
import { Sign } from '../../docx/stream.js';
import { escapeText } from '../../markdown/escape.js';
import { lineAt, placedLeaves, type Line } from '../../document/projection.js';
import { readable } from '../../document/text.js';
import { isBlocks, type Hunk } from '../hunks.js';
import type { SourcePlaces } from '../source-places.js';
import { inLine, sourceOffset, takesColour, type MarkdownInsertion, type ColourCommands } from './colour.js';

/** None for what lies in generated text, such as the reference list. */
export function struck(hunk: Hunk, places: SourcePlaces, commands: ColourCommands): MarkdownInsertion[] {
  const { projection, reading } = places;
  const paragraphs = wordingOf(hunk).map((markdown) => markdown && commands('deleted').join(markdown));
  const whole = isBlocks(hunk, reading.source);
  const near = neighbourOf(reading.fromSource(hunk.start), whole, places);
  const line = near && lineAt(projection, whole && near.follows ? near.at - 1 : near.at);
  if (!line || !paragraphs.some(Boolean)) return [];
  const blocks = whole ? asBlocks(hunk, paragraphs, line, near.follows) : undefined;
  if (blocks) return [blocks];
  if (!takesColour(line)) return [];
  const leaf = [...placedLeaves(line)].findLast(([, at]) => at < near.at);
  const at = leaf ? sourceOffset(leaf[0], near.at - leaf[1], 'end') : line.source.start;
  const text = paragraphs.filter(Boolean).join(' ');
  return [inLine(projection, line, at, whole ? (near.follows ? ` ${text}` : `${text} `) : text)];
}

/** The offset of the projection, and whether the deletion follows the text there or precedes it. */
function neighbourOf(
  offset: number,
  whole: boolean,
  { pairs, reading }: SourcePlaces,
): { at: number; follows: boolean } | undefined {
  const [left, right] = [pairs.neighbour(offset, 'left'), pairs.neighbour(offset, 'right')];
  const isInLine = (start: number, end: number): boolean => !reading.text.slice(start, end).includes('\n');
  if (left && (whole ? left.distance === 0 : isInLine(offset - left.distance - 1, offset)))
    return { at: left.at, follows: true };
  return right && isInLine(offset, offset + right.distance) ? { at: right.at, follows: false } : undefined;
}

/** As rows of a pipe table or as paragraphs of their own, where the Markdown around allows it. */
function asBlocks(
  hunk: Hunk,
  paragraphs: readonly string[],
  line: Line,
  follows: boolean,
): MarkdownInsertion | undefined {
  const { file, block, row } = line;
  const holder = row?.table ?? block;
  if (!holder || holder.containers.length > 0) return undefined;
  if (follows && hunk.home.at(-1)?.name === 'w:tbl' && row?.table.kind === 'pipe') {
    const text = rowsOf(hunk, paragraphs)
      .map((cells) => `\n| ${cells.join(' | ')} |`)
      .join('');
    const next = row.table.rows[row.table.rows.indexOf(row.row) + 1]?.start ?? Infinity;
    const rule = row.table.rules.findLast(({ start }) => start > row.row.start && start < next);
    return { file, at: (rule ?? row.row).end, text };
  }
  if (hunk.home.length > 0 || (!row && block?.kind === 'caption') || (row && !follows)) return undefined;
  const text = paragraphs.filter(Boolean).join('\n\n');
  if (!follows) return { file, at: holder.start, text: `${text}\n\n` };
  return { file, at: Math.max(holder.end, row?.table.caption?.end ?? 0), text: `\n\n${text}\n` };
}

/** The Markdown of each paragraph of a deletion. Runs are joined first, since `-` and `-` together need an escape. */
function wordingOf({ segments }: Hunk): string[] {
  const equations = segments
    .filter(({ text }) => text === Sign.math)
    .map(({ node }) => equationToLatex(node, 'w:ins').trim());
  const words = segments.map(({ text, note }) => {
    if (note) return ` [note: ${readable(textIn(note.segments))}]`;
    return text === Sign.image ? readable(text) : text.replace(Sign.lineBreak, ' ');
  });
  return words
    .join('')
    .split(Sign.lineEnd)
    .map((line) => escapeText(line).replaceAll(Sign.math, () => `$${equations.shift() || '{}'}$<!---->`));
}

function rowsOf({ segments, home }: Hunk, paragraphs: readonly string[]): string[][] {
  const rows = new Map<unknown, Map<unknown, string>>();
  segments
    .filter(({ kind }) => kind === 'mark')
    .forEach(({ place }, index) => {
      const [row, cell] = tablePath(place).slice(home.length);
      const cells = rows.get(row) ?? rows.set(row, new Map()).get(row)!;
      cells.set(cell, `${cells.get(cell) ?? ''} ${paragraphs[index]}`.trim());
    });
  return [...rows.values()].map((cells) => [...cells.values()]);
}
