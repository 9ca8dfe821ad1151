// The cited works, kept in `.rev/cache/` as CSL-JSON. pandoc reads that several times faster than BibTeX,
// and an author's bibliography is often a whole library, of which a paper cites a hundredth.
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import * as v from 'valibot';
import { RevError } from '../../base/diagnostics.js';
import { contentHash } from '../../base/hash.js';
import { readBytes, writeGenerated } from '../../project/files.js';
import { encodeState, readState, statePath } from '../../project/state.js';
import { readTextFile } from '../../project/text-file.js';
import { preferredPandoc, runPandoc } from '../../tools/pandoc/index.js';
import { luaFilter } from '../lua.js';
import type { Manuscript } from '../manuscript.js';
import { scratchFile } from '../scratch.js';
import type { Job } from '../types.js';
import { inOwnMarkup } from './markup.js';

const VERSION = 1;
const FileSchema = v.object({ extension: v.pipe(v.string(), v.regex(/^(?:\.\w+)?$/)), text: v.string() });
const WorksSchema = v.object({
  key: v.string(),
  /** Every cited work that the bibliography has. */
  items: v.array(v.looseObject({ id: v.string() })),
  /** The same works as the author has them: a part of each bibliography. */
  originals: v.array(FileSchema),
  /** The keys of those that CSL-JSON would alter, and the part of `originals` that holds them. */
  altered: v.array(v.string()),
  alteredOriginals: v.array(FileSchema),
});
export type Works = v.InferOutput<typeof WorksSchema>;

/** Long BibTeX fields that few styles print, with the CSL variable of each. No style can print `file`. */
const LONG_FIELDS = {
  abstract: 'abstract',
  annote: 'annote',
  annotation: 'annote',
  keywords: 'keyword',
  file: 'file',
};

export interface WorksRequest {
  readonly paths: readonly string[];
  readonly keys: readonly string[];
  /** The style's file. Its language decides how pandoc reads BibTeX's titles and types. */
  readonly style: string | undefined;
}

/** Formats that build side by side share one conversion. */
let latest: { key: string; works: Promise<Works | undefined> } | undefined;

/** Undefined when a bibliography has a fault, which pandoc will then report from the author's own file. */
export function citedWorks(job: Job, request: WorksRequest): Promise<Works | undefined> {
  const { paths, keys, style } = request;
  const files = [...paths, ...(style ? [style] : [])].map((path) => [path, contentHash(readBytes(path))]);
  const pandoc = statSync(preferredPandoc().path).ctimeMs;
  const key = contentHash(JSON.stringify([files, [...new Set(keys)].sort(), job.config.lang, pandoc]));
  if (latest?.key !== key) latest = { key, works: storedOrConverted(job, request, key) };
  return latest.works;
}

/**
 * Bibliographies that give the same output as the author's. Only Word gets CSL-JSON:
 * HTML and LaTeX write a span or a group for each pair of BibTeX's braces, which it cannot hold.
 */
export function filesOf({ job, target }: Manuscript, works: Works): string[] {
  const json = JSON.stringify(works.items.filter(({ id }) => !works.altered.includes(id)));
  const files =
    target === 'docx' ? [...works.alteredOriginals, { extension: '.json', text: json }] : works.originals;
  return files.map(({ extension, text }) => scratchFile(job, extension, text));
}

async function storedOrConverted(job: Job, request: WorksRequest, key: string): Promise<Works | undefined> {
  // A response letter cites other works than the manuscript, and must not take its place.
  const document = contentHash(job.sections[0]?.name ?? '');
  const path = statePath(job.project.root, 'cache', `works-${document}.json`);
  try {
    const stored = readState(path, VERSION, WorksSchema).value;
    if (stored?.key === key) return stored;
    const converted = await convertWorks(job, request);
    const works = converted && { key, ...converted };
    if (works) writeGenerated(path, encodeState(path, VERSION, works));
    return works;
  } catch (error) {
    if (error instanceof RevError) return undefined;
    throw error;
  }
}

async function convertWorks(
  job: Job,
  { paths, keys, style }: WorksRequest,
): Promise<Omit<Works, 'key'> | undefined> {
  const { subsetOf } = await import('../../references/subset.js');
  const styleText = style ? readTextFile(style).text : '';
  const unwanted = Object.entries(LONG_FIELDS)
    .filter(([, variable]) => !new RegExp(`variable="[^"]*\\b${variable}\\b`).test(styleText))
    .map(([field]) => field);
  const subsets: { path: string; text: string }[] = [];
  for (const path of paths) {
    const text = subsetOf(readTextFile(path), new Set(keys), unwanted);
    if (text === undefined) return undefined;
    subsets.push({ path, text: inOwnMarkup(text.replace(/\r(?!\n)/g, '\n'), extname(path)) });
  }
  const { lang } = job.config;
  const args = [
    ...subsets.map(({ path, text }) => `--bibliography=${scratchFile(job, extname(path), text)}`),
    ...(style ? [`--csl=${style}`] : []),
    ...(lang ? [`--metadata=lang=${lang}`] : []),
    luaFilter(job, 'bibliography/works.lua'),
  ];
  const input = keys.map((key) => `[@{${key}}]`).join('\n\n');
  const { output, warnings } = await runPandoc({
    input,
    from: 'markdown',
    to: 'plain',
    args,
    cwd: job.project.root,
  });
  // What pandoc has to say of the bibliography, it must say at every build.
  if (warnings.length > 0) return undefined;
  const [, firstLine = '', json = '[]'] = /^(.*)\.\r?\n([^]*)/.exec(output.toString()) ?? [];
  const altered = firstLine.split(' ').filter(Boolean);
  const partsWith = (wanted: readonly string[]): Works['originals'] =>
    subsets.map((file) => ({
      extension: extname(file.path),
      text: subsetOf(file, new Set(wanted)) ?? file.text,
    }));
  return {
    items: v.parse(WorksSchema.entries.items, JSON.parse(json)),
    originals: partsWith(keys),
    altered,
    alteredOriginals: altered.length > 0 ? partsWith(altered) : [],
  };
}
