// The `replace` and `inject` steps, which change LaTeX or HTML text.
import { errorMessage, warning, type Diagnostic, type DiagnosticDetails } from '../../base/diagnostics.js';
import { escapePattern } from '../../base/text.js';
import type { PostprocessStep } from '../../project/config-schema.js';

export type EditStep = Exclude<PostprocessStep, { type: 'script' }>;

export interface Edited {
  readonly text: string;
  /** Why nothing changed. */
  readonly diagnostic?: Diagnostic;
}

/** A step that adds `[l]` after `\begin{longtable}` means it in place of pandoc's own `[]`, and LaTeX takes only one. */
const TWO_PLACEMENTS = /(\\begin\{(?:longtable|table|figure)\*?\}\[[a-zA-Z!]+\])\[[a-zA-Z!]*\]/g;

/** `where` is the step's place in rev.yaml. */
export function applyEdit(text: string, step: EditStep, where: DiagnosticDetails): Edited {
  const sought = step.type === 'replace' ? step.pattern : step.after;
  const pattern = patternFor(sought, text);
  const details = {
    ...where,
    remedy: 'Give text that occurs in the output, or a regular expression that matches.',
  };
  if (typeof pattern === 'string') {
    const message = `the ${step.type} step cannot run: ${pattern}`;
    return { text, diagnostic: { severity: 'error', rule: 'postprocess-pattern', message, ...details } };
  }
  const found = pattern.exec(text);
  if (!found) {
    const message = `the ${step.type} step changed nothing: "${sought}" does not occur`;
    return { text, diagnostic: warning('postprocess-no-match', message, details) };
  }
  if (step.type === 'replace')
    return {
      text: replaced(text, pattern, step.replacement, found.length - 1).replace(TWO_PLACEMENTS, '$1'),
    };
  const end = found.index + found[0].length;
  const content = `\n${step.content.replace(/\n$/, '')}${text[end] === '\n' ? '' : '\n'}`;
  return { text: text.slice(0, end) + content + text.slice(end) };
}

/**
 * A pattern needs each backslash twice, so people double those of the new text too. Left so, `\\begin{x}` would be a
 * line break and the word "begin". A `\\` that may well be meant as a line break stays.
 */
export function withSingleBackslashes(step: EditStep, latex: string): EditStep {
  const single = (text: string): string => (isDoubled(text, latex) ? text.replaceAll('\\\\', '\\') : text);
  return step.type === 'replace'
    ? { ...step, replacement: single(step.replacement) }
    : { ...step, content: single(step.content) };
}

function isDoubled(text: string, latex: string): boolean {
  if (text.replaceAll('\\\\', '').includes('\\')) return false;
  return [...text.matchAll(/\\\\([a-zA-Z]+|[_#])([[{*=]?)/g)].some(({ 1: name = '', 2: argument, index }) => {
    const standsFirst = /(?:^|[\n{])[ \t]*$/.test(text.slice(0, index)) && /^[a-z]/.test(name);
    const isInDocument = new RegExp(`\\\\${name}(?![a-zA-Z])`).test(latex);
    return standsFirst || argument !== '' || isInDocument || /^(?:[_#]|Large|LARGE|Huge)$/.test(name);
  });
}

/**
 * LaTeX is full of what regular expressions give a meaning, so text that occurs as written is taken as written.
 * A string says what is wrong.
 */
function patternFor(sought: string, text: string): RegExp | string {
  if (sought === '') return 'the text to look for is empty';
  if (text.includes(sought)) return new RegExp(escapePattern(sought), 'g');
  try {
    return new RegExp(sought, 'gm');
  } catch (error) {
    return errorMessage(error);
  }
}

/** Only `$1` to `$9` are special, and only for groups that exist: `$$` and `$&` are ordinary LaTeX. */
function replaced(text: string, pattern: RegExp, replacement: string, groups: number): string {
  return text.replace(pattern, (...match: (string | undefined)[]) =>
    replacement.replace(/\$([1-9])/g, (written, n: string) =>
      Number(n) <= groups ? (match[Number(n)] ?? '') : written,
    ),
  );
}
