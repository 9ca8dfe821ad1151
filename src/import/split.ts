// Cuts a combined Markdown file back into its section files.
import { existsSync } from 'node:fs';
import { basename, isAbsolute, resolve } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { lineStart, withLineEnding } from '../base/lines.js';
import { parseMarks } from '../critic/parse.js';
import { resolvedView } from '../critic/resolve.js';
import { plainText } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import { nameIn } from '../project/project.js';
import type { SectionEntry } from '../project/sections.js';
import { readTextFile, type TextFile } from '../project/text-file.js';
import { replacement, textChange, type FileChange } from '../project/transaction.js';
import { headingName } from './read/section-names.js';

export interface Split {
  readonly parts: readonly { readonly name: string; readonly text: string; readonly change: FileChange }[];
  readonly warnings: readonly Diagnostic[];
}

/** The file's text starts at `body`, after the marker if there is one. */
interface Cut {
  readonly name: string;
  readonly start: number;
  readonly body: number;
}

interface Heading {
  readonly name: string;
  readonly level: number;
  readonly start: number;
}

const MARKER = /^<!--\s*@section:\s*(.+?)\s*-->[ \t]*\r?$/gm;
/** The share of a header's words that a reworded heading must keep. */
const LIKENESS = 0.7;

export function planSplit(source: TextFile, root: string, entries: readonly SectionEntry[]): Split {
  const { text } = source;
  const start = frontMatterOf(text).length;
  const marked = markerCuts(source, root);
  const cuts = marked.length > 0 ? marked : headingCuts(source, root, entries);
  const [first] = cuts;
  if (!first) {
    throw new RevError('no-sections', 'no heading in this file is that of a section', {
      file: source.path,
      remedy:
        'List the headings in sections.yaml, or put a line `<!-- @section:name.md -->` before each part.',
    });
  }
  // What comes before the first cut belongs to the section before it, or else to that first one.
  const earlier = entries[entries.findIndex(({ name }) => name === first.name) - 1]?.name;
  const owner =
    earlier !== undefined && !cuts.some(({ name }) => name === earlier) && isHeadless(root, earlier)
      ? earlier
      : first.name;
  const texts = new Map<string, string>();
  [{ name: owner, start, body: start }, ...cuts].forEach(({ name, body }, index) => {
    const part = text.slice(body, cuts[index]?.start).replace(/^(?:[ \t]*\r?\n)+|(?:\r?\n[ \t]*)+$/g, '');
    if (part.trim() !== '') texts.set(name, texts.has(name) ? `${texts.get(name)}\n\n${part}` : part);
  });
  const parts = [...texts].map(([name, part]) => ({
    name,
    text: `${part}\n`,
    change: changeOf(source, resolve(root, name), `${part}\n`),
  }));
  const warnings = entries
    .filter(({ name }) => !texts.has(name) && resolve(root, name) !== source.path)
    .map(({ name }) =>
      warning('unmatched-section', `nothing in it is the section ${name}, which stays as it is`, {
        file: source.path,
      }),
    );
  return { parts, warnings };
}

/** A section keeps its own front matter, encoding and line ends. */
function changeOf(source: TextFile, path: string, text: string): FileChange {
  if (path === source.path) {
    throw new RevError('split-into-itself', 'the file to split is also one of its sections', {
      file: path,
      remedy: 'Rename it, and split it again.',
    });
  }
  if (!existsSync(path)) return replacement(path, withLineEnding(text, source.eol));
  const file = readTextFile(path);
  const kept = frontMatterOf(text) === '' ? frontMatterOf(file.text) : '';
  return textChange(file, kept + withLineEnding(text, file.eol));
}

/** With the blank lines after it. */
function frontMatterOf(text: string): string {
  const first = scan(text).blocks[0];
  return first?.kind === 'metadata'
    ? text.slice(0, first.end) + text.slice(first.end).replace(/\S[^]*/, '')
    : '';
}

function markerCuts({ text, path }: TextFile, root: string): Cut[] {
  const code = scan(text).blocks.filter(({ kind }) => kind === 'code');
  const markers = [...text.matchAll(MARKER)].filter(
    ({ index }) => !code.some(({ start, end }) => start <= index && index < end),
  );
  return markers.map(({ 0: marker, 1: written = '', index }) => {
    const name = nameIn(root, resolve(root, written));
    if (isAbsolute(name) || !/\.md$/i.test(name) || name.split('/').some((step) => step.startsWith('.'))) {
      throw new RevError(
        'bad-marker',
        `the marker names "${written}", which is no Markdown file of the project`,
        {
          file: path,
          remedy: 'Name a .md file inside the project folder.',
        },
      );
    }
    return { name, start: index, body: index + marker.length };
  });
}

/** Each section takes one heading: the highest that is equal to its own, or a reworded one on the level of the first sections. */
function headingCuts(source: TextFile, root: string, entries: readonly SectionEntry[]): Cut[] {
  const headings = headingsOf(source.text).sort((a, b) => a.level - b.level);
  const taken = new Map<Heading, string>();
  const wanted = entries
    .filter(({ name }) => resolve(root, name) !== source.path)
    .map((entry) => ({
      name: entry.name,
      headers: [headerOf(root, entry), ...entry.aliases].map(headingName),
    }));
  const match = (fits: (heading: Heading, header: string) => boolean): void => {
    for (const { name, headers } of wanted.filter((entry) => ![...taken.values()].includes(entry.name))) {
      const found = headings.find(
        (heading) => !taken.has(heading) && headers.some((header) => fits(heading, header)),
      );
      if (found) taken.set(found, name);
    }
  };
  for (const level of new Set(headings.map((heading) => heading.level))) {
    // A subheading such as "Introduction of species" is no section, whatever its words.
    const mayBeReworded = taken.size === 0;
    match((heading, header) => heading.level === level && heading.name === header);
    if (mayBeReworded && (taken.size > 0 || level === headings[0]?.level))
      match((heading, header) => heading.level === level && likeness(heading.name, header) >= LIKENESS);
  }
  return [...taken]
    .map(([{ start }, name]) => ({ name, start, body: start }))
    .sort((a, b) => a.start - b.start);
}

/** Those at which a cut breaks no mark. */
function headingsOf(text: string): Heading[] {
  const view = resolvedView(text);
  const { marks } = parseMarks(text);
  return scan(view.text)
    .blocks.filter(({ kind, containers }) => kind === 'heading' && containers.length === 0)
    .map((block) => ({
      name: headingName(plainText(view.text, block.inlines)),
      level: block.level ?? 1,
      start: lineStart(text, view.toSource(block.start)),
    }))
    .filter(({ start }) => !marks.some((mark) => mark.start < start && start < mark.end));
}

function ownHeading(root: string, name: string): string | undefined {
  const path = resolve(root, name);
  return existsSync(path) ? headingsOf(readTextFile(path).text)[0]?.name : undefined;
}

/** True for a section such as a title page, which does not open with a heading. */
function isHeadless(root: string, name: string): boolean {
  return existsSync(resolve(root, name)) && !/^\s*#/.test(readTextFile(resolve(root, name)).text);
}

function headerOf(root: string, { name, header }: SectionEntry): string {
  return header ?? ownHeading(root, name) ?? basename(name, '.md').replace(/[-_]+/g, ' ');
}

function likeness(heading: string, header: string): number {
  const [words, present] = [header.split(' '), new Set(heading.split(' '))];
  return words.filter((word) => present.has(word)).length / words.length;
}
