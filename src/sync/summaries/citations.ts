// Citations that were renumbered or set in another style, as text. One reference more renumbers all that follow it.
import { commonest, groupBy } from '../../base/lists.js';
import { slice, type Range } from '../../base/ranges.js';
import { readable } from '../../document/text.js';
import { citationAround, isNumeric, isRestyled, numbersIn } from '../place/citation-text.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit } from '../review.js';
import { inPlaceOf, lineAround, rewritten } from './generated-lines.js';

interface EditedCitation extends Range {
  readonly old: string;
  readonly new: string;
  readonly edits: readonly Edit[];
}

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

/** With more or fewer numbers, a work was added or taken out. */
function isRenumbered(citation: EditedCitation): boolean {
  if (![citation.old, citation.new].every(isNumeric)) return false;
  const [before, after] = [numbersIn(citation.old), numbersIn(citation.new)];
  return before.length === after.length && before.join() !== after.join();
}

/** A citation that gets other numbers than its twins do was corrected. */
function agreeing(citations: readonly EditedCitation[]): EditedCitation[] {
  const twins = groupBy(citations, ({ old }) => numbersIn(old).join());
  const numbers = (citation: EditedCitation): string => numbersIn(citation.new).join();
  return citations.filter(
    (own) => numbers(own) === commonest(twins.get(numbersIn(own.old).join())?.map(numbers) ?? []),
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
