// The written forms of a DOI.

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
