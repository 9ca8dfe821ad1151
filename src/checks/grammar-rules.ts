// The style rules. Each pattern runs over one sentence, in which U+FFFC stands for code, math or a citation.
import type { Diagnostic } from '../base/diagnostics.js';
import { wordsIn } from './word-count.js';

export interface GrammarMatch {
  readonly text: string;
  /** The rest of the sentence on either side. */
  readonly before: string;
  readonly after: string;
}

export interface GrammarRule {
  readonly id: string;
  readonly severity: Diagnostic['severity'];
  /** Turned off by `--no-scientific`. */
  readonly scientific?: true;
  readonly description: string;
  readonly pattern: RegExp;
  /** True for a use that is sound. */
  readonly unless?: (match: GrammarMatch) => boolean;
  readonly message: (text: string) => string;
}

const LONG_SENTENCE = 40;

/** Matches any of the patterns as whole words, in any case. A hyphen joins words. */
function words(...patterns: string[]): RegExp {
  const any = patterns.join('|').replaceAll(' ', String.raw`\s+`);
  return new RegExp(String.raw`(?<![\p{L}\p{N}'’-])(?:${any})(?![\p{L}\p{N}-])`, 'giu');
}

const PLAINER: Readonly<Record<string, string>> = {
  'absolutely essential': 'essential',
  'advance planning': 'planning',
  'basic fundamentals': 'fundamentals',
  'close proximity': 'proximity',
  'completely unique': 'unique',
  'each and every': 'each',
  'end result': 'result',
  'final outcome': 'outcome',
  'first began': 'began',
  'free gift': 'gift',
  'future plans': 'plans',
  'past history': 'history',
  'true fact': 'fact',
};
const IRREGULAR_PARTICIPLES = 'built|chosen|done|drawn|found|given|held|kept|made|seen|shown|taken|written';
const NOT_AN_ADVERB =
  /\s(?:\w*(?:apply|supply|assembly|family|fly)|comply|imply|multiply|reply|rely|ally|rally|tally|anomaly|monopoly|italy|july|sicily|early|only|(?:hour|dai|week|month|year)ly)\s/i;
const COMMON_WORD =
  /^(?:the|an?|of|and|or|to|in|on|at|by|for|from|with|as|is|are|was|were|we|it|this|these|our)$/i;
