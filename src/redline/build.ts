// The build that users run: its Word file can carry the review. Like build/index.ts, this module stays light.
import { writerOf } from '../build/formats.js';
import { buildFormats } from '../build/index.js';
import type { BuildOptions, BuildResult, Job } from '../build/types.js';
import type { Project } from '../project/project.js';

/** Attempts every format. One that fails is reported in the result; only a fault common to all is thrown. */
export function buildProject(project: Project, options: BuildOptions = {}): Promise<BuildResult> {
  return buildFormats(project, options, (job) => (showsReview(job) ? import('./index.js') : writerOf(job)));
}

function showsReview({ format, options, config, sections }: Job): boolean {
  const keepsComments = config.docx.keepComments && sections.some(({ text }) => text.includes('{>>'));
  return format === 'docx' && Boolean(options.showChanges || options.dual || keepsComments);
}
