// The wording of cross-references, for every format and for the response letter.
//
//   [see @fig:a; @fig:b; @fig:c]     see Figs. 1–3
//   [Map @fig:a, left]               Map 1, left
//   [@roe; @tbl:a]                   Table 1 [@roe]
import { runsOf } from '../base/lists.js';
import type { Range, Splice } from '../base/ranges.js';
import { citationKeysIn, citationParts, isCrossReference } from './citations.js';
import { escapeText } from './escape.js';
import { kindOfKey, referenceId, type LabelKind } from './label-syntax.js';
import type { Label } from './labels.js';
import { replaceInline, spanAt, writtenText } from './respell.js';
import { findInlines } from './scan.js';
import type { InlineOf, Scan } from './types.js';

export interface Wording {
  readonly labels: ReadonlyMap<string, Label>;
  /** Without them, references are left as they are written. */
  readonly words: Readonly<Record<(typeof PREFIXES)[LabelKind], string | string[]>> | undefined;
  /** Puts markup around a label's number. */
  readonly number?: (shown: string, label: Label) => string;
}

/** One key with the author's words around it. */
interface Item {
  readonly key: string;
  readonly kind: LabelKind;
  readonly label: Label | undefined;
  readonly prefix: string;
  readonly suffix: string;
  /** True when only the number is wanted, as in `[-@fig:map]`. */
  readonly bare: boolean;
}

const NBSP = '\u00a0';
const PREFIXES = { fig: 'figPrefix', tbl: 'tblPrefix', eq: 'eqnPrefix', sec: 'secPrefix' } as const;
/** After one of these, "[see @fig:map]" keeps its "Fig.". Any other word, as in "[Map @fig:map]", takes its place. */
const LEADS_IN =
  /(?:^|[,;:]|(?<!\S)(?:see|also|and|or|in|of|from|to|with|cf\.?|e\.g\.|i\.e\.|compare|vs\.?|versus|but))$/i;