const STATISTICS = /\b(?:p|q|FDR)\s*[<>=≤]|\bp[- ]values?\b|α|\bCI\b|statistical/i;
const NUMERAL_AFTER =
  /\b(?:type|phase|class|stage|part|group|grade|level|table|complex|and|\w+ase)\s+$|[('’]s?\s*$/i;

export const GRAMMAR_RULES: readonly GrammarRule[] = [
  {
    id: 'passive-voice',
    severity: 'info',
    description: 'a form of "to be" and a participle',
    pattern: words(String.raw`(?:is|are|was|were|be|been|being) (?:\p{L}{2,}ed|${IRREGULAR_PARTICIPLES})`),
    unless: ({ text }) =>
      /\s\p{Lu}\p{Ll}/u.test(text) || /(?:indeed|\s(?:need|seed|speed|hundred|naked|infrared))$/i.test(text),
    message: (text) => `"${text}" is passive; the active voice may be clearer`,
  },
  {
    id: 'weasel-words',
    severity: 'warning',
    description: 'vague words such as very, quite and rather',
    pattern: words('extremely', 'fairly', 'just', 'quite', 'rather(?! than)', 'really', 'somewhat', 'very'),
    message: (text) => `"${text}" is vague; leave it out or give a measure`,
  },
  {
    id: 'weak-start',
    severity: 'info',
    description: 'a sentence that opens with "It is" or "There is"',
    pattern: words('^(?:it is|there (?:is|are|was|were))'),
    message: (text) => `"${text}" is a weak start; lead with the subject`,
  },
  {
    id: 'duplicate-words',
    severity: 'error',
    description: 'the same word twice in a row',
    pattern: words(String.raw`(\p{L}+) \1(?!['’])`),
    unless: isSoundRepeat,
    message: (text) => `"${text}" repeats a word`,
  },
  {
    id: 'split-infinitive',
    severity: 'info',
    description: 'an adverb between "to" and its verb',
    pattern: words(String.raw`to \p{L}+ly \p{L}+`),
    unless: ({ text }) => NOT_AN_ADVERB.test(text) || /(?:[^e]ed|ing)$/.test(text),
    message: (text) => `"${text}" splits an infinitive`,
  },
  {
    id: 'sentence-length',
    severity: 'warning',
    description: `a sentence of more than ${LONG_SENTENCE} words`,
    pattern: /.+/gs,
    unless: ({ text }) => wordsIn(text.replace(/\p{Script=Han}|[ぁ-ヿ]/gu, '')) <= LONG_SENTENCE,
    message: (text) => `this sentence has ${wordsIn(text)} words; consider splitting it`,
  },
  {
    id: 'cliches',
    severity: 'warning',
    description: 'worn phrases such as "needless to say"',
    pattern: words(
      'as a matter of fact',
      'at the end of the day',
      'first and foremost',
      'in terms of',
      'it goes without saying',
      'last but not least',
      'needless to say',
    ),
    message: (text) => `"${text}" is a cliché`,
  },
  {
    id: 'hedging',
    severity: 'info',
    description: 'hedges such as may, might and "seems to"',
    pattern: words('appears to', 'could possibly', 'may', 'might', 'seems to', 'tends to', 'would seem'),
    unless: ({ text, before, after }) =>
      text === 'May' && (before !== '' || /^\s*(?:[\d\ufffc(]|'s|’s)/.test(after)),
    message: (text) => `"${text}" hedges; keep it only if the doubt is real`,
  },
  {
    id: 'redundancy',
    severity: 'warning',
    description: 'phrases that say it twice, such as "end result"',
    pattern: words(...Object.keys(PLAINER)),
    message: (text) => `"${text}" is redundant; "${PLAINER[text.toLowerCase()]}" is enough`,
  },
  {
    id: 'first-person',
    severity: 'info',
    scientific: true,
    description: 'I, my, our and we',
    pattern: words('I(?![.)])', 'my', 'our', 'we'),
    unless: ({ text, before }) => text === 'i' || (text === 'I' && NUMERAL_AFTER.test(before)),
    message: (text) => `"${text}" is first person, which some journals avoid`,
  },
  {
    id: 'significant',
    severity: 'warning',
    scientific: true,
    description: '"significant" without a statistical test',
    pattern: words('significant(?:ly)?'),
    unless: ({ before, after }) =>
      /^\s+(?:correlat|decreas|differen|effect|increas)|^[^.]*\(\ufffc/i.test(after) ||
      STATISTICS.test(before + after),
    message: (text) => `"${text}" suggests a statistical test; report it or choose another word`,
  },
  {
    id: 'prove',
    severity: 'warning',
    scientific: true,
    description: 'claims of proof',
    pattern: words('proof(?! of (?:concept|principle))', 'prove[ds]?'),
    message: (text) => `"${text}" is a strong claim; data show or support`,
  },
  {
    id: 'obviously',
    severity: 'warning',
    scientific: true,
    description: 'clearly, obviously and "of course"',
    pattern: words('clearly', 'obviously', 'of course'),
    message: (text) => `"${text}" tells the reader what to think`,
  },
];

/** "had had", "Bufo bufo", "Walla Walla" and "vitamin A a day" are no slips. */
function isSoundRepeat({ text, before }: GrammarMatch): boolean {
  const [first, second] = text.split(/\s+/) as [string, string];
  if (/^(?:had|that|log|do|her)$/i.test(first)) return true;
  if (first.length === 1) return second !== 'a' || (first === 'A' && before !== '');
  if (COMMON_WORD.test(first)) return /^\p{Lu}+$/u.test(first) !== /^\p{Lu}+$/u.test(second);
  return text !== text.toLowerCase() && (before !== '' || second !== second.toLowerCase());
}
