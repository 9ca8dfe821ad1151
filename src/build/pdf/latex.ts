// A manuscript as LaTeX. What papers and beamer slides have in common.
import type { Pandoc } from '../../tools/pandoc/index.js';
import { convert } from '../convert.js';
import { crossrefSettings } from '../../project/crossref.js';
import { isRightToLeft } from '../../project/terms.js';
import { buildFile, luaFilter } from '../lua.js';
import { markdownOf, type Manuscript } from '../manuscript.js';
import type { Job } from '../types.js';
import { escapeLatex } from './escape.js';
import type { StagedImages } from './images.js';
import { headerIncludes } from './settings.js';
import { declareCharacters, unusualCharacters } from './unicode.js';

export interface LatexConversion {
  readonly args: readonly string[];
  readonly extensions?: string;
  readonly pandoc?: Pandoc;
  readonly images?: StagedImages;
  /** Follows the user's preamble, with @ as a letter. */
  readonly preamble: readonly string[];
}

const LANGUAGE = /^([a-z]{2,3})(?:-[A-Za-z]+)*$/;
const BEGIN_DOCUMENT = /^[ \t]*\\begin\{document\}/m;
/** In characters. Code this narrow fits even a column or a slide. */
const SHORT_CODE_LINE = 35;
/** Our own commands, each defined only in a document that uses it. */
const DEFINITIONS: readonly (readonly [use: RegExp, file: string])[] = [
  [/\\rev(?:number|unnumbered|heading)\b/, 'pdf/numbers.tex'],
  [/\\rev(?:L|R|apart|mirror)\b/, 'pdf/direction.tex'],
  [/\\revfit\b/, 'tables/tables.tex'],
  [/\\begin\{revturned\}/, 'layout/turned.tex'],
  [/\\begin\{revtablenote\}/, 'layout/table-note.tex'],
];
/** Pandoc loads a package for what it writes, but not for the same thing in raw LaTeX. */
const PACKAGES: readonly (readonly [use: RegExp, command: string, name: string])[] = [
  [/\\(?:includegraphics|rotatebox|resizebox)\b/, 'includegraphics', 'graphicx'],
  [/\\(?:top|mid|bottom)rule\b/, 'toprule', 'booktabs'],
  [/\\multirow\b/, 'multirow', 'multirow'],
  [/\\begin\{longtable\}/, 'longtable', 'longtable'],
  [/\\begin\{tabularx\}/, 'tabularx', 'tabularx'],
  [/\\begin\{sub(?:figure|table)\}/, 'subfigure', 'subcaption'],
  [/\\subfloat\b/, 'subfloat', 'subfig'],
  [/\\begin\{(?:figure|table)\}\[H\]/, 'floatstyle', 'float'],
  [/\\begin\{landscape\}/, 'landscape', 'pdflscape'],
  [/\\(?:no)?linenumbers\b/, 'linenumbers', 'lineno'],
];

export async function toLatex(manuscript: Manuscript, conversion: LatexConversion): Promise<string> {
  const { job } = manuscript;
  manuscript.preamble.unshift(...headerIncludes(job).map(({ text }) => text));
  const isTurned = manuscript.target === 'latex' && isCompiled(job) && isRightToLeft(job.config);
  const direction = isTurned ? [luaFilter(job, 'pdf/direction.lua')] : [];
  const args = [
    '--wrap=preserve',
    latexFilter(manuscript, conversion.images),
    ...conversion.args,
    ...direction,
  ];
  const written = (
    await convert(manuscript, { args, extensions: conversion.extensions, pandoc: conversion.pandoc })
  ).toString();
  const latex = composed(written.replaceAll('\r\n', '\n'));
  const definitions = DEFINITIONS.filter(([use]) => use.test(latex)).map(([, file]) => buildFile(file));
  if (!BEGIN_DOCUMENT.test(latex)) return withAtAsLetter(definitions) + latex;
  // layout/blocks.lua writes the environment for a journal.
  const markdown = markdownOf(manuscript) + (/^\\begin\{landscape\}/m.exec(latex)?.[0] ?? '');
  const packages = PACKAGES.filter(([use]) => use.test(markdown)).map(
    ([, command, name]) => `\\ifdefined\\${command}\\else\\usepackage{${name}}\\fi`,
  );
  const captions = /\\revunnumbered\b/.test(latex) || crossrefSettings(job).titleDelim.trim() !== ':';
  const own = [
    ...packages,
    ...languageSetup(manuscript, latex),
    ...(captions ? captionSetup(manuscript) : []),
    ...definitions,
    ...(isCompiled(job) ? pageFitting(manuscript) : []),
    ...conversion.preamble,
  ];
  const characters = unusualCharacters(latex + own.join(''));
  const unicode = characters.length > 0 ? [buildFile('pdf/unicode.tex'), declareCharacters(characters)] : [];
  return addToPreamble(latex, [...own, ...unicode]);
}

