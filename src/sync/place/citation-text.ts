// Citations as the text that Word shows for them: (3, 5–7) or (Oak 2020).
import { lineAround } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import {
  byPosition,
  contains,
  firstIndex,
  matchRanges,
  offsetsIn,
  slice,
  spanOf,
  type Range,
} from '../../base/ranges.js';
import { leafAt, lineAt } from '../../document/projection.js';
import { isAddInField } from '../../docx/field-codes.js';
import { resultWithin } from '../clusters.js';
import { changesText, type Edit } from '../review.js';
import { typedText } from '../wording.js';
import type { Mapping } from './mapping.js';

const NUMERIC = /^[\s.,;:"”]*[([]?\d[\d\s,;–—‐‑()[\]-]*[.,;:]?\s*$/;
const IN_BRACKETS = /[([]\d[\d ,;–—‐‑-]*[)\]]/g;
const YEAR = /(?<!\d)(?:1[6-9]|20)\d\d(?!\d)/;

/** A range of the sent text, and how it reads before and after some edits. */
export interface EditedCitation extends Range {
  readonly old: string;
  readonly new: string;
}

/** A raised number goes behind the punctuation, so one citation may take a deletion, an insertion and a space. */
const MOST_EDITS = 3;
const BETWEEN_EDITS = /^[\s.,;:"”]{0,3}$/;

const retyped = new WeakMap<Mapping, Map<Edit, EditedCitation>>();

/**
 * Whether the edit helps to delete a citation and type it again, with other numbers or in another style.
 * As a change it would put dead text in the place of the author's keys, or cite the work that had that number before.
 */
export function retypesCitation(mapping: Mapping, edit: Edit): boolean {
  return retypedCitations(mapping).has(edit);
}

export function retypedCitations(mapping: Mapping): ReadonlyMap<Edit, EditedCitation> {
  const found = retyped.get(mapping) ?? findRetyped(mapping);
  retyped.set(mapping, found);
  return found;
}

function findRetyped(mapping: Mapping): Map<Edit, EditedCitation> {
  const { sent, edits } = mapping.review;
  const isLive = ({ typed }: Edit): boolean =>
    typed.some(({ content }) => content?.fields.some(isAddInField));
  const adjoin = (a: Edit, b: Edit): boolean =>
    a.end <= b.start && BETWEEN_EDITS.test(sent.text.slice(a.end, b.start));
  const found = new Map<Edit, EditedCitation>();
  for (const run of runsOf(
    edits.filter((edit) => changesText(edit) && !isLive(edit)).sort(byPosition),
    adjoin,
  )) {
    if (!run.some(({ typed }) => /\d/.test(typedText(typed)))) continue;
    for (let size = Math.min(MOST_EDITS, run.length); size > 0; size--) {
      for (let first = 0; first + size <= run.length; first++) {
        const own = run.slice(first, first + size);
        const citation = own.some((edit) => found.has(edit)) ? undefined : asRetyped(mapping, own);
        if (citation) for (const edit of own) found.set(edit, citation);
      }
    }
  }
  return found;
}

function asRetyped(mapping: Mapping, edits: readonly Edit[]): EditedCitation | undefined {
  const { text } = mapping.review.sent;
  const whole = { start: edits[0]?.start ?? 0, end: edits.at(-1)?.end ?? 0 };
  const wanted = resultWithin(
    text,
    whole,
    edits.map((edit) => ({ ...edit, text: typedText(edit.typed) })),
  );
  // A comparison by words takes in the word that a raised number is set against.
  const word = /^[\p{L}\p{M}]*/u.exec(slice(text, whole))?.[0] ?? '';
  const kept = wanted.startsWith(word) ? word.length : 0;
  const range = { start: whole.start + kept, end: whole.end };
  const citation = { ...range, old: slice(text, range).trim(), new: wanted.slice(kept).trim() };
  const isCitation = isNumeric(citation.new) || (citation.old !== citation.new && isRestyled(citation));
  const around = isCitation && citation.old !== '' ? citationAround(mapping, range) : undefined;
  // An edit of a part of one is no retyping, and cannot be a change anyway.
  return around && contains(range, around) ? citation : undefined;
}

/** What Word showed for the citation of the source that holds the edit, or else the bracketed numbers that do. */
export function citationAround({ review, source, draft }: Mapping, edit: Range): Range | undefined {
  const links = source.pairs.all;
  const [, lead = '', inner = ''] =
    /^([\s.,;:"”]*)([^]*?)[\s.,;:]*$/.exec(slice(review.sent.text, edit)) ?? [];
  const start = edit.start + lead.length;
  const core = inner === '' ? edit : { start, end: start + inner.length };
  const next = firstIndex(links, ({ from }) => from.end >= core.end);
  const link = links.slice(next, next + 2).find(({ from, exact }) => !exact && contains(from, core));
  if (link) {
    const line = lineAt(draft, link.to.start);
    return offsetsIn(link.to).some((at) => line && leafAt(line, at)?.[0].inline.kind === 'citation')
      ? spanOf([link.from, edit])
      : undefined;
  }
  const line = lineAround(review.sent.text, edit.start);
  return matchRanges(slice(review.sent.text, line), IN_BRACKETS, line.start).find(
    (range) => contains(range, edit) && source.pairs.cover(range).missed.length > 0,
  );
}

export function isRestyled(citation: Record<'old' | 'new', string>): boolean {
  const both = [citation.old, citation.new];
  if (!both.every((text) => isNumeric(text) || YEAR.test(text))) return false;
  if (both.every(isNumeric)) return numbersIn(citation.old).join() === numbersIn(citation.new).join();
  const names = (text: string): string =>
    (text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [])
      .filter((term) => term !== 'and')
      .sort()
      .join();
  return both.some(isNumeric) || names(citation.old) === names(citation.new);
}

export function isNumeric(text: string): boolean {
  return NUMERIC.test(text) && !/\d{4}/.test(text);
}

/** With each range spelled out. */
export function numbersIn(citation: string): number[] {
  return [...citation.matchAll(/(\d+)(?:\]?\s*[–—‐‑-]\s*\[?(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Math.max(1, Number(last) - Number(first) + 1) }, (_, n) => Number(first) + n),
  );
}
