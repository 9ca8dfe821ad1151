// The `tables` settings, for LaTeX and Typst.
import { asList } from '../../project/config.js';
import { luaFilter } from '../lua.js';
import type { Manuscript } from '../manuscript.js';
import { hasTemplate, pageOf, pdfSetting } from '../pdf/settings.js';
import type { Job } from '../types.js';

/** A letter's average width in the default font, as a share of its size. */
const LETTER_WIDTH = 0.52;
/** Another font may have letters this much wider. */
const UNKNOWN_FONT = 1.25;
/** In characters: one of two columns, which a template or a journal's class may have. */
const UNKNOWN_LINE = 35;
const FILES = ['cells', 'columns', 'breaks', 'tables'].map((name) => `tables/${name}.lua`);

export function tablesFilter({ job, target }: Manuscript): string {
  const { nowrap, align = {}, small } = job.config.tables;
  return luaFilter(job, FILES, {
    nowrap: asList(nowrap),
    align: Object.entries(align).map(([name, side]) => ({ name, side })),
    small,
    line: lineLength(job),
    isCompiled: job.format === 'pdf',
    asksForRoom: target === 'latex' && job.format === 'pdf',
  });
}

/** How many characters a line surely holds. A table that may be wider is measured by the engine. */
function lineLength(job: Job): number {
  const { width, margin, columns, fontsize, ignored } = pageOf(job);
  const isKnown = !hasTemplate(job) && pdfSetting(job, 'documentclass').at(-1) === 'article';
  if (job.format === 'pdf' && (!isKnown || ignored.length > 0)) return UNKNOWN_LINE;
  const letter = fontsize * LETTER_WIDTH * (pdfSetting(job, 'mainfont').length > 0 ? UNKNOWN_FONT : 1);
  return Math.floor((width - margin.left - margin.right) / columns / letter);
}
