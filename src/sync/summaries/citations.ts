// Citations that were renumbered or set in another style, as text. One reference more renumbers all that follow it.
import { lineAround } from '../../base/lines.js';
import { commonest, groupBy } from '../../base/lists.js';
import { contains, slice } from '../../base/ranges.js';
import { readable } from '../../document/text.js';
import { clustersOf } from '../clusters.js';
import {
  citationAround,
  isNumeric,
  isRestyled,
  numbersIn,
  retypedCitations,
  type EditedCitation,
} from '../place/citation-text.js';
import type { Mapping } from '../place/mapping.js';
import { changesText, type Edit } from '../review.js';
import { inPlaceOf, rewritten } from './generated-lines.js';

interface SuggestedCitation extends EditedCitation {
  readonly edits: readonly Edit[];
}

/** Fewer are somebody's corrections, which stay where they were made. */
const MANY = 3;
/** Up to this many are each named with the words before them. */
const FEW = 8;

/** One reviewer's suggestions, with those that only renumber or restyle citations as one. */
export function summariseCitations(mapping: Mapping, suggestions: readonly Edit[]): Edit[] {
  const { text } = mapping.review.sent;
  const citations = citationsIn(mapping, suggestions);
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

/** Those that suggestions edit and do nothing else to. A suggestion may span more than its edits, so this goes by those. */
function citationsIn(mapping: Mapping, suggestions: readonly Edit[]): SuggestedCitation[] {
  const { sent, edits } = mapping.review;
  const placed = suggestions.flatMap((suggestion) => {
    const parts = suggestion.format
      ? [suggestion]
      : edits.filter((own) => changesText(own) && contains(suggestion, own));
    const ranges = parts.flatMap(
      (own) => retypedCitations(mapping).get(own) ?? citationAround(mapping, own) ?? [],
    );
    const [range, other] = clustersOf(ranges, (own) => own, false);
    const isOneCitation = range && !other && !suggestion.remark && ranges.length === parts.length;
    return isOneCitation ? { suggestion, parts, range } : [];
  });
  return clustersOf(placed, ({ range }) => range, false).map(({ members, ...range }) => {
    const parts = members.flatMap((own) => own.parts);
    const retyped = parts.map((own) => retypedCitations(mapping).get(own)).find(Boolean);
    return {
      ...range,
      old: slice(sent.text, range).trim(),
      new: retyped?.new ?? rewritten(sent.text, range, parts).trim(),
      edits: members.map(({ suggestion }) => suggestion),
    };
  });
}

/** With more or fewer numbers, a work was added or taken out. */
function isRenumbered(citation: SuggestedCitation): boolean {
  if (![citation.old, citation.new].every(isNumeric)) return false;
  const [before, after] = [numbersIn(citation.old), numbersIn(citation.new)];
  return before.length === after.length && before.join() !== after.join();
}

/** A citation that gets other numbers than its twins do was corrected. */
function agreeing(citations: readonly SuggestedCitation[]): SuggestedCitation[] {
  const twins = groupBy(citations, ({ old }) => numbersIn(old).join());
  const numbers = (citation: SuggestedCitation): string => numbersIn(citation.new).join();
  return citations.filter(
    (own) => numbers(own) === commonest(twins.get(numbersIn(own.old).join())?.map(numbers) ?? []),
  );
}

function describe(sent: string, citation: SuggestedCitation, withPlace: boolean): string {
  const before = sent
    .slice(lineAround(sent, citation.start).start, citation.start)
    .trim()
    .split(' ')
    .slice(-3);
  const place = withPlace && before.join('') ? ` after “${readable(before.join(' '))}”` : '';
  const [old, wanted] = [citation.old, citation.new].map((text) =>
    readable(text).replace(/^[.,;:]|[.,;:]$/g, ''),
  );
  return `${old}${old === wanted ? ' in other formatting' : ` → ${wanted}`}${place}`;
}
