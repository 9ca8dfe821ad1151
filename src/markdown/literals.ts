// Where code, math and fences end. The scanner and the CriticMarkup parser share these rules.

const BLANK_LINE = /\n[ \t>]*\r?\n/y;
/** No real span is this long; the cap keeps text full of unmatched openers linear. */
const MAX_SPAN = 20_000;

function endsParagraph(text: string, at: number): boolean {
  BLANK_LINE.lastIndex = at;
  return text[at] === '\n' && BLANK_LINE.test(text);
}

export function runLength(text: string, at: number): number {
  let end = at;
  while (text[end] === text[at] && end < text.length) end++;
  return end - at;
}

/** The end of the code span that opens at the backtick at `at`, if one does. */
export function codeSpanEnd(text: string, at: number, limit = text.length): number | undefined {
  const ticks = runLength(text, at);
  const stop = Math.min(limit, at + MAX_SPAN);
  for (let index = at + ticks; index < stop && !endsParagraph(text, index); index++) {
    if (text[index] !== '`') continue;
    const run = runLength(text, index);
    if (run === ticks) return index + run;
    index += run - 1;
  }
  return undefined;
}

/** The end of the math that opens at the dollar sign at `at`, if any does. */
export function mathEnd(text: string, at: number, limit = text.length): number | undefined {
  const stop = Math.min(limit, at + MAX_SPAN);
  if (text[at + 1] === '$') {
    for (let index = at + 3; index < stop - 1 && !endsParagraph(text, index); index++) {
      if (text[index] === '$' && text[index + 1] === '$') return index + 2;
    }
    return undefined;
  }
  if (/\s/.test(text[at + 1] ?? ' ')) return undefined;
  for (let index = at + 1; index < stop && !endsParagraph(text, index); index++) {
    if (text[index] === '\\') {
      // `\text{…}` may hold dollar signs of its own.
      const words = text.startsWith('text{', index + 1) ? groupEnd(text, index + 5, stop) : undefined;
      index = words === undefined ? index + 1 : words - 1;
    } else if (text[index] === '$') {
      return /\s/.test(text[index - 1]!) || /\d/.test(text[index + 1] ?? '') ? undefined : index + 1;
    }
  }
  return undefined;
}

/** The end of the balanced `{…}`, `[…]` or `(…)` that opens at `at`. Backslashes escape. */
export function groupEnd(text: string, at: number, limit = text.length): number | undefined {
  const open = text[at]!;
  const close = '}])'['{[('.indexOf(open)];
  const stop = Math.min(limit, at + MAX_SPAN);
  for (let index = at, depth = 0; index < stop; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === open) depth++;
    else if (text[index] === close && --depth === 0) return index + 1;
  }
  return undefined;
}

/** The end of the LaTeX environment that opens at `at`, if one does. */
export function environmentEnd(text: string, at: number): number | undefined {
  const name = /^\\begin\{([\w*]+)\}/.exec(text.slice(at, at + 60))?.[1];
  if (name === undefined) return undefined;
  const edge = new RegExp(String.raw`\\(begin|end)\{${name.replaceAll('*', '\\*')}\}`, 'g');
  edge.lastIndex = at;
  for (let depth = 0, found = edge.exec(text); found; found = edge.exec(text)) {
    depth += found[1] === 'begin' ? 1 : -1;
    if (depth === 0) return edge.lastIndex;
  }
  return undefined;
}

/** The opening line of a fenced code block: the fence, then a language or attributes. */
export const FENCE_OPEN = /^ {0,3}(`{3,}|~{3,})[ \t]*((?:[^\s`{]+[ \t]*)?(?:\{[^\n]*\})?)[ \t]*$/;
