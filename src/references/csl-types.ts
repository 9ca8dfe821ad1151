// The kinds of work that CSL 1.0.2 has, and what the DOI agencies call them.

const CSL_TYPES = new Set(
  `article article-journal article-magazine article-newspaper bill book broadcast chapter classic collection dataset
  document entry entry-dictionary entry-encyclopedia event figure graphic hearing interview legal_case legislation
  manuscript map motion_picture musical_score pamphlet paper-conference patent performance periodical
  personal_communication post post-weblog regulation report review review-book software song speech standard thesis
  treaty webpage`.split(/\s+/),
);

/** Under each CSL type, Crossref's names for it. */
const AGENCY_TYPES: Readonly<Record<string, string>> = {
  'article-journal': 'journal-article',
  'paper-conference': 'proceedings-article',
  article: 'posted-content preprint',
  book: 'monograph edited-book reference-book book-set book-series proceedings proceedings-series',
  chapter: 'book-chapter book-section book-part book-track',
  dataset: 'database',
  'entry-encyclopedia': 'reference-entry',
  periodical: 'journal journal-issue journal-volume',
  report: 'report-series report-component',
  review: 'peer-review',
  standard: 'standard-series',
  thesis: 'dissertation',
};

/** What CSL has no word for is a `document`. */
export function cslType(named: string): string {
  const type = named.toLowerCase();
  if (CSL_TYPES.has(type)) return type;
  return Object.entries(AGENCY_TYPES).find(([, names]) => names.split(' ').includes(type))?.[0] ?? 'document';
}
