// Writes comments into a marked file, each after a highlight that crosses no other mark.
import { RevError } from '../../base/diagnostics.js';
import { lineEnding, lineStart, nextLineStart, withLineEnding } from '../../base/lines.js';
import { contains, overlaps, slice, type Range, type Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { formatComment, onOneLine, withResolved } from '../../critic/comment-body.js';
import {
  isChange,
  isComment,
  type Change,
  type Comment,
  type CommentBody,
  type Mark,
} from '../../critic/marks.js';
import { parseMarks } from '../../critic/parse.js';
import { threadsOf, type Thread } from '../../critic/threads.js';
import { formatHighlight } from '../../critic/write.js';
import { crosses } from './working-file.js';

export interface CommentToWrite extends CommentBody {
  readonly date?: string;
  /** What it is, for the summary. */
  readonly kind: 'comment' | 'reply' | 'suggestion' | 'conflict';
}

/** Ranges are of the marked file. */
export interface ThreadToWrite extends Range {
  readonly comments: readonly CommentToWrite[];
  /** The Markdown that the comment covers, and whether the range covers something other than that. */
  readonly quote?: string;
  readonly inexact?: boolean;
}

/** For the thread that starts at `start`. */
export interface ThreadUpdate {
  readonly start: number;
  readonly replies: readonly CommentToWrite[];
  readonly resolved?: boolean;
}

export interface WrittenComment {
  readonly comment: CommentToWrite;
  /** In the new text. */
  readonly start: number;
  readonly quote: string | undefined;
}

/**
 * At one offset: replies, then closing highlights from the inside out, then points,
 * then opening highlights from the outside in, and last a comment that is written anew.
 */
const Rank = { reply: 0, closing: 1, point: 2, opening: 3, rewritten: 4 } as const;

interface CommentSplice extends Splice {
  readonly rank: number;
  /** Of a highlight's delimiter: where its other end is. */
  readonly otherEnd?: number;
  readonly parts?: readonly { offset: number; comment: CommentToWrite; quote: string | undefined }[];
  readonly thread?: ThreadToWrite;
}

const [OPEN, CLOSE] = formatHighlight('\0').split('\0') as [string, string];
/** Marks that more spaces than this part are not taken for neighbours. */
const LONGEST_GAP = 80;

/** Front matter, and the hashes of a first heading. */
const ABOVE_FIRST_TEXT = /^(?:---\r?\n[^]*?\n(?:---|\.\.\.)\r?\n)?\s*(?:#+ )?/;
/** A heading, or a row of a table. */
const ONE_LINE_BLOCK = /^[\s>]*(?:#{1,6} |\|)| \| /;
const COMMENTS = /\{>>.*?(?:<<\}|$)/g;

export function writeComments(
  file: { name: string; text: string; marks: readonly Mark[] },
  threads: readonly ThreadToWrite[],
  updates: readonly ThreadUpdate[],
): { view: View; written: WrittenComment[] } {
  const { text, marks } = file;
  if (threads.length + updates.length === 0) return { view: new View(text, []), written: [] };
  const existing = threadsOf(text, marks);
  // Stray code or math delimiters can swallow a comment. None stands before the file's first text, so it is safe there.
  const unsafe = new Set<ThreadToWrite>();
  const top = ABOVE_FIRST_TEXT.exec(text)?.[0].length ?? 0;
  for (;;) {
    const placed = threads.map((thread) =>
      unsafe.has(thread)
        ? { ...thread, start: top, end: top, origin: thread }
        : { ...thread, origin: thread },
    );
    const insertions = [
      ...updateInsertions(text, existing, updates),
      ...threadInsertions(text, marks, existing, placed),
    ].sort((a, b) => a.start - b.start || a.rank - b.rank || (b.otherEnd ?? 0) - (a.otherEnd ?? 0));
    const view = new View(text, insertions);
    const starts = new Set(
      parseMarks(view.text)
        .marks.filter(isComment)
        .map(({ start }) => start),
    );
    let shift = 0;
    const written = insertions.flatMap(({ start, end, text: inserted, parts = [], thread }) => {
      const base = start + shift;
      shift += inserted.length - (end - start);
      return parts.map(({ offset, comment, quote }) => ({ comment, quote, start: base + offset, thread }));
    });
    const lost = written.find(({ start }) => !starts.has(start));
    if (!lost) return { view, written };
    if (!lost.thread || unsafe.has(lost.thread)) throw unplaceable(file.name, lost.comment);
    unsafe.add(lost.thread);
  }
}

function unplaceable(file: string, { author }: CommentToWrite): RevError {
  return new RevError(
    'unplaceable-comment',
    `a comment by ${author} would not read back here, so nothing was written`,
    {
      file,
      remedy: 'Look for a backtick or a dollar sign that is never closed, and escape it.',
    },
  );
}

function spelled(
  text: string,
  at: number,
  lead: string,
  comments: readonly CommentToWrite[],
  quote?: string,
): Pick<CommentSplice, 'text' | 'parts'> {
  const ending = lineEnding(text);
  const mustStayInLine = ONE_LINE_BLOCK.test(
    text.slice(lineStart(text, at), nextLineStart(text, at)).replace(COMMENTS, ''),
  );
  const parts = comments.map((comment, index) => {
    const offset = lead.length;
    const written = formatComment(comment);
    lead += mustStayInLine ? onOneLine(written) : withLineEnding(written, ending);
    return { offset, comment, quote: index === 0 ? quote : undefined };
  });
  return { text: lead, parts };
}

function updateInsertions(
  text: string,
  existing: readonly Thread[],
  updates: readonly ThreadUpdate[],
): CommentSplice[] {
  const byStart = new Map(existing.map((thread) => [thread.start, thread]));
  return updates.flatMap(({ start, replies, resolved }) => {
    const { root, end } = byStart.get(start)!;
    const setState = (comment: Comment): CommentSplice => ({
      ...comment,
      text: withResolved(slice(text, comment), resolved!),
      rank: Rank.rewritten,
    });
    return [
      ...(resolved === undefined ? [] : [setState(root)]),
      { start: end, end, rank: Rank.reply, ...spelled(text, start, '', replies) },
    ];
  });
}

/** A highlight with the comments that belong to it. */
interface CommentedRange extends Range {
  readonly inner: Range;
}

function threadInsertions(
  text: string,
  marks: readonly Mark[],
  existing: readonly Thread[],
  threads: readonly (ThreadToWrite & { origin: ThreadToWrite })[],
): CommentSplice[] {
  const changes = marks.filter(isChange);
  const spans: CommentedRange[] = marks.flatMap((mark) => {
    if (mark.kind !== 'highlight') return [];
    const own = existing.filter(({ anchor }) => anchor === mark);
    return {
      start: Math.min(mark.start, own[0]?.start ?? Infinity),
      end: Math.max(mark.end, own.at(-1)?.end ?? 0),
      inner: mark.inner,
    };
  });
  const ordered = threads
    .map((thread) => ({ thread, range: aroundChanges(thread, changes) }))
    .sort((a, b) => a.range.start - b.range.start || b.range.end - a.range.end);
  let previous: CommentSplice | undefined;

  return ordered.flatMap(({ thread, range: wanted }): CommentSplice[] => {
    const { range, shared } = besideSpans(wanted, spans, thread.comments[0]!.kind === 'conflict');
    const isPoint = range.start === range.end;
    const quote =
      thread.inexact || range.start > wanted.start || range.end < wanted.end ? thread.quote : undefined;
    if (shared)
      return [
        {
          start: shared.end,
          end: shared.end,
          rank: Rank.closing,
          otherEnd: shared.inner.start,
          thread: thread.origin,
          ...spelled(text, range.end, '', thread.comments, quote),
        },
      ];
    // An empty highlight keeps a comment from taking its neighbour's words, or reading as a reply to it.
    const followsComment =
      /(?:<<|==)\} *$/.test(text.slice(Math.max(0, range.start - LONGEST_GAP), range.start)) ||
      (previous && /^ *$/.test(text.slice(previous.start, range.start)));
    const lead = !isPoint ? CLOSE : followsComment ? OPEN + CLOSE : '';
    const body = spelled(text, range.end, lead, thread.comments, quote);
    const tail = /^ +\{>>/.test(text.slice(range.end, range.end + LONGEST_GAP)) ? OPEN + CLOSE : '';
    previous = {
      start: range.end,
      end: range.end,
      rank: isPoint ? Rank.point : Rank.closing,
      otherEnd: range.start,
      thread: thread.origin,
      ...body,
      text: body.text + tail,
    };
    if (isPoint) return [previous];
    spans.push({ ...range, inner: range });
    return [
      { start: range.start, end: range.start, text: OPEN, rank: Rank.opening, otherEnd: range.end },
      previous,
    ];
  });
}

/** Widens a range over the changes that it would cut, or whose whole side it covers. */
function aroundChanges(range: Range, changes: readonly Change[]): Range {
  let { start, end } = range;
  const near = changes.filter((change) => change.start <= range.end && range.start <= change.end);
  for (const change of near.toReversed()) {
    const isSide = (side: Range): boolean => side.start === start && side.end === end;
    const isPointInside = start === end && change.start < start && start < change.end;
    const atDelimiter = [change.old, change.new].some((side) => side.start === start || side.end === start);
    if (isPointInside && atDelimiter) start = end = change.end;
    else if (crosses({ start, end }, change) || isSide(change.old) || isSide(change.new))
      [start, end] = [Math.min(start, change.start), Math.max(end, change.end)];
  }
  return { start, end };
}

/** Highlights may nest but not overlap: the range gives way, or with `widen` takes the other in. */
function besideSpans(
  wanted: Range,
  spans: readonly CommentedRange[],
  widen: boolean,
): { range: Range; shared?: CommentedRange } {
  let range = wanted;
  for (const span of spans.filter((other) => overlaps(other, wanted))) {
    if (span.inner.start === range.start && span.inner.end === range.end) return { range, shared: span };
    if (!overlaps(span, range) || contains(span.inner, range) || contains(range, span)) continue;
    if (widen) range = { start: Math.min(range.start, span.start), end: Math.max(range.end, span.end) };
    else if (span.start < range.start) range = { start: span.end, end: Math.max(span.end, range.end) };
    else range = { start: range.start, end: span.start };
  }
  return { range };
}