/** Not through pandoc, because a template need not have a place for `header-includes`. */
export function addToPreamble(latex: string, lines: readonly string[]): string {
  return latex.replace(BEGIN_DOCUMENT, (begin) => withAtAsLetter(lines) + begin);
}

/** The line on which the text starts, counted from 1. */
export function firstBodyLine(latex: string): number {
  return latex.slice(0, Math.max(0, latex.search(BEGIN_DOCUMENT))).split('\n').length + 1;
}

function withAtAsLetter(lines: readonly string[]): string {
  return lines.length === 0
    ? ''
    : `\\makeatletter\n${lines.map((line) => line.trimEnd()).join('\n')}\n\\makeatother\n`;
}

/** The tex format goes to journals, which set their own pages, so nothing in it is fitted to ours. */
function isCompiled({ format }: Job): boolean {
  return format !== 'tex';
}

function pageFitting({ sections }: Manuscript): string[] {
  const code = sections.flatMap(({ scan }) => scan.blocks).filter(({ kind }) => kind === 'code');
  const wraps = code.some(({ lines }) => lines.some(({ start, end }) => end - start > SHORT_CODE_LINE));
  return ['pdf/fit.tex', ...(wraps ? ['pdf/wrap-code.tex'] : [])].map(buildFile);
}

/** Fonts have é but often no accent to put on an e. File names stay as the disk has them. */
function composed(latex: string): string {
  return latex.replace(/^(?!.*\\(?:includegraphics|input)\b).*\p{M}.*$/gmu, (line) => line.normalize('NFC'));
}

function latexFilter(
  { job, labels, numberedSections }: Manuscript,
  images: StagedImages | undefined,
): string {
  const { figureTitle, tableTitle } = crossrefSettings(job);
  return luaFilter(job, ['pdf/images.lua', 'pdf/latex.lua'], {
    images: Object.fromEntries(images ?? []),
    labels: labels.map(({ kind, number, anchor, latex, tagged }) => ({
      tagged,
      kind,
      number,
      anchor,
      raw: latex !== undefined,
    })),
    titles: { fig: escapeLatex(figureTitle), tbl: escapeLatex(tableTitle) },
    enabled: job.options.crossref !== false,
    numberedSections,
    shrinks: isCompiled(job),
  });
}

/** Pandoc 3 counts on a language package, without which babel silently stays English. Its own tables will do. */
function languageSetup({ job }: Manuscript, latex: string): string[] {
  const [tag, language = ''] = LANGUAGE.exec(job.config.lang ?? '') ?? [];
  const lacksLanguage = latex.includes('{babel}') && !latex.includes('\\babelprovide[main');
  if (!tag || language === 'en' || !lacksLanguage) return [];
  const load = (name: string): string => `\\babelprovide[main,import=${name}]{rev}`;
  return [
    '\\ifnum\\ifdefined\\captionsnil 1\\else\\ifx\\bbl@loaded\\@empty 1\\else 0\\fi\\fi=1',
    `  \\IfFileExists{babel-${tag}.ini}{${load(tag)}}{\\IfFileExists{babel-${language}.ini}{${load(language)}}{}}\\fi`,
  ];
}

function captionSetup({ job, target }: Manuscript): string[] {
  const delimiter = crossrefSettings(job).titleDelim.trimEnd();
  const separator = `${escapeLatex(delimiter)} `;
  if (target === 'beamer') return [`\\setbeamertemplate{caption label separator}{${separator}}`];
  const load = '\\@ifpackageloaded{caption}{}{\\usepackage{caption}}';
  if (delimiter === ':') return [load];
  return [load, `\\DeclareCaptionLabelSeparator{rev}{${separator}}\\captionsetup{labelsep=rev}`];
}
