// Outside LaTeX, `\listoffigures`, `\listoftables` and `\tableofcontents` become divs, which filters/lists.lua fills.
import type { Splice } from '../../base/ranges.js';
import type { Block } from '../../markdown/types.js';
import { termsOf } from '../../project/terms.js';
import { fieldsOf } from '../docx/fields.js';
import { luaFilter } from '../lua.js';
import type { Manuscript, Pass } from '../manuscript.js';

const KINDS: ReadonlyMap<string, string> = new Map([
  ['listoffigures', 'fig'],
  ['listoftables', 'tbl'],
  ['tableofcontents', 'sec'],
]);
const FORMATS = ['docx', 'html', 'typst'];
const ALONE_IN_FENCE = /^[`~].*\{=(?:la)?tex\}\s*\\([a-z]+)\s*[`~]+$/;

export const markLists: Pass = ({ target, sections }) => {
  if (!FORMATS.includes(target)) return;
  for (const section of sections.filter(({ text }) => /\\(?:listof|tableofcontents)/.test(text)))
    section.edit(section.scan.blocks.flatMap((block) => listsIn(section.text, block)));
};

function listsIn(text: string, { kind, start, end, inlines, containers }: Block): Splice[] {
  const fenced = kind === 'raw' ? ALONE_IN_FENCE.exec(text.slice(start, end))?.[1] : undefined;
  const commands = fenced
    ? [{ name: fenced, start, end }]
    : inlines.filter((inline) => inline.kind === 'tex');
  if (containers.length > 0 || kind === 'heading') return [];
  return commands
    .filter(({ name }) => KINDS.has(name))
    .map((command) => ({
      start: command.start,
      end: command.end,
      text: `\n\n::: {.rev-list kind=${KINDS.get(command.name)}}\n:::\n\n`,
    }));
}

/** The argument for pandoc, if there is a list. It follows citeproc, since a caption may cite. */
export function listsFilter(manuscript: Manuscript, markdown: string): string[] {
  if (!markdown.includes('{.rev-list')) return [];
  const { job, labels } = manuscript;
  const { listOfFigures, listOfTables, contents } = termsOf(job.config);
  const fields = fieldsOf(manuscript);
  return [
    luaFilter(job, 'filters/lists.lua', {
      titles: { fig: listOfFigures, tbl: listOfTables, sec: contents },
      labels: labels.map(({ kind, anchor }, index) => ({
        kind,
        anchor,
        counter: fields[index]?.sequence?.split(' ')[1],
      })),
    }),
  ];
}
