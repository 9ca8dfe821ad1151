// Fetches works by their DOIs into a bibliography.
import { existsSync } from 'node:fs';
import { diagnosticOf, RevError, type Diagnostic } from '../base/diagnostics.js';
import { locator } from '../base/lines.js';
import { resolvedView } from '../critic/resolve.js';
import { findInlines, scan } from '../markdown/scan.js';
import { readTextFile, type TextFile } from '../project/text-file.js';
import { textChange, type FileChange } from '../project/transaction.js';
import { withEntry, type BibliographyText } from './bibliography-edit.js';
import { bibliographyFormat, keysIn } from './bibliography.js';
import { doiIdentity, requireDoi } from './doi.js';
import { bibtexDraft, cslDraft, freeKey, type NewEntry } from './new-entry.js';
import { DoiOrg } from './services/doi-org.js';

/** A DOI as the user gave it. One that the text cites as `@doi:10.…` must get that very key. */
export interface WantedDoi extends Pick<Diagnostic, 'file' | 'line'> {
  readonly doi: string;
  readonly key?: string;
}

export interface Addition {
  readonly doi: string;
  readonly key: string;
  readonly file: string;
}

/** The characters that pandoc reads in a BibTeX key. */
const BIBTEX_KEY = /^[\p{L}\p{N}.:;?!`'()/*@_+=[\]&-]+$/u;

/** The `@doi:10.…` citations of the manuscript, each once. */
export function citedDois(sections: readonly TextFile[]): WantedDoi[] {
  const cited = sections.flatMap(({ path, text }) => {
    const [view, locate] = [resolvedView(text), locator(text)];
    return findInlines(scan(view.text), 'citation')
      .flatMap(({ keys }) => keys.filter(({ key }) => /^doi:/i.test(key)))
      .map((found) => ({
        doi: found.key,
        key: found.key,
        file: path,
        line: locate(view.toSource(found.start)).line,
      }));
  });
  return cited.filter(({ key }, index) => cited.findIndex((other) => other.key === key) === index);
}

/** New entries go to `target`. The `others` are searched too, for keys and DOIs in use. One failure stops no other DOI. */
export async function planAdditions(
  wanted: readonly WantedDoi[],
  target: string,
  others: readonly string[],
  onProgress?: (done: number, total: number) => void,
): Promise<{ additions: Addition[]; changes: FileChange[]; errors: Diagnostic[] }> {
  const library = new Library(target, others);
  const additions: Addition[] = [];
  const errors: Diagnostic[] = [];
  for (const [index, one] of wanted.entries()) {
    try {
      const addition = await library.add(one);
      if (addition) additions.push(addition);
    } catch (error) {
      errors.push({ file: one.file, line: one.line, ...diagnosticOf(error) });
    }
    onProgress?.(index + 1, wanted.length);
  }
  return { additions, errors, changes: library.changes() };
}

/** The agency's BibTeX, completed from its CSL where it has any. */
export async function fetchBibtex(service: DoiOrg, doi: string): Promise<NewEntry<string>> {
  const bibtex = await service.bibtex(doi);
  return bibtexDraft(bibtex, doi, await service.cslRecordIfAny(doi));
}

class Library {
  private readonly service = new DoiOrg();
  private readonly read: ReadonlyMap<string, TextFile>;
  private readonly texts: Map<string, string>;

  constructor(
    private readonly target: string,
    others: readonly string[],
  ) {
    this.read = new Map(
      [target, ...others].filter((path) => existsSync(path)).map((path) => [path, readTextFile(path)]),
    );
    this.texts = new Map([...this.read].map(([path, { text }]) => [path, text]));
  }

  changes(): FileChange[] {
    return [...this.texts].map(([path, text]) => {
      const file = this.read.get(path);
      return file ? textChange(file, text) : { path, before: undefined, after: Buffer.from(text) };
    });
  }

  /** Undefined when the cited key is defined already. */
  async add(wanted: WantedDoi): Promise<Addition | undefined> {
    const entries = [...this.texts.keys()].flatMap((path) => keysIn(this.file(path)));
    const taken = entries.flatMap(({ key, aliases }) => [key, ...aliases]);
    if (wanted.key !== undefined && taken.includes(wanted.key)) return undefined;
    const doi = requireDoi(wanted.doi);
    const present = entries.find((entry) => doiIdentity(entry.doi ?? '') === doiIdentity(doi));
    if (present) {
      const { file, line } = wanted.key === undefined ? present : wanted;
      const remedy = `Cite it as @${present.key}; a second entry would list the work twice.`;
      throw new RevError('duplicate-doi', `${doi} is already in the bibliography as "${present.key}"`, {
        file,
        line,
        remedy,
      });
    }

    const file = this.file(this.target);
    const bibtex = bibliographyFormat(file) === 'bibtex';
    if (bibtex && !BIBTEX_KEY.test(wanted.key ?? 'any')) {
      throw new RevError('unusable-key', `"${wanted.key}" cannot be a BibTeX key`, {
        remedy: `Run \`rev doi add '${doi}'\`, and cite the key that it gives.`,
      });
    }
    const draft = bibtex
      ? await fetchBibtex(this.service, doi)
      : cslDraft(await this.service.cslRecord(doi), doi);
    const key = wanted.key ?? freeKey(draft.key, taken);
    this.texts.set(file.path, withEntry(file, key, draft.withKey(key)));
    return { doi, key, file: file.path };
  }

  private file(path: string): BibliographyText {
    return { path, text: this.texts.get(path) ?? '' };
  }
}
