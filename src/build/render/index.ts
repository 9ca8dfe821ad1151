// Has Quarto, R or the author's own command build the manuscript, in a mirror of the project.
import { mkdtempSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, parse, relative, resolve } from 'node:path';
import { RevError, warning } from '../../base/diagnostics.js';
import type { Format } from '../../project/config.js';
import { isInside, readBytes } from '../../project/files.js';
import { textIfReadable } from '../../project/front-matter.js';
import { quartoFolder } from '../../project/manuscript/books.js';
import { run } from '../../tools/run.js';
import { placeOfSetting } from '../settings.js';
import type { Job, Output } from '../types.js';
import { invocationOf, type Invocation } from './invocation.js';
import { failure, warningsIn } from './messages.js';
import { Mirror } from './mirror.js';
import { keepResults, resultFolders } from './results.js';
import { resolvedSources } from './sources.js';
import { describeTool, toolOf, type Tool } from './tool.js';

const EXTENSIONS: Readonly<Record<Format, string>> = {
  docx: '.docx',
  pdf: '.pdf',
  html: '.html',
  tex: '.tex',
  beamer: '.pdf',
  pptx: '.pptx',
};

/** Renders share the project's caches, so each waits for the one before. */
let latest: Promise<unknown> = Promise.resolve();

/** As the writer of any format but Word. */
export async function render(job: Job): Promise<Output[]> {
  const tool = toolOf(job);
  return tool ? [{ content: await renderWithTool(job, tool) }] : [];
}

/** `texts` stand for the sections, one each. */
export function renderWithTool(job: Job, tool: Tool, texts?: readonly string[]): Promise<Buffer> {
  const next = latest.then(() => renderInMirror(job, tool, texts));
  latest = Promise.allSettled([next]);
  return next;
}

async function renderInMirror(job: Job, tool: Tool, given: readonly string[] | undefined): Promise<Buffer> {
  const { root } = job.project;
  const texts = resolvedSources(job, tool, given);
  const [main = root] = texts.keys();
  const [name, extension] = [describeTool(tool), EXTENSIONS[job.format]];
  const call = invocationOf(tool, { root, main, format: job.format, texts: [...texts.values()] });
  const named = tool.output?.toLowerCase().endsWith(extension) ? resolve(root, tool.output) : undefined;
  const mirror = mirrorOf(
    job,
    texts,
    named ?? join(dirname(main), parse(main).name + extension),
    call.outputs,
  );
  warnOfUnusedSettings(job, name);

  const { code, printed } = await runIn(mirror, call, job);
  const written = mirror.written();
  const isToday = !given && job.sections.every(({ path, text }) => textIfReadable(path) === text);
  keepResults(
    { root, main, mirror, keepsNewFiles: code === 0 && isToday && tool.kind !== 'command' },
    written,
  );
  if (code !== 0) throw failure(printed, name, main);
  job.diagnostics.push(...warningsIn(printed, name, main));

  const documents = written.filter((path) =>
    named ? path === named : extname(path).toLowerCase() === extension,
  );
  const document = likeliest(documents, mirror, main);
  if (document) return readBytes(mirror.pathOf(document));
  const wanted = named ? relative(root, named) : `${extension} file`;
  throw new RevError('render-failed', `${name} wrote no ${wanted}`, {
    ...placeOfSetting(job, 'render'),
    remedy: 'Check the command, or name its document under `render` in rev.yaml, as `output`.',
  });
}

/** `document` is where the tool is expected to write, and `outputs` are the other places where it may. */
function mirrorOf(
  job: Job,
  texts: ReadonlyMap<string, string>,
  document: string,
  outputs: readonly string[],
): Mirror {
  const { root } = job.project;
  const [main = root] = texts.keys();
  const settings = join(quartoFolder(dirname(main)) ?? root, '_quarto.yml');
  const top = outermost(root, [...texts.keys(), document, settings]);
  const leftOut = [document, ...outputs].filter((path) => isInside(top, path) && !isInside(path, main));
  const copied = [...resultFolders(texts.keys()), '_extensions'];
  const mirror = new Mirror(mkdtempSync(join(job.scratch, 'project-')), { top, texts, leftOut, copied });
  mirror.fill();
  return mirror;
}

async function runIn(
  mirror: Mirror,
  call: Invocation,
  { options }: Job,
): Promise<{ code: number | null; printed: string }> {
  options.onLog?.([basename(call.program), ...call.args].join(' '));
  const cwd = mirror.pathOf(call.folder);
  // A script of the project may find the manuscript by its own place.
  const program = isInside(mirror.plan.top, call.program) ? mirror.pathOf(call.program) : call.program;
  const { code, stdout, stderr } = await run(program, call.args, { cwd, env: { PWD: cwd } });
  const printed = mirror.withRealPaths(`${stdout.toString()}\n${stderr}`);
  for (const line of printed.split(/[\r\n]+/)) if (line.trim() !== '') options.onLog?.(line);
  return { code, printed };
}

/** The root, or the nearest folder above it that holds all these files. */
function outermost(root: string, paths: readonly string[]): string {
  const holdsAll = paths.every((path) => isInside(root, path));
  return holdsAll || dirname(root) === root ? root : outermost(dirname(root), paths);
}

/** The manuscript's code may write Word files of its own, such as a table. The tool writes its document last. */
function likeliest(paths: readonly string[], mirror: Mirror, main: string): string | undefined {
  const rank = (path: string): number =>
    Number(mirror.isLeftOut(path)) + Number(parse(path).name === parse(main).name);
  const time = (path: string): number => statSync(mirror.pathOf(path)).mtimeMs;
  return paths.toSorted((a, b) => rank(b) - rank(a) || time(b) - time(a))[0];
}

/** rev's own styling is part of its own build. */
function warnOfUnusedSettings(job: Job, tool: string): void {
  const { options, project, format } = job;
  const own = Object.keys(project.written[format] ?? {}).filter((key) => key !== 'keepComments');
  const unused = Object.entries({
    '--journal': options.journal,
    '--toc': options.toc,
    '--dual': options.dual && format !== 'docx',
    '--pandoc-arg': options.pandocArgs?.length,
    [`\`${format}\` in rev.yaml`]: own.length,
    '`pandoc-args` in rev.yaml': project.written['pandoc-args'] ?? project.written.pandocArgs,
  }).flatMap(([name, value]) => (value ? name : []));
  if (unused.length === 0) return;
  const remedy = 'Set this in the front matter, as that tool documents it.';
  job.diagnostics.push(
    warning('unused-setting', `${tool} builds the document, so ${unused.join(', ')} has no effect`, {
      remedy,
    }),
  );
}
