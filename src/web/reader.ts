// Reads the project into what the page shows. A section is rendered again only when something that it shows has changed.
import { join, resolve } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.js';
import { contentHash } from '../base/hash.js';
import { variablesIn } from '../build/variables.js';
import type { Verdict } from '../critic/resolve.js';
import { labelsById, labelsOf, type Label } from '../markdown/labels.js';
import { definedName, latexCommands, rawLatex } from '../markdown/latex.js';
import { findInlines } from '../markdown/scan.js';
import {
  CONFIG_FILE,
  nameIn,
  openProject,
  readSection,
  type Project,
  type Section as SectionFile,
} from '../project/project.js';
import { SECTIONS_FILE } from '../project/sections.js';
import { statePath } from '../project/state.js';
import { undoHistory } from '../project/undo.js';
import { readUserSettings } from '../project/user-settings.js';
import { bibliographyPaths, readBibliography } from '../references/bibliography.js';
import type { CslItem } from '../references/csl-item.js';
import { Ledger } from '../review/ledger.js';
import { readMarked, type Marked, type MarkedFile } from '../review/marked.js';
import { ConflictStore } from '../sync/conflict-store.js';
import { Figures } from './figures.js';
import { describe } from './notices.js';
import type { PageBlock, PageState, PageSection, ViewName } from './protocol.js';
import { itemsOf, type Records } from './render/items.js';
import { looseRuns, noteMarks, type ProjectContext } from './render/runs.js';
import { draftsOf, renderSection, type Drafts } from './render/section.js';
import { stampOf } from './stamp.js';

/** One version of a section. */
interface Reading {
  readonly file: MarkedFile;
  readonly marked: Marked;
  readonly version: string;
  readonly drafts: Drafts;
  readonly cited: readonly string[];
  readonly notes: number;
  readonly definitions: readonly string[];
  rendered?: { key: string; blocks: PageBlock[]; pictures: string[]; stamp: string };
}

interface Context extends Records {
  readonly project: Project;
  readonly files: readonly MarkedFile[];
  readonly view: ViewName;
  readonly common: ProjectContext;
  /** Differs whenever the view or `common` does. */
  readonly key: string;
}

export class ProjectReader {
  readonly figures = new Figures();
  #readings = new Map<string, Reading>();
  #watched: readonly string[] = [];
  #bibliography = { stamp: '', asked: new Set<string>(), works: new Map<string, CslItem>() };

  /** `only` is the one file to show, if not the whole manuscript. */
  constructor(
    readonly root: string,
    readonly only: string | undefined,
  ) {}

