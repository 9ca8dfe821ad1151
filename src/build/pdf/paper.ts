// A manuscript as a LaTeX paper, with the `pdf` settings applied.
import { escapeText } from '../../markdown/escape.js';
import { asList } from '../../project/config.js';
import { termsOf } from '../../project/terms.js';
import { bylineOf, type Byline } from '../authors.js';
import { buildFile } from '../lua.js';
import type { Manuscript } from '../manuscript.js';
import { paperName } from '../settings.js';
import { tablesFilter } from '../tables/index.js';
import { keywordsLine } from '../title-block.js';
import type { Job } from '../types.js';
import { escapeLatex } from './escape.js';
import type { StagedImages } from './images.js';
import { toLatex } from './latex.js';
import {
  hasTemplate,
  pdfSetting,
  runningLines,
  templateOf,
  variableArguments,
  withUnit,
  type MarginPiece,
} from './settings.js';
import { fillTemplateGaps, templateNeeds } from './template-gaps.js';

export interface PaperOptions {
  readonly standalone: boolean;
  readonly images?: StagedImages;
  readonly preamble: readonly string[];
}

const STANDARD_CLASS = /^(?:article|report|book)$/;
/** The standard classes silently ignore any other size. */
const STANDARD_SIZE = /^1[012]pt$/;
/** Journals' classes have their own commands for authors, which authblk would break. */
const AUTHBLK_CLASS = /^(?:(?:ext)?(?:article|report|book)|scr(?:artcl|reprt|book)|memoir)$/;
/** With nothing in the brackets, or a command, authblk would count for itself. */
const NO_MARK = ' ';
const PAGE_SHARE = /(?<=\\includegraphics\[width=[\d.]+)\\textwidth(?=,height=\\textheight\])/g;
const FIELDS = { page: '\\thepage{}', pages: '\\pageref*{LastPage}' } as const;

export async function paperInLatex(
  manuscript: Manuscript,
  { standalone, images, preamble }: PaperOptions,
): Promise<string> {
  const { job } = manuscript;
  const tables = tablesFilter(manuscript);
  if (!standalone) return toLatex(manuscript, { args: [tables], preamble: [] });
  addKeywords(manuscript);
  const own = [...fontSize(job), ...authorBlock(manuscript), ...pageFurniture(job), ...classGaps(manuscript)];
  const { args: needed, pandoc } = templateNeeds(manuscript);
  const args = ['--standalone', tables, ...layoutArguments(manuscript), ...needed];
  const written = await toLatex(manuscript, { args, pandoc, images, preamble: [...own, ...preamble] });
  // pandoc 2 takes a picture's percent of the page, even in one of two columns.
  const latex = written.replace(PAGE_SHARE, '\\linewidth');
  return hasTemplate(job) ? fillTemplateGaps(latex) : latex;
}

function layoutArguments({ job, numberedSections }: Manuscript): string[] {
  const { documentclass, classoption, fontsize, papersize, geometry, linestretch, toc } = job.config.pdf;
  const { mainfont, sansfont, monofont } = job.config.pdf;
  const template = templateOf(job);
  return [
    ...variableArguments(job, {
      documentclass,
      classoption,
      geometry,
      linestretch,
      mainfont,
      sansfont,
      monofont,
      fontsize: withUnit(fontsize),
      papersize: papersize && paperName(papersize),
    }),
    ...(template ? [`--template=${template}`] : []),
    ...(toc ? ['--toc'] : []),
    ...(numberedSections ? ['--number-sections'] : []),
  ];
}

function classOf(job: Job): string {
  return pdfSetting(job, 'documentclass').at(-1)!;
}

function fontSize(job: Job): string[] {
  const size = withUnit(pdfSetting(job, 'fontsize').at(-1)!);
  const isIgnored = STANDARD_CLASS.test(classOf(job)) && !STANDARD_SIZE.test(size) && !hasTemplate(job);
  return isIgnored && size !== '' ? [`\\usepackage[fontsize=${size}]{scrextend}`] : [];
}

/** Pandoc puts keywords only into the PDF's properties. A template is left to place them itself. */
function addKeywords(manuscript: Manuscript): void {
  const { job, metadata } = manuscript;
  const line = keywordsLine(manuscript);
  if (!line || hasTemplate(job)) return;
  if (metadata['abstract']) metadata['abstract'] = `${metadata['abstract']}\n\n${line}\n`;
  else metadata['include-before'] = line;
}

function authorBlock({ job, metadata }: Manuscript): string[] {
  const byline = bylineOf(job.config);
  const { authors, affiliations, numbered } = byline;
  if (affiliations.length === 0 && !authors.some(({ corresponding }) => corresponding)) return [];
  if (!AUTHBLK_CLASS.test(classOf(job))) return [];
  metadata['author-meta'] = escapeText(authors.map(({ name }) => name).join(', '));
  return [
    buildFile('pdf/authors.tex'),
    ...authors.map(
      (author) =>
        `\\author[${author.numbers.join(',') || NO_MARK}]{${nameOf(author, termsOf(job.config).corresponding)}}`,
    ),
    ...affiliations.map((text, n) => `\\affil[${numbered ? n + 1 : NO_MARK}]{${escapeLatex(text.trim())}}`),
  ];
}

function nameOf({ name, corresponding, email }: Byline['authors'][number], word: string): string {
  const note = corresponding ? `\\thanks{${word}${email ? `: ${escapeLatex(email)}` : ''}}` : '';
  return escapeLatex(name) + note;
}

function pageFurniture(job: Job): string[] {
  const { lineNumbers, header, footer } = job.config.pdf;
  // With two columns, the numbers of the second go to its right.
  const options = hasColumns(job) ? '[switch]' : '';
  const numbering = lineNumbers
    ? [`\\@ifpackageloaded{lineno}{}{\\usepackage${options}{lineno}}\\linenumbers`]
    : [];
  if (!header && !footer) return numbering;
  const lines = runningLines(job);
  const latexOf = (piece: MarginPiece): string =>
    'text' in piece ? escapeLatex(piece.text) : FIELDS[piece.field];
  const [above, below] = [lines.header, lines.footer].map((all) =>
    all.map((pieces) => pieces.map(latexOf).join('')).join('\\\\'),
  );
  return [
    ...numbering,
    `\\usepackage{fancyhdr${`${above}${below}`.includes(FIELDS.pages) ? ',lastpage' : ''}}`,
    '\\fancypagestyle{plain}{\\fancyhf{}\\renewcommand\\headrulewidth{0pt}%',
    `  \\fancyhead[C]{\\small ${above}}\\fancyfoot[C]{\\small ${below}}}\\pagestyle{plain}`,
  ];
}

function hasColumns(job: Job): boolean {
  const options = [...asList(job.config.pdf.classoption), ...pdfSetting(job, 'classoption')];
  return options.some((option) => option.includes('twocolumn'));
}

/** What pandoc writes and the class lacks. */
function classGaps({ job, metadata }: Manuscript): string[] {
  const abstract = '\\ifdefined\\abstract\\else\\newenvironment{abstract}{\\chapter*{Abstract}}{}\\fi';
  return [
    ...(metadata['abstract'] && classOf(job).endsWith('book') ? [abstract] : []),
    ...(hasColumns(job) ? [buildFile('tables/two-columns.tex')] : []),
  ];
}
