// The text of a whole PDF as a reader follows it, with the place on the page of every character.
import { commonest } from '../base/lists.js';
import type { Range } from '../base/ranges.js';
import { inReadingOrder } from './columns.js';
import { furnitureOf, type PageRuns } from './furniture.js';
import { boxAround } from './geometry.js';
import type { Glyph } from './glyphs.js';
import { onSameLine, runsOf, spaceAfter, type GlyphRun } from './runs.js';

/** A glyph and its range in the text, which is empty for a hyphen that was joined away. */
export type PlacedGlyph = Glyph & Range;

export interface ReadPage {
  readonly glyphs: readonly PlacedGlyph[];
  /** Line numbers, running heads and page numbers, which are not in the text. */
  readonly furniture: readonly GlyphRun[];
  /** Where the page starts in the text. */
  readonly start: number;
}

export interface DrawnPage {
  readonly glyphs: readonly Glyph[];
  /** The corners of the paper. */
  readonly view: readonly number[];
}

const WORD = /[\p{L}\p{N}]+(?:[-‐][\p{L}\p{N}]+)*/gu;
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3000-\u303f\uff00-\uffef]/u;
/** Shorter halves, as in "in-to" and "be-cause", are words by chance. */
const SHORTEST_HALF = 4;
const COMPOUND_HEAD = /^(?:self|cross|well|\p{L}{4,}ly)$/iu;

export function readText(drawn: readonly DrawnPage[]): { text: string; pages: ReadPage[] } {
  const laidOut = drawn.map(({ glyphs, view }): PageRuns => {
    const angle = commonest(glyphs.map((glyph) => glyph.angle)) ?? 0;
    return { runs: runsOf(glyphs), angle, paper: boxAround(view, angle) };
  });
  const furniture = furnitureOf(laidOut);
  const ordered = laidOut.map((page) =>
    inReadingOrder({ ...page, runs: page.runs.filter((run) => !furniture.has(run)) }),
  );
  const all = ordered.flat();
  const words = vocabulary(all);
  let text = '';
  const following = new Map(all.map((run, index) => [run, all[index + 1]]));
  const pages = ordered.map((runs, index) => {
    const start = text.length;
    const glyphs: PlacedGlyph[] = [];
    for (const glyph of runs.flatMap((run) => withJoint(run, following.get(run), words))) {
      glyphs.push({ ...glyph, start: text.length, end: text.length + glyph.text.length });
      text += glyph.text;
    }
    return { start, glyphs, furniture: laidOut[index]!.runs.filter((run) => furniture.has(run)) };
  });
  return { text, pages };
}

/** The run's glyphs, and what joins it to the next: a space, nothing, or the loss of its hyphen. */
function withJoint(run: GlyphRun, next: GlyphRun | undefined, words: ReadonlySet<string>): Glyph[] {
  const glyphs = [...run.glyphs];
  const last = glyphs.at(-1)!;
  if (!next) return glyphs;
  const joint = onSameLine(run, next) && next.left > run.left ? 'space' : jointOf(run.text, next.text, words);
  if (joint === 'space') return [...glyphs, spaceAfter(last, next.glyphs[0])];
  return joint === 'tight' ? glyphs : glyphs.with(-1, { ...last, text: '' });
}

function jointOf(line: string, next: string, words: ReadonlySet<string>): 'space' | 'tight' | 'hyphenation' {
  if (UNSPACED_SCRIPT.test(line.slice(-1)) && UNSPACED_SCRIPT.test(next.charAt(0))) return 'tight';
  const [, compound, head] = /([-‐]?)(\p{L}+)[-‐]$/u.exec(line) ?? [];
  const tail = /^\p{L}+/u.exec(next)?.[0];
  if (!head || !tail) return /\S[-‐–—/]$/.test(line) ? 'tight' : 'space';

  // The hyphen may be the author's ("well-known") or the typesetter's. The rest of the document often tells.
  const known = (word: string): boolean => words.has(word.toLowerCase());
  if (known(head + tail)) return 'hyphenation';
  if (known(`${head}-${tail}`)) return 'tight';
  if (/^(?:and|or|und|oder)$/.test(tail)) return 'space';
  const capitals = (word: string): boolean => word === word.toUpperCase();
  if (capitals(tail.charAt(0)) || capitals(head))
    return capitals(head) && capitals(tail) ? 'hyphenation' : 'tight';
  const whole = (word: string): boolean => word.length >= SHORTEST_HALF && known(word);
  const twoWords = whole(tail) && (whole(head) || COMPOUND_HEAD.test(head));
  return twoWords || (compound && known(head)) ? 'tight' : 'hyphenation';
}

/** The document's words and hyphenated pairs in lower case, without the halves of those broken at a line end. */
function vocabulary(runs: readonly GlyphRun[]): Set<string> {
  const unbroken = runs
    .map((run) => run.text)
    .join('\n')
    .replace(/\p{L}+[-‐]\n\p{L}+/gu, ' ');
  return new Set(
    (unbroken.toLowerCase().match(WORD) ?? []).flatMap((word) =>
      word
        .split(/[-‐]/)
        .flatMap((part, index, parts) => (index ? [part, `${parts[index - 1]}-${part}`] : part)),
    ),
  );
}
