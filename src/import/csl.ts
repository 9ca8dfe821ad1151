// Works as CSL-JSON: telling when two are the same, and naming them.

export interface CslName {
  readonly family?: string;
  readonly given?: string;
  readonly literal?: string;
}

export interface CslItem {
  readonly id?: string | number;
  readonly type?: string;
  readonly title?: string;
  readonly DOI?: string;
  readonly author?: readonly CslName[];
  readonly editor?: readonly CslName[];
  readonly issued?: {
    readonly 'date-parts'?: readonly (readonly (string | number)[])[];
    readonly raw?: string;
    readonly literal?: string;
  };
  readonly [field: string]: unknown;
}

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

/** The id of the entry that is the same work: by DOI, else by title and year. */
export function findKey(item: CslItem, entries: readonly CslItem[]): string | undefined {
  const [doi, title, year] = [doiOf(item), titleOf(item), yearOf(item)];
  const found =
    (doi && entries.find((entry) => doiOf(entry) === doi)) ||
    entries.find((entry) => {
      // Two DOIs are two works, whatever they are called.
      if (titleOf(entry) !== title || yearOf(entry) !== year || (doi && doiOf(entry))) return false;
      return title.length >= DISTINCTIVE_TITLE || surnameOf(entry) === surnameOf(item);
    });
  return found?.id?.toString();
}

/** Shorter titles, such as "Editorial", are shared by many works of one year. */
const DISTINCTIVE_TITLE = 20;

/** A key such as `Roe2020` or `Roe2020b` that is not in `taken`, in any case of letters. */
export function newKey(item: CslItem, taken: Iterable<string>): string {
  const used = new Set([...taken].map((key) => key.toLowerCase()));
  const name = surnameOf(item) || ascii(String(item.title ?? '').split(/\s+/)[0]!) || 'Anon';
  const stem = name[0]!.toUpperCase() + name.slice(1, 30) + (yearOf(item) ?? '');
  for (let index = 0; ; index++) {
    const key = stem + (index === 0 ? '' : index < 26 ? String.fromCharCode(97 + index) : `-${index}`);
    if (!used.has(key.toLowerCase())) return key;
  }
}

export function doiOf({ DOI }: CslItem): string | undefined {
  return /10\.\d{4,}\/\S+/.exec(String(DOI ?? ''))?.[0].toLowerCase();
}

export function yearOf({ issued }: CslItem): string | undefined {
  return /\d{4}/.exec(String(issued?.['date-parts']?.[0]?.[0] ?? issued?.raw ?? issued?.literal ?? ''))?.[0];
}

function titleOf({ title }: CslItem): string {
  return String(title ?? '')
    .replace(/<\/?[a-z][^<>]*>/g, '')
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

function surnameOf({ author, editor }: CslItem): string {
  const first = author?.[0] ?? editor?.[0];
  return ascii(String(first?.family ?? first?.literal ?? ''));
}

function ascii(text: string): string {
  return text.normalize('NFKD').replace(/[^A-Za-z]/g, '');
}
