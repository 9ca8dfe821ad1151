// The authors and their affiliations, from the lines below the title.
import { textOfParagraph, type TrackedParagraph } from '../tracked.js';
import {
  asSuperscripts,
  AUTHORS_LABEL,
  INSTITUTION,
  namesIn,
  RAISED,
  withRaised,
  type ImportedAuthor,
} from './author-names.js';

export interface ImportedByline {
  readonly authors: readonly ImportedAuthor[];
  readonly affiliations: Readonly<Record<string, string>>;
  /** The lines that say this. */
  readonly lines: readonly TrackedParagraph[];
}

/** A subtitle, a running title and the like may come between the title and the names. */
const MOST_LINES_BEFORE = 6;
const AFFILIATIONS_LABEL =
  /^(?:authors?’?s?’? |institutional )?(?:affiliations?|address(?:es)?|institutions?)\s*(?::\s*|$)/i;
/** `1.`, `(1)`, `a)` or `1` before the name of a place. */
const TYPED_KEY = /^(?:[([]?(\d\d?|[a-z])(?:[.)\]:]\s*|\s+)|(\d\d?)(?=\p{Lu}))/u;

export function readByline(lines: readonly TrackedParagraph[]): ImportedByline | undefined {
  const start = startOfNames(lines);
  if (start < 0) return undefined;
  const { authors, end } = authorsFrom(lines, start);
  const label = lines[start - 1];
  const taken = [...(label && isOnly(AUTHORS_LABEL, label) ? [label] : []), ...lines.slice(start, end)];

  const wanted = new Set(authors.flatMap(({ affiliations }) => affiliations ?? []));
  const affiliations = new Map<string, string>();
  lines.forEach((line, index) => {
    const places = index < end ? [] : placesIn(line);
    if (!places.some(([key]) => wanted.has(key)) || places.some(([key]) => affiliations.has(key))) return;
    for (const [key, place] of places) affiliations.set(key, place);
    const above = lines[index - 1];
    taken.push(...(above && isOnly(AFFILIATIONS_LABEL, above) ? [above] : []), line);
  });
  return {
    authors: authors.map((author) => withKnownKeys(author, affiliations)),
    affiliations: Object.fromEntries(affiliations),
    lines: taken,
  };
}

/** The index of the first line of names, or -1. Capitalised words alone may be anything, so surer signs go first. */
export function startOfNames(lines: readonly TrackedParagraph[]): number {
  const named = lines.map(namesIn);
  const isLabelled = (line: TrackedParagraph, index: number): boolean => {
    const above = lines[index - 1];
    const hasLabel =
      AUTHORS_LABEL.test(textOfParagraph(line)) || (above !== undefined && isOnly(AUTHORS_LABEL, above));
    return hasLabel || /^(?!.*(?:affil|corresp|note)).*author/.test(line.source.styleName);
  };
  const sure = lines.findIndex((line, index) => named[index] && isLabelled(line, index));
  const near = named.slice(0, MOST_LINES_BEFORE);
  const keyed = near.findIndex((names) => names?.some(({ affiliations }) => affiliations));
  const likely = near.findIndex(
    (names, index) => names && (names.length > 1 || isInstitution(lines[index + 1])),
  );
  let start = [sure, keyed].filter((index) => index >= 0).sort((a, b) => a - b)[0] ?? likely;
  // One name on each line.
  while (start === likely && named[start]?.length === 1 && named[start - 1]?.length === 1) start--;
  return start;
}

/** Names may run over several lines, or stand each above a line with its affiliation. */
function authorsFrom(
  lines: readonly TrackedParagraph[],
  start: number,
): { authors: ImportedAuthor[]; end: number } {
  const namesAt = (index: number): ImportedAuthor[] | undefined =>
    lines.slice(index, index + 1).map(namesIn)[0];
  const isAbovePlace = (index: number): boolean =>
    namesAt(index)?.every(({ affiliations }) => !affiliations) === true && isInstitution(lines[index + 1]);
  const alternates = isAbovePlace(start) && isAbovePlace(start + 2);
  const authors: ImportedAuthor[] = [];
  let end = start;
  for (let names; (names = namesAt(end)) && (!alternates || isAbovePlace(end)); end++) {
    const place = alternates ? lines[++end] : undefined;
    authors.push(...names.map((author) => (place ? { ...author, affiliation: plain(place) } : author)));
  }
  return { authors, end };
}

/** A key that no line explains stays on the name. */
function withKnownKeys(
  { affiliations: keys = [], ...author }: ImportedAuthor,
  known: ReadonlyMap<string, string>,
): ImportedAuthor {
  const affiliations = keys.filter((key) => known.has(key));
  const name = author.name + asSuperscripts(keys.filter((key) => !known.has(key)));
  return { ...author, name, ...(affiliations.length > 0 && { affiliations }) };
}

/** `¹Lakeside College; ²Hill Institute`, or `1. Lakeside College`. */
function placesIn(line: TrackedParagraph): [key: string, place: string][] {
  const text = withRaised(line).replace(AFFILIATIONS_LABEL, '').replace(TYPED_KEY, '⟦$1$2⟧');
  const places = [...text.matchAll(/⟦([^⟧]*)⟧([^⟦]*)/g)].map(([, key = '', place = '']): [string, string] => [
    key.replace(/[\s.)]/g, ''),
    place.replace(/^[\s.]+|[\s;,]+(?:and\s*)?$/g, ''),
  ]);
  // Other raised text, such as the `*` of a note, would be lost.
  const isWhole =
    text.startsWith('⟦') && places.every(([key, place]) => /^(?:\d+|[a-z])$/i.test(key) && place !== '');
  return isWhole ? places : [];
}

function isInstitution(line: TrackedParagraph | undefined): boolean {
  return line !== undefined && INSTITUTION.test(plain(line));
}

function isOnly(label: RegExp, line: TrackedParagraph): boolean {
  return textOfParagraph(line).replace(label, '') === '';
}

export function plain(paragraph: TrackedParagraph): string {
  return withRaised(paragraph).replace(RAISED, '$1');
}
