// What stands under the title in Word and HTML, as Markdown. Each part is a div named after its Word style.
import { escapeText } from '../markdown/escape.js';
import { bylineOf } from './authors.js';
import type { Manuscript } from './manuscript.js';

/** Takes the date and the abstract out of the metadata, so that pandoc does not print them as well. */
export function takeTitleBlock({ job, metadata }: Manuscript): string {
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
  const { keywords } = job.config;
  const parts: [style: string, markdown: string | undefined | false][] = [
    ['Author', names.join(', ')],
    ['Affiliation', places.join(job.config.docx.affiliationNewline ? '\n\n' : '; ')],
    [
      'Affiliation',
      contacts.length > 0 &&
        `\\* Corresponding author${contacts.length > 1 ? 's' : ''}: ${escapeText(contacts.join(', '))}`,
    ],
    ['Date', date],
    ['Abstract Title', abstract && 'Abstract'],
    ['Abstract', abstract],
    ['Keywords', keywords.length > 0 && `**Keywords:** ${keywords.join(', ')}`],
  ];
  for (const key of ['author', 'date', 'abstract']) delete metadata[key];
  return parts
    .filter(([, markdown]) => markdown)
    .map(([style, markdown]) => `::: {custom-style="${style}"}\n${markdown}\n:::\n`)
    .join('\n');
}
