// Which program builds a manuscript that pandoc alone cannot. Every build asks, so this module stays light.
import { dirname, resolve } from 'node:path';
import { holdsCode } from '../../markdown/computed.js';
import { splitWords, type Config } from '../../project/config.js';
import { quartoFolder } from '../../project/manuscript/books.js';
import { chaptersWith } from '../../project/manuscript/expand.js';
import type { Job } from '../types.js';

export type Tool =
  | { readonly kind: 'quarto' | 'rmarkdown' | 'bookdown'; readonly format?: string; readonly output?: string }
  | { readonly kind: 'command'; readonly words: readonly string[]; readonly output?: string };

const KNOWN = ['quarto', 'rmarkdown', 'bookdown'] as const;

/** `names` are the sections' paths from the root. Nothing, for a manuscript that rev builds itself. */
export function chooseTool(
  root: string,
  { render }: Pick<Config, 'render'>,
  names: readonly string[],
): Tool | undefined {
  const { command = [], ...rest } = typeof render === 'object' ? render : { command: render };
  const words = typeof command === 'string' ? splitWords(command) : command;
  const named = KNOWN.find((kind) => words.length === 1 && words[0] === kind);
  if (named) return { kind: named, ...rest };
  if (words.length > 0) return { kind: 'command', words, ...rest };
  const [main] = names;
  if (main === undefined || !names.some(holdsCode)) return undefined;
  if (names.some((name) => /\.qmd$/i.test(name)) || quartoFolder(dirname(resolve(root, main))))
    return { kind: 'quarto', ...rest };
  return { kind: chaptersWith(root, main).length > 0 ? 'bookdown' : 'rmarkdown', ...rest };
}

export function toolOf({
  project,
  config,
  sections,
}: Pick<Job, 'project' | 'config' | 'sections'>): Tool | undefined {
  const names = sections.map(({ name }) => name);
  // `render` builds the manuscript, and knows nothing of any other file that a command was given.
  const isManuscript = names.some((name) => project.sections.includes(name));
  return chooseTool(project.root, isManuscript ? config : {}, names);
}

export function describeTool(tool: Tool): string {
  if (tool.kind === 'command') return tool.words.join(' ');
  return { quarto: 'quarto render', rmarkdown: 'rmarkdown::render', bookdown: 'bookdown::render_book' }[
    tool.kind
  ];
}
