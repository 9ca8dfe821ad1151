/** The mark that turns `old` into `replacement`. Both are Markdown, so typed text must be escaped already. */
export function formatChange(old: string, replacement: string): string {
  if (old === '') return `{++${replacement}++}`;
  if (replacement === '') return `{--${old}--}`;
  return old.includes('~>') ? `{--${old}--}{++${replacement}++}` : `{~~${old}~>${replacement}~~}`;
}

export function formatHighlight(markdown: string): string {
  return `{==${markdown}==}`;
}
