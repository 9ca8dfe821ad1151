// The `tables` settings, for LaTeX and Typst.
import { asList } from '../../project/config.js';
import { luaFilter } from '../lua.js';
import type { Job } from '../types.js';

/** The arguments that apply the settings; none when there are none. */
export function tableArguments(job: Job): string[] {
  const { small } = job.config.tables;
  const nowrap = asList(job.config.tables.nowrap);
  const align = Object.entries(job.config.tables.align ?? {}).map(([name, side]) => ({ name, side }));
  if (!small && nowrap.length === 0 && align.length === 0) return [];
  return [luaFilter(job, ['tables/cells.lua', 'tables/tables.lua'], { nowrap, align, small })];
}
