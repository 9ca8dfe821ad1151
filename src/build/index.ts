// Builds a project's formats side by side. This module stays light, so that a build with nothing to do is instant.
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import type { Format } from '../project/config.js';
import { readSections, type Project } from '../project/project.js';
import { chooseFormats, type WriterChoice } from './formats.js';
import { buildKey, reusableBuild } from './last-build.js';
import { updatePaper } from './paper.js';
import { chooseTool } from './render/tool.js';
import { buildSettings } from './settings.js';
import type { BuildOptions, BuildResult, FormatResult } from './types.js';

/** Warnings about the machine or the folder, which say nothing against the document. */
const NOTICE = /^(?:output-changed|pdf-engine|pandoc-crossref|scripts-skipped|postprocess-skipped)$/;

/** For `buildProject`, whose `writerOf` also knows the Word files that carry a review. */
export async function buildFormats(
  project: Project,
  options: BuildOptions,
  writerOf: WriterChoice,
): Promise<BuildResult> {
  const tool = chooseTool(project.root, project.config, project.sections);
  // The author's tool is asked only for what a review needs, since each format runs all their code.
  const asked = formatsFor(tool && !options.formats?.length ? { ...options, formats: ['docx'] } : options);
  const sections = readSections(project);
  if (sections.length === 0) {
    throw new RevError('no-sections', 'there is nothing to build', {
      file: project.configFile?.path ?? project.root,
      remedy: 'Write a Markdown file, and list it under `sections` in rev.yaml.',
    });
  }
  const { config, warnings } = await buildSettings(project, options);
  const keepsTex = config.tex['keep-tex'] && asked.includes('pdf') && !asked.includes('tex');
  const formats: Format[] = keepsTex ? [...asked, 'tex'] : asked;
  const shared = { project, options, sections, config };
  const pending = new Set<Format>();
  const build = async (format: Format): Promise<FormatResult> => {
    const plan = { ...shared, format };
    // Code may read any file, so only its own caches can tell what is up to date.
    const key = tool ? undefined : buildKey(plan);
    const reused = options.force ? undefined : reusableBuild(plan, key);
    if (reused) return reused;
    options.onProgress?.([...pending.add(format)]);
    const { runJob } = await import('./job.js');
    const result = await runJob(plan, key, writerOf);
    pending.delete(format);
    options.onProgress?.([...pending]);
    return result;
  };
  const results = await Promise.all(formats.map(build));
  const isStale = results.some(({ status }) => status !== 'unchanged');
  const diagnostics = [...warnings, ...(tool ? [] : await updatePaper(shared, isStale))];
  if (options.strict)
    diagnostics.push(
      ...strictFailure([...project.warnings, ...results.flatMap((result) => result.diagnostics)]),
    );
  const ok =
    results.every(({ status }) => status !== 'failed') &&
    diagnostics.every(({ severity }) => severity !== 'error');
  return { ok, formats: results, diagnostics };
}

function strictFailure(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (!diagnostics.some(({ severity, rule }) => severity === 'warning' && !NOTICE.test(rule))) return [];
  const message = 'the build is not faithful to the manuscript, and --strict was given';
  return [{ severity: 'error', rule: 'strict', message, remedy: 'Settle the warnings above.' }];
}

function formatsFor(options: BuildOptions): Format[] {
  if (!options.showChanges) return chooseFormats(options.formats);
  if (!options.formats?.length || chooseFormats(options.formats).includes('docx')) return ['docx'];
  throw new RevError('usage', '--show-changes writes a Word file, but docx is not among the formats', {
    remedy: 'Run `rev build docx --show-changes`.',
  });
}
