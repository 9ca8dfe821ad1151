// Tells an edit of a reference's facts from a change of its style.
//
//   Oak, Olive. 2020. Moth Notes 5: 112–118.   →   Oak O (2020) Moth Not 5:112–8      style
//                                              →   Oak, Olive. 2021. Moth Notes 5…    a fact
import type { BibliographyEntry } from '../../references/bibliography.js';
import { familyNames, withoutMarkup, yearOf } from '../../references/csl-item.js';

export interface FactChange {
  /** What the new wording says that neither the old one nor the bibliography does. */
  readonly gained: readonly string[];
  /** Whether that stands in the place of something else. */
  readonly replaces: boolean;
  /** The authors, year and words of the title that are gone. */
  readonly lost: readonly string[];
}

const TERM =
  /(?:https?:\/\/|doi:\s*)?(?:(?:dx\.)?doi\.org\/)?(10\.\d{4,}\/\S*[^\s.,])|https?:\/\/\S*[^\s.,]|\p{L}+|\d+/gu;
const INITIALS = /(?<![\p{L}\d/])\p{Lu}{2,3}(?![\p{L}\d])/gu;
const STYLE_WORDS = new Set(
  `and et al in ed eds edn editor editors edited by vol no p pp doi available at from retrieved accessed
  internet online cited jan feb mar apr may jun jul aug sep oct nov dec the of`.split(/\s+/),
);
/** A shorter title could be found in another work's. */
const DISTINCT_TITLE = 20;

/** Words, numbers and addresses, without regard to case, accents or punctuation. */
export function termsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return [...plain.matchAll(TERM)].map(([term, doi]) => (doi ?? term).toLowerCase());
}

/** Finds the work that an entry of a reference list shows: by its DOI, its title, or its first author and year. */
export function workFinder(
  works: readonly BibliographyEntry[],
): (entry: string) => BibliographyEntry | undefined {
  const known = works.map((work) => ({
    work,
    title: termsOf(withoutMarkup(String(work.csl.title ?? ''))).join(''),
    author: termsOf(familyNames(work.csl)[0] ?? '').join(''),
    year: String(yearOf(work.csl)),
  }));
  return (entry) => {
    const terms = termsOf(entry);
    const letters = terms.join('');
    const byAuthor = known.filter(
      ({ author }) => author !== '' && letters.replace(/^\d+/, '').startsWith(author),
    );
    const byTitle = known
      .filter((own) => own.title.length >= DISTINCT_TITLE || (own.title !== '' && byAuthor.includes(own)))
      .filter(({ title }) => letters.includes(title))
      .sort((a, b) => b.title.length - a.title.length);
    const byDoi = known.filter(({ work }) => terms.includes(work.doi?.toLowerCase() ?? ''));
    const byYear = byAuthor.filter(({ year }) => terms.includes(year));
    return (byDoi[0] ?? byTitle[0] ?? (byYear.length === 1 ? byYear[0] : undefined))?.work;
  };
}

export function factChange(old: string, wanted: string, work: BibliographyEntry | undefined): FactChange {
  const [before, after] = [termsOf(withInitialsApart(old, wanted)), termsOf(withInitialsApart(wanted, old))];
  const [removed, added] = [besides(before, after), besides(after, before)];
  const inWork = new Set(termsOf(valuesOf({ ...work?.csl, id: '', abstract: '' }).join(' ')));
  const isRespelled = (term: string, others: readonly string[]): boolean =>
    STYLE_WORDS.has(term) || others.some((other) => shortens(term, other) || shortens(other, term));
  const [gone, come] = [
    removed.filter((term) => !isRespelled(term, added)),
    added.filter((term) => !isRespelled(term, removed)),
  ];
  // One number for another is news even if the work has both, as its volume and its issue.
  const losesNumber = gone.some((term) => isNumber(term) && inWork.has(term));
  const gained = come.filter((term) => !inWork.has(term) || (losesNumber && isNumber(term)));
  const authors = added.includes('al') || !work ? [] : familyNames(work.csl);
  const essential = termsOf([...authors, work?.csl.title ?? '', work && yearOf(work.csl)].join(' '));
  return {
    gained,
    replaces: gone.length > 0,
    lost: gone.filter((term) => term.length > 1 && essential.includes(term) && !after.includes(term)),
  };
}

/** "AM" is "A. M.", unless the other wording has it as a word, as it may have "DNA". */
function withInitialsApart(text: string, other: string): string {
  const words = termsOf(other);
  return text.replace(INITIALS, (capitals) =>
    words.includes(capitals.toLowerCase()) ? capitals : [...capitals].join(' '),
  );
}

/** The terms that are left when each of the others has taken one away. */
function besides(terms: readonly string[], others: readonly string[]): string[] {
  const left = [...terms];
  for (const other of others) if (left.includes(other)) left.splice(left.indexOf(other), 1);
  return left;
}

/** An initial, an abbreviation (Natl) or the end of a range of pages. One letter less is a spelling. */
function shortens(short: string, long: string): boolean {
  if (isNumber(short)) return isNumber(long) && long.length > short.length && long.endsWith(short);
  if (!/^\p{L}+$/u.test(short + long) || long.length < short.length + 2) return false;
  return new RegExp(`^${[...short].join('.*')}`, 'u').test(long);
}

function isNumber(term: string): boolean {
  return /^\d+$/.test(term);
}

function valuesOf(data: unknown): string[] {
  return typeof data === 'object' ? Object.values(data ?? {}).flatMap(valuesOf) : [String(data ?? '')];
}
