// The project's bibliography during a sync. Works that co-authors cited are added to it in the sync's own write.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withLineEnding } from '../../base/lines.js';
import { DEFAULT_BIBLIOGRAPHY, type Project } from '../../project/project.js';
import { readTextFile } from '../../project/text-file.js';
import { textChange, type FileChange } from '../../project/transaction.js';
import { withEntry } from '../../references/bibliography-edit.js';
import {
  bibliographyFormat,
  bibliographyPaths,
  readBibliography,
  readBibliographyKeys,
} from '../../references/bibliography.js';
import { formatBibtex, printableFields } from '../../references/csl-to-bibtex.js';
import { Library } from '../../references/fields/library.js';
import { encodeLinks, readLinks, type LinksFile } from '../../references/fields/links.js';

export class ProjectLibrary {
  readonly #linksBefore: Buffer;

  private constructor(
    private readonly project: Project,
    readonly library: Library,
    private readonly linksFile: LinksFile,
  ) {
    this.#linksBefore = encodeLinks(library.links);
  }

  static async open(project: Project): Promise<ProjectLibrary> {
    const [first = defaultPath(project), ...others] = bibliographyPaths(project);
    const { entries } = await readBibliography([first, ...others]);
    const keys = readBibliographyKeys([first, ...others]).entries.flatMap(({ key, aliases }) => [
      key,
      ...aliases,
    ]);
    const linksFile = readLinks(project.root);
    const works = entries.map(({ csl, key }) => ({ ...csl, id: key }));
    return new ProjectLibrary(project, new Library(works, linksFile.links, keys), linksFile);
  }

  changes(): FileChange[] {
    return [...this.#newWorks(), ...this.#newLinks()];
  }

  #newWorks(): FileChange[] {
    if (this.library.added.length === 0) return [];
    const [path = defaultPath(this.project)] = bibliographyPaths(this.project);
    const file = existsSync(path) ? readTextFile(path) : undefined;
    const text = this.library.added.reduce((before, work) => {
      const isBibtex = bibliographyFormat({ path, text: before }) === 'bibtex';
      const id = String(work.id);
      return withEntry(
        { path, text: before },
        id,
        isBibtex ? formatBibtex([work]).trim() : { ...printableFields(work), id },
      );
    }, file?.text ?? '');
    return [
      file ? textChange(file, text) : { path, before: undefined, after: Buffer.from(text) },
      ...this.#naming(),
    ];
  }

  /** A project that had no bibliography gets one, which rev.yaml must name. */
  #naming(): FileChange[] {
    const { configFile, config } = this.project;
    if (!configFile || config.bibliography.length > 0 || /^bibliography\s*:|^\s*\{/m.test(configFile.text))
      return [];
    const line = `${/(?:^|\n)$/.test(configFile.text) ? '' : '\n'}bibliography: ${DEFAULT_BIBLIOGRAPHY}\n`;
    return [textChange(configFile, configFile.text + withLineEnding(line, configFile.eol))];
  }

  /** A damaged file is left for its owner to mend. */
  #newLinks(): FileChange[] {
    const { path, bytes, warnings } = this.linksFile;
    const after = encodeLinks(this.library.links);
    const isWanted = this.project.config.docx.citations === 'zotero' && warnings.length === 0;
    return isWanted && !after.equals(this.#linksBefore) ? [{ path, before: bytes, after }] : [];
  }
}

function defaultPath({ root }: Project): string {
  return join(root, DEFAULT_BIBLIOGRAPHY);
}
