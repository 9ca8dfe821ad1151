// The manuscript as a commit has it.
import { extname, join, posix, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { applySplices, type Splice } from '../../base/ranges.js';
import { resolvedView } from '../../critic/resolve.js';
import { holdsCode } from '../../markdown/computed.js';
import { escapeTarget } from '../../markdown/escape.js';
import { findInlines, scan } from '../../markdown/scan.js';
import type { Config } from '../../project/config.js';
import { isInside, readBytesIfPresent, writeGenerated } from '../../project/files.js';
import { decodeTarget, isRemote } from '../../project/images.js';
import { CONFIG_FILE, nameIn, openProject, type Project, type Section } from '../../project/project.js';
import { readSectionsFile, SECTIONS_FILE } from '../../project/sections.js';
import { decodeTextFile } from '../../project/text-file.js';
import { fileAt, filesAt } from '../../tools/git.js';
import { withTemporaryFolder } from '../../tools/temporary.js';
import { scratchFile } from '../../build/scratch.js';
import type { Job } from '../../build/types.js';

export interface Version {
  readonly commit: string;
  readonly config: Config;
  readonly sections: readonly Section[];
}

/** What git holds in place of a large file. */
const LFS_POINTER = 'version https://git-lfs';

const NAMED_BY_SETTINGS = /\.(?:[rq]?md|markdown|txt|bib|csl)$/i;
const BOOK_SETTINGS = /(?:^|\/)_(?:quarto|bookdown)\.ya?ml$/;

/** `names` stand in for the commit's own list of sections. */
export async function versionAt(
  project: Project,
  commit: string,
  names?: readonly string[],
): Promise<Version> {
  const then = await settingsAt(project, commit);
  const sections: Section[] = [];
  for (const name of names ?? then.names) {
    const [path, bytes] = [resolve(project.root, name), await fileAt(project.root, commit, name)];
    if (bytes) sections.push({ ...decodeTextFile(path, bytes), name: nameIn(project.root, path) });
  }
  return { commit, config: then.config, sections };
}

/** Lays out the commit's settings and file names in a folder, so that the usual rules pick its sections. */
function settingsAt(project: Project, commit: string): Promise<{ config: Config; names: readonly string[] }> {
  return withTemporaryFolder(async (folder) => {
    const files = await filesAt(project.root, commit);
    const inFolder = files.filter((name) => isInside(folder, join(folder, name)));
    for (const name of inFolder.filter((own) => NAMED_BY_SETTINGS.test(own)))
      writeGenerated(join(folder, name), '');
    const fetched = new Set<string>();
    const fetch = async (names: readonly string[]): Promise<boolean> => {
      const fresh = names.filter((name) => !fetched.has(name));
      for (const name of fresh) {
        fetched.add(name);
        writeGenerated(join(folder, name), (await fileAt(project.root, commit, name)) ?? '');
      }
      return fresh.length > 0;
    };
    await fetch([CONFIG_FILE, SECTIONS_FILE, ...inFolder.filter((name) => BOOK_SETTINGS.test(name))]);
    // The folder became a project later, so today's settings are the only ones there are.
    const isAdopted = project.configFile && !files.includes(CONFIG_FILE);
    if (isAdopted) writeGenerated(join(folder, CONFIG_FILE), project.configFile.text);
    // Finding such a manuscript takes the text of every file, so today's finding stands.
    else if (!files.includes(CONFIG_FILE) && project.sections.some(holdsCode))
      writeGenerated(join(folder, CONFIG_FILE), JSON.stringify({ sections: project.sections }));
    try {
      let opened = openProject(folder);
      // A section's text gives settings, and names the files that it includes.
      while (await fetch(opened.sections.filter((name) => inFolder.includes(name))))
        opened = openProject(folder);
      const { config, written, sections } = opened;
      const inSectionsFile = readSectionsFile(join(folder, SECTIONS_FILE)).entries.map(({ name }) => name);
      if (isAdopted && inSectionsFile.length > 0) return { config, names: inSectionsFile };
      // Git may have a listed file that was not laid out, such as one above the project's folder.
      const listed = written.sections?.length ? written.sections : inSectionsFile;
      const isLaidOut = (name: string): boolean =>
        /[*?[{]/.test(name) || (NAMED_BY_SETTINGS.test(name) && !name.startsWith('..'));
      return { config, names: listed.every(isLaidOut) ? sections : [...new Set(listed)] };
    } catch (cause) {
      if (!(cause instanceof RevError)) throw cause;
      throw new RevError(
        'old-settings',
        `the settings of commit ${commit.slice(0, 7)} cannot be read: ${cause.message}`,
        {
          remedy: 'Compare with another commit, or name the files with -f.',
          cause,
        },
      );
    }
  });
}

/** The commit's bytes of a file, where they are not today's. */
export async function formerBytes(root: string, commit: string, name: string): Promise<Buffer | undefined> {
  const path = resolve(root, name);
  const bytes = await fileAt(root, commit, nameIn(root, path));
  if (!bytes || bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER) return undefined;
  const [then, now] = [bytes, readBytesIfPresent(path)].map((each) =>
    each?.toString('latin1').replaceAll('\r\n', '\n'),
  );
  return then === now ? undefined : bytes;
}

/** Where a section's pictures are written, and the paths from the root that each may mean. */
export function picturesOf({ name, text }: Pick<Section, 'name' | 'text'>): (Splice & { paths: string[] })[] {
  return findInlines(scan(text), 'image').flatMap(({ target, targetRange }) => {
    if (!targetRange || isRemote(target)) return [];
    const path = decodeTarget(target);
    const { start, end } = targetRange;
    return { start, end, text: target, paths: [...new Set([path, posix.join(posix.dirname(name), path)])] };
  });
}

/**
 * A job that renders the version with its own words, references and pictures, in today's style.
 * What git does not have is taken as it is today.
 */
export async function jobOfVersion(job: Job, { commit, config, sections }: Version): Promise<Job> {
  const asItWas = async (...paths: string[]): Promise<string | undefined> => {
    for (const path of paths) {
      const bytes = await formerBytes(job.project.root, commit, path);
      if (bytes) return scratchFile(job, extname(path), bytes);
    }
    return undefined;
  };
  const bibliography: string[] = [];
  for (const name of config.bibliography) bibliography.push((await asItWas(name)) ?? name);
  const resolved: Section[] = [];
  for (const section of sections) {
    const { text } = resolvedView(section.text);
    const splices: Splice[] = [];
    for (const picture of picturesOf({ ...section, text })) {
      const copy = await asItWas(...picture.paths);
      if (copy) splices.push({ ...picture, text: escapeTarget(copy.replaceAll('\\', '/')) });
    }
    resolved.push({ ...section, text: applySplices(text, splices) });
  }
  const { title, authors, affiliations, date, abstract, keywords, version, macros } = config;
  const words = { title, authors, affiliations, date, abstract, keywords, version, macros, bibliography };
  return {
    ...job,
    config: { ...job.config, ...words },
    sections: resolved,
    diagnostics: [],
    inputs: new Set(),
  };
}
