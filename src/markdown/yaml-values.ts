// Where the text values of a YAML map are written. js-yaml gives values, but not their places.
import { slice, type Range } from '../base/ranges.js';
import { indentationEnd } from './line-reader.js';
import { matchAt } from './literals.js';
import { quotedText, type QuotedText } from './quoted.js';

const KEY = /^([ \t]*)([\w.-]+)[ \t]*:(?=[ \t]|$)/;
const DOUBLE_QUOTED = /"(?:\\[^]|[^"\\])*"/y;
const SINGLE_QUOTED = /'(?:''|[^'])*'/y;

/** The text of each top-level key, and of each item where it has a list. Maps and tagged values give none. */
export function yamlValues(text: string, lines: readonly Range[]): QuotedText[] {
  const entries: { key: string; lines: Range[] }[] = [];
  let depth: number | undefined;
  for (const line of lines) {
    const [written, indent, key] = KEY.exec(slice(text, line)) ?? [];
    depth ??= indent?.length;
    if (written && key && indent?.length === depth)
      entries.push({ key, lines: [{ start: line.start + written.length, end: line.end }] });
    else if (!isComment(text, line, depth ?? 0)) entries.at(-1)?.lines.push(line);
  }
  return entries.flatMap(({ key, lines: own }) => valuesIn(text, own, key));
}

/** Further in, a line that starts with `#` may be a heading in a block of text. */
function isComment(text: string, line: Range, depth: number): boolean {
  const start = indentationEnd(text, line);
  return text[start] === '#' && start - line.start <= depth;
}

function valuesIn(text: string, written: readonly Range[], key: string): QuotedText[] {
  const lines = written
    .map((line) => ({
      start: indentationEnd(text, line),
      end: line.start + slice(text, line).trimEnd().length,
    }))
    .filter(({ start, end }) => start < end);
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return [];
  const opening = slice(text, first);
  if (/^[|>][-+\d]*(?:[ \t]+#.*)?$/.test(opening)) {
    const quoting = opening.startsWith('|') ? 'yaml-literal' : 'yaml-folded';
    return lines[1] ? [quotedText(text, { start: lines[1].start, end: last.end }, key, quoting)] : [];
  }
  if (opening.startsWith('- ')) return itemsOf(text, lines).flatMap((item) => valuesIn(text, item, key));
  const quoted =
    matchAt(DOUBLE_QUOTED, text, first.start, last.end) ??
    matchAt(SINGLE_QUOTED, text, first.start, last.end);
  if (quoted) {
    const range = { start: first.start + 1, end: first.start + quoted[0].length - 1 };
    return [quotedText(text, range, key, opening.startsWith('"') ? 'yaml-double' : 'yaml-single')];
  }
  if (/^["'[{!&*#]/.test(opening) || KEY.test(opening)) return [];
  const comment = text.slice(first.start, last.end).search(/\s+#(?!\|)/);
  const end = comment < 0 ? last.end : first.start + comment;
  return [quotedText(text, { start: first.start, end }, key, 'yaml-plain')];
}

function itemsOf(text: string, lines: readonly Range[]): Range[][] {
  const items: Range[][] = [];
  for (const { start, end } of lines) {
    if (text.startsWith('- ', start)) items.push([{ start: start + 2, end }]);
    else items.at(-1)?.push({ start, end });
  }
  return items;
}
