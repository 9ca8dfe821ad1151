// The formats that rev builds. Each is one module, loaded only when it has work to do.
import { RevError } from '../base/diagnostics.js';
import { nearest } from '../base/words.js';
import type { Format } from '../project/config.js';
import { toolOf } from './render/tool.js';
import type { Job, Writer } from './types.js';

const WRITERS: Readonly<Record<Format, () => Promise<Writer>>> = {
  pdf: () => import('./pdf/index.js'),
  docx: () => import('./docx/index.js'),
  html: () => import('./html/index.js'),
  tex: () => import('./pdf/tex.js'),
  beamer: () => import('./slides/beamer.js'),
  pptx: () => import('./slides/pptx.js'),
};

export type WriterChoice = (job: Job) => Promise<Writer>;

export const writerOf: WriterChoice = (job) =>
  job.format !== 'docx' && toolOf(job) ? import('./render/index.js') : WRITERS[job.format]();

const DEFAULT: readonly Format[] = ['pdf', 'docx'];
const ALL: readonly Format[] = ['pdf', 'docx', 'tex'];

/** The formats that the names stand for, each once. */
export function chooseFormats(names: readonly string[] = []): Format[] {
  const asked = names.map((name) => name.toLowerCase()).flatMap((name) => (name === 'all' ? ALL : name));
  const known = Object.keys(WRITERS);
  return [...new Set(asked.length > 0 ? asked : DEFAULT)].map((name) => {
    if (known.includes(name)) return name as Format;
    const [near] = nearest(name, known, 2);
    throw new RevError('unknown-format', `there is no format "${name}"`, {
      remedy: `${near ? `Did you mean ${near}? ` : ''}The formats are ${known.join(', ')} and all.`,
    });
  });
}
