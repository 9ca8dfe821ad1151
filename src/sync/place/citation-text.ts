// Citations as the text that Word shows for them: (3, 5–7) or (Oak 2020).
import { lineStart, nextLineStart } from '../../base/lines.js';
import { contains, firstIndex, slice, type Range } from '../../base/ranges.js';
import { leafAt, lineAt } from '../../document/projection.js';
import { isAddInField } from '../../docx/field-codes.js';
import type { Edit } from '../review.js';
import { typedText } from '../wording.js';
import type { Mapping } from './mapping.js';

const NUMERIC = /^[\s.,;]*[([]?\d[\d\s,;–—‐‑()[\]-]*[.,;]?\s*$/;
const IN_BRACKETS = /[([]\d[\d ,;–—‐‑-]*[)\]]/g;
const YEAR = /(?<!\d)(?:1[6-9]|20)\d\d(?!\d)/;

/**
 * Whether the edit deletes a citation and types it again, with other numbers or in another style.
 * As a change it would put dead text in the place of the author's keys, or cite the work that had that number before.
 */
export function retypesCitation(mapping: Mapping, edit: Edit): boolean {
  if (edit.start === edit.end || edit.typed.some(({ content }) => content?.fields.some(isAddInField)))
    return false;
  const citation = { old: slice(mapping.review.sent.text, edit), new: typedText(edit.typed) };
  const isCitation =
    isNumeric(citation.new) || (citation.old.trim() !== citation.new.trim() && isRestyled(citation));
  return isCitation && citationAround(mapping, edit) !== undefined;
}

/** What Word showed for the citation of the source that holds the edit, or else the bracketed numbers that do. */
export function citationAround({ review, source, draft }: Mapping, edit: Edit): Range | undefined {
  const { links } = source.links;
  const deleted = slice(review.sent.text, edit);
  const start = deleted.trim() === '' ? edit.start : edit.end - deleted.trimStart().length;
  const core = { start, end: start + (deleted.trim() || deleted).length };
  const next = firstIndex(links, ({ from }) => from.end >= core.end);
  const link = links.slice(next, next + 2).find(({ from, exact }) => !exact && contains(from, core));
  if (link) {
    const line = lineAt(draft, link.to.start);
    const offsets = Array.from({ length: link.to.end - link.to.start }, (_, n) => link.to.start + n);
    return offsets.some((at) => line && leafAt(line, at)?.[0].inline.kind === 'citation')
      ? { start: Math.min(link.from.start, edit.start), end: Math.max(link.from.end, edit.end) }
      : undefined;
  }
  const line = {
    start: lineStart(review.sent.text, edit.start),
    end: nextLineStart(review.sent.text, edit.start),
  };
  return [...slice(review.sent.text, line).matchAll(IN_BRACKETS)]
    .map((found) => ({ start: line.start + found.index, end: line.start + found.index + found[0].length }))
    .find((range) => contains(range, edit) && source.links.cover(range).missed.length > 0);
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
