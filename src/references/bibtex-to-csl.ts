// BibTeX entries to CSL data, through citation-js. Only its converter for parsed entries is called:
// its usual entrance guesses the format of the input, and fetches what looks like an address.
import { plugins } from '@citation-js/core';
import '@citation-js/plugin-bibtex';
import type { BibtexEntry } from './bibtex.js';
import type { CslItem } from './csl-item.js';

interface Parsed {
  readonly type: string;
  readonly label: string;
  readonly properties: Record<string, string>;
}

/** Reference managers fill these with paths and pasted text, which are long and often not valid LaTeX. */
const UNUSED = /^(?:abstract|annote|annotation|file|keywords|mendeley-.*|bdsk-.*)$|\+an/;

/** `parent` is the entry that `crossref` names. */
export function bibtexToCsl(entry: BibtexEntry, parent?: BibtexEntry): CslItem {
  const entries = [entry, ...(parent ? [parent] : [])].map(parsed);
  // Without its own crossref, a parent cannot lead round in a circle.
  delete entries[1]?.properties['crossref'];
  const item = convert(entries) ?? convert(entries.map(withReadableFields));
  return { ...item, id: entry.key };
}

function parsed({ type, key, fields }: BibtexEntry): Parsed {
  const used = fields.filter(({ name }) => !UNUSED.test(name));
  return { type, label: key, properties: Object.fromEntries(used.map((f) => [f.name, f.value.trim()])) };
}

/** Undefined when citation-js cannot read a value. */
function convert(entries: readonly Parsed[]): object | undefined {
  try {
    return plugins.input.data(entries, '@biblatex/entries+list')[0] as object;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof TypeError) return undefined;
    throw error;
  }
}

/** citation-js knows less LaTeX than pandoc. A value that it refuses, such as one with a lone `$`, keeps its words. */
function withReadableFields(entry: Parsed): Parsed {
  const properties = Object.entries(entry.properties).flatMap(([name, value]) =>
    [value, value.replace(/\\(?:[a-z]+|[^&%#_])|[{}$]/gi, '')]
      .filter((attempt) => convert([{ ...entry, properties: { [name]: attempt } }]))
      .slice(0, 1)
      .map((readable) => [name, readable] as const),
  );
  return { ...entry, properties: Object.fromEntries(properties) };
}
