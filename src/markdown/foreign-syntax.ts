// The syntax of tools that rev does not build. Pandoc prints it as it is written.
import { warning, type Diagnostic, type DiagnosticDetails } from '../base/diagnostics.js';
import { slice } from '../base/ranges.js';
import { count, excerpt } from '../base/words.js';
import { chunkOf } from './chunks.js';
import { holdsProse, walkInlines } from './scan.js';
import type { Block, Scan } from './types.js';

interface Dialect {
  readonly name: string;
  /** Sought in prose, outside math and code. */
  readonly inline: RegExp;
  /** Sought in the first line of a block. */
  readonly opening?: RegExp;
  readonly remedy: string;
}

const MYST_DIRECTIVE =
  /^(?:`{3,}|:{3,})\{(?:(?:figure|image|note|warning|tip|important|admonition|math|table|include|bibliography|toctree|[a-z]+-[a-z]+)\}|[a-z]+\} +\S)/;
const DIALECTS: readonly Dialect[] = [
  {
    name: 'MyST',
    inline: /(?<![\\{\w])\{[a-z][\w:-]*\}`[^`]+`/g,
    opening: MYST_DIRECTIVE,
    remedy:
      'Write it in pandoc Markdown, such as [@key] and @fig:map, or name your own build under `render` in rev.yaml.',
  },
  {
    name: 'Manubot or Jinja',
    inline: /(?<!\\)\{%.+?%\}|(?<![\\{])\{\{(?: +[a-zA-Z_][^{}\n]*|[a-zA-Z_]\w*[.|[][^{}\n]*)\}\}/g,
    remedy: 'Write the values out, or name your own build under `render` in rev.yaml.',
  },
  {
    name: 'wiki link',
    inline: /(?<!\\)!?\[\[(?=[^\]]*\p{L})[^[\]@\n]+\]\](?![({])/gu,
    remedy: 'Write [words](target) for a link, and ![caption](file) for a picture.',
  },
];
const UNRUN = {
  name: 'Quarto or R Markdown',
  remedy: 'Name the file .qmd or .Rmd, and rev has Quarto or R run it.',
};
const QUOTED_LENGTH = 40;

export interface ScannedSource {
  readonly scan: Scan;
  /** False for a file whose code no tool will run. */
  readonly isRun: boolean;
  place(offset: number): DiagnosticDetails;
}

/** One warning for each dialect, at its first use. */
export function warnOfForeignSyntax(sources: readonly ScannedSource[]): Diagnostic[] {
  const warn = (
    { name, remedy }: typeof UNRUN,
    find: (source: ScannedSource, block: Block) => [number, string][],
  ): Diagnostic[] => {
    const uses = sources.flatMap((source) =>
      source.scan.blocks
        .flatMap((block) => find(source, block))
        .map(([at, written]) => ({ source, at, written })),
    );
    const [first] = uses;
    if (!first) return [];
    const more =
      uses.length > 1
        ? ` (and so ${uses.length > 2 ? 'do' : 'does'} ${count(uses.length - 1, 'more use')})`
        : '';
    const message = `${excerpt(first.written, QUOTED_LENGTH)} is ${name} syntax, and shows as it is written${more}`;
    return [warning('foreign-syntax', message, { ...first.source.place(first.at), remedy })];
  };
  return [
    ...DIALECTS.flatMap((dialect) => warn(dialect, ({ scan }, block) => usesIn(scan.text, block, dialect))),
    ...warn(UNRUN, ({ scan, isRun }, block) => (isRun ? [] : codeIn(scan.text, block))),
  ];
}

function firstLine(text: string, block: Block): string {
  return slice(text, block).split(/\r?\n/, 1).join('');
}

function usesIn(text: string, block: Block, { inline, opening }: Dialect): [number, string][] {
  if (opening?.test(text.slice(block.start, block.start + 80)))
    return [[block.start, firstLine(text, block)]];
  const matches = holdsProse(block) ? [...slice(text, block).matchAll(inline)] : [];
  if (matches.length === 0) return [];
  const literal = [...walkInlines(block.inlines)].filter(({ kind }) =>
    ['code', 'computed', 'math', 'raw', 'tex'].includes(kind),
  );
  return matches
    .map(({ 0: written, index }): [number, string] => [block.start + index, written])
    .filter(([at]) => !literal.some(({ start, end }) => start <= at && at < end));
}

function codeIn(text: string, block: Block): [number, string][] {
  if (block.kind === 'code')
    return chunkOf(text, block) && !MYST_DIRECTIVE.test(firstLine(text, block))
      ? [[block.start, firstLine(text, block)]]
      : [];
  return [...walkInlines(block.inlines)].flatMap((inline): [number, string][] =>
    inline.kind === 'computed' && text[inline.start] !== '(' ? [[inline.start, slice(text, inline)]] : [],
  );
}
