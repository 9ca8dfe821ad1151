// Lines of the sent text that the Markdown does not hold, and how a reviewer wants them.
import { lineAround, nextLineStart } from '../../base/lines.js';
import { byPosition, slice, type Range, type Splice } from '../../base/ranges.js';
import { equationToLatex } from '../../docx/omml/latex.js';
import type { Piece } from '../../docx/stream.js';
import { resultWithin } from '../clusters.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit } from '../review.js';

/** A few words of any line can match the source by chance. */
const MOST_IN_SOURCE = 0.3;

export function linesWithin(text: string, range: Range): Range[] {
  const lines: Range[] = [];
  for (let at = range.start; at < range.end; at = nextLineStart(text, at)) lines.push(lineAround(text, at));
  return lines;
}

export function isGenerated({ source }: Mapping, line: Range): boolean {
  const { mapped } = source.pairs.cover({ start: line.start, end: line.end - 1 });
  const inSource = mapped.reduce((sum, { start, end }) => sum + end - start, 0);
  return inSource < MOST_IN_SOURCE * (line.end - line.start);
}

/** Whether the edit lies in whole lines. New lines may be typed at the end of the line before them. */
export function liesIn(lines: Range, edit: Range): boolean {
  return lines.start - 1 <= edit.start && edit.end <= lines.end;
}

/** The range with the edits made, as far as they change its text. */
export function rewritten(text: string, range: Range, edits: readonly Edit[]): string {
  const splices: Splice[] = [];
  for (const edit of edits.filter(({ format, remark }) => !format && !remark).toSorted(byPosition)) {
    const start = Math.max(edit.start, splices.at(-1)?.end ?? range.start);
    const end = Math.max(start, Math.min(edit.end, range.end));
    if (start <= range.end) splices.push({ start, end, text: edit.typed.map(wordingOf).join('') });
  }
  return splices.length > 0 ? resultWithin(text, range, splices) : slice(text, range);
}

function wordingOf({ text, deleted, content }: Piece): string {
  if (deleted) return '';
  return content?.kind === 'math' ? `$${equationToLatex(content.run, 'w:del')}$` : text;
}

/** A comment that stands for other edits, at the place and under the name of the first. */
export function inPlaceOf(first: Edit, remark: string): Edit {
  return { start: first.start, end: first.end, typed: [], by: first.by, tracked: first.tracked, remark };
}
