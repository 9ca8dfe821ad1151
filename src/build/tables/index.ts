// The `tables` settings, for LaTeX and Typst.
import { asList } from '../../project/config.js';
import { luaFilter } from '../lua.js';
import type { Manuscript } from '../manuscript.js';

export function tablesFilter({ job, target }: Manuscript): string {
  const { nowrap, align = {}, small } = job.config.tables;
  return luaFilter(job, ['tables/cells.lua', 'tables/breaks.lua', 'tables/tables.lua'], {
    nowrap: asList(nowrap),
    align: Object.entries(align).map(([name, side]) => ({ name, side })),
    small,
    asksForRoom: target === 'latex' && job.format === 'pdf',
  });
}
