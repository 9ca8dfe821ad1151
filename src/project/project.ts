import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { RevError, warning, type Diagnostic, type DiagnosticDetails } from '../base/diagnostics.js';
import { isSameName } from '../base/text.js';
import { ConfigSchema, type WrittenConfig } from './config-schema.js';
import { resolveConfig, type Config } from './config.js';
import { withNamesOnDisk } from './file-names.js';
import { isFolder, isSameFile } from './files.js';
import { filesMatching, withIncludes } from './manuscript/expand.js';
import { findManuscript } from './manuscript/find.js';
import { settingsOfManuscript } from './manuscript/settings.js';
import { looseMarkdownFiles, readSectionsFile, SECTIONS_FILE } from './sections.js';
import { readTextFile, type TextFile } from './text-file.js';
import { recover } from './transaction.js';
import { lineOfKey, readSettings } from './yaml.js';

export const CONFIG_FILE = 'rev.yaml';
/** What a new project gets, and where references are looked for when rev.yaml names no file. */
export const DEFAULT_BIBLIOGRAPHY = 'references.bib';

export interface Project {
  readonly root: string;
  /** Absent in a folder without rev.yaml, whose manuscript is its Markdown files. */
  readonly configFile: TextFile | undefined;
  /** Only what the author set, for laying over a journal's settings with `resolveConfig`. */
  readonly written: WrittenConfig;
  /** The keys of `written` that rev.yaml leaves to the manuscript's front matter. */
  readonly fromManuscript: readonly string[];
  readonly config: Config;
  /** The sections that exist, in order, as paths from the root with forward slashes. */
  readonly sections: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** A Markdown file of the project. `name` is its path from the root, with forward slashes. */
export interface Section extends TextFile {
  readonly name: string;
}

/** The nearest folder at or above `folder` that has a rev.yaml. */
export function findRoot(folder: string): string | undefined {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, CONFIG_FILE))) return at;
    if (dirname(at) === at) return undefined;
  }
}

/** Opens the project that holds `folder`, or the bare folder, and takes back any write that a crash cut short. */
export function openProject(folder = '.', { sectionsFile = true } = {}): Project {
  if (!isFolder(folder)) {
    throw new RevError('missing-folder', 'the folder does not exist', {
      file: folder,
      remedy: 'Check the path.',
    });
  }
  const root = findRoot(folder) ?? resolve(folder);
  const warnings = recover(root);
  const path = join(root, CONFIG_FILE);
  const configFile = existsSync(path) ? readTextFile(path) : undefined;
  const read = configFile
    ? readSettings(configFile, ConfigSchema)
    : { value: {} as WrittenConfig, warnings: [] };
  warnings.push(...read.warnings);

  const listed = listedFiles(root, configFile, read.value.sections ?? [], sectionsFile, warnings);
  const sections = withIncludes(root, [...new Set(listed.map((name) => nameIn(root, resolve(root, name))))]);
  const own = Object.entries(settingsOfManuscript(root, sections)).filter(([key]) => !(key in read.value));
  const written = withNamesOnDisk(root, { ...Object.fromEntries(own), ...read.value });
  const fromManuscript = own.map(([key]) => key);
  return { root, configFile, written, fromManuscript, config: resolveConfig(written), sections, warnings };
}

/** What rev.yaml lists, or else sections.yaml, or else what looks like the manuscript. */
function listedFiles(
  root: string,
  configFile: TextFile | undefined,
  inConfig: readonly string[],
  readsSectionsFile: boolean,
  warnings: Diagnostic[],
): readonly string[] {
  const present = (entry: string, place: DiagnosticDetails): string[] => {
    const files = filesMatching(root, entry);
    const remedy = 'Create the file, or take it off the list.';
    if (files.length === 0)
      warnings.push(
        warning('missing-section', `the section "${entry}" does not exist`, { ...place, remedy }),
      );
    return files;
  };
  if (configFile && inConfig.length > 0) {
    const { path, text } = configFile;
    return inConfig.flatMap((entry, index) =>
      present(entry, { file: path, line: lineOfKey(text, ['sections', index]) }),
    );
  }
  if (!readsSectionsFile) return [];
  const file = join(root, SECTIONS_FILE);
  const { entries, warnings: found } = readSectionsFile(file);
  warnings.push(...found);
  if (entries.length > 0) return entries.flatMap(({ name }) => present(name, { file }));
  const loose = configFile ? looseMarkdownFiles(root) : [];
  return loose.length > 0 ? loose : findManuscript(root).files;
}

/** As `openProject`, for commands that cannot work without rev.yaml. */
export function requireProject(folder = '.'): Project {
  const project = openProject(folder);
  if (project.configFile) return project;
  throw new RevError('no-project', `there is no ${CONFIG_FILE} in ${project.root} or above it`, {
    remedy: 'Run `rev init` if your manuscript is here, or start one with `rev new` or `rev import`.',
  });
}

export function nameIn(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

/** Reads any Markdown file as a section. A relative path counts from the root. */
export function readSection(
  { root, sections = [] }: Pick<Project, 'root'> & Partial<Project>,
  path: string,
): Section {
  const typed = nameIn(root, resolve(root, path));
  // Where the disk ignores case, `Intro.md` is the section intro.md, and is on record under that name.
  const isTyped = (listed: string): boolean =>
    isSameName(listed, typed) && isSameFile(resolve(root, listed), resolve(root, typed));
  const name = sections.includes(typed) ? typed : (sections.find(isTyped) ?? typed);
  return { ...readTextFile(resolve(root, name)), name };
}

export function readSections(project: Project): Section[] {
  return project.sections.map((name) => readSection(project, name));
}
