// Generated co-authors who are as careless as real ones: their fixes crowd together, run across punctuation and
// citations, and the same fix is typed in different ways by different people.
import fc from 'fast-check';
import type { Reviewer } from '../support/reviewer.js';

/** A word with its punctuation, as written and as Word shows it. */
export interface Word {
  markdown: string;
  shown: string;
}

/** Replaces words `from` up to `to` of a paragraph. With `moveTo`, they go before that word instead. */
export interface Fix {
  paragraph: number;
  from: number;
  to: number;
  words: Word[];
  moveTo?: number;
}

const COMMON = 'the of and in on a or we was to'.split(' ');
const SYLLABLES = 'ba do fe gu ki lo ma ne pi ro su ta'.split(' ');
const plain = (text: string): Word => ({ markdown: text, shown: text });
const rare = fc
  .array(fc.constantFrom(...SYLLABLES), { minLength: 2, maxLength: 3 })
  .map((parts) => parts.join(''));
const typedWord = fc.oneof({ arbitrary: rare, weight: 2 }, fc.constantFrom(...COMMON)).map(plain);
const word = fc.oneof(
  { arbitrary: typedWord, weight: 16 },
  rare.map((text) => plain(`${text},`)),
  rare.map((text) => ({ markdown: `*${text}*`, shown: text })),
  fc.constantFrom(
    { markdown: '[@Oak2020]', shown: '(Oak 2020)' },
    { markdown: '`fit`', shown: 'fit' },
    { markdown: '**73.8%**', shown: '73.8%' },
  ),
);
const sentence = fc
  .tuple(rare, fc.array(word, { minLength: 4, maxLength: 9 }), rare)
  .map(([first, middle, last]) => [plain(`S${first}`), ...middle, plain(`${last}.`)]);
export const paragraphs = fc.array(
  fc.array(sentence, { minLength: 3, maxLength: 4 }).map((sentences) => sentences.flat()),
  { minLength: 4, maxLength: 4 },
);

const KINDS = [
  'replace',
  'replace',
  'insert',
  'insert',
  'delete',
  'ending',
  'comma',
  'italic',
  'move',
] as const;
const recipe = fc.record({
  kind: fc.constantFrom(...KINDS),
  /** Words after the fix before. Small, so that fixes crowd. */
  skip: fc.integer({ min: 0, max: 6 }),
  length: fc.integer({ min: 1, max: 3 }),
  words: fc.array(typedWord, { minLength: 1, maxLength: 3 }),
  keystrokes: fc.nat({ max: 11 }),
});
export const recipes = fc.array(recipe, { minLength: 2, maxLength: 9 });
export type Recipe = typeof recipe extends fc.Arbitrary<infer Value> ? Value : never;

/** Fixes of one paragraph that do not overlap. The first and the last word stay. */
export function fixesOf(text: Word[][], paragraph: number, planned: Recipe[]): Fix[] {
  const own = text[paragraph];
  const fixes: Fix[] = [];
  let at = 1;
  for (const { kind, skip, length, words } of planned) {
    const from = at + skip;
    const to = from + (kind === 'insert' ? 0 : ['replace', 'delete', 'move'].includes(kind) ? length : 1);
    const moveTo = kind === 'move' ? to + words.length + 1 : undefined;
    if ((moveTo ?? to) >= own.length) break;
    const bare = own[from].shown;
    const isPlain = /^\w+$/.test(own[from].markdown);
    const made = {
      replace: words,
      insert: words,
      delete: [],
      move: [],
      ending: isPlain ? [plain(`${bare.slice(0, -1)}ed`)] : words,
      comma: isPlain ? [plain(`${bare},`)] : words,
      italic: isPlain ? [{ markdown: `*${bare}*`, shown: bare }] : words,
    }[kind];
    fixes.push({ paragraph, from, to, words: made, moveTo });
    at = (moveTo ?? to) + (from === to || moveTo ? 1 : 0);
  }
  return fixes;
}

export function fixed(text: Word[][], fixes: Fix[]): Word[][] {
  const result = text.map((words) => [...words]);
  for (const { paragraph, from, to, words, moveTo } of fixes.toReversed()) {
    if (moveTo) result[paragraph].splice(moveTo, 0, ...text[paragraph].slice(from, to));
    result[paragraph].splice(from, to - from, ...words);
  }
  return result;
}

export const markdownOf = (text: Word[][]) =>
  `${text.map((words) => words.map(({ markdown }) => markdown).join(' ')).join('\n\n')}\n`;
const shownOf = (words: Word[]) => words.map(({ shown }) => `${shown} `).join('');

/** Makes the fixes in Word. Each number chooses which space a fix takes along, and how much of it is retyped. */
export function typeFixes(reviewer: Reviewer, text: Word[][], fixes: Fix[], keystrokes: number[]) {
  const whole = reviewer.cells.map((cell) => cell.text).join('');
  for (const [index, { paragraph, from, to, words, moveTo }] of [...fixes.entries()].reverse()) {
    const own = text[paragraph];
    const offsetOf = (at: number) => whole.indexOf(shownOf(own).trim()) + shownOf(own.slice(0, at)).length;
    const habit = keystrokes[index % keystrokes.length];
    const spaceFirst = habit % 2;
    const spaced = (list: Word[]) =>
      spaceFirst && list.length > 0 ? ` ${shownOf(list).trim()}` : shownOf(list);
    const [old, typed] = [spaced(own.slice(from, to)), spaced(words)];
    const start = offsetOf(from) - spaceFirst;
    const upright = { properties: '' };
    if (moveTo) {
      const at = offsetOf(moveTo) - spaceFirst;
      reviewer.edit([at, at], old, upright);
    }
    if (words[0]?.markdown.startsWith('*')) {
      reviewer.format([offsetOf(from), offsetOf(to) - 1], '<w:i/>');
      continue;
    }
    // A citation is selected whole.
    const keepsLetters = habit % 3 > 0 && !old.includes('(');
    let [head, tail] = [0, 0];
    const shorter = keepsLetters ? Math.min(old.length, typed.length) : 0;
    while (head < shorter && old[head] === typed[head]) head++;
    while (head + tail < shorter && old.at(-1 - tail) === typed.at(-1 - tail)) tail++;
    if (old !== typed)
      reviewer.edit(
        [start + head, start + old.length - tail],
        typed.slice(head, typed.length - tail),
        upright,
      );
  }
  return reviewer;
}
