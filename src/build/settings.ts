// The settings of one build.
import type { Diagnostic, DiagnosticDetails } from '../base/diagnostics.js';
import type { WrittenConfig } from '../project/config-schema.js';
import { pandocArguments, resolveConfig, type Config, type Format } from '../project/config.js';
import type { Project } from '../project/project.js';
import { lineOfKey } from '../project/yaml.js';
import type { BuildOptions, Job } from './types.js';

/** Defaults, then the journal's formatting, then rev.yaml, then the options. */
export async function buildSettings(
  project: Project,
  options: BuildOptions,
): Promise<{ config: Config; warnings: Diagnostic[] }> {
  const { layer, warnings } =
    (options.journal ?? project.written.journal) === undefined
      ? { layer: {}, warnings: [] }
      : (await import('../project/journals/journals.js')).chooseJournal(project, options.journal);
  const config = resolveConfig(layer, project.written, optionsLayer(options));
  if (options.scripts !== false) return { config, warnings };
  const safe = (await import('./project-code.js')).withoutProjectCode(config, project);
  return { config: safe.config, warnings: [...warnings, ...safe.warnings] };
}

function optionsLayer({ toc, theme, colortheme, aspectratio }: BuildOptions): WrittenConfig {
  const beamer = Object.entries({ theme, colortheme, aspectratio }).filter(
    ([, value]) => value !== undefined,
  );
  return { beamer: Object.fromEntries(beamer), ...(toc && { pdf: { toc }, docx: { toc }, html: { toc } }) };
}

/** The user's own arguments for pandoc: the top level's, the format's, then the command line's. */
export function userArguments(job: Pick<Job, 'config' | 'options'> & { format: Format }): string[] {
  return [...pandocArguments(job.config, [job.format]), ...(job.options.pandocArgs ?? [])];
}

/** Where rev.yaml sets a key, for a diagnostic. */
export function placeOfSetting(
  { project }: Pick<Job, 'project'>,
  ...keys: (string | number)[]
): DiagnosticDetails {
  const file = project.configFile;
  return file ? { file: file.path, line: lineOfKey(file.text, keys) } : {};
}

/** True when the user's own arguments give pandoc a document to take its styles from. */
export function passesReferenceDoc(job: Job): boolean {
  return userArguments(job).some((arg) => arg.startsWith('--reference-doc'));
}

/** `A4paper` is `a4`, and `US Letter` is `letter`. */
export function paperName(written: string): string {
  return written.toLowerCase().replace(/^us[ -]?|paper$/g, '');
}
