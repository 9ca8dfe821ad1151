// Works as CSL-JSON: telling when two are the same, and naming them.
import { familyNames, withoutMarkup, yearOf, type CslItem as Entry } from './csl-item.js';
import { doiIdentity, isDoi } from './doi.js';

/** A work as a field gives it, where its id, if it has one, is the reference manager's own. */
export type CslItem = Partial<Entry>;

/** One work in a citation. Prefix, suffix and locator are typed text, not Markdown. */
export interface CitedItem {
  readonly item: CslItem;
  readonly locator?: string;
  /** CSL's word for what the locator counts; pages when absent. */
  readonly label?: string;
  readonly prefix?: string;
  readonly suffix?: string;
  readonly suppressAuthor?: boolean;
  /** The authors are part of the sentence: "Roe (2020) found". */
  readonly inText?: boolean;
}

/** What a citation's field holds. An item whose record is missing has no `item`. */
export interface CitationData {
  readonly items: Partial<CitedItem>[];
  /** The citation as the reference manager formatted it, perhaps with HTML tags. */
  readonly text: string | undefined;
}

/** Shorter titles, such as "Editorial", are shared by many works of one year. */
const DISTINCTIVE_TITLE = 20;

/** Words of a title that say nothing of the work. */
const FILLER = /^(?:the|and|for|from|with|are|does|how|what|why)$/i;

/** The id of the entry that is the same work: by DOI, else by title and year. */
export function findKey(item: CslItem, entries: readonly CslItem[]): string | undefined {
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

/**
 * A key such as `roeMoths2020` that is not in `taken`, in any case of letters. The word of the title
 * tells one author's works of a year apart, whatever the order in which they are cited.
 */
export function newKey(item: CslItem, taken: Iterable<string>): string {
  const used = new Set([...taken].map((key) => key.toLowerCase()));
  const words = withoutMarkup(String(item.title ?? ''))
    .split(/[\s-]+/)
    .map(ascii);
  const word = words.find((each) => each.length > 2 && !FILLER.test(each)) ?? '';
  const name = surnameOf(item).slice(0, 20).toLowerCase() || 'anon';
  const stem = name + word.slice(0, 1).toUpperCase() + word.slice(1, 20).toLowerCase() + (yearOf(item) ?? '');
  for (let index = 0; ; index++) {
    const key = stem + (index === 0 ? '' : index < 26 ? String.fromCharCode(97 + index) : `-${index}`);
    if (!used.has(key.toLowerCase())) return key;
  }
}

interface Traits {
  readonly doi: string | undefined;
  readonly title: string;
  readonly year: number | undefined;
  readonly surname: string;
}

/** Each new work is compared with all before it. */
const knownTraits = new WeakMap<CslItem, Traits>();

function traitsOf(item: CslItem): Traits {
  if (!knownTraits.has(item))
    knownTraits.set(item, {
      doi: doiOf(item),
      title: titleOf(item),
      year: yearOf(item),
      surname: surnameOf(item),
    });
  return knownTraits.get(item)!;
}

function doiOf({ DOI }: CslItem): string | undefined {
  const doi = doiIdentity(String(DOI ?? ''));
  return isDoi(doi) ? doi : undefined;
}

function titleOf({ title }: CslItem): string {
  return withoutMarkup(String(title ?? ''))
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

function surnameOf(item: CslItem): string {
  return ascii(familyNames(item)[0] ?? '');
}

function ascii(text: string): string {
  return text.normalize('NFKD').replace(/[^A-Za-z]/g, '');
}
