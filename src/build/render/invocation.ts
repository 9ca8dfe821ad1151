// The command line of each tool, and where it leaves its documents.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { packageFile } from '../../base/package-files.js';
import type { Format } from '../../project/config.js';
import { isFile, isFolder } from '../../project/files.js';
import { readFrontMatter, readMetadataFile, textsOf } from '../../project/front-matter.js';
import {
  bookdownSettings,
  bookIn,
  quartoFolder,
  quartoSettings,
  valueAt,
} from '../../project/manuscript/books.js';
import { isMap } from '../../project/yaml.js';
import { findProgram } from '../../tools/run.js';
import type { Tool } from './tool.js';

/** Paths are those of the real project. */
export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly folder: string;
  /** Folders that the tool empties or fills with documents, and files that it expects to be absent. */
  readonly outputs: readonly string[];
}

export interface RenderRequest {
  readonly root: string;
  readonly format: Format;
  /** The path of the file that the tool starts from. */
  readonly main: string;
  /** The text of every section, the main one first. */
  readonly texts: readonly string[];
}

/** For each format: Quarto's name, the names that R's formats have, and those of rmarkdown and bookdown. */
const FORMAT_NAMES: Readonly<Record<Format, readonly [string, RegExp, string, string]>> = {
  docx: ['docx', /word|docx/, 'word_document', 'word_document2'],
  pdf: ['pdf', /pdf|_article$/, 'pdf_document', 'pdf_document2'],
  html: ['html', /html_document/, 'html_document', 'html_document2'],
  tex: ['latex', /latex_document/, 'latex_document', 'latex_document2'],
  beamer: ['beamer', /beamer/, 'beamer_presentation', 'beamer_presentation2'],
  pptx: ['pptx', /powerpoint|pptx/, 'powerpoint_presentation', 'powerpoint_presentation2'],
};

export function invocationOf(tool: Tool, request: RenderRequest): Invocation {
  if (tool.kind === 'command') return ownCommand(tool.words, request);
  const format = request.format === 'docx' ? tool.format : undefined;
  return tool.kind === 'quarto' ? quarto(request, format) : r(tool.kind, request, format);
}

function ownCommand([name = '', ...args]: readonly string[], { root }: RenderRequest): Invocation {
  const isPath = /[\\/]/.test(name);
  const program = isPath
    ? isFile(resolve(root, name))
      ? resolve(root, name)
      : undefined
    : findProgram(name);
  if (program) return { program, args, folder: root, outputs: [] };
  throw missing(
    name,
    `Install it, or correct \`render\` in rev.yaml. A script of the project is written ./${basename(name)}.`,
  );
}

function quarto({ main, format, texts }: RenderRequest, chosen: string | undefined): Invocation {
  const program = findProgram('quarto');
  if (!program)
    throw missing(
      'Quarto (quarto)',
      'Install it from quarto.org. The copy inside RStudio works too, once its folder is on PATH.',
    );
  const [folder, home] = [dirname(main), quartoFolder(dirname(main))];
  const settings = home === undefined ? undefined : quartoSettings(home);
  const [name] = FORMAT_NAMES[format];
  // A journal's extension has a format of its own, such as `apaquarto-docx`.
  const listed = [readFrontMatter(texts[0] ?? '')['format'], settings?.['format']].flatMap(namesIn);
  const to = chosen ?? listed.find((own) => own === name || own.endsWith(`-${name}`)) ?? name;
  const outputs = [...textsOf(valueAt(settings, 'project', 'output-dir')), '_book', '_manuscript', '_site'];
  const input = bookIn(folder)?.tool === 'quarto' ? [] : [asArgument(basename(main))];
  if (format === 'html' && input.length === 0)
    throw new RevError('usage', 'a Quarto book in HTML is a whole site', {
      remedy: 'Run `quarto render --to html`.',
    });
  return {
    program,
    args: ['render', ...input, '--to', to, ...(format === 'html' ? ['--embed-resources'] : [])],
    folder,
    outputs: outputs.map((own) => resolve(home ?? folder, own)),
  };
}

function r(kind: 'rmarkdown' | 'bookdown', request: RenderRequest, chosen: string | undefined): Invocation {
  const { root, main } = request;
  const program = findProgram('Rscript') ?? installedRscript();
  if (!program)
    throw missing('R (Rscript)', 'Install R from r-project.org, and in it the package rmarkdown.');
  const settings = bookdownSettings(dirname(main));
  const merged = textsOf(settings?.['book_filename'])[0]?.replace(/\.rmd$/i, '') ?? '_main';
  const outputs = kind === 'bookdown' ? [...textsOf(settings?.['output_dir']), '_book', `${merged}.Rmd`] : [];
  // R starts at the root, as in RStudio, so that the project's .Rprofile and renv apply.
  const input = relative(root, main);
  return {
    program,
    args: [
      packageFile('src', 'build', 'render', 'render.R'),
      kind,
      `./${input}`,
      chosen ?? rFormat(kind, request),
    ],
    folder: root,
    outputs: outputs.map((own) => resolve(dirname(main), own)),
  };
}

/** The document's own format of that kind, or else the nearest relative of those that it has. */
function rFormat(kind: string, { main, format, texts }: RenderRequest): string {
  const [, pattern, plain, numbered] = FORMAT_NAMES[format];
  const listed = [
    readFrontMatter(texts[0] ?? '')['output'],
    readMetadataFile(dirname(main), '_output.yml', '_output.yaml'),
  ].flatMap(namesIn);
  const own = listed.find((name) => pattern.test(name));
  if (own) return own;
  if (listed.some((name) => name.startsWith('papaja::')) && (format === 'docx' || format === 'pdf'))
    return `papaja::apa6_${format}`;
  const numbers = kind === 'bookdown' || listed.some((name) => name.startsWith('bookdown::'));
  return numbers || texts.some((text) => text.includes('\\@ref(')) ? `bookdown::${numbered}` : plain;
}

function namesIn(formats: unknown): string[] {
  return isMap(formats) ? Object.keys(formats) : textsOf(formats);
}

/** R's installer for Windows does not put it on PATH. */
function installedRscript(): string | undefined {
  const folder = process.env['ProgramFiles'] && join(process.env['ProgramFiles'], 'R');
  const versions = folder && isFolder(folder) ? readdirSync(folder).sort().reverse() : [];
  return versions.map((version) => join(folder ?? '', version, 'bin', 'Rscript.exe')).find(isFile);
}

function asArgument(name: string): string {
  return parse(name).name.startsWith('-') ? `./${name}` : name;
}

function missing(program: string, remedy: string): RevError {
  return new RevError('missing-program', `this manuscript is built by ${program}, which is not on PATH`, {
    remedy,
  });
}
