// Where a comment goes: from a range of the sent text to a range of one section, seen without its marks.
import { nextLineStart } from '../../base/lines.js';
import { contains, slice, type Range } from '../../base/ranges.js';
import type { Leaf } from '../../document/leaves.js';
import { leafAt, lineAt, partsByLine, type Line, type Projection } from '../../document/projection.js';
import { hasWords } from '../../document/text.js';
import { chunkBehind } from '../computed/values.js';
import { shownInlines } from '../../markdown/computed.js';
import { nearestPlace, survivors, type Mapping } from './mapping.js';

export interface CommentAnchor extends Range {
  readonly file: number;
  /** The whole range, when the anchor can cover only its first paragraph or must take in more markup. */
  readonly exact?: Range;
  /** How much of the commented text is still there. */
  readonly found: 'all' | 'some' | 'none';
  readonly line: Line | undefined;
}

export function anchorOf(mapping: Mapping, range: Range | undefined): CommentAnchor {
  const { today, review } = mapping;
  const parts = (range ? survivors(mapping, range) : []).flatMap((part) => visibleParts(today, part));
  const wanted = range ? slice(review.sent.text, range) : '';
  const [first] = parts;
  const onlyPunctuationLeft = parts.every((part) => /^[\s\p{P}]*$/u.test(slice(today.text, part)));
  if (!range || !first || (hasWords(wanted) && onlyPunctuationLeft)) {
    const at = range ? (chunkBehind(mapping, range)?.start ?? nearestPlace(mapping, range.start)) : 0;
    const isPoint = range !== undefined && wanted.trim() === '' && hasNeighbour(mapping, range.start);
    return { ...pointAt(today, at), found: isPoint ? 'all' : 'none' };
  }
  const { line } = first;
  const found = isWhole(mapping, range) ? 'all' : 'some';
  if (line.role === 'code') {
    // The comment cannot stand inside a string, but the ledger can keep its words, for the way back to Word.
    const exact = line.quoted && sourceRange(today, line, first).exact;
    return { ...pointAt(today, line.end), found: 'none', exact };
  }
  const inLine = parts.filter((part) => part.line === line && part.start >= first.start);
  const own = sourceRange(today, line, { start: first.start, end: inLine.at(-1)!.end });
  const last = parts.findLast((part) => part.line.file === line.file && part.line.mark === line.mark)!;
  const whole = {
    start: own.exact.start,
    end: Math.max(own.exact.end, sourceRange(today, last.line, last).exact.end),
  };
  return {
    ...own.range,
    file: line.file,
    line,
    found,
    exact: own.isWider || whole.end > own.range.end ? whole : undefined,
  };
}

function hasNeighbour({ source, rebased }: Mapping, offset: number): boolean {
  return (['left', 'right'] as const).some(
    (side) => rebased.point(source.pairs.point(offset, side) ?? -1, side) !== undefined,
  );
}

function isWhole({ review, draft, source, rebased }: Mapping, range: Range): boolean {
  const { mapped, missed } = source.pairs.cover(range, true);
  const lostSince = mapped.flatMap((part) => rebased.cover(part).missed);
  return (
    !missed.some((part) => hasWords(slice(review.sent.text, part))) &&
    !lostSince.some((part) => slice(draft.text, part).trim() !== '')
  );
}

/** A range line by line, without the spaces at its ends. */
function visibleParts(today: Projection, range: Range): (Range & { line: Line })[] {
  return partsByLine(today, range).flatMap(({ start, end, line }) => {
    while (start < end && today.text[start] === ' ') start++;
    while (start < end && today.text[end - 1] === ' ') end--;
    return start < end ? { start, end, line } : [];
  });
}

/** The source of a range of one line, and that source widened until it crosses no markup. */
function sourceRange(
  { scans }: Projection,
  line: Line,
  part: Range,
): { exact: Range; range: Range; isWider: boolean } {
  const [[first, firstAt], [last, lastAt]] = [leafAt(line, part.start)!, leafAt(line, part.end - 1)!];
  const whole = (leaf: Leaf): Range => (leaf.kind === 'code' ? leaf.inline : leaf);
  const exact = {
    start: first.kind === 'text' ? first.start + part.start - firstAt : whole(first).start,
    end: last.kind === 'text' ? last.start + part.end - lastAt : whole(last).end,
  };
  const opened = first.wrappers.find((wrapper) => !last.wrappers.includes(wrapper));
  const closed = last.wrappers.find((wrapper) => !first.wrappers.includes(wrapper));
  const range = { start: opened?.start ?? exact.start, end: closed?.end ?? exact.end };
  const added = line.leaves.some(
    (leaf) => leaf.text !== '' && contains(range, leaf) && !contains(exact, leaf),
  );
  // The lines of a cell lie between those of other cells.
  const lineEnd =
    line.role === 'cell'
      ? line.leaves.find(
          (leaf) => leaf.start > range.start && slice(scans[line.file]!.text, leaf).includes('\n'),
        )
      : undefined;
  return {
    exact,
    range: { start: range.start, end: Math.min(range.end, lineEnd?.start ?? Infinity) },
    isWider: added,
  };
}

/** A place for a comment at an offset of the projection. It is never inside an atom. */
function pointAt(today: Projection, offset: number): Omit<CommentAnchor, 'found'> {
  let line = lineAt(today, offset) ?? today.lines.at(-1);
  while (line && !line.block) line = today.lines[line.index - 1];
  if (!line) return { file: 0, start: 0, end: 0, line };
  if (line.role === 'code') return besideCode(today, line);
  let at = offset <= line.start ? line.source.start : line.source.end;
  if (line.start < offset && offset < line.end)
    at = sourceRange(today, line, { start: offset - 1, end: offset }).exact.end;
  return { file: line.file, start: at, end: at, line };
}

/**
 * A comment on a fence, or on the blank line below it, would break the block for a tool that does not know marks.
 * So it opens the paragraph below the code, or else goes to the nearest text.
 */
function besideCode({ lines, scans }: Projection, code: Line): Omit<CommentAnchor, 'found'> {
  const { file } = code;
  const definesCaption = ({ block }: Line): boolean =>
    block !== undefined && shownInlines(scans[file]!.text, block) !== block.inlines;
  const isText = (line: Line): boolean =>
    line.file === file && line.mark === undefined && line.role === 'block' && !definesCaption(line);
  const above = lines.findLast((line) => line.index < code.index && isText(line));
  const below = lines.find((line) => line.index > code.index && isText(line));
  const next = lines.find((line) => line.index > code.index && line.block !== code.block);
  const followsDirectly = below !== undefined && below === next && below.block?.kind === 'paragraph';
  const line = followsDirectly ? below : (above ?? below);
  if (line) {
    const at = line === below ? line.source.start : line.source.end;
    return { file, start: at, end: at, line };
  }
  // The file holds nothing but code.
  const at = nextLineStart(scans[file]!.text, code.source.end);
  return { file, start: at, end: at, line: code };
}
