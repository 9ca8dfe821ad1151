// The import's check of itself: what Word shows, held against what the written Markdown shows.
//
// Only what a build generates may differ: the wording of citations, references and the labels of captions.
import { alignTokens, gapsBetween, type Gap, type Match } from '../../base/align.js';
import { warning, type Diagnostic } from '../../base/diagnostics.js';
import type { Place } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import { linkIdentity } from '../../document/text.js';
import { SCRIPT } from '../../document/tokens.js';
import { Style, type Paragraph } from '../../docx/model.js';
import { isCaptionWord } from '../caption-label.js';
import type { LazyPlace } from './markdown-side.js';
import { phraseOf, type ShownWord } from './words.js';

type InWord = ShownWord<Paragraph>;
type InMarkdown = ShownWord<LazyPlace>;

export interface ImportDifference {
  readonly message: string;
  /** What stands before it, which may depend on the view. */
  readonly context?: string;
  readonly place: Place | undefined;
}

/** Besides the words of captions: what a typed label or reference holds that a generated one does not. */
const REFERENCE_WORD =
  /^(?:figs|figures|tabs|eqn?s?|equations?|supp(?:l|lementa(?:ry|l))?|and|s|[^\p{L}\p{N}])$/iu;
const STYLE_NAMES = Object.entries({
  bold: Style.bold,
  italic: Style.italic,
  'struck through': Style.strike,
  underlined: Style.underline,
  'in small capitals': Style.smallCaps,
});
/** Punctuation may be matched on either side of a reference, so its words can lie this far from it. */
const REACH = 2;
const CONTEXT_WORDS = 5;
const LONGEST_QUOTE = 160;

/** Styles and links are compared only where `withLooks`. */
export function differencesBetween(
  word: readonly InWord[],
  markdown: readonly InMarkdown[],
  withLooks: boolean,
): ImportDifference[] {
  const keys = (words: readonly ShownWord<unknown>[]): string[] => words.map(({ key }) => key);
  const matches = alignTokens(keys(word), keys(markdown));
  const gaps = gapsBetween(matches, word.length, markdown.length).filter(
    (gap) => !isGenerated(gap, word, markdown),
  );
  // One changed phrase is one difference, whatever signs it happens to share.
  const phrases = runsOf(gaps, (first, second) => second.a.start - first.a.end <= REACH).map((run) => {
    const [first, last = first] = [run[0], run.at(-1)];
    return describe(
      { a: { ...first.a, end: last.a.end }, b: { ...first.b, end: last.b.end } },
      word,
      markdown,
    );
  });
  return [...phrases, ...(withLooks ? changedLooks(matches, word, markdown) : [])];
}

export function asWarning({ message, context, place }: ImportDifference): Diagnostic {
  return warning('import-differs', context ? `${context}, ${message}` : message, {
    ...place,
    remedy: 'Compare the place with the Word file, and put the Markdown right.',
  });
}

function isGenerated({ a, b }: Gap, word: readonly InWord[], markdown: readonly InMarkdown[]): boolean {
  const [lost, added] = [word.slice(a.start, a.end), markdown.slice(b.start, b.end)];
  // Word counts as part of a citation or an equation what people type inside it, such as its number.
  const inAtoms = [word[a.start - 1], word[a.end]].map((own) =>
    own?.isAtom ? own.text.replace(/\s/g, '') : '',
  );
  const typed = added.map(({ text }) => text).join('');
  if (lost.length === 0 && typed !== '' && inAtoms.some((text) => text.includes(typed))) return true;
  // In a cell, a bullet is a character.
  if (lost.length === 0 && typed === '•') return true;

  const isNearLabel = markdown
    .slice(Math.max(b.start - REACH, 0), b.end + REACH)
    .some(({ generated }) => generated);
  const isNumber = ({ text }: ShownWord<unknown>): boolean => /^\d/.test(text);
  const isWording = (own: InWord): boolean =>
    !own.isAtom &&
    !isNumber(own) &&
    (own.generated === true || isCaptionWord(own.text) || REFERENCE_WORD.test(own.text));
  // "Figures 1–3" names a number that it does not show.
  const isRange = lost.some(({ text }) => /[-‐–—]/.test(text));
  return (
    isNearLabel && lost.every(isWording) && added.every((own) => own.generated && (isRange || !isNumber(own)))
  );
}

function describe({ a, b }: Gap, word: readonly InWord[], markdown: readonly InMarkdown[]): ImportDifference {
  const [lost, added] = [word.slice(a.start, a.end), markdown.slice(b.start, b.end)];
  const before = word.slice(Math.max(a.start - CONTEXT_WORDS, 0), a.start);
  const shows = (words: readonly ShownWord<unknown>[]): string =>
    words.length > 0 ? quoted(words) : 'nothing';
  const where = before.length > 0 ? `after ${quoted(before)}` : 'at the start';
  return {
    message: `Word shows ${shows(lost)} and the Markdown ${shows(added)}`,
    context: where,
    place: (added[0] ?? markdown[b.start - 1] ?? markdown[b.start])?.where(),
  };
}

function changedLooks(
  matches: readonly Match[],
  word: readonly InWord[],
  markdown: readonly InMarkdown[],
): ImportDifference[] {
  const changed: { own: InWord; written: InMarkdown; change: string; index: number }[] = [];
  for (const { a, b, length } of matches) {
    for (let step = 0; step < length; step++) {
      const [own, written] = [word[a + step], markdown[b + step]];
      const change = own && written && changeOf(own, written);
      if (own && written && change) changed.push({ own, written, change, index: a + step });
    }
  }
  return runsOf(
    changed,
    (first, second) => first.change === second.change && second.index - first.index <= CONTEXT_WORDS,
  ).map((run) => ({
    message: `${quoted(word.slice(run[0].index, (run.at(-1)?.index ?? 0) + 1))} ${run[0].change}`,
    place: run[0].written.where(),
  }));
}

function changeOf(own: InWord, written: InMarkdown): string | undefined {
  if (own.key === '[equation]') return lostSymbols(own.text, written.text);
  if (own.isAtom || written.generated || written.style & Style.code) return undefined;
  if (own.link !== written.link && linkIdentity(own.link) !== linkIdentity(written.link))
    return `leads to ${own.link ?? 'nothing'} in Word, and to ${written.link ?? 'nothing'} in the Markdown`;
  // A heading's look is its style's, so only what it gained counts.
  const differing = (written.inHeading ? written.style & ~own.style : own.style ^ written.style) & ~SCRIPT;
  const [name, bit = 0] =
    (differing && /[\p{L}\p{N}]/u.test(own.text) && STYLE_NAMES.find(([, each]) => differing & each)) || [];
  return name && `is ${name} only in ${own.style & bit ? 'Word' : 'the Markdown'}`;
}

/** LaTeX spells the other symbols as commands, but letters and digits as they are. */
function lostSymbols(characters: string, latex: string): string | undefined {
  let rest = latex;
  const lost = (characters.replace(/#.*/, '').match(/[a-z\d]/gi) ?? []).filter(
    (symbol) => rest === (rest = rest.replace(symbol, '')),
  );
  return lost.length > 0 ? `lacks “${lost.join('')}” in the Markdown` : undefined;
}

function quoted(words: readonly ShownWord<unknown>[]): string {
  const text = phraseOf(words);
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE / 2)} … ${text.slice(-LONGEST_QUOTE / 2)}` : text}”`;
}
