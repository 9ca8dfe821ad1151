// The part of a bibliography that some keys need, in the file's own format and words.
import { applySplices, type Range } from '../base/ranges.js';
import type { TextFile } from '../project/text-file.js';
import { bibliographyFormat } from './bibliography.js';
import { scanBibtex, type BibtexEntry } from './bibtex.js';
import { scanCslJson } from './csl-file.js';

/** The fields by which an entry takes data from others. */
const PARENT_FIELD = /^(?:crossref|xref|xdata|entryset)$/;

/**
 * Undefined when the file has a fault, since then we cannot know where an entry ends.
 * `unwanted` names BibTeX fields to leave out. CSL-YAML comes back whole.
 */
export function subsetOf(
  file: Pick<TextFile, 'path' | 'text'>,
  keys: ReadonlySet<string>,
  unwanted: readonly string[] = [],
): string | undefined {
  const format = bibliographyFormat(file);
  if (format === 'csl-yaml') return file.text;
  if (format === 'bibtex') return bibtexSubset(file.text, keys, unwanted);
  const items = scanCslJson(file);
  if (items.some(({ fault }) => fault)) return undefined;
  const kept = items.filter(({ key }) => keys.has(key));
  return `[${kept.map(({ start, end }) => file.text.slice(start, end)).join(',\n')}]`;
}

/** What stands between entries stays, since it holds the `@string` definitions. */
function bibtexSubset(
  text: string,
  keys: ReadonlySet<string>,
  unwanted: readonly string[],
): string | undefined {
  const entries = scanBibtex(text);
  if (entries.some(({ fault }) => fault)) return undefined;
  const kept = withParents(
    entries.filter((entry) => [entry.key, ...keysIn(entry, /^ids$/)].some((key) => keys.has(key))),
    entries,
  );
  const cuts = entries.flatMap((entry): Range[] =>
    kept.has(entry)
      ? entry.fields.filter(({ name }) => unwanted.includes(name)).map((field) => withComma(text, field))
      : [entry],
  );
  return applySplices(
    text,
    cuts.map(({ start, end }) => ({ start, end, text: '' })),
  );
}

function withParents(children: readonly BibtexEntry[], all: readonly BibtexEntry[]): Set<BibtexEntry> {
  const kept = new Set(children);
  for (const entry of kept)
    for (const key of keysIn(entry, PARENT_FIELD))
      for (const parent of all) if (parent.key === key) kept.add(parent);
  return kept;
}

function keysIn({ fields }: BibtexEntry, field: RegExp): string[] {
  return fields.filter(({ name }) => field.test(name)).flatMap(({ value }) => value.match(/[^\s,]+/g) ?? []);
}

function withComma(text: string, { start, end }: Range): Range {
  const comma = /\s*,/y;
  comma.lastIndex = end;
  return { start, end: comma.test(text) ? comma.lastIndex : end };
}
