// What pandoc's Markdown has no words for: joined cells, notes under tables, and turned pages.
import { warning } from '../../base/diagnostics.js';
import { slice, type Splice } from '../../base/ranges.js';
import type { Table } from '../../markdown/types.js';
import { embeddedPandoc, pandocInfo, type Pandoc } from '../../tools/pandoc/index.js';
import { luaFilter } from '../lua.js';
import type { Manuscript, Pass } from '../manuscript.js';

/**
 * Characters that no text holds, by which spans.lua tells `<<` from an escaped one. They are no longer than
 * what they replace, since pandoc gives a table with long lines other widths.
 */
const SIGNS = { left: '\ufde0', up: '\ufde1', headerEnd: '\ufde2' } as const;
const HAS_SIGN = /[\ufde0-\ufde2]/;
const LAYOUT_FENCE = /:::.*\b(?:landscape|portrait|table-note)\b/;
const ORIENTATIONS = ['landscape', 'portrait'];

/** The bookmark with which blocks.lua opens a turned block in Word has this name and the orientation. */
export const TURN_BOOKMARK = 'revTurn';

export const markLayout: Pass = ({ job, sections }) => {
  for (const section of sections) {
    if (/<<|\^\^|===/.test(section.text)) section.edit(section.scan.tables.flatMap(signsOf));
    if (!LAYOUT_FENCE.test(section.text)) continue;
    for (const { kind, attributes, containers, start } of section.scan.blocks) {
      const name = attributes?.classes.find((written) => ORIENTATIONS.includes(written));
      if (kind !== 'div-fence' || !name || containers.length === 0) continue;
      job.diagnostics.push(
        warning('nested-page', `a ${name} block inside a list, quotation, cell or note turns no page`, {
          ...section.place(start),
          remedy: 'Start its ::: at the left margin.',
        }),
      );
    }
  }
};

function signsOf({ kind, rows, rules: [, headerEnd] }: Table): Splice[] {
  if (kind !== 'pipe') return [];
  const joined = rows
    .flatMap(({ cells }) => cells)
    .flatMap(({ joins, slots }) => (joins ? slots.map((slot) => ({ ...slot, text: SIGNS[joins] })) : []));
  return headerEnd ? [...joined, { ...headerEnd, text: `|${SIGNS.headerEnd}|` }] : joined;
}

/** The arguments for pandoc, which go before any filter that reads tables. */
export function layoutFilters({ job }: Manuscript, markdown: string): string[] {
  const settings = { turn: TURN_BOOKMARK, isCompiled: job.format !== 'tex' };
  return [
    ...(HAS_SIGN.test(markdown) ? [luaFilter(job, 'layout/spans.lua', SIGNS)] : []),
    ...(LAYOUT_FENCE.test(markdown) ? [luaFilter(job, 'layout/blocks.lua', settings)] : []),
  ];
}

/** pandoc 2.17 garbles a grid table whose cells span, so the embedded one reads such a manuscript. */
export async function pandocForGrids({ sections }: Manuscript): Promise<Pandoc | undefined> {
  const hasSpans = (text: string, table: Table): boolean => {
    const lines = slice(text, table).split('\n');
    const edges = (line: string): number => line.match(/^[\s>]*\+/.test(line) ? /\+/g : /\|/g)?.length ?? 0;
    const isDivided = table.rules.some((rule) => edges(slice(text, rule)) !== table.columns + 1);
    return isDivided || lines.some((line) => edges(line) <= table.columns || /^\|.*\+[-=]+\+/.test(line));
  };
  const isNeeded = sections.some(
    (section) =>
      section.text.includes('+--') &&
      section.scan.tables.some((table) => table.kind === 'grid' && hasSpans(section.text, table)),
  );
  return isNeeded && /^2\.1[78]\b/.test((await pandocInfo()).version) ? embeddedPandoc() : undefined;
}
