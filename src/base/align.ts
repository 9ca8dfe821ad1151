// Aligns two texts: whole lines first, then words between lines that differ.
//
//   align('we sampled 100 plots', 'we sampled 150 plots')  →  "we sampled " and " plots"
//
// Work is bounded: tokens that occur once on both sides split the problem, and the
// edit-distance search between them gives up past a fixed cost, leaving a gap.
import { diffArrays } from 'diff';
import { firstIndex, type Range } from './ranges.js';

/** `length` items are equal from `a` in the first sequence and from `b` in the second. */
export interface Match {
  readonly a: number;
  readonly b: number;
  readonly length: number;
}

/** What lies between two matches. One side may be empty. */
export interface Gap {
  readonly a: Range;
  readonly b: Range;
}

/** The search costs the square of this. Two stretches that need more edits and share no anchor are unrelated. */
const MAX_EDITS = 300;
/** Anchors are sought again inside each stretch, where more tokens are unique; this caps the rounds. */
const MAX_DEPTH = 12;

const CJK = String.raw`\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}`;
const WORD = new RegExp(String.raw`(?:(?![${CJK}])[\p{L}\p{N}\p{M}])+|[^]`, 'gu');

/** Words, and every other character alone. Scripts written without spaces go by character. */
export function tokenize(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The equal stretches of two texts, in order on both sides. */
export function align(a: string, b: string): Match[] {
  if (a === b) return a ? [{ a: 0, b: 0, length: a.length }] : [];
  const lines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const coarse = alignPieces(lines(a), lines(b)).filter(
    (match) => a.slice(match.a, match.a + match.length).trim() !== '',
  );
  const fine = gapsBetween(coarse, a.length, b.length).flatMap((gap) =>
    alignPieces(tokenize(a.slice(gap.a.start, gap.a.end)), tokenize(b.slice(gap.b.start, gap.b.end))).map(
      (match) => ({ a: match.a + gap.a.start, b: match.b + gap.b.start, length: match.length }),
    ),
  );
  const joined: Match[] = [];
  for (const match of [...coarse, ...fine].sort((x, y) => x.a - y.a)) appendMatch(joined, match);
  return joined;
}

/** The equal stretches of two sequences of tokens, as indices. */
export function alignTokens(a: readonly string[], b: readonly string[]): Match[] {
  const matches: Match[] = [];
  alignWithin(a, b, { a: { start: 0, end: a.length }, b: { start: 0, end: b.length } }, matches, 0);
  return matches;
}

export function gapsBetween(matches: readonly Match[], lengthA: number, lengthB: number): Gap[] {
  const gaps: Gap[] = [];
  let [a, b] = [0, 0];
  for (const match of [...matches, { a: lengthA, b: lengthB, length: 0 }]) {
    if (match.a > a || match.b > b)
      gaps.push({ a: { start: a, end: match.a }, b: { start: b, end: match.b } });
    [a, b] = [match.a + match.length, match.b + match.length];
  }
  return gaps;
}

/**
 * Drops matches that are only spaces or punctuation between two differences,
 * so that a rewritten phrase is one difference and not one for each word.
 */
export function withoutCoincidences(matches: readonly Match[], a: string, b: string): Match[] {
  return matches.filter((match) => {
    const atEdge =
      match.a + match.b === 0 || (match.a + match.length === a.length && match.b + match.length === b.length);
    return atEdge || match.length > 3 || !/^[ ,.;:-]+$/.test(a.slice(match.a, match.a + match.length));
  });
}

function alignPieces(a: readonly string[], b: readonly string[]): Match[] {
  const [startsA, startsB] = [starts(a), starts(b)];
  return alignTokens(a, b).map((match) => ({
    a: startsA[match.a]!,
    b: startsB[match.b]!,
    length: startsA[match.a + match.length]! - startsA[match.a]!,
  }));
}

function starts(pieces: readonly string[]): Uint32Array {
  const offsets = new Uint32Array(pieces.length + 1);
  pieces.forEach((piece, index) => (offsets[index + 1] = offsets[index]! + piece.length));
  return offsets;
}

/** Adds a match, joining it to the last one if they touch on both sides. */
export function appendMatch(matches: Match[], match: Match): void {
  if (match.length === 0) return;
  const last = matches.at(-1);
  if (last && last.a + last.length === match.a && last.b + last.length === match.b) {
    matches[matches.length - 1] = { a: last.a, b: last.b, length: last.length + match.length };
  } else matches.push(match);
}

function alignWithin(
  a: readonly string[],
  b: readonly string[],
  gap: Gap,
  out: Match[],
  depth: number,
): void {
  const shorter = Math.min(gap.a.end - gap.a.start, gap.b.end - gap.b.start);
  let [head, tail] = [0, 0];
  while (head < shorter && a[gap.a.start + head] === b[gap.b.start + head]) head++;
  while (head + tail < shorter && a[gap.a.end - tail - 1] === b[gap.b.end - tail - 1]) tail++;
  appendMatch(out, { a: gap.a.start, b: gap.b.start, length: head });
  const inner = {
    a: { start: gap.a.start + head, end: gap.a.end - tail },
    b: { start: gap.b.start + head, end: gap.b.end - tail },
  };
  if (head + tail < shorter) alignInner(a, b, inner, out, depth);
  appendMatch(out, { a: inner.a.end, b: inner.b.end, length: tail });
}

function alignInner(a: readonly string[], b: readonly string[], gap: Gap, out: Match[], depth: number): void {
  let anchors = depth < MAX_DEPTH ? findAnchors(a, b, gap, true) : [];
  if (anchors.length === 0) {
    if (searchEdits(a, b, gap, out) || depth >= MAX_DEPTH) return;
    anchors = findAnchors(a, b, gap, false);
    if (anchors.length === 0) return;
  }
  let [fromA, fromB] = [gap.a.start, gap.b.start];
  for (const anchor of [...anchors, { a: gap.a.end, b: gap.b.end, length: 0 }]) {
    if (anchor.a > fromA && anchor.b > fromB) {
      alignWithin(
        a,
        b,
        { a: { start: fromA, end: anchor.a }, b: { start: fromB, end: anchor.b } },
        out,
        depth + 1,
      );
    }
    appendMatch(out, anchor);
    [fromA, fromB] = [anchor.a + 1, anchor.b + 1];
  }
}

/** Pairs the tokens that occur once on each side or, unless `unique`, equally often, the nth with the nth. */
function findAnchors(a: readonly string[], b: readonly string[], gap: Gap, unique: boolean): Match[] {
  const places = new Map<string, [number[], number[]]>();
  for (let index = gap.a.start; index < gap.a.end; index++) {
    const known = places.get(a[index]!);
    if (known) known[0].push(index);
    else places.set(a[index]!, [[index], []]);
  }
  for (let index = gap.b.start; index < gap.b.end; index++) places.get(b[index]!)?.[1].push(index);
  const pairs: Match[] = [];
  for (const [token, [inA, inB]] of places) {
    if (inA.length !== inB.length || (unique && inA.length > 1) || !/[\p{L}\p{N}]/u.test(token)) continue;
    inA.forEach((index, nth) => pairs.push({ a: index, b: inB[nth]!, length: 1 }));
  }
  return longestRising(pairs.sort((x, y) => x.a - y.a));
}

export function longestRising(pairs: readonly Match[]): Match[] {
  const tops: number[] = [];
  const before = pairs.map((pair, index) => {
    const pile = firstIndex(tops, (top) => pairs[top]!.b > pair.b);
    tops[pile] = index;
    return tops[pile - 1];
  });
  const chain: Match[] = [];
  for (let index = tops.at(-1); index !== undefined; index = before[index]) chain.push(pairs[index]!);
  return chain.reverse();
}

function searchEdits(a: readonly string[], b: readonly string[], gap: Gap, out: Match[]): boolean {
  const parts = diffArrays(a.slice(gap.a.start, gap.a.end), b.slice(gap.b.start, gap.b.end), {
    maxEditLength: MAX_EDITS,
  });
  if (!parts) return false;
  let [atA, atB] = [gap.a.start, gap.b.start];
  for (const { added, removed, count } of parts) {
    if (!added && !removed) appendMatch(out, { a: atA, b: atB, length: count });
    if (!added) atA += count;
    if (!removed) atB += count;
  }
  return true;
}
