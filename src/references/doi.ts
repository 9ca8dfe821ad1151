// The written forms of a DOI.
import { RevError } from '../base/diagnostics.js';

const PREFIX = /^(?:(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/|@?doi:?\s*)+/i;

/** The DOI without `doi:` or a doi.org address before it, and without the escapes of LaTeX and URLs. */
export function bareDoi(written: string): string {
  const plain = written
    .replace(/\\textunderscore(?:\{\}|\s*)/g, '_')
    .replace(/\\textless(?:\{\}|\s*)/g, '<')
    .replace(/\\textgreater(?:\{\}|\s*)/g, '>')
    .replace(/\\url\b|[\\{}$]/g, '')
    .trim();
  return plain
    .replace(PREFIX, '')
    .replace(/%[2-7][\da-f]/gi, (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)));
}

export function isDoi(bare: string): boolean {
  return /^10\.\d{4,}(?:\.\d+)*\/\S+$/.test(bare);
}

/** DOIs are equal without regard to case. */
export function doiIdentity(written: string): string {
  return bareDoi(written).toLowerCase();
}

/** The bare form of a DOI that the user typed. */
export function requireDoi(typed: string): string {
  const doi = bareDoi(typed);
  if (isDoi(doi)) return doi;
  throw new RevError('malformed-doi', `"${typed}" is not a DOI`, {
    remedy: 'Give one such as 10.1000/xyz123, or its doi.org address.',
  });
}
