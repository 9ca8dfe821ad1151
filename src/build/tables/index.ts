// The `tables` settings, for LaTeX and Typst.
import { asList } from '../../project/config.js';
import { luaFilter } from '../lua.js';
import type { Job } from '../types.js';

export function tablesFilter(job: Job): string {
  const { nowrap, align = {}, small } = job.config.tables;
  return luaFilter(job, ['tables/cells.lua', 'tables/tables.lua'], {
    nowrap: asList(nowrap),
    align: Object.entries(align).map(([name, side]) => ({ name, side })),
    small,
  });
}
