// The prose that Quarto and R Markdown keep in strings: chunks' captions, the title and the abstract.
import type { Range } from '../base/ranges.js';
import { chunkOf } from '../markdown/chunks.js';
import { proseInFrontMatter } from '../markdown/front-matter.js';
import { proseOf, type Prose } from '../markdown/prose.js';
import type { QuotedText } from '../markdown/quoted.js';
import { findInlines, scan } from '../markdown/scan.js';
import type { Block, CitationKey, Scan } from '../markdown/types.js';

function stringsIn({ text, blocks }: Scan): { block: Block; string: QuotedText; inner: Scan }[] {
  return blocks.flatMap((block) => {
    const strings =
      block.kind === 'metadata' ? proseInFrontMatter(text, block) : (chunkOf(text, block)?.captions ?? []);
    return strings.map((string) => ({ block, string, inner: scan(string.view.text) }));
  });
}

/** It counts as captions do: it is checked, but is no running text. */
export function proseInStrings(scanned: Scan): Prose[] {
  return stringsIn(scanned).flatMap(({ block, string, inner }) =>
    proseOf(inner).map(({ text, offsets }): Prose => ({
      block,
      role: 'caption',
      text,
      offsets: offsets.map((offset) => string.start + string.view.toSource(offset)),
    })),
  );
}

export function keysInStrings(scanned: Scan): CitationKey[] {
  return stringsIn(scanned).flatMap(({ string, inner }) => {
    const inFile = ({ start, end }: Range): Range => ({
      start: string.start + start,
      end: string.start + end,
    });
    return findInlines(inner, 'citation')
      .flatMap(({ keys }) => keys)
      .map((key) => ({ ...key, ...inFile(string.view.rangeToSource(key)) }));
  });
}
