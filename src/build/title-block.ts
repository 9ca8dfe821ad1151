// What stands under the title in Word and HTML, as Markdown. Each part is a div named after its Word style.
import { escapeText } from '../markdown/escape.js';
import { isTranslated, termsOf } from '../project/terms.js';
import { bylineOf } from './authors.js';
import type { Manuscript } from './manuscript.js';

export function keywordsLine({ job, metadata: { keywords } }: Manuscript): string | undefined {
  return Array.isArray(keywords) ? `**${termsOf(job.config).keywords}:** ${keywords.join(', ')}` : undefined;
}

/** Takes the date and the abstract out of the metadata, so that pandoc does not print them as well. */
export function takeTitleBlock(manuscript: Manuscript): string {
  const { job, metadata } = manuscript;
  const { authors, affiliations, numbered } = bylineOf(job.config);
  const names = authors.map(({ name, numbers, corresponding }) => {
    const marks = [...numbers, ...(corresponding ? ['\\*'] : [])].join(',');
    return escapeText(name) + (marks && `^${marks}^`);
  });
  const places = affiliations.map(
    (text, index) => (numbered ? `^${index + 1}^ ` : '') + escapeText(text.trim()),
  );
  const contacts = authors
    .filter(({ corresponding }) => corresponding)
    .map(({ name, email }) => email || name);
  const { date, abstract } = metadata as { date?: string; abstract?: string };
  const terms = termsOf(job.config);
  const plural = contacts.length > 1 && !isTranslated(job.config) ? 's' : '';
  const parts: [style: string, markdown: string | undefined | false][] = [
    ['Author', names.join(', ')],
    ['Affiliation', places.join(job.config.docx.affiliationNewline ? '\n\n' : '; ')],
    [
      'Affiliation',
      contacts.length > 0 && `\\* ${terms.corresponding}${plural}: ${escapeText(contacts.join(', '))}`,
    ],
    ['Date', date],
    ['Abstract Title', abstract && terms.abstract],
    ['Abstract', abstract],
    ['Keywords', keywordsLine(manuscript)],
  ];
  for (const key of ['author', 'date', 'abstract']) delete metadata[key];
  return parts
    .filter(([, markdown]) => markdown)
    .map(([style, markdown]) => `::: {custom-style="${style}"}\n${markdown}\n:::\n`)
    .join('\n');
}
