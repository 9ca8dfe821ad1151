// Reads the manual's pages as a user does: by heading, code block and command line.
import { readFileSync } from 'node:fs';

const FENCED = /^```(\w*)\n([^]*?)^```$/gm;

export const readPage = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

export const withoutCodeBlocks = (page: string): string => page.replace(FENCED, '');

export function codeBlocks(page: string, ...languages: string[]): string[] {
  return [...page.matchAll(FENCED)]
    .filter(([, language]) => languages.includes(language))
    .map(([, , code]) => code);
}

export function sectionOf(page: string, heading: string): string {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`The page has no section "${heading}".`);
  return section;
}

/** A command line as a shell splits it, up to any comment, pipe or redirection. */
export function wordsOf(line: string): string[] {
  const words = line.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const end = words.findIndex((word) => /^(?:#|\\?\||>|&&)$/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
}