/** In "Figure @fig:map" the author has typed the word, so the reference gives only the number. */
const TYPED_WORD: Readonly<Record<LabelKind, RegExp>> = {
  fig: /\b(?:Figures?|[Ff]igs?\.)\s$/,
  tbl: /\b(?:Tables?|[Tt]abs?\.)\s$/,
  eq: /\b(?:Equations?|[Ee]qn?s?\.)\s$/,
  sec: /\b(?:Sections?|Chapters?|Appendix|[Ss]ecs?\.)\s$/,
};
/** pandoc-fignos writes `+@fig:a` for "Fig. 1", `*@fig:a` for the same with a capital, and `!@fig:a` for "1". */
const SIGN = /(?<![^\s([{])[-+*!]$/;

/** Replaces each citation that holds a reference by its words, in a span of the class `rr`. */
export function wordReferences(scanned: Scan, wording: Wording): Splice[] {
  return findInlines(scanned, 'citation')
    .filter(({ keys }) => keys.some(({ key }) => isReference(key, wording.labels)))
    .flatMap((citation) => {
      const { range, written } = respelled(scanned, citation);
      const words = wording.words ? wordCitation(written, wording) : escapeText(writtenText(scanned, range));
      return replaceInline(scanned, range, spanAt(scanned.text, range.start, words, '.rr'));
    });
}

/** `@eq-5d` may well be a work in the bibliography, so Quarto's spelling refers only to a label that exists. */
export function isReference(key: string, labels: Wording['labels']): boolean {
  return isCrossReference(key) && (/^\w+:/.test(key) || labels.has(referenceId(key)));
}

/** The citation in pandoc's own spelling, with what a sign or a typed word before it says. */
function respelled(scanned: Scan, citation: InlineOf<'citation'>): { range: Range; written: string } {
  const { text } = scanned;
  const { start, end, bracketed } = citation;
  const written = writtenText(scanned, citation);
  const key = citation.keys[0]?.key ?? '';
  const kind = kindOfKey(key);
  if (written.startsWith('\\')) return { range: citation, written: `[-@{${key}}]` };
  if (bracketed || !kind) return { range: citation, written };
  const before = text.slice(Math.max(0, start - 12), start);
  const sign = SIGN.exec(before)?.[0];
  // In `*@fig:a shows*` the stars are emphasis, unless the second is itself a sign.
  const opensHere = (emphasis: Range): boolean =>
    emphasis.start === start - 1 && !/^\s\*@/.test(text.slice(emphasis.end - 2, emphasis.end + 1));
  if (!sign || findInlines(scanned, 'emphasis').some(opensHere))
    return { range: citation, written: TYPED_WORD[kind].test(before) ? `[-${written}]` : `[${written}]` };
  const braces = text[start - 2] === '{' && text[end] === '}' ? 1 : 0;
  return { range: { start: start - 1 - braces, end: end + braces }, written: `[${sign}${written}]` };
}

function wordCitation(written: string, wording: Wording): string {
  // In `@roe [p. 3; @fig:map]` the first part belongs to the work before the brackets.
  const open = written.indexOf('[');
  const parts = citationParts(written.slice(open + 1, -1)).map((part) => readItem(part, wording) ?? part);
  const works = parts
    .filter((part) => typeof part === 'string')
    .map((part) => wordKeys(part, wording).trim());
  const items = parts.filter((part) => typeof part !== 'string');
  const groups = runsOf(items, (previous, next) => next.kind === previous.kind && next.prefix === '');
  const references = groups.map((group) => wordGroup(group, wording)).join('; ');
  const cited = written.slice(0, open) + (works.length > 0 ? `[${works.join('; ')}]` : '');
  if (references === '' || cited === '') return references + cited;
  return open > 0 ? `${cited.trimEnd()} \\[${references}\\]` : `${references} ${cited}`;
}

function readItem(part: string, wording: Wording): Item | undefined {
  const [first] = citationKeysIn(part, 0, part.length);
  const kind = first && kindOfKey(first.key);
  if (!first || !kind || !isReference(first.key, wording.labels)) return undefined;
  const before = part.slice(0, first.start);
  const sign = (SIGN.exec(before) ?? /-$/.exec(before))?.[0] ?? '';
  return {
    kind,
    key: sign === '*' ? capitalised(first.key) : first.key,
    label: wording.labels.get(referenceId(first.key)),
    prefix: before.slice(0, before.length - sign.length).trim(),
    suffix: wordKeys(part.slice(first.end), wording).trimEnd(),
    bare: sign === '-' || sign === '!',
  };
}

/** Words the references that stand among other words, as the second does in `[@fig:a and @tbl:b]`. */
function wordKeys(text: string, wording: Wording): string {
  return citationKeysIn(text, 0, text.length).reduceRight((worded, { key, start, end }) => {
    const item = readItem(`@{${key}}`, wording);
    return item ? worded.slice(0, start) + wordGroup([item], wording) + worded.slice(end) : worded;
  }, text);
}

/** References of one kind: "Figs. 1, 2", and "Figs. 1–3" from three in a row. */
function wordGroup(group: readonly [Item, ...Item[]], wording: Wording): string {
  const [{ key, kind, label, prefix, bare }] = group;
  const [one = '', several = one] = [wording.words?.[PREFIXES[kind]] ?? []].flat();
  const isNamed = label !== undefined && !bare && LEADS_IN.test(prefix.replace(/[*_]/g, ''));
  const word = escapeText(isNamed ? (group.length > 1 ? several : one) : '');
  const numbers = runsOf(group, follows).map((run) => {
    const shown = run.map((item) => numberOf(item, wording) + item.suffix);
    return run.length > 2 ? `${shown[0]}–${shown.at(-1)}` : shown.join(', ');
  });
  const lead = prefix && prefix + (isNamed ? ' ' : NBSP);
  return lead + (word && (key === referenceId(key) ? word : capitalised(word)) + NBSP) + numbers.join(', ');
}

function follows(previous: Item, next: Item): boolean {
  const after = previous.label?.number.replace(/\d+$/, (count) => String(Number(count) + 1));
  return previous.suffix === '' && after !== previous.label?.number && after === next.label?.number;
}

/** An unnumbered heading goes by its words. */
function numberOf({ key, label }: Item, { number = (shown) => shown }: Wording): string {
  if (!label) return `**${escapeText(referenceId(key))}?**`;
  return number(escapeText(label.number || `“${label.caption}”`), label);
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
