// Blocks that hold blocks: quotations, list items, definitions and footnotes.
import type { Range } from '../base/ranges.js';
import { indentation, type BlockRule, type LineReader } from './line-reader.js';
import { FENCE_OPEN } from './literals.js';

export const RULE = /^ {0,3}([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const COUNTER = String.raw`\d{1,9}|#|@[\w-]*|[a-zA-Z]|[ivxlcdm]{2,6}|[IVXLCDM]{2,6}`;
const ITEM = new RegExp(
  String.raw`^ {0,3}(?:[-*+]|\((?:${COUNTER})\)|(?:${COUNTER})[.)])(?: {1,4}(?! )|[ \t]|$)`,
);
/** An initial ("B. Russell") and a page number ("p. 5") open no list. */
const NOT_ITEM = /^ *(?:[A-Z]\. (?! |$)|p\. \d)/;
const ROMAN = /^m*(?:cm|cd|d?c*)(?:xc|xl|l?x*)(?:ix|iv|v?i*)$/i;
const FOOTNOTE = /^ {0,3}\[\^([^\s\]]+)\]:[ \t]*/;
export const DEFINITION = /^ {0,2}[:~](?:\t| {1,3})/;
const QUOTE = /^ {0,3}> ?/;

export function itemMarker(line: string): string | undefined {
  const marker = ITEM.exec(line)?.[0];
  if (marker === undefined || NOT_ITEM.test(line) || RULE.test(line)) return undefined;
  const letters = /^[ (]*([a-z]{2,})/i.exec(marker)?.[1];
  return letters === undefined || ROMAN.test(letters) ? marker : undefined;
}

export const quote: BlockRule = (reader, index) => {
  if (!QUOTE.test(reader.at(index))) return undefined;
  const end = reader.find(index, (line, at) => reader.isBlank(at) || /^(?:```|:::)/.test(line));
  const lines = reader.lines.slice(index, end).map((line, offset) => ({
    start: line.start + (QUOTE.exec(reader.at(index + offset))?.[0].length ?? 0),
    end: line.end,
  }));
  reader.readBlocks(reader.inside({ kind: 'quote', ...reader.span(index, end) }, lines));
  return end;
};

export const listItem: BlockRule = (reader, index) => {
  const marker = itemMarker(reader.at(index));
  if (marker === undefined) return undefined;
  const indent = marker.endsWith('\t') ? 4 : marker.length;
  const lines = hangingLines(reader, index, marker.length, indent, (line) => itemMarker(line) !== undefined);
  const end = index + lines.length;
  reader.readBlocks(reader.inside({ kind: 'item', marker, ...reader.span(index, end) }, lines));
  return end;
};

/** The term stays a paragraph; this reads the `: text` that follows it. */
export const definition: BlockRule = (reader, index) => {
  const marker = DEFINITION.exec(reader.at(index))?.[0];
  const previous = reader.found.blocks.at(-1);
  if (marker === undefined || previous?.kind !== 'paragraph') return undefined;
  if (previous.lines.length > 1 && previous.containers.at(-1)?.kind !== 'definition') return undefined;
  const lines = hangingLines(reader, index, marker.length, 4, (line) => DEFINITION.test(line));
  const end = index + lines.length;
  reader.readBlocks(reader.inside({ kind: 'definition', marker, ...reader.span(index, end) }, lines));
  return end;
};

export const footnote: BlockRule = (reader, index) => {
  const marker = FOOTNOTE.exec(reader.at(index));
  if (!marker) return undefined;
  const lines = hangingLines(reader, index, marker[0].length, 4, (line) => FOOTNOTE.test(line));
  const end = index + lines.length;
  reader.readBlocks(
    reader.inside({ kind: 'footnote', label: marker[1]!, ...reader.span(index, end) }, lines),
  );
  return end;
};

/** The first line after its marker, lazy lines up to a blank one or a sibling, and all indented lines. */
function hangingLines(
  reader: LineReader,
  index: number,
  markerLength: number,
  indent: number,
  isSibling: (line: string) => boolean,
): Range[] {
  const first = reader.lines[index]!;
  const lines = [{ start: first.start + markerLength, end: first.end }];
  for (let at = index + 1; at < reader.lines.length;) {
    const filled = reader.nextFilled(at);
    const line = reader.at(filled);
    const isFence = FENCE_OPEN.test(line) || /^:{3,}\s*$/.test(line);
    const leaves = filled > at || isSibling(line) || isFence;
    if (filled === reader.lines.length || (indentation(line) < indent && leaves)) break;
    for (; at <= filled; at++) lines.push(reader.dedent(at, indent));
  }
  return lines;
}
