// Markdown that is written inside a string of R or YAML, such as a chunk's caption or the abstract.
//
//   fig.cap="The \"marsh\" at 5\\% cover"      holds      The "marsh" at 5\% cover
import { slice, type Range, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { matchAt } from './literals.js';

export type Quoting =
  | 'r-double'
  | 'r-single'
  | 'yaml-double'
  | 'yaml-single'
  | 'yaml-plain'
  /** After `>`, where lines run together. */
  | 'yaml-folded'
  /** After `|`, the only kind that can hold several paragraphs. */
  | 'yaml-literal';

/** The range leaves out the quotation marks. */
export interface QuotedText extends Range {
  /** The option or key whose value it is, such as `fig-cap` or `abstract`. */
  readonly key: string;
  readonly quoting: Quoting;
  /** From what is written in the range to the Markdown that it holds. */
  readonly view: View;
  /** What each later line starts with. */
  readonly margin: string;
}

const ESCAPE = String.raw`\\(?:u\{[\da-fA-F]{1,6}\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{2}|[^\r\n])`;
const LINE_ENDS = String.raw`(?:\r?\n[ \t]*(?:(?:#|//|%%|--)\|[ \t]*)?)+`;
const SYNTAX: Readonly<Record<Quoting, RegExp>> = {
  'r-double': new RegExp(`${ESCAPE}|${LINE_ENDS}`, 'g'),
  'r-single': new RegExp(`${ESCAPE}|${LINE_ENDS}`, 'g'),
  'yaml-double': new RegExp(String.raw`${ESCAPE}|\\?${LINE_ENDS}`, 'g'),
  'yaml-single': new RegExp(`''|${LINE_ENDS}`, 'g'),
  'yaml-plain': new RegExp(LINE_ENDS, 'g'),
  'yaml-folded': new RegExp(LINE_ENDS, 'g'),
  'yaml-literal': new RegExp(LINE_ENDS, 'g'),
};
const NAMED_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: ' ', _: '\u00a0' };

export function quotedText(text: string, range: Range, key: string, quoting: Quoting): QuotedText {
  const written = slice(text, range);
  const splices = [...written.matchAll(SYNTAX[quoting])].map(({ 0: syntax, index }): Splice => ({
    start: index,
    end: index + syntax.length,
    text: meaningOf(syntax, quoting),
  }));
  const margin = text.slice(text.lastIndexOf('\n', range.start - 1) + 1, range.start);
  return { start: range.start, end: range.end, key, quoting, view: new View(written, splices), margin };
}

function meaningOf(syntax: string, quoting: Quoting): string {
  if (syntax === "''") return "'";
  if (/^\\\r?\n/.test(syntax)) return '';
  if (!syntax.startsWith('\\'))
    return quoting === 'yaml-literal' && syntax.split('\n').length > 2 ? '\n\n' : '\n';
  if (syntax.length === 2) return NAMED_ESCAPES[syntax[1]!] ?? syntax[1]!;
  return String.fromCodePoint(Math.min(parseInt(syntax.slice(2).replace('{', ''), 16), 0x10ffff));
}

/** The string of R that opens at `at`, if one does and ends by `limit`. */
export function rString(text: string, at: number, limit: number, key: string): QuotedText | undefined {
  const found = matchAt(/"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y, text, at, limit);
  const quoting = text[at] === '"' ? 'r-double' : 'r-single';
  return found && quotedText(text, { start: at + 1, end: at + found[0].length - 1 }, key, quoting);
}

/** Markdown as it must be written there, or nothing where that quoting cannot hold it. */
export function quote(markdown: string, { quoting, margin }: QuotedText): string | undefined {
  if (quoting === 'yaml-literal')
    return markdown.replace(/\n(?=\n)|(\n)/g, (_, last?: string) => `\n${last ? margin : margin.trimEnd()}`);
  if (/\n\s*\n|\\\n/.test(markdown)) return undefined;
  const line = markdown.replaceAll('\n', ' ');
  if (quoting === 'yaml-single') return line.replaceAll("'", "''");
  if (quoting === 'r-single') return line.replace(/[\\']/g, '\\$&');
  return quoting === 'r-double' || quoting === 'yaml-double' ? line.replace(/[\\"]/g, '\\$&') : line;
}

/** True for what YAML would not read back as this same text without quotation marks. */
export function needsQuotes(markdown: string): boolean {
  const isSyntax = /^(?:[\s,[\]{}#&*!|>'"%@`]|[-?:](?:\s|$))|:(?:\s|$)|\s#/.test(markdown);
  return isSyntax || /^(?:|~|null|true|false|yes|no|on|off|y|n|[-+]?[\d._:e-]+)$/i.test(markdown.trim());
}
