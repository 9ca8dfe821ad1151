// Alignments that can be trusted. Two unrelated sentences share a "the" here and a comma there;
// an edit must not be carried across on such a coincidence.
import {
  align,
  appendMatch,
  gapsBetween,
  tokenize,
  withoutCoincidences,
  type Gap,
  type Match,
} from '../../base/align.js';
import { slice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { Sign } from '../../docx/stream.js';
import { hasWords } from '../text.js';

/** A match of fewer words is a coincidence when the differences on both sides of it are longer than `NOISE`. */
const SOLID_WORDS = 3;
const NOISE = 30;
/** A longer match is solid without counting its words. */
const SOLID_LENGTH = 60;
/** Shorter stretches are not sought elsewhere in the other text. */
const SHORTEST_MOVE = 16;
/** One round finds only moves that kept their order among themselves. */
const MOVE_ROUNDS = 4;

const ONLY_ATOMS = new RegExp(`^[^\\p{L}\\p{N}]*[${Sign.atom}${Sign.math}][^\\p{L}\\p{N}]*$`, 'u');

/** In order on both sides. */
export function solidMatches(a: string, b: string): Match[] {
  return onlySolid(withOwnLineEnds(onlySolid(align(a, b), a, b), a, b), a, b);
}

function onlySolid(matches: readonly Match[], a: string, b: string): Match[] {
  const kept: Match[] = [];
  const isNoisy = (before: Match | undefined, after: Match): boolean => {
    const [fromA, fromB] = before ? [before.a + before.length, before.b + before.length] : [0, 0];
    if (Math.max(after.a - fromA, after.b - fromB) <= NOISE) return false;
    return after.b - fromB > NOISE || !ONLY_ATOMS.test(b.slice(fromB, after.b));
  };
  for (const match of [...withoutCoincidences(matches, a, b), { a: a.length, b: b.length, length: 0 }]) {
    for (let last = kept.at(-1); last && isWeak(a, b, last); last = kept.at(-1)) {
      if (!isNoisy(kept.at(-2), last) || !isNoisy(last, match)) break;
      kept.pop();
    }
    if (match.length > 0) kept.push(match);
  }
  return kept;
}

/**
 * Every paragraph ends in much the same way, so the end of one that differs near its end can get matched
 * with the end of a later one, such as the last reference. This gives each paragraph its own end back.
 */
function withOwnLineEnds(matches: readonly Match[], a: string, b: string): Match[] {
  const result: Match[] = [];
  for (const match of matches) {
    const last = result.at(-1);
    const [fromA, fromB] = last ? [last.a + last.length, last.b + last.length] : [0, 0];
    const ending = /^[^\p{L}\p{N}\n]*\n/u.exec(a.slice(match.a, match.a + Math.min(match.length, NOISE)))?.[0]
      .length;
    const [endA, endB] = ending ? [a.indexOf('\n', fromA) + 1, b.indexOf('\n', fromB) + 1] : [0, 0];
    const isOwnEnd = endA > match.a && endB > match.b;
    if (!ending || !last || a[fromA - 1] === '\n' || isOwnEnd) {
      result.push(match);
      continue;
    }
    for (const own of align(a.slice(fromA, endA - 1), b.slice(fromB, endB - 1)))
      appendMatch(result, { ...own, a: own.a + fromA, b: own.b + fromB });
    appendMatch(result, { a: endA - 1, b: endB - 1, length: 1 });
    appendMatch(result, { a: match.a + ending, b: match.b + ending, length: match.length - ending });
  }
  return result;
}

function isWeak(a: string, b: string, match: Match): boolean {
  if (match.length > SOLID_LENGTH) return false;
  const text = a.slice(match.a, match.a + match.length);
  const startsLine = (match.a === 0 || a[match.a - 1] === '\n') && (match.b === 0 || b[match.b - 1] === '\n');
  if (/\n.*\S.*\n/.test(startsLine ? `\n${text}` : text)) return false;
  return tokenize(text).filter(hasWords).length < SOLID_WORDS;
}

/** Matches for text that moved, sought between what the ordered matches leave over. */
export function movedMatches(a: string, b: string, ordered: readonly Match[]): Match[] {
  const moved: Match[] = [];
  for (let round = 0; round < MOVE_ROUNDS; round++) {
    const all = [...ordered, ...moved];
    const [restA, restB] = [leftOver(a, all, 'a'), leftOver(b, all, 'b')];
    if (!hasWords(restA.text) || !hasWords(restB.text)) break;
    const found = solidMatches(restA.text, restB.text)
      .flatMap((match) => backInPlace(match, restA, restB))
      .filter(
        (match) =>
          match.length >= SHORTEST_MOVE || (a[match.a - 1] === '\n' && a[match.a + match.length] === '\n'),
      );
    if (found.length === 0) break;
    for (const match of found) moved.push(match);
  }
  return moved;
}

/** The text with each matched stretch shrunk to a line end. */
function leftOver(text: string, matches: readonly Match[], side: 'a' | 'b'): View {
  return new View(
    text,
    matches.map((match) => ({ start: match[side], end: match[side] + match.length, text: '\n' })),
  );
}

function backInPlace(match: Match, a: View, b: View): Match[] {
  return [...a.text.slice(match.a, match.a + match.length).matchAll(/[^\n]+/g)].map((line) => ({
    a: a.toSource(match.a + line.index),
    b: b.toSource(match.b + line.index),
    length: line[0].length,
  }));
}

/** The share of each text's letters and digits that the matches cover. A text with none is wholly covered. */
export function coverage(a: string, b: string, matches: readonly Match[]): { a: number; b: number } {
  const letters = (text: string): number => text.replace(/[^\p{L}\p{N}]+/gu, '').length;
  const gaps = gapsBetween(matches, a.length, b.length);
  const share = (text: string, side: keyof Gap): number => {
    const total = letters(text);
    return total === 0 ? 1 : 1 - letters(gaps.map((gap) => slice(text, gap[side])).join('')) / total;
  };
  return { a: share(a, 'a'), b: share(b, 'b') };
}
