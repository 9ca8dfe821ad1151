/** A bracketed span for the offset `at` of `text`, kept from joining what stands before it into an image, note or link. */
export function spanAt(text: string, at: number, content: string, attributes: string): string {
  return `${/[!^\]]/.test(text[at - 1] ?? '') ? '<!---->' : ''}[${content}]{${attributes}}`;
}
