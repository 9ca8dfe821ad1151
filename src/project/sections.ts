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
