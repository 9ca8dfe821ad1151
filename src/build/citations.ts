// The bibliography and the citation style, as pandoc needs them.
import { existsSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { warning } from '../base/diagnostics.js';
import type { Place } from '../base/lines.js';
import { citationKeyAt, isCrossReference } from '../markdown/citations.js';
import { findInlines } from '../markdown/scan.js';
import { readTextFile } from '../project/text-file.js';
import { inOwnMarkup } from './bibliography/markup.js';
import { markdownOf, type Manuscript } from './manuscript.js';
import { scratchFile } from './scratch.js';
import { placeOfSetting, userArguments } from './settings.js';
import type { Job } from './types.js';

/** In bytes. pandoc reads this much BibTeX in the time that it takes to start. */
const SMALL_BIBLIOGRAPHY = 12_000;
/** The user's arguments that can cite, read the bibliography, or change how it is read. */
const MAY_CITE = /^-[LFdM]|^--(?:lua-filter|filter|defaults|metadata|bibliography|csl)/;

/** Every cited key with its place, in reading order. */
export function citedKeys({
  sections,
}: Manuscript): { key: string; bracketed: boolean; place: () => Place }[] {
  return sections.flatMap((section) =>
    findInlines(section.scan, 'citation').flatMap(({ keys, bracketed }) =>
      keys
        .filter(({ key }) => !isCrossReference(key))
        .map(({ key, start }) => ({ key, bracketed, place: () => section.place(start) })),
    ),
  );
}

/** The bibliographies that exist. */
export function bibliographiesOf({ project, config }: Job): string[] {
  return config.bibliography.map((name) => resolve(project.root, name)).filter((path) => existsSync(path));
}

export function hasLiveCitations(job: Job): boolean {
  return job.config.docx.citations === 'zotero' && bibliographiesOf(job).length > 0;
}

/** None when there is no bibliography. */
export async function citationArguments(manuscript: Manuscript): Promise<string[]> {
  const { job } = manuscript;
  warnOfMissingBibliography(manuscript);
  const paths = bibliographiesOf(job);
  if (paths.length === 0) return [];
  const style = await styleFile(job);
  const byLatex = userArguments(job).some((arg) => /^--(?:natbib|biblatex)$/.test(arg));
  if (byLatex) return job.config.bibliography.map((name) => `--bibliography=${name}`);
  return [
    '--citeproc',
    ...(await quickestFiles(manuscript, paths, style)).map((path) => `--bibliography=${path}`),
    ...(style ? [`--csl=${style}`] : []),
  ];
}

/** The cited works alone, where that is sure to give the same output and worth a conversion. */
async function quickestFiles(
  manuscript: Manuscript,
  paths: string[],
  style: string | undefined,
): Promise<string[]> {
  const { job } = manuscript;
  const size = paths.reduce((sum, path) => sum + statSync(path).size, 0);
  const isWorthIt = size > SMALL_BIBLIOGRAPHY && !userArguments(job).some((arg) => MAY_CITE.test(arg));
  const keys = isWorthIt ? possibleKeys(manuscript) : [];
  // `@*` lists every work, in the order of the author's files.
  if (isWorthIt && !keys.includes('*')) {
    const { citedWorks, filesOf } = await import('./bibliography/works.js');
    const works = await citedWorks(job, { paths, keys, style });
    if (works) return filesOf(manuscript, works);
  }
  return paths.map((path) => readableCopy(job, path));
}

/** Whatever pandoc might read as a key, in the text or the metadata. Too many do no harm. */
export function possibleKeys(manuscript: Manuscript): string[] {
  const text = markdownOf(manuscript) + JSON.stringify(manuscript.metadata).replaceAll('\\n', ' ');
  const keys = text.match(/@[^\s@]+/g)?.flatMap((word) => citationKeyAt(word, 0)?.key ?? []) ?? [];
  return [...new Set(keys)].filter((key) => !isCrossReference(key));
}

function warnOfMissingBibliography(manuscript: Manuscript): void {
  const { job } = manuscript;
  for (const name of job.config.bibliography) {
    const path = resolve(job.project.root, name);
    job.inputs.add(path);
    if (existsSync(path)) continue;
    job.diagnostics.push(
      warning(
        'missing-bibliography',
        `the bibliography "${name}" does not exist, so its citations stay as keys`,
        {
          ...placeOfSetting(job, 'bibliography'),
          remedy: 'Create the file, or correct its name.',
        },
      ),
    );
  }
  if (job.config.bibliography.length > 0 || userArguments(job).some((arg) => arg.includes('bibliography')))
    return;
  const cited = citedKeys(manuscript).find(({ bracketed }) => bracketed);
  if (!cited) return;
  job.diagnostics.push(
    warning('missing-bibliography', `@${cited.key} is cited, but rev.yaml names no bibliography`, {
      ...cited.place(),
      remedy: 'Add `bibliography: references.bib` to rev.yaml.',
    }),
  );
}

export async function styleFile({ project, config, inputs, diagnostics }: Job): Promise<string | undefined> {
  if (!config.csl) return undefined;
  const { downloadFolder, resolveStyle } = await import('../references/csl/resolve.js');
  const { path, warnings } = resolveStyle(project, config.csl);
  diagnostics.push(...warnings);
  // A style that arrives later, in the project or by download, takes the place of this one.
  const places = [config.csl, `${config.csl}.csl`, downloadFolder(), ...(path ? [path] : [])];
  for (const place of places) inputs.add(resolve(project.root, place));
  return path;
}

/**
 * pandoc reads only UTF-8, and only some of its readers pass over a byte-order mark.
 * It takes a lone carriage return for no line end, and reads a path as a URL.
 */
export function readableCopy(job: Job, path: string): string {
  const { text, bytes } = readTextFile(path);
  const lines = inOwnMarkup(text.replace(/\r(?!\n)/g, '\n'), extname(path));
  const isReadable = bytes.equals(Buffer.from(lines)) && !/[#?%]/.test(path);
  return isReadable ? path : scratchFile(job, extname(path), lines);
}
