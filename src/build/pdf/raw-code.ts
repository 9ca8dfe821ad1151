// Our own LaTeX or Typst inside the author's Markdown.

export type PdfLanguage = 'latex' | 'typst';

export function rawCode(language: PdfLanguage, code: string): string {
  return `\`${code}\`{=${language}}`;
}

/** What to insert at `at`. An empty comment keeps our backticks and braces apart from the author's. */
export function setApart(markdown: string, at: number, inserted: string): string {
  const before = /[`\\]/.test(markdown[at - 1] ?? '') ? '<!---->' : '';
  return before + inserted + (markdown[at] === '{' ? '<!---->' : '');
}
