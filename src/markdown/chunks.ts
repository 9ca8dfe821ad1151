// The chunks of R Markdown and Quarto: fenced code that is run, with options in its first line or in `#|` lines.
//
//   ```{r catch, fig.cap="Nightly catch."}        ```{python}
//   plot(d)                                       #| label: fig-catch
//   ```                                           #| fig-cap: Nightly catch.
import { nextLineStart } from '../base/lines.js';
import { slice, type Range } from '../base/ranges.js';
import { matchAt } from './literals.js';
import { rString, type QuotedText } from './quoted.js';
import type { Block } from './types.js';
import { yamlValues } from './yaml-values.js';

export interface Chunk {
  readonly label: string | undefined;
  /** Every option whose value is text, in the order written. `fig.cap` has the key `fig-cap`. */
  readonly options: readonly QuotedText[];
  readonly captions: readonly QuotedText[];
  /** True when it is told to show nothing. */
  readonly silent: boolean;
  /** The lines after the options. */
  readonly code: readonly Range[];
}

const HEADER = /`{3,}[ \t]*\{([a-zA-Z]\w*)(?=[ ,}])([^\n]*)\}/y;
const OPTION_LINE = /[ \t>]*(?:#|\/\/|%%|--)\| ?/y;
const CAPTION = /^(?:fig|tbl|tab)-(?:sub)?cap$/;
const SILENT = /[ ,]include\s*(?:=\s*F(?:ALSE)?|:\s*false)\b/;
/** A name with its equals sign, a string, or a bracket or comma. */
const R_TOKEN = /([a-zA-Z][\w.-]*)\s*=(?!=)\s*|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[()[\]{}]/g;

/** For the chunk whose fence is at `at`, where its options end. Marks may stand there, for a caption's sake. */
export function chunkOptionsEnd(text: string, at: number): number | undefined {
  if (!matchAt(HEADER, text, at)) return undefined;
  let end = nextLineStart(text, at);
  while (end < text.length && matchAt(OPTION_LINE, text, end)) end = nextLineStart(text, end);
  return end;
}

export function chunkOf(text: string, block: Block): Chunk | undefined {
  const [header, engine, rest] = (block.kind === 'code' && matchAt(HEADER, text, block.start)) || [];
  if (!header || !engine || rest === undefined) return undefined;
  const optionLines: Range[] = [];
  for (const { start, end } of block.lines) {
    const prefix = matchAt(OPTION_LINE, text, start, end)?.[0];
    if (!prefix) break;
    optionLines.push({ start: start + prefix.length, end });
  }
  const headerEnd = block.start + header.length - 1;
  const options = [
    ...rOptions(text, { start: headerEnd - rest.length, end: headerEnd }),
    ...optionsInLines(text, optionLines),
  ].map((option) => ({ ...option, key: option.key.replaceAll('.', '-') }));
  const named = /^[ ,]*["']?([^\s,="']+)["']?\s*(?:,|$)/.exec(rest)?.[1];
  return {
    label: options.findLast(({ key }) => key === 'label')?.view.text ?? named,
    options,
    captions: options.filter(({ key, view }) => CAPTION.test(key) && view.text.trim() !== ''),
    silent: SILENT.test(text.slice(block.start, optionLines.at(-1)?.end ?? headerEnd)),
    code: block.lines.slice(optionLines.length),
  };
}

/** knitr also takes R's own syntax in `#|` lines. */
function optionsInLines(text: string, lines: readonly Range[]): QuotedText[] {
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return [];
  const isYaml = /^\s*[^\s:=]+\s*:(?:\s|$)/.test(slice(text, first));
  return isYaml ? yamlValues(text, lines) : rOptions(text, { start: first.start, end: last.end });
}

/** The options whose value is a string, or `c()` of strings. Any other value is code. */
function rOptions(text: string, range: Range): QuotedText[] {
  const options: QuotedText[] = [];
  let depth = 0;
  for (const { 0: token, 1: key, index } of slice(text, range).matchAll(R_TOKEN)) {
    if (/^[([{]/.test(token)) depth++;
    else if (/^[)\]}]/.test(token)) depth--;
    else if (key && depth === 0)
      options.push(...stringsAt(text, range.start + index + token.length, range.end, key));
  }
  return options;
}

function stringsAt(text: string, at: number, limit: number, key: string): QuotedText[] {
  const list = matchAt(/c\(\s*/y, text, at, limit)?.[0] ?? '';
  const strings: QuotedText[] = [];
  for (let next = at + list.length; ;) {
    const string = rString(text, next, limit, key);
    if (!string) return strings;
    strings.push(string);
    const comma = list && matchAt(/\s*,\s*/y, text, string.end + 1, limit);
    if (!comma) return strings;
    next = string.end + 1 + comma[0].length;
  }
}
