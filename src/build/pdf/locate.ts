// Finds the author's line behind a line of generated LaTeX or Typst.
//
// Pandoc keeps no positions, but it keeps words, commands and (with --wrap=preserve) line ends. So the source
// line is the one that shares the rarest words with the generated line and, less so, with its neighbours.
import { locator, type Place } from '../../base/lines.js';
import { countsOf } from '../../base/lists.js';

export interface Source {
  readonly path: string;
  readonly text: string;
}

/** What an engine said about where it stopped. */
export interface Clue {
  readonly line?: number;
  /** Text that the author is likely to have written just so. */
  readonly culprit?: string;
  readonly context?: string;
  /** Texts that end where the engine stopped. */
  readonly expansions?: readonly string[];
}

interface SourceLine extends Place {
  readonly text: string;
  readonly words: ReadonlySet<string>;
}

/** Lines on either side, which tell apart equal lines such as `\end{align}`. */
const NEIGHBOURS = 4;
const NEIGHBOUR_WEIGHT = 0.2;
/** Of an expansion: short enough to lie on one line, long enough to be rare. */
const TAIL_LENGTH = 8;

export function locate(generated: string, clue: Clue, sources: readonly Source[]): Place | undefined {
  const lines = linesOf(sources);
  const output = generated.split('\n');
  const { culprit } = clue;
  const holding = culprit ? lines.filter(({ text }) => holds(text, culprit)) : [];
  const candidates = new Set(holding.length > 0 ? holding : lines);
  const weight = rarity(lines);
  const at = lineAtFault(output, clue, weight);
  const own = wordsOf(at === undefined ? (clue.context ?? '') : output[at]!);
  const around =
    at === undefined ? '' : output.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1).join(' ');
  const near = wordsOf(around);
  let best = { place: holding[0], score: 0 };
  lines.forEach((line, index) => {
    if (!candidates.has(line)) return;
    const match = likeness(own, line.words, weight);
    if (match === 0 && holding.length === 0) return;
    const beside = lines.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
    const words = new Set(beside.flatMap((other) => (other.file === line.file ? [...other.words] : [])));
    const score = match + NEIGHBOUR_WEIGHT * likeness(near, words, weight);
    if (score > best.score) best = { place: line, score };
  });
  return best.place && { file: best.place.file, line: best.place.line };
}

/** The first line of the sources that holds the text. */
export function findText(text: string, sources: readonly Source[]): Place | undefined {
  for (const source of text ? sources : []) {
    const offset = source.text.indexOf(text);
    if (offset >= 0) return { file: source.path, line: locator(source.text)(offset).line };
  }
  return undefined;
}

/** TeX notices a fault in an environment, an argument or a frame only at its end, so the search runs backwards. */
function lineAtFault(
  output: readonly string[],
  { line, culprit, expansions = [] }: Clue,
  weight: (word: string) => number,
): number | undefined {
  if (line === undefined) return undefined;
  const before = output.slice(0, line);
  const tight = (text: string): string => text.replace(/\s/g, '');
  const tests = [
    (text: string) => culprit !== undefined && holds(text, culprit),
    ...expansions.map((shown) => (text: string) => tight(text).includes(tight(shown).slice(-TAIL_LENGTH))),
    (text: string) => [...wordsOf(text)].some((word) => weight(word) > 0),
  ];
  return tests.map((test) => before.findLastIndex(test)).find((index) => index >= 0);
}

/** `\alp` is not in `\alpha`. */
function holds(text: string, culprit: string): boolean {
  if (!/^\\[a-zA-Z]+$/.test(culprit)) return text.includes(culprit);
  return text
    .split(culprit)
    .slice(1)
    .some((after) => !/^[a-zA-Z]/.test(after));
}

function linesOf(sources: readonly Source[]): SourceLine[] {
  return sources.flatMap(({ path, text: whole }) =>
    whole.split(/\r?\n/).map((text, index) => ({ file: path, line: index + 1, text, words: wordsOf(text) })),
  );
}

function wordsOf(text: string): Set<string> {
  return new Set(text.match(/\p{L}+|\p{N}+/gu));
}

/** A word that no source has, such as a command that pandoc added, weighs nothing. */
function rarity(lines: readonly SourceLine[]): (word: string) => number {
  const counts = countsOf(lines.flatMap(({ words }) => [...words]));
  return (word) => (counts.has(word) ? Math.log(1 + lines.length / counts.get(word)!) : 0);
}

function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>, weight: (word: string) => number): number {
  const total = (words: Iterable<string>): number => [...words].reduce((sum, word) => sum + weight(word), 0);
  const shared = total([...a].filter((word) => b.has(word)));
  return shared === 0 ? 0 : shared / Math.sqrt(total(a) * total(b));
}
