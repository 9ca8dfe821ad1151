// The `pdf` settings, which are worded for LaTeX, as the dictionary that paper.typ reads.
import { warning } from '../../base/diagnostics.js';
import { excerpt } from '../../base/words.js';
import { definedName, latexCommands } from '../../markdown/latex.js';
import { typstString } from '../../tools/typst.js';
import { isRightToLeft, termsOf } from '../../project/terms.js';
import { bylineOf } from '../authors.js';
import type { Manuscript } from '../manuscript.js';
import { placeOfSetting } from '../settings.js';
import type { Job } from '../types.js';
import { fillVariables } from '../variables.js';
import {
  headerIncludes,
  pageOf,
  pdfSetting,
  runningLines,
  templateOf,
  type HeaderInclude,
} from './settings.js';

const TYPST_FILE = /\.typ(?:st)?$/i;
/** As in notes.tex. */
const ROOM_FOR_NOTES = 'margin=2.5cm,right=4.5cm';
const EXCERPT_LENGTH = 60;

export function typstSettings(job: Job, hasNotes: boolean): string {
  const last = (key: Parameters<typeof pdfSetting>[1]): string | undefined => pdfSetting(job, key).at(-1);
  const { ignored, ...page } = pageOf(job, hasNotes ? [ROOM_FOR_NOTES] : []);
  if (last('documentclass') !== 'article') ignored.push(`documentclass ${last('documentclass')}`);
  if (ignored.length > 0) leaveOut(job, `Typst has no counterpart of ${ignored.join(', ')}`, 'pdf');
  const [, lang = 'en', region] =
    /^([a-z]{2,3})\b(?:.*?[-_]([a-z]{2})\b)?/i.exec(job.config.lang ?? '') ?? [];
  const { title, keywords, pdf } = job.config;
  const settings = {
    ...runningLines(job),
    ...bylineOf(job.config),
    page,
    lang,
    region,
    keywords,
    terms: termsOf(job.config),
    rightToLeft: isRightToLeft(job.config),
    title: fillVariables(title, job),
    stretch: Number(last('linestretch')) || 1,
    font: last('mainfont'),
    mono: last('monofont'),
    lineNumbers: pdf.lineNumbers ?? false,
  };
  return `#let rev = json(bytes(${typstString(JSON.stringify(settings))}))`;
}

/** `pdf.template`, when it is one for Typst. */
export function typstTemplate(job: Job): string | undefined {
  const template = templateOf(job);
  if (!template || TYPST_FILE.test(template)) return template;
  leaveOut(job, `the LaTeX template ${job.config.pdf.template} is not used`, 'pdf', 'template');
  return undefined;
}

/** Returns the header includes that are Typst. Of those in LaTeX, pandoc can apply the new commands. */
export function takeHeaders({ job }: Manuscript): string {
  const includes = headerIncludes(job);
  const commands = includes
    .filter((include) => !isTypst(include))
    .flatMap(({ text }) => latexCommands(text).commands);
  const others = commands.map(({ code }) => code).filter((code) => !definedName(code));
  if (others.length > 0)
    leaveOut(job, `the LaTeX header "${excerpt(others.join(' '), EXCERPT_LENGTH)}" is left out`, 'pdf');
  return includes
    .filter(isTypst)
    .map(({ text }) => text)
    .join('\n');
}

function isTypst({ text, path }: HeaderInclude): boolean {
  return path ? TYPST_FILE.test(path) : /^\s*#[a-z]/.test(text);
}

function leaveOut(job: Job, message: string, ...keys: string[]): void {
  const details = { ...placeOfSetting(job, ...keys), remedy: 'It applies when the PDF is made with LaTeX.' };
  job.diagnostics.push(warning('typst-setting', message, details));
}
