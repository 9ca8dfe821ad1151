// Works as CSL-JSON: telling when two are the same, and naming them.
import { isCrossReference } from '../markdown/citations.js';
import type { CitationDetails } from './citation.js';
import { familyNames, withoutMarkup, yearOf, type CslItem } from './csl-item.js';
import { doiIdentity, isDoi } from './doi.js';

/** A work as a field gives it, where its id, if it has one, is the reference manager's own. */
export type FieldWork = Partial<CslItem>;

/** One work in a citation's field. */
export interface CitedItem extends CitationDetails {
  readonly item: FieldWork;
  /** Where the work is in people's libraries. */
  readonly uris?: readonly string[];
}

/** What a citation's field holds. An item whose record is missing has no `item`. */
export interface CitationData {
  readonly items: Partial<CitedItem>[];
  /** The citation as the reference manager formatted it, perhaps with HTML tags. */
  readonly text: string | undefined;
}

/** Shorter titles, such as "Editorial", are shared by many works of one year. */
const DISTINCTIVE_TITLE = 20;

/** What BibTeX and pandoc's Markdown both read as one key. */
const USABLE_KEY = /^[\p{L}\p{N}_]+(?:[:.+/-][\p{L}\p{N}_]+)*$/u;

/** Words of a title that say nothing of the work. */
const FILLER = /^(?:the|and|for|from|with|are|does|how|what|why)$/i;

/** The id of the entry that is the same work: by DOI, else by title and year. */
export function findKey(item: FieldWork, entries: readonly FieldWork[]): string | undefined {
  const { doi, title, year, surname } = traitsOf(item);
  const found =
    (doi && entries.find((entry) => traitsOf(entry).doi === doi)) ||
    entries.find((entry) => {
      const other = traitsOf(entry);
      // Two DOIs are two works, whatever they are called.
      if (other.title !== title || other.year !== year || (doi && other.doi)) return false;
      return title.length >= DISTINCTIVE_TITLE || other.surname === surname;
    });
  return found ? found.id : undefined;
}

export function isSameTitle(a: FieldWork, b: FieldWork): boolean {
  return traitsOf(a).title === traitsOf(b).title;
}

export function isSameAuthorAndYear(a: FieldWork, b: FieldWork): boolean {
  return traitsOf(a).surname === traitsOf(b).surname && traitsOf(a).year === traitsOf(b).year;
}

/** Such as `volume 12 (ours: 11)`, for each fact that both records give, and give differently. */
export function differingFacts(theirs: FieldWork, ours: FieldWork): string[] {
  const factsOf = (work: FieldWork): Record<string, unknown> => ({ ...work, year: yearOf(work) });
  return ['title', 'year', 'volume', 'issue', 'page', 'DOI'].flatMap((name) => {
    const [a = '', b = ''] = [theirs, ours].map((work) => withoutMarkup(String(factsOf(work)[name] ?? '')));
    const differs = a !== '' && b !== '' && comparableTitle(a) !== comparableTitle(b);
    return differs ? `${name} "${a}" (ours: "${b}")` : [];
  });
}

/**
 * The work's own key, or one such as `roeMoths2020`, that is not in `taken` in any case of letters.
 * The word of the title tells one author's works of a year apart, whatever the order in which they are cited.
 */
export function newKey(item: FieldWork, taken: Iterable<string>): string {
  const used = new Set([...taken].map((key) => key.toLowerCase()));
  const words = withoutMarkup(String(item.title ?? ''))
    .split(/[\s-]+/)
    .map(ascii);
  const word = words.find((each) => each.length > 2 && !FILLER.test(each)) ?? '';
  const name = surnameOf(item).slice(0, 20).toLowerCase() || 'anon';
  const stem =
    ownKey(item) ??
    name + word.slice(0, 1).toUpperCase() + word.slice(1, 20).toLowerCase() + (yearOf(item) ?? '');
  for (let index = 0; ; index++) {
    const key = stem + (index === 0 ? '' : index < 26 ? String.fromCharCode(97 + index) : `-${index}`);
    if (!used.has(key.toLowerCase())) return key;
  }
}

/** Zotero has a field for it. Better BibTeX used to keep it in a line of the note. */
function ownKey(item: FieldWork): string | undefined {
  const key =
    item['citation-key'] ?? /^\s*(?:citation[ -]key|bibtex):\s*(\S+)/im.exec(String(item['note'] ?? ''))?.[1];
  return typeof key === 'string' && USABLE_KEY.test(key) && !isCrossReference(key) ? key : undefined;
}

interface Traits {
  readonly doi: string | undefined;
  readonly title: string;
  readonly year: number | undefined;
  readonly surname: string;
}

/** Each new work is compared with all before it. */
const knownTraits = new WeakMap<FieldWork, Traits>();

function traitsOf(item: FieldWork): Traits {
  if (!knownTraits.has(item))
    knownTraits.set(item, {
      doi: doiOf(item),
      title: comparableTitle(String(item.title ?? '')),
      year: yearOf(item),
      surname: surnameOf(item),
    });
  return knownTraits.get(item)!;
}

function doiOf({ DOI }: FieldWork): string | undefined {
  const doi = doiIdentity(String(DOI ?? ''));
  return isDoi(doi) ? doi : undefined;
}

/** Its letters and digits alone. */
export function comparableTitle(title: string): string {
  return withoutMarkup(title)
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

function surnameOf(item: FieldWork): string {
  return ascii(familyNames(item)[0] ?? '');
}

function ascii(text: string): string {
  return text.normalize('NFKD').replace(/[^A-Za-z]/g, '');
}
