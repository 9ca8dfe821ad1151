// The settings of a PDF, from rev.yaml and from what pandoc-args say about the same things.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { warning } from '../../base/diagnostics.js';
import { asList } from '../../project/config.js';
import { isFile } from '../../project/files.js';
import { readTextFile } from '../../project/text-file.js';
import { placeOfSetting, userArguments } from '../settings.js';
import type { Job } from '../types.js';
import { fillVariables } from '../variables.js';
import { readPage, type Page } from './typst-page.js';

export type Settings = Pick<Job, 'config' | 'options' | 'format'>;
type Variable = string | number | readonly string[] | undefined;

export interface HeaderInclude {
  readonly text: string;
  /** Absent when the text stands in rev.yaml. */
  readonly path?: string;
}

/** The values that the user's arguments give a pandoc option, under any of its names. */
export function optionValues(job: Settings, ...names: string[]): string[] {
  return userArguments(job).flatMap((arg, index, args) =>
    names.flatMap((name) => {
      const prefix = name.startsWith('--') ? `${name}=` : name;
      return arg === name ? (args[index + 1] ?? []) : arg.startsWith(prefix) ? arg.slice(prefix.length) : [];
    }),
  );
}

/** What `-V key=value` or `-M key=value` sets. */
function userVariable(job: Settings, key: string): string[] {
  return optionValues(job, '--variable', '-V', '--metadata', '-M')
    .filter((pair) => pair.startsWith(`${key}=`) || pair.startsWith(`${key}:`))
    .map((pair) => pair.slice(key.length + 1));
}

/** Pandoc joins the values of a variable that is given twice, so ours give way to the user's. */
export function variableArguments(job: Settings, variables: Readonly<Record<string, Variable>>): string[] {
  return Object.entries(variables)
    .filter(([key]) => key === 'classoption' || userVariable(job, key).length === 0)
    .flatMap(([key, value]) =>
      asList<string | number>(value)
        .filter(Boolean)
        .map((item) => `--variable=${key}=${item}`),
    );
}

/** A key of `pdf`, unless the user's arguments set it. */
export function pdfSetting(job: Settings, key: keyof Job['config']['pdf']): string[] {
  const given = userVariable(job, key);
  return given.length > 0 ? given : asList<unknown>(job.config.pdf[key]).map(String);
}

/** A font size of `11` means `11pt`. */
export function withUnit(size: string): string {
  return size.replace(/^([\d.]+)\s*(?:pt)?$/, '$1pt');
}

/** The page as far as the settings say. `geometry` goes over theirs. */
export function pageOf(job: Settings, geometry: readonly string[] = []): Page {
  return readPage({
    geometry: [...pdfSetting(job, 'geometry'), ...geometry],
    classOptions: pdfSetting(job, 'classoption'),
    papersize: pdfSetting(job, 'papersize').at(-1),
    fontsize: withUnit(pdfSetting(job, 'fontsize').at(-1) ?? ''),
  });
}

export function hasTemplate(job: Settings): boolean {
  return Boolean(job.config.pdf.template) || optionValues(job, '--template').length > 0;
}

/** The absolute path of `pdf.template`. A name that is no file here may be in pandoc's data folder. */
export function templateOf(job: Job): string | undefined {
  const { template } = job.config.pdf;
  if (!template) return undefined;
  const path = resolve(job.project.root, template);
  job.inputs.add(path);
  return existsSync(path) ? path : template;
}

/** Each entry of `header-includes` is a file if it names one, and otherwise text. */
export function headerIncludes(job: Job): HeaderInclude[] {
  const { config } = job;
  const keys = job.format === 'beamer' ? [] : (['headerIncludes', 'header-includes'] as const);
  return [
    ...asList(config['header-includes']).flatMap((entry) => readInclude(job, entry, ['header-includes'])),
    ...keys.flatMap((key) =>
      asList(config.pdf[key]).flatMap((entry) => readInclude(job, entry, ['pdf', key])),
    ),
  ];
}

function readInclude(job: Job, entry: string, keys: readonly string[]): HeaderInclude[] {
  const name = entry.trim();
  const isCode = /^[\\%#`]|[\n{]/.test(name);
  // Pandoc's own `header-includes` are often fenced, to keep them from being read as Markdown.
  if (isCode || name === '') return [{ text: entry.replace(/^\s*`{3,}.*$/gm, '') }];
  const path = resolve(job.project.root, name);
  job.inputs.add(path);
  if (isFile(path)) return [{ text: readTextFile(path).text, path }];
  const details = {
    ...placeOfSetting(job, ...keys),
    remedy: 'Give a path from the folder of rev.yaml, or LaTeX.',
  };
  job.diagnostics.push(warning('missing-header', `the header file "${name}" does not exist`, details));
  return [];
}

export type MarginPiece = { readonly text: string } | { readonly field: 'page' | 'pages' };

/** The lines above and below the page. As in Word, the page number is added unless one of them has it. */
export function runningLines(job: Job): Record<'header' | 'footer', MarginPiece[][]> {
  const { header, footer } = job.config.pdf;
  const number = `${header} ${footer}`.includes('{{page}}') ? undefined : '{{page}}';
  const piecesOf = (line: string): MarginPiece[] =>
    fillVariables(line, job)
      .split(/\{\{(pages?)\}\}/)
      .map((text, index) => (index % 2 === 1 ? { field: text as 'page' | 'pages' } : { text }));
  const lines = (...written: (string | undefined)[]): MarginPiece[][] =>
    written.flatMap((line) => (line ? [piecesOf(line)] : []));
  return { header: lines(header), footer: lines(footer, number) };
}
