import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { ConfigSchema, type WrittenConfig } from './config-schema.js';
import { resolveConfig, type Config } from './config.js';
import { isFolder } from './files.js';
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
  /** Only what rev.yaml sets, for laying over a journal's settings with `resolveConfig`. */
  readonly written: WrittenConfig;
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

  let listed = read.value.sections ?? [];
  const listedInConfig = listed.length > 0;
  if (!listedInConfig && sectionsFile) {
    const file = readSectionsFile(join(root, SECTIONS_FILE));
    warnings.push(...file.warnings);
    listed = file.entries.length > 0 ? file.entries.map((entry) => entry.name) : looseMarkdownFiles(root);
  }
  const sections = listed.filter((name, index) => {
    if (existsSync(resolve(root, name))) return true;
    warnings.push(
      warning('missing-section', `the section "${name}" does not exist`, {
        ...(listedInConfig
          ? { file: path, line: lineOfKey(configFile!.text, ['sections', index]) }
          : { file: join(root, SECTIONS_FILE) }),
        remedy: 'Create the file, or take it off the list.',
      }),
    );
    return false;
  });
  const names = new Set(sections.map((name) => nameIn(root, resolve(root, name))));
  return {
    root,
    configFile,
    written: read.value,
    config: resolveConfig(read.value),
    sections: [...names],
    warnings,
  };
}

/** As `openProject`, for commands that cannot work without rev.yaml. */
export function requireProject(folder = '.'): Project {
  const project = openProject(folder);
  if (project.configFile) return project;
  throw new RevError('no-project', `there is no ${CONFIG_FILE} in ${project.root} or above it`, {
    remedy: 'Go to a project, or start one with `rev new` or `rev import`.',
  });
}

export function nameIn(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

/** Reads any Markdown file as a section. A relative path counts from the root. */
export function readSection(project: Pick<Project, 'root'>, path: string): Section {
  const absolute = resolve(project.root, path);
  return { ...readTextFile(absolute), name: nameIn(project.root, absolute) };
}

export function readSections(project: Project): Section[] {
  return project.sections.map((name) => readSection(project, name));
}

/** Figures and tables in such a file are numbered S1, S2, …, and it is no part of the main text. */
export function isSupplementary(name: string): boolean {
  return /supp(?!l[yi]|ress|ose|ort(?!ing))|appendi[xc]/i.test(name);
}
