// The files that a Quarto or R Markdown file takes in: `{{< include _methods.qmd >}}`, and knitr's child documents.
import { posix } from 'node:path';
import { slice } from '../base/ranges.js';
import { chunkOf } from './chunks.js';
import type { Block } from './types.js';

const SHORTCODE = /(?<!\{)\{\{<\s*include\s+(?:"([^"]+)"|'([^']+)'|(\S+?))\s*>\}\}/g;
const CHILD = /\bchild\s*[=:]|\bknit_child\s*\(/;
const NOT_RUN = /\beval\s*(?:=\s*F(?:ALSE)?|:\s*false)\b/;
/** `here::here("text", "intro.Rmd")` and `file.path(…)` give a path in parts. */
const PATH_IN_PARTS = /(?:here|file\.path)\(((?:\s*["'][^"'\n]+["']\s*,?)+)\)/g;
const DOCUMENT = /["']([^"'\n]+\.(?:[rq]?md))["']|(?:child:|\| +-) +([^\s"']+\.[rq]?md)\b/gi;

/** The paths as they are written, in order. */
export function includesOf(text: string, block: Block): string[] {
  if (block.kind !== 'paragraph' && block.kind !== 'code') return [];
  const written = slice(text, block);
  const paths = (matches: Iterable<RegExpMatchArray>): string[] =>
    [...matches].flatMap((groups) => groups.slice(1).find(Boolean) ?? []);
  if (block.kind === 'paragraph' && written.includes('{{<')) return paths(written.matchAll(SHORTCODE));
  if (!knitsChildren(text, block)) return [];
  const joined = written.replace(PATH_IN_PARTS, (_, parts: string) => parts.replace(/["']\s*,\s*["']/g, '/'));
  return paths(joined.matchAll(DOCUMENT));
}

/** True also where the children's names are computed, so that `includesOf` finds none. */
export function knitsChildren(text: string, block: Block): boolean {
  const written = slice(text, block);
  if (!CHILD.test(written) || NOT_RUN.test(written)) return false;
  return block.kind === 'paragraph' ? /`r [^`]*knit_child/.test(written) : chunkOf(text, block) !== undefined;
}

/** What a path may mean, from the project's root. The tools count from the file, from the main file or from the root. */
export function includedNames(path: string, from: string, main: string): string[] {
  const folders = path.startsWith('/') ? ['.'] : [posix.dirname(from), posix.dirname(main), '.'];
  return [...new Set(folders.map((folder) => posix.join(folder, path)))];
}