  /** Differs from the stamp of the last state once any file that went into that has changed. */
  stamp(): string {
    return contentHash(stampOf(this.#watched));
  }

  /** The names of the sections on the page. */
  shown({ sections, root }: Project): readonly string[] {
    return this.only === undefined ? sections : [nameIn(root, this.only)];
  }

  async state(view: ViewName): Promise<PageState> {
    // Each file is stamped before it is read, so that a save in between shows as a change.
    const stamps = new Map<string, string>();
    const watch = (paths: readonly string[]): void => {
      for (const path of paths) if (!stamps.has(path)) stamps.set(path, stampOf([path]));
    };
    try {
      const state = await this.#read(view, watch);
      return { ...state, stamp: contentHash([...stamps.values()].join('\n')) };
    } finally {
      this.#watched = [...stamps.keys()];
    }
  }

  async #read(view: ViewName, watch: (paths: readonly string[]) => void): Promise<Omit<PageState, 'stamp'>> {
    const { root } = this;
    watch([root, join(root, CONFIG_FILE), join(root, SECTIONS_FILE)]);
    watch(['ledger.json', 'conflicts.json', 'undo'].map((name) => statePath(root, name)));
    const project = openProject(root);
    const shown = this.shown(project);
    const names = [...new Set([...project.sections, ...shown])];
    watch([...names.map((name) => resolve(root, name)), ...bibliographyPaths(project)]);
    const readings = names.map((name) => this.#reading(readSection(project, name)));
    this.#readings = new Map(readings.map((reading) => [reading.file.name, reading]));
    const [ledger, store, user] = [new Ledger(root), new ConflictStore(root), readUserSettings()];
    const [undo] = undoHistory(root, 1);
    const works = await this.#works(
      project,
      readings.flatMap(({ cited }) => cited),
    );

    const common = commonTo(readings, project, view, works);
    const numbers = [...common.defined.new, ...common.defined.old].map(({ id, number, caption }) => [
      id,
      number,
      caption,
    ]);
    const key = contentHash(
      JSON.stringify([view, common.title, common.words, numbers, this.#bibliography.stamp]),
    );
    const context = {
      project,
      view,
      common,
      key,
      ledger,
      conflicts: store.conflicts,
      files: readings.map(({ file }) => file),
    };
    let notes = 0;
    const sections = readings.flatMap((reading) => {
      const firstNote = notes + 1;
      notes += reading.notes;
      return shown.includes(reading.file.name) ? this.#section(reading, firstNote, context) : [];
    });
    watch(readings.flatMap(({ rendered }) => rendered?.pictures ?? []));

    const warnings: Diagnostic[] = [
      project,
      ledger,
      store,
      user,
      ...readings.map(({ marked }) => marked),
    ].flatMap((source) => source.warnings);
    const unplaced = store.conflicts.some(({ file }) => file === undefined)
      ? ['docrev left conflicts that have no place in the text. Run `rev merge-resolve`.']
      : [];
    return {
      view,
      title: looseRuns(common.title, common),
      definitions: readings.flatMap(({ definitions }) => definitions).join('\0'),
      byline: project.config.authors.map(({ name }) => name).join(', '),
      user: user.settings.userName?.trim() || undefined,
      undo: undo && { label: undo.label, time: undo.time },
      warnings: [...warnings.map((found) => describe(found, root)), ...unplaced],
      sections,
    };
  }

  #section(reading: Reading, firstNote: number, context: Context): PageSection {
    const { file, version } = reading;
    const { project, view, common } = context;
    const variables = variablesIn(file.text, { config: project.config, sections: context.files }).map(
      ({ start, end, text }) => [file.text.slice(start, end), text] as const,
    );
    const pictures: string[] = [];
    const picture: ProjectContext['picture'] = (target) => {
      const { files, ...found } = this.figures.find(project, file.path, target);
      pictures.push(...files);
      return found;
    };
    const isOwn = (label: Label): boolean => label.file === file.name;
    const defined = { old: common.defined.old.filter(isOwn), new: common.defined.new.filter(isOwn) };
    const around = { ...common, defined, variables: new Map(variables), firstNote, picture };
    const key = JSON.stringify([context.key, firstNote, variables]);
    if (reading.rendered?.key !== key || reading.rendered.stamp !== stampOf(reading.rendered.pictures)) {
      const blocks = renderSection(file, reading.drafts, view, around);
      reading.rendered = { key, blocks, pictures, stamp: stampOf(pictures) };
    }
    const { blocks, stamp } = reading.rendered;
    const items = itemsOf(reading.marked, context, around);
    const hash = contentHash(JSON.stringify([file.name, version, key, stamp, items]));
    return { name: file.name, version, hash, text: file.text, blocks, items };
  }

  #reading(section: SectionFile): Reading {
    const known = this.#readings.get(section.name);
    if (known?.file.bytes.equals(section.bytes)) return known;
    const marked = readMarked([section]);
    const file = marked.files[0] ?? { ...section, marks: [] };
    const drafts = draftsOf(file);
    const cited = [drafts('accept'), drafts('reject')].flatMap(({ scan }) =>
      findInlines(scan, 'citation').flatMap(({ keys }) => keys.map(({ key }) => key)),
    );
    return {
      file,
      marked,
      version: versionOf(section),
      drafts,
      cited,
      definitions: rawLatex(drafts('accept').scan)
        .flatMap(({ code }) => latexCommands(code).commands)
        .map(({ code }) => code)
        .filter(definedName),
      notes: noteMarks(drafts('accept').scan).length,
    };
  }

  /** Only cited works are converted, each once, since a library may hold thousands. */
  async #works(project: Project, cited: readonly string[]): Promise<ReadonlyMap<string, CslItem>> {
    const paths = bibliographyPaths(project);
    const stamp = stampOf(paths);
    const known =
      stamp === this.#bibliography.stamp
        ? this.#bibliography
        : { stamp, asked: new Set<string>(), works: new Map<string, CslItem>() };
    const wanted = new Set(cited.filter((key) => !known.asked.has(key)));
    if (wanted.size > 0)
      for (const { key, csl } of (await readBibliography(paths, wanted)).entries) known.works.set(key, csl);
    for (const key of wanted) known.asked.add(key);
    return (this.#bibliography = known).works;
  }
}

/** What is the same for every section. */
function commonTo(
  readings: readonly Reading[],
  { config }: Project,
  view: ViewName,
  works: ProjectContext['works'],
): ProjectContext {
  const labelsIn = (verdict: Verdict): Label[] => labelsOf(readings.map(({ drafts }) => drafts(verdict)));
  const defined = {
    old: view === 'accepted' ? [] : labelsIn('reject'),
    new: view === 'sent' ? [] : labelsIn('accept'),
  };
  // A figure that a change deletes keeps its number while the change shows.
  const labels = labelsById([...defined.new, ...defined.old]);
  const { title, crossref: words } = config;
  return { title, words, works, labels, defined, variables: new Map(), firstNote: 1, picture: () => ({}) };
}

export function versionOf({ bytes }: SectionFile): string {
  return contentHash(bytes);
}
