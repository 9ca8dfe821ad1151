// The formats that rev builds. Each is one module, loaded only when it has work to do.
import { RevError } from '../base/diagnostics.js';
import { nearest } from '../base/words.js';
import type { Format } from '../project/config.js';
import type { Writer } from './types.js';

export interface FormatSpec {
  /** What follows the document's name. */
  readonly suffix?: string;
  readonly extension: string;
  load(): Promise<Writer>;
}

export const FORMAT_SPECS: Readonly<Partial<Record<Format, FormatSpec>>> = {
  pdf: { extension: '.pdf', load: () => import('./pdf/index.js') },
  docx: { extension: '.docx', load: () => import('./docx/index.js') },

  html: { extension: '.html', load: () => import('./html/index.js') },
  tex: { extension: '.tex', load: () => import('./pdf/tex.js') },
  beamer: { suffix: '-slides', extension: '.pdf', load: () => import('./slides/beamer.js') },
  pptx: { extension: '.pptx', load: () => import('./slides/pptx.js') },
};

const DEFAULT: readonly Format[] = ['pdf', 'docx'];
const ALL: readonly Format[] = ['pdf', 'docx', 'tex'];

/** The formats that the names stand for, each once. */
export function chooseFormats(names: readonly string[] = []): Format[] {
  const asked = names.map((name) => name.toLowerCase()).flatMap((name) => (name === 'all' ? ALL : name));
  const known = Object.keys(FORMAT_SPECS);
  return [...new Set(asked.length > 0 ? asked : DEFAULT)].map((name) => {
    if (known.includes(name)) return name as Format;
    const [near] = nearest(name, known, 2);
    throw new RevError('unknown-format', `there is no format "${name}"`, {
      remedy: `${near ? `Did you mean ${near}? ` : ''}The formats are ${known.join(', ')} and all.`,
    });
  });
}
