// Which files make up the manuscript, and in what order.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Diagnostic } from '../base/diagnostics.js';
import { isFile } from './files.js';
import { readTextFile } from './text-file.js';
import { numeric, readSettings, settings, text, textList } from './yaml.js';

export const SECTIONS_FILE = 'sections.yaml';
/** The place of a section that sections.yaml gives no `order`. */
export const UNORDERED = 999;

export interface SectionEntry {
  readonly name: string;
  readonly header: string | undefined;
  readonly aliases: readonly string[];
}

const SectionsSchema = settings({
  version: text,
  description: text,
  sections: v.record(
    v.string(),
    v.nullable(
      v.union([text, settings({ header: text, aliases: textList, order: numeric })], 'a heading or a map'),
    ),
    'a map from file names to headings',
  ),
});

/** Markdown that rev writes, or that belongs to the repository and not to the manuscript. */
const NOT_A_SECTION =
  /^(?:\..*|paper|readme|claude|agents|changelog|license|contributing|merged|response-letter|.*(?:_reply|-anonymous|-equations))\.md$/i;

/** What lies beside a manuscript and is no part of it: the repository's pages, letters, and what knitting leaves. */
const BESIDE_THE_MANUSCRIPT = [
  /^(?:\.|(?:readme|licen[cs]e|code[-_]of[-_]conduct|cran-comments)(?![a-z]))/i,
  /^(?:claude|agents|changelog|news|contributing|security|usage|install|merged)\.\w+$/i,
  /(?<![a-z])(?:(?:cover|response|reply)[-_ ]?letter|letter[-_ ]to|rebuttal|re(?:sponses?|ply)[-_ ]?to[-_ ]?(?:the[-_ ])?(?:rev|ref|ed|comm))/i,
  /^(?:cover|letter|response|reviews?)\.\w+$|(?:_reply|-anonymous|-equations|\.knit|\.utf8)\.\w+$/i,
];

/** The entries of a sections.yaml in their order; none when the file is absent. */
export function readSectionsFile(path: string): { entries: SectionEntry[]; warnings: Diagnostic[] } {
  if (!existsSync(path)) return { entries: [], warnings: [] };
  const { value, warnings } = readSettings(readTextFile(path), SectionsSchema);
  const entries = Object.entries(value.sections ?? {})
    .map(([name, written]) => ({ name, ...(typeof written === 'string' ? { header: written } : written) }))
    .sort((a, b) => (a.order ?? UNORDERED) - (b.order ?? UNORDERED))
    .map(({ name, header, aliases }) => ({ name, header, aliases: aliases ?? [] }));
  return { entries, warnings };
}

/** False for the name of a file that rev writes, or that belongs to the repository. */
export function isSectionFileName(name: string): boolean {
  return /\.md$/i.test(name) && !NOT_A_SECTION.test(name);
}

/** The folder's own Markdown files by name, without generated ones. */
export function looseMarkdownFiles(folder: string): string[] {
  return readdirSync(folder)
    .filter(isSectionFileName)
    .filter((name) => isFile(join(folder, name)))
    .sort();
}

/** Markdown, Quarto or R Markdown that may be a manuscript, or part of one. */
export function isManuscriptFileName(name: string): boolean {
  return /\.[rq]?md$/i.test(name) && !BESIDE_THE_MANUSCRIPT.some((pattern) => pattern.test(name));
}

/** `2-results` before `10-methods`. */
export function byNumberedName(a: string, b: string): number {
  const padded = (name: string): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return Number(padded(a) > padded(b)) - Number(padded(a) < padded(b));
}
