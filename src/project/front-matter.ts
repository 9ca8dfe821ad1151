// The YAML block at the top of a manuscript, and the files in which Quarto and bookdown keep their settings.
import { existsSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import * as yaml from 'js-yaml';
import { RevError } from '../base/diagnostics.js';
import { resolvedView } from '../critic/resolve.js';
import { frontMatterOf } from '../markdown/front-matter.js';
import { authorsIn } from './front-matter-authors.js';
import type { WrittenConfig } from './config-schema.js';
import { asList } from './config.js';
import { isFile } from './files.js';
import { readTextFile } from './text-file.js';
import { isMap, SCHEMA } from './yaml.js';

export type Metadata = Readonly<Record<string, unknown>>;

/** `!r Sys.Date()` and `!expr` are code for R, which reads here as no value. */
const R_TAGS = (['scalar', 'sequence', 'mapping'] as const).map(
  (kind) => new yaml.Type('!', { kind, multi: true, construct: () => null }),
);

/** Another tool's YAML, which that tool checks: whatever is no valid map reads as empty. */
function readMetadata(text: string): Metadata {
  try {
    const data = yaml.load(text, { schema: SCHEMA.extend(R_TAGS), json: true });
    return isMap(data) ? data : {};
  } catch (error) {
    if (error instanceof yaml.YAMLException) return {};
    throw error;
  }
}

/** Empty for a file that is absent or is no text. The command that needs the file reports that. */
export function textIfReadable(path: string): string {
  try {
    return isFile(path) ? readTextFile(path).text : '';
  } catch (error) {
    if (error instanceof RevError) return '';
    throw error;
  }
}

/** The first of these YAML files that the folder has. */
export function readMetadataFile(folder: string, ...names: string[]): Metadata | undefined {
  const path = names.map((name) => join(folder, name)).find(isFile);
  return path === undefined ? undefined : readMetadata(textIfReadable(path));
}

/** With pending changes accepted. */
export function readFrontMatter(marked: string): Metadata {
  if (!/^\s*(?:---|\{>>|\{==)/.test(marked)) return {};
  const head = /^[^]*?\n(?:---|\.\.\.)(?=\s|\{|$).*/.exec(marked)?.[0] ?? '';
  const { text } = resolvedView(head);
  const lines = frontMatterOf(text)?.lines ?? [];
  return readMetadata(text.slice(lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0));
}

/** The metadata of one file. `name` is its path from the root. */
export interface MetadataSource {
  readonly name: string;
  readonly data: Metadata;
}

/** What the files say of the document, as rev.yaml would say it. An earlier file wins. */
export function settingsIn(root: string, sources: readonly MetadataSource[]): WrittenConfig {
  // Where several files have a title, those after the first are the titles of chapters.
  const titled = sources.filter(({ data }) => textOf(data['title']) !== undefined);
  const described =
    titled.length > 1 ? sources.filter((own) => own === sources[0] || !titled.includes(own)) : sources;
  const first = <T>(read: (data: Metadata) => T | undefined): T | undefined =>
    described.map(({ data }) => read(data)).find((value) => value !== undefined);
  const bibliography = sources.flatMap(({ name, data }) =>
    textsOf(data['bibliography']).map((path) => fromRoot(root, name, path)),
  );
  const [csl] = sources.flatMap(({ name, data }) =>
    textsOf(data['csl']).map((path) => fromRoot(root, name, path)),
  );
  const settings: WrittenConfig = {
    ...Object.fromEntries(
      ['title', 'subtitle', 'date', 'abstract', 'lang'].map((key) => [
        key,
        first((data) => textOf(data[key])),
      ]),
    ),
    keywords: first(({ keywords }) => (Array.isArray(keywords) ? textsOf(keywords) : textOf(keywords))),
    dir: first(({ dir }) => (dir === 'rtl' || dir === 'ltr' ? dir : undefined)),
    ...first(authorsIn),
    bibliography: bibliography.length > 0 ? [...new Set(bibliography)] : undefined,
    csl,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

export function textsOf(value: unknown): string[] {
  return asList(value).flatMap((item) => textOf(item) ?? []);
}

/** Quarto and knitr count a path from the file that names it, and pandoc from where it is run. */
function fromRoot(root: string, name: string, path: string): string {
  const isBeside = !posix.isAbsolute(path) && existsSync(resolve(root, dirname(name), path));
  return isBeside ? posix.join(posix.dirname(name), path) : path;
}
