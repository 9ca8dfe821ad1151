// Where outputs go, and what they are called.
import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { slugOf, type Format } from '../project/config.js';
import type { Job } from './types.js';

/** What follows the document's name. */
const ENDINGS: Readonly<Record<Format, { suffix?: string; extension: string }>> = {
  pdf: { extension: '.pdf' },
  docx: { extension: '.docx' },
  html: { extension: '.html' },
  tex: { extension: '.tex' },
  beamer: { suffix: '-slides', extension: '.pdf' },
  pptx: { extension: '.pptx' },
};
/** Only these are taken off a given name, so that `v1.2` keeps its dot. */
const EXTENSION = /\.(?:pdf|docx?|tex|html?|pptx?|md)$/i;
/** Where docrev puts its outputs. */
const OUTPUT_FOLDER = 'output';

type Naming = Pick<Job, 'project' | 'config' | 'options' | 'format'>;

/** The absolute path of the format's output that has this suffix. */
export function outputPath(job: Naming, suffix = ''): string {
  const spec = ENDINGS[job.format];
  const stem = `${stemOf(job, job.format)}${spec.suffix ?? ''}${suffix}${spec.extension}`;
  return isAbsolute(stem) ? resolve(stem) : resolve(outputFolder(job), stem);
}

function stemOf({ config, options }: Naming, format: string): string {
  const given = options.output || (config.output as Record<string, string | undefined>)[format];
  if (!given) return slugOf(config.title);
  return /[\\/]$/.test(given) ? given + slugOf(config.title) : given.replace(EXTENSION, '');
}

/** Beside rev.yaml, unless `outputDir` says otherwise or this document was built into `output/` before. */
function outputFolder(job: Naming): string {
  const { root } = job.project;
  if (job.config.outputDir !== undefined) return resolve(root, job.config.outputDir);
  const earlier = Object.entries(ENDINGS).some(([format, { suffix = '', extension }]) =>
    [stemOf(job, format), stemOf({ ...job, options: {} }, format)].some((stem) =>
      existsSync(join(root, OUTPUT_FOLDER, stem + suffix + extension)),
    ),
  );
  return earlier ? join(root, OUTPUT_FOLDER) : root;
}
