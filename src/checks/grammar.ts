// Runs the style rules over sentences, however their lines are wrapped.
import { contains, slice, type Range } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import { excerpt } from '../base/words.js';
import { OBJECT, type Prose } from '../markdown/prose.js';
import { walkInlines } from '../markdown/scan.js';
import { dictionaryForm } from './dictionary.js';
import { inReadingOrder, rangeOf, type Document, type Finding } from './document.js';
import { safeFix } from './fixes.js';
import { GRAMMAR_RULES, type GrammarRule } from './grammar-rules.js';
import { sentencesOf } from './sentences.js';

export interface GrammarOptions {
  readonly scientific: boolean;
  /** Words and phrases that are never findings, as `dictionaryForm` gives them. */
  readonly accepted: ReadonlySet<string>;
}

const QUOTED_LENGTH = 80;
/** No sentence needs one of these twice, so `--fix` may drop one. "Log in in time" keeps "in" off the list. */
const NEVER_TWICE = /^(?:the|an?|of|and|from|with|was|were|we|our)$/;

export function checkGrammar(documents: readonly Document[], options: GrammarOptions): Finding[] {
  const rules = GRAMMAR_RULES.filter((rule) => options.scientific || !rule.scientific);
  const findings = documents.flatMap((document) =>
    document.prose.flatMap((prose) => {
      // The style of a quotation is not the author's to change.
      const quoted = prose.block.containers.some(({ kind }) => kind === 'quote');
      const active = quoted ? rules.filter((rule) => rule.severity === 'error') : rules;
      return sentencesOf(prose.text).flatMap((sentence) =>
        active.flatMap((rule) => applyRule(rule, document, prose, sentence)),
      );
    }),
  );
  return inReadingOrder(
    findings.filter(({ text = '' }) => !options.accepted.has(dictionaryForm(text))),
    documents,
  );
}

function applyRule(rule: GrammarRule, document: Document, prose: Prose, sentence: Range): Finding[] {
  const whole = slice(prose.text, sentence);
  return [...whole.matchAll(rule.pattern)].flatMap(({ 0: found, index }) => {
    const text = singleSpaced(found);
    const match = { text, before: whole.slice(0, index), after: whole.slice(index + found.length) };
    if (rule.unless?.(match)) return [];
    const start = sentence.start + index;
    const range = rangeOf(prose, { start, end: start + found.length });
    const repeats = rule.id === 'duplicate-words';
    if (repeats && isSpeciesName(prose, range, text)) return [];
    return {
      severity: rule.severity,
      rule: rule.id,
      message: rule.message(text),
      ...document.place(range.start),
      text: excerpt(text.replaceAll(OBJECT, '…'), QUOTED_LENGTH),
      fix: repeats ? dropRepeat(document, range) : undefined,
    };
  });
}

/** "*Bufo bufo*" may open a sentence. */
function isSpeciesName(prose: Prose, range: Range, text: string): boolean {
  if (NEVER_TWICE.test(text.replace(/^\S+ /, ''))) return false;
  return [...walkInlines(prose.block.inlines)].some(
    (inline) => inline.kind === 'emphasis' && contains(inline, range) && inline.children.length <= 3,
  );
}

/** Line ends stay where they are: across a wrap it is the first word that goes. */
function dropRepeat(document: Document, range: Range): Finding['fix'] {
  const { text } = document.scanned;
  const [, first, gap = '', second = ''] = /^(\p{L}+)(\s+)(\p{L}+)$/u.exec(slice(text, range)) ?? [];
  if (!first || !NEVER_TWICE.test(second)) return undefined;
  const description = `removed the repeated "${second}"`;
  if (!gap.includes('\n')) return safeFix(document, range, first, description);
  const start = range.start - 1;
  if (first !== second || !/^\S $/.test(text.slice(start - 1, range.start))) return undefined;
  return safeFix(document, { start, end: range.end }, gap + second, description);
}
