import { escapeLineStart, escapeText } from '../../markdown/escape.js';
import { asList } from '../../project/config.js';
import { isRightToLeft, isTranslated, termsOf } from '../../project/terms.js';
import type { Manuscript, Pass } from '../manuscript.js';

/** The title, the abstract and the keywords are Markdown. Names are plain text. */
export const describeDocument: Pass = (manuscript) => {
  const { job, metadata } = manuscript;
  const { title, subtitle, authors, date, abstract, keywords, lang, nocite } = job.config;
  listUncited(manuscript, asList(nocite));
  const entries = Object.entries({
    title: escapeLineStart(title),
    subtitle: subtitle && escapeLineStart(subtitle),
    author: authors.map(({ name }) => escapeLineStart(escapeText(name))),
    date: date && escapeLineStart(date),
    abstract: abstract?.trim(),
    keywords,
    lang,
    dir: isRightToLeft(job.config) ? 'rtl' : undefined,
    'toc-title':
      manuscript.target === 'docx' && isTranslated(job.config) ? termsOf(job.config).contents : undefined,
  });
  Object.assign(metadata, Object.fromEntries(entries.filter(([, value]) => value?.length)));
};

/** Adds works to the reference list that the text does not cite. Keys may lack their @, and `*` is every work. */
export function listUncited({ metadata }: Manuscript, lists: readonly string[]): void {
  const keys = lists
    .flatMap((list) => list.match(/[^\s,;@[\]{}]+/g) ?? [])
    .map((key) => (key === '*' ? '@*' : `@{${key}}`));
  if (keys.length > 0) metadata['nocite'] = [metadata['nocite'] ?? [], ...keys].flat().join(', ');
}

/** Lets a pass over the sections reach the prose of rev.yaml too. */
export function editMetadata({ metadata }: Manuscript, edit: (markdown: string) => string): void {
  for (const key of ['title', 'subtitle', 'date', 'abstract', 'keywords']) {
    const value = metadata[key];
    if (typeof value === 'string') metadata[key] = edit(value);
    else if (Array.isArray(value)) metadata[key] = value.map((item) => edit(String(item)));
  }
}
