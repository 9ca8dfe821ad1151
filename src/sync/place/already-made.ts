// Finds the edits that the author has made too. The passage around each is compared as sent, as the reviewer
// left it, and as it stands today.
import { lineStart } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import {
  byPosition,
  contains,
  firstIndex,
  overlaps,
  slice,
  type Range,
  type Splice,
} from '../../base/ranges.js';
import type { Side } from '../../base/view.js';
import { partsByLine } from '../../document/projection.js';
import { hasWords } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';
import { resultWithin } from '../clusters.js';
import { tokensOfTyped, typedLines, type TypingContext } from '../plan/typed.js';
import { changesText } from '../review.js';
import { alreadyReads } from '../whole/already-reads.js';
import { areClose, rewriteOf, spliceOf, type Rewrite, type WholeEdit } from '../whole/group.js';
import { wordsOf } from '../whole/words.js';
import { survivors, type Mapping } from './mapping.js';

/** One passage in both texts. */
interface PassagePair {
  readonly sent: Range;
  readonly today: Range;
}

/** Characters of context on each side of a rewrite. */
const MARGIN = 40;
/** A passage grows by no more than this on its way to words that both texts have. */
const FURTHEST = 600;
const KEY = /@[\p{L}\p{N}_:-]+/gu;

/** Two people may cut one change into different edits, so rewrites are tried together first: by paragraph, then by phrase. */
export function alreadyMade(
  mapping: Mapping,
  wholes: readonly WholeEdit[],
  typing: TypingContext,
): Set<Rewrite> {
  if (mapping.hasDraft && mapping.draft === mapping.today) return new Set();
  const { text } = mapping.review.sent;
  const rewrites = wholes
    .flatMap((whole) => whole.rewrites.filter(({ edits }) => edits.every(changesText)))
    .sort(byPosition);
  const inOneLine = (first: Range, second: Range): boolean =>
    !text.slice(first.end, second.start).includes(Sign.lineEnd);
  const runs = [inOneLine, (first: Range, second: Range) => areClose(text, first, second)]
    .flatMap((together) => runsOf(rewrites, together))
    .filter((run) => run.length > 1);

  const found = new Map<Rewrite, Range>();
  for (const run of [...runs, ...rewrites.map((rewrite) => [rewrite])]) {
    if (run.every((rewrite) => found.has(rewrite))) continue;
    const joined = rewriteOf(text, run.flatMap(({ edits }) => edits).sort(byPosition));
    const passages = passagesAround(mapping, joined);
    if (passages && readsAsWanted(mapping, joined, passages, typing))
      for (const rewrite of run) found.set(rewrite, passages.today);
  }

  // Words that the author moved away are gone from the passage, but are still to be deleted.
  const standsElsewhere = (rewrite: Rewrite, passage: Range): boolean =>
    survivors(mapping, rewrite).some(
      (part) => !overlaps(part, passage) && hasWords(slice(mapping.today.text, part)),
    );
  const movedAlike = new Set(
    wholes.flatMap(({ moves }) => moves.flatMap(({ from, to }) => (found.has(to) ? from : []))),
  );
  return new Set(
    [...found].flatMap(([own, passage]) =>
      movedAlike.has(own) || !standsElsewhere(own, passage) ? own : [],
    ),
  );
}

