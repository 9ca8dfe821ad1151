// A LaTeX template defines what the pandoc of its day wrote. This supplies what today's text uses and it lacks.
import { resolve } from 'node:path';
import { isFile } from '../../project/files.js';
import { readTextFile } from '../../project/text-file.js';
import { embeddedPandoc, type Pandoc } from '../../tools/pandoc/index.js';
import { buildFile } from '../lua.js';
import type { Manuscript } from '../manuscript.js';
import { addToPreamble } from './latex.js';
import { optionValues, templateOf } from './settings.js';

const load = (command: string, name: string, options = ''): string =>
  `\\ifdefined\\${command}\\else\\usepackage${options}{${name}}\\fi`;

/** What the text uses, and a definition that gives way to the template's. */
const GAPS: readonly (readonly [use: RegExp, definition: string])[] = [
  [/\\tightlist\b/, '\\providecommand\\tightlist{\\itemsep\\z@\\parskip\\z@}'],
  [/\\includegraphics\b/, load('includegraphics', 'graphicx')],
  [/\balt=\{/, '\\@ifundefined{KV@Gin@alt}{\\define@key{Gin}{alt}{}}{}'],
  [
    /\\pandocbounded\b/,
    String.raw`\providecommand\pandocbounded[1]{\begingroup\sbox\z@{#1}%
  \ifdim\wd\z@>\linewidth\sbox\z@{\resizebox{\linewidth}{!}{\usebox\z@}}\fi
  \ifdim\ht\z@>\textheight\sbox\z@{\resizebox{!}{\textheight}{\usebox\z@}}\fi\usebox\z@\endgroup}`,
  ],
  [
    /\\begin\{longtable\}/,
    load('longtable', 'longtable') + load('toprule', 'booktabs') + load('newcolumntype', 'array'),
  ],
  [/\\real\{/, load('real', 'calc')],
  [/\\LTcaptype\{none\}/, '\\@ifundefined{c@none}{\\newcounter{none}}{}'],
  [/\\multirow\b/, load('multirow', 'multirow')],
  [/\\(?:tag|text)\{|\\begin\{(?:aligned|gathered)\}/, load('DeclareMathOperator', 'amsmath')],
  [/\\mathbb\b|\\boxtimes\b|\\square\b/, load('mathbb', 'amssymb')],
  [/\\(?:st|ul|hl)\{/, load('st', 'soul')],
  [/\\(?:sout|uline)\{/, load('sout', 'ulem', '[normalem]')],
  [/\\textcolor\b/, load('textcolor', 'xcolor')],
  [/\\(?:href|url|hyper(?:ref|link|target)|texorpdfstring|phantomsection)\b/, load('href', 'hyperref')],
  [/\\citeproc\{/, '\\providecommand\\citeproc[2]{\\hyperlink{cite.#1}{#2}}' + load('href', 'hyperref')],
];
/** The parts into which pandoc 3.5 divided its template. An older pandoc has no such files. */
const NEW_PARTIALS = /\$\{?\s*(?:common|fonts|document-metadata|hypersetup|passoptions)\.latex\(\)/;

export interface TemplateNeeds {
  readonly args: readonly string[];
  readonly pandoc?: Pandoc;
}

/** What pandoc must be told for the sake of the template. It also sets the variables that pandoc no longer has. */
export function templateNeeds({ job, metadata }: Manuscript): TemplateNeeds {
  const name = optionValues(job, '--template').at(-1) ?? templateOf(job);
  const path = resolve(job.project.root, name ?? '');
  if (!isFile(path)) return { args: [] };
  const { text } = readTextFile(path);
  const language = /^[a-z]{2,3}\b/i.exec(job.config.lang ?? '')?.[0];
  if (language && text.includes('polyglossia-lang')) {
    const english = new Intl.DisplayNames('en', { type: 'language' }).of(language) ?? '';
    metadata['polyglossia-lang'] ??= { name: english.toLowerCase().split(' ')[0] };
  }
  const mayHighlight = /highlighting-macros|\{Shaded\}|\(\)\s*[$}]/.test(text);
  return {
    args: mayHighlight ? [] : ['--no-highlight'],
    pandoc: NEW_PARTIALS.test(text) ? embeddedPandoc() : undefined,
  };
}

export function fillTemplateGaps(latex: string): string {
  const start = latex.search(/^[ \t]*\\begin\{document\}/m);
  const [preamble, body] = [latex.slice(0, start), latex.slice(start)];
  const gaps = GAPS.filter(([use]) => use.test(body)).map(([, definition]) => definition);
  // Since pandoc 3.1.7 the references are the items of a list, and before they were paragraphs.
  const [hasItems, takesItems] = [body, preamble].map((part) => part.includes('\\citeproctext'));
  const isDefined = preamble.includes('{CSLReferences}') && hasItems === takesItems;
  if (body.includes('\\begin{CSLReferences}') && !isDefined)
    gaps.push(`\\def\\rev@firstitem{${hasItems ? '' : '\\item\\relax'}}`, buildFile('pdf/references.tex'));
  // Since pandoc 3.2.1 each picture limits its own size, and before the template did.
  const isUnbounded = /\\includegraphics\{/.test(body) && !/\\setkeys\{Gin\}/.test(preamble);
  if (isUnbounded && !body.includes('\\pandocbounded'))
    gaps.push(String.raw`\def\rev@natural{\ifdim\Gin@nat@width>\linewidth\linewidth\else\Gin@nat@width\fi}
\setkeys{Gin}{width=\rev@natural,height=\textheight,keepaspectratio}`);
  return addToPreamble(latex, gaps);
}
