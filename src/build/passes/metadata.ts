import { escapeLineStart, escapeText } from '../../markdown/escape.js';
import type { Manuscript, Pass } from '../manuscript.js';

/** The title, the abstract and the keywords are Markdown. Names are plain text. */
export const describeDocument: Pass = ({ job, metadata }) => {
  const { title, authors, date, abstract, keywords, lang } = job.config;
  const entries = Object.entries({
    title: escapeLineStart(title),
    author: authors.map(({ name }) => escapeLineStart(escapeText(name))),
    date: date && escapeLineStart(date),
    abstract: abstract?.trim(),
    keywords,
    lang,
  });
  Object.assign(metadata, Object.fromEntries(entries.filter(([, value]) => value?.length)));
};

/** Lets a pass over the sections reach the prose of rev.yaml too. */
export function editMetadata({ metadata }: Manuscript, edit: (markdown: string) => string): void {
  for (const key of ['title', 'date', 'abstract']) {
    const value = metadata[key];
    if (typeof value === 'string') metadata[key] = edit(value);
  }
}