function readsAsWanted(
  mapping: Mapping,
  rewrite: Rewrite,
  passages: PassagePair,
  typing: TypingContext,
): boolean {
  const { review, source, today } = mapping;
  const { text } = review.sent;
  const hasSource = rewrite.edits.every(
    (edit) => !source.pairs.cover(edit).missed.some((part) => hasWords(slice(text, part))),
  );
  // What the build generated was never in the source, so its absence there says nothing.
  if (mapping.hasDraft && !hasSource) return false;

  const atoms = atomsWithin(mapping, passages.sent);
  const wording = (splices: readonly Splice[]): string[] => {
    const untouched = atoms.filter((atom) => !splices.some((splice) => overlaps(splice, atom)));
    return wordsWithEdges(text, passages.sent, resultWithin(text, passages.sent, [...untouched, ...splices]));
  };
  const [sent, now] = [
    wording([]),
    wordsWithEdges(today.text, passages.today, slice(today.text, passages.today)),
  ];
  if (sent.join(' ') === now.join(' ')) return false;

  const line = { start: lineStart(text, rewrite.start), end: rewrite.end };
  const touchesAtom = atoms.some((atom) => rewrite.edits.some((edit) => overlaps(atom, edit)));
  const isAuthors = mapping.hasDraft || (survivors(mapping, line).length > 0 && !touchesAtom);
  const reads = (splices: readonly Splice[]): boolean =>
    alreadyReads({ sent, wanted: wording(splices), today: now }, isAuthors);
  if (reads(rewrite.edits.map(spliceOf))) return true;

  // A typed citation or reference is an atom in today's text. All atoms look alike there, so its keys are sought in the source.
  const typed = rewrite.edits.map((edit) => ({
    edit,
    lines: typedLines(edit.typed).map(({ pieces }) => tokensOfTyped(pieces, typing, { ambient: 0 })),
  }));
  const keys = typed.flatMap(({ lines }) =>
    lines.flat().flatMap(({ kind, markdown }) => (kind === 'atom' && markdown.match(KEY)) || []),
  );
  const written = partsByLine(today, passages.today)
    .map(({ line: own }) => slice(today.scans[own.file]!.text, own.source))
    .join('');
  const projected = typed.map(({ edit: { start, end }, lines }) => ({
    start,
    end,
    text: lines.map((tokens) => tokens.map((token) => token.text).join('')).join(Sign.lineEnd),
  }));
  return keys.length > 0 && keys.every((key) => written.includes(key)) && reads(projected);
}

/** Splices that write each citation or other atom of the sent text as the projection has it. */
function atomsWithin({ source, draft }: Mapping, range: Range): Splice[] {
  const links = source.pairs.all;
  const near = links.slice(
    firstIndex(links, ({ from }) => from.end > range.start),
    firstIndex(links, ({ from }) => from.start >= range.end),
  );
  return near
    .filter(({ from, exact }) => !exact && contains(range, from))
    .map(({ from, to }) => ({ ...from, text: slice(draft.text, to) }));
}

/** Where the passage begins or ends a paragraph, that counts as a neighbouring word. */
function wordsWithEdges(text: string, { start, end }: Range, wording: string): string[] {
  const edge = (at: number): string => ((text[at] ?? Sign.lineEnd) === Sign.lineEnd ? Sign.lineEnd : '');
  return wordsOf(edge(start - 1) + wording + edge(end));
}

/** The rewrite with some context from its paragraph, widened to places that today's text has too. */
function passagesAround(mapping: Mapping, rewrite: Rewrite): PassagePair | undefined {
  const { text } = mapping.review.sent;
  const [first, lineEnd] = [lineStart(text, rewrite.start), text.indexOf(Sign.lineEnd, rewrite.end)];
  const start = Math.max(first, text.lastIndexOf(' ', rewrite.start - MARGIN) + 1);
  let end = rewrite.end;
  if (rewrite.text.includes(Sign.lineEnd) && end === lineEnd) end++;
  else if (!(rewrite.text || slice(text, rewrite)).endsWith(Sign.lineEnd)) {
    const space = text.indexOf(' ', end + MARGIN);
    end = Math.min(...[lineEnd, space, text.length].filter((at) => at >= 0));
  }

  // The paragraph above may have moved, so a paragraph's start is found by its own words where it can be.
  const own = start === first ? carried(mapping, start, 'right') : undefined;
  const left =
    own && start + own.distance < rewrite.start
      ? { at: lineStart(mapping.today.text, own.at), distance: 0 }
      : (carried(mapping, start, 'left') ?? { at: 0, distance: start });
  const right = carried(mapping, end, 'right') ?? {
    at: mapping.today.text.length,
    distance: text.length - end,
  };
  if (left.at > right.at) return undefined;
  const longest = end - start + rewrite.text.length + 2 * FURTHEST;
  return {
    sent: {
      start: Math.max(0, start - Math.min(left.distance, FURTHEST)),
      end: Math.min(text.length, end + Math.min(right.distance, FURTHEST)),
    },
    today: { start: left.at, end: Math.min(right.at, left.at + longest) },
  };
}

/** The closest position on one side that today's text still has, and how far off it is. */
function carried(
  { source, rebased }: Mapping,
  offset: number,
  side: Side,
): { at: number; distance: number } | undefined {
  const first = source.pairs.neighbour(offset, side);
  const second = first && rebased.neighbour(first.at, side);
  return second && { at: second.at, distance: first.distance + second.distance };
}
