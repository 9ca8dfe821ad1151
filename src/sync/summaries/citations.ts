// Citations that were renumbered or set in another style, as text. One reference more renumbers all that follow it.
import { commonest, groupBy } from '../../base/lists.js';
import { contains, firstIndex, slice, type Range } from '../../base/ranges.js';
import { leafAt, lineAt } from '../../document/projection.js';
import { readable } from '../../document/text.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit } from '../review.js';
import { inPlaceOf, lineAround, rewritten } from './generated-lines.js';
import { termsOf } from './reference-facts.js';

interface EditedCitation extends Range {
  readonly old: string;
  readonly new: string;
  readonly edits: readonly Edit[];
}

const NUMERIC = /^[\s.,;]*[([]?\d[\d\s,;–—‐‑()[\]-]*[.,;]?\s*$/;
const IN_BRACKETS = /[([]\d[\d ,;–—‐‑-]*[)\]]/g;
const YEAR = /(?<!\d)(?:1[6-9]|20)\d\d(?!\d)/;
/** Fewer are somebody's corrections, which stay where they were made. */
const MANY = 3;
/** Up to this many are each named with the words before them. */
const FEW = 8;

/** One reviewer's suggestions, with those that only renumber or restyle citations as one. */
export function summariseCitations(mapping: Mapping, suggestions: readonly Edit[]): Edit[] {
  const { text } = mapping.review.sent;
  const placed = suggestions.flatMap((edit) => {
    const range = edit.remark ? undefined : citationAround(mapping, edit);
    return range ? { edit, range } : [];
  });
  const citations = [...groupBy(placed, ({ range }) => range.start).values()].flatMap((own) =>
    own.slice(0, 1).map(({ range }): EditedCitation => {
      const edits = own.map(({ edit }) => edit);
      return { ...range, old: slice(text, range).trim(), new: rewritten(text, range, edits).trim(), edits };
    }),
  );
  const renumbered = agreeing(citations.filter(isRenumbered));
  const restyled = citations.filter((citation) => !isRenumbered(citation) && isRestyled(citation));
  const kinds = Object.entries({ 'new numbers': renumbered, 'another style': restyled }).filter(
    ([, alike]) => alike.length >= MANY,
  );
  const folded = new Set(kinds.flatMap(([, alike]) => alike.flatMap(({ edits }) => edits)));
  const first = suggestions.find((edit) => folded.has(edit));
  if (!first) return [...suggestions];
  const summary = kinds.map(([what, alike]) => {
    const listed = alike === renumbered ? alike : alike.slice(0, MANY);
    const changes = new Set(listed.map((citation) => describe(text, citation, alike.length <= FEW)));
    return `${what} for ${alike.length} citations${listed.length < alike.length ? ', such as' : ':'} ${[...changes].join('; ')}`;
  });
  return [
    inPlaceOf(first, `Suggests ${summary.join('. And ')}.`),
    ...suggestions.filter((edit) => !folded.has(edit)),
  ];
}

/** What Word showed for the citation of the source that holds the edit, or else the bracketed numbers that do. */
function citationAround({ review, source, draft }: Mapping, edit: Edit): Range | undefined {
  const { links } = source.links;
  const next = firstIndex(links, ({ from }) => from.end >= edit.end);
  const link = links.slice(next, next + 2).find(({ from, exact }) => !exact && contains(from, edit));
  if (link) {
    const line = lineAt(draft, link.to.start);
    const offsets = Array.from({ length: link.to.end - link.to.start }, (_, n) => link.to.start + n);
    return offsets.some((at) => line && leafAt(line, at)?.[0].inline.kind === 'citation')
      ? link.from
      : undefined;
  }
  const line = lineAround(review.sent.text, edit.start);
  return [...slice(review.sent.text, line).matchAll(IN_BRACKETS)]
    .map((found) => ({ start: line.start + found.index, end: line.start + found.index + found[0].length }))
    .find((range) => contains(range, edit) && source.links.cover(range).missed.length > 0);
}

/** With more or fewer numbers, a work was added or taken out. */
function isRenumbered(citation: EditedCitation): boolean {
  if (![citation.old, citation.new].every(isNumeric)) return false;
  const [before, after] = [numbersIn(citation.old), numbersIn(citation.new)];
  return before.length === after.length && before.join() !== after.join();
}

function isRestyled(citation: EditedCitation): boolean {
  const both = [citation.old, citation.new];
  if (!both.every((text) => isNumeric(text) || YEAR.test(text))) return false;
  if (both.every(isNumeric)) return numbersIn(citation.old).join() === numbersIn(citation.new).join();
  const names = (text: string): string =>
    termsOf(text)
      .filter((term) => term !== 'and')
      .sort()
      .join();
  return both.some(isNumeric) || names(citation.old) === names(citation.new);
}

/** A citation that gets other numbers than its twins do was corrected. */
function agreeing(citations: readonly EditedCitation[]): EditedCitation[] {
  const twins = groupBy(citations, ({ old }) => numbersIn(old).join());
  const numbers = (citation: EditedCitation): string => numbersIn(citation.new).join();
  return citations.filter(
    (own) => numbers(own) === commonest(twins.get(numbersIn(own.old).join())?.map(numbers) ?? []),
  );
}

function isNumeric(text: string): boolean {
  return NUMERIC.test(text) && !/\d{4}/.test(text);
}

/** With each range spelled out. */
function numbersIn(citation: string): number[] {
  return [...citation.matchAll(/(\d+)(?:\]?\s*[–—‐‑-]\s*\[?(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Math.max(1, Number(last) - Number(first) + 1) }, (_, n) => Number(first) + n),
  );
}

function describe(sent: string, citation: EditedCitation, withPlace: boolean): string {
  const before = sent
    .slice(lineAround(sent, citation.start).start, citation.start)
    .trim()
    .split(' ')
    .slice(-3);
  const place = withPlace && before.join('') ? ` after “${readable(before.join(' '))}”` : '';
  const format = citation.old === citation.new ? ' in other formatting' : ` → ${readable(citation.new)}`;
  return readable(citation.old) + format + place;
}
