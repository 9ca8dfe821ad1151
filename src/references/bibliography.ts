// Reads bibliographies: BibTeX, biblatex, CSL-JSON and CSL-YAML, one file or several, in any encoding.
// A fault in a file or an entry comes back as a diagnostic, and the rest is still read.
import { extname, resolve } from 'node:path';
import { diagnosticOf, RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { locator } from '../base/lines.js';
import type { Range } from '../base/ranges.js';
import type { Project } from '../project/project.js';
import { readTextFile, type TextFile } from '../project/text-file.js';
import { scanBibtex, type BibtexEntry } from './bibtex.js';
import { scanCslJson, scanCslYaml, type WrittenItem } from './csl-file.js';
import type { CslItem } from './csl-item.js';
import { bareDoi } from './doi.js';

export type BibliographyFormat = 'bibtex' | 'csl-json' | 'csl-yaml';

export interface BibliographyKey {
  readonly key: string;
  /** biblatex's `ids`: other keys that cite this entry. */
  readonly aliases: readonly string[];
  /** The BibTeX type in lower case (`article`), or the CSL type (`article-journal`). */
  readonly type: string;
  /** The path as it was given. */
  readonly file: string;
  readonly line: number;
  /** In the file's text. Empty in CSL-YAML. */
  readonly range: Range;
  /** The bare DOI as written, which may be malformed. */
  readonly doi: string | undefined;
  /** The author said that this work has no DOI, with `nodoi = {true}` or `% no-doi`. */
  readonly noDoi: boolean;
  /** The entry has a syntax error, which is among the diagnostics. */
  readonly broken: boolean;
}

export interface BibliographyEntry extends BibliographyKey {
  readonly csl: CslItem;
}

export interface Bibliography<Entry extends BibliographyKey = BibliographyEntry> {
  readonly entries: readonly Entry[];
  /** The files that could be read. */
  readonly files: readonly TextFile[];
  /** Errors for broken entries and unreadable files; warnings for keys defined twice. */
  readonly diagnostics: readonly Diagnostic[];
}

type Scanned = BibliographyKey & { readonly source: BibtexEntry | WrittenItem };

/** How far above an entry a `% no-doi` comment may stand, in characters. */
const NO_DOI_REACH = 200;
const YES = /^(?:true|yes|1)$/i;
const BIBTEX_TYPES_WITH_DOI = ['article', 'inproceedings', 'conference', 'proceedings', 'incollection'];
const CSL_TYPES_WITH_DOI = ['article-journal', 'paper-conference', 'chapter'];

/** The files that rev.yaml names, as absolute paths. */
export function bibliographyPaths(project: Pick<Project, 'root' | 'config'>): string[] {
  return project.config.bibliography.map((name) => resolve(project.root, name));
}

/** The sound entries, or `only` those with these keys, with their CSL data. Loads citation-js if any is BibTeX. */
export async function readBibliography(
  paths: readonly string[],
  only?: ReadonlySet<string>,
): Promise<Bibliography> {
  const scanned = scanFiles(paths);
  const sound = scanned.entries.filter((entry) => !entry.broken);
  const bibtex = new Map(sound.flatMap(({ key, source }) => ('fields' in source ? [[key, source]] : [])));
  const converter = bibtex.size > 0 ? await import('./bibtex-to-csl.js') : undefined;
  const wanted = sound.filter(({ key }) => only?.has(key) ?? true);
  const entries = wanted.map(({ source, ...entry }) => ({
    ...entry,
    csl:
      'fields' in source
        ? converter!.bibtexToCsl(source, bibtex.get(fieldOf(source, 'crossref') ?? ''))
        : source.item!,
  }));
  return { ...scanned, entries };
}

/** The fast reading, without CSL data. Broken entries are listed too, so their citations do not look undefined. */
export function readBibliographyKeys(paths: readonly string[]): Bibliography<BibliographyKey> {
  return scanFiles(paths);
}

/** Whether a work of this type normally has a DOI. */
export function expectsDoi(entry: BibliographyKey): boolean {
  return !entry.noDoi && [...BIBTEX_TYPES_WITH_DOI, ...CSL_TYPES_WITH_DOI].includes(entry.type);
}

/** As `readBibliographyKeys`, for a file that is already read or not yet written. Throws if it has no entries to give. */
export function keysIn(file: Pick<TextFile, 'path' | 'text'>): BibliographyKey[] {
  return scanFile(file, []);
}

export function bibliographyFormat({ path, text }: Pick<TextFile, 'path' | 'text'>): BibliographyFormat {
  const extension = extname(path).toLowerCase();
  if (extension === '.yaml' || extension === '.yml') return 'csl-yaml';
  if (extension.startsWith('.bib')) return 'bibtex';
  return extension === '.json' || /^\s*[[{]/.test(text) ? 'csl-json' : 'bibtex';
}

function scanFiles(paths: readonly string[]): Bibliography<Scanned> {
  const files: TextFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const entries = [...new Set(paths)].flatMap((path) => {
    try {
      const file = readTextFile(path);
      const found = scanFile(file, diagnostics);
      files.push(file);
      return found;
    } catch (error) {
      diagnostics.push(diagnosticOf(error));
      return [];
    }
  });
  return { entries, files, diagnostics: [...diagnostics, ...duplicates(entries)] };
}

function scanFile(file: Pick<TextFile, 'path' | 'text'>, diagnostics: Diagnostic[]): Scanned[] {
  if (/\.(?:ris|enl|xml|docx?)$/i.test(file.path)) {
    throw new RevError('bibliography-format', 'rev does not read this kind of bibliography', {
      file: file.path,
      remedy: 'Export it from your reference manager as BibTeX, biblatex or CSL-JSON.',
    });
  }
  const format = bibliographyFormat(file);
  const locate = locator(file.text);
  const sources: (BibtexEntry | WrittenItem)[] =
    format === 'bibtex' ? scanBibtex(file.text) : (format === 'csl-json' ? scanCslJson : scanCslYaml)(file);
  return sources.flatMap((source) => {
    const { key, start, end, fault } = source;
    const { line } = locate(start);
    if (fault) {
      const { offset, message } = { offset: start, ...fault };
      const where = locate(offset).line === line ? '' : ` (line ${locate(offset).line})`;
      diagnostics.push({
        severity: 'error',
        rule: 'bibliography-syntax',
        message: `${key ? `the entry "${key}"` : 'an entry'} is broken: ${message}${where}`,
        file: file.path,
        line,
        remedy: 'Correct the entry, or export it again from your reference manager.',
      });
    }
    if (key === '') return [];
    const facts = 'fields' in source ? bibtexFacts(source) : cslFacts(source.item);
    return [{ key, ...facts, file: file.path, line, range: { start, end }, broken: !!fault, source }];
  });
}

type Facts = Pick<BibliographyKey, 'type' | 'aliases' | 'doi' | 'noDoi'>;

function bibtexFacts(entry: BibtexEntry): Facts {
  return {
    type: entry.type,
    aliases: fieldOf(entry, 'ids')?.match(/[^\s,]+/g) ?? [],
    doi: bareDoi(fieldOf(entry, 'doi') ?? '') || undefined,
    noDoi:
      YES.test(fieldOf(entry, 'nodoi') ?? '') || /%\s*no-?doi\b/i.test(entry.preceding.slice(-NO_DOI_REACH)),
  };
}

function cslFacts(item: CslItem | undefined): Facts {
  return {
    type: item?.type ?? '',
    aliases: [],
    doi: bareDoi(String(item?.DOI ?? item?.['doi'] ?? '')) || undefined,
    noDoi: YES.test(String(item?.['nodoi'])),
  };
}

function fieldOf(entry: BibtexEntry, name: string): string | undefined {
  return entry.fields.findLast((field) => field.name === name)?.value.trim();
}

function duplicates(entries: readonly BibliographyKey[]): Diagnostic[] {
  const firsts = new Map<string, BibliographyKey>();
  return entries.flatMap((entry) => {
    const first = firsts.get(entry.key);
    if (!first) {
      firsts.set(entry.key, entry);
      return [];
    }
    const place = `line ${first.line}${first.file === entry.file ? '' : ` of ${first.file}`}`;
    return warning('duplicate-key', `the key "${entry.key}" is already defined on ${place}`, {
      file: entry.file,
      line: entry.line,
      remedy: 'Remove one of the entries, or give it another key.',
    });
  });
}
