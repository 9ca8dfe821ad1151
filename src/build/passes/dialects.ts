// What pandoc would read otherwise than the author and the scanner do, much of it from neighbouring tools.
import type { Splice } from '../../base/ranges.js';
import { attributesAt } from '../../markdown/attributes.js';
import { warnOfForeignSyntax } from '../../markdown/foreign-syntax.js';
import { findInlines } from '../../markdown/scan.js';
import { readTextFile } from '../../project/text-file.js';
import { bibliographiesOf } from '../citations.js';
import type { SectionText } from '../section-text.js';
import type { Pass } from '../manuscript.js';
import type { Job } from '../types.js';

const CHUNK_FENCE = /^([ \t]*(?:`{3,}|~{3,})[ \t]*)\{(\w+)[^\n]*\}/;

export const respellDialects: Pass = async ({ job, sections }) => {
  const aliases = await aliasesOf(job);
  job.diagnostics.push(
    ...warnOfForeignSyntax(
      sections.map((own) => ({ scan: own.scan, isRun: false, place: (at) => own.place(at) })),
    ),
  );
  for (const section of sections) {
    section.edit([...chunkFences(section), ...adjoiningBrackets(section)]);
    if (aliases.size > 0) section.edit(aliasedKeys(section, aliases));
  }
};

/** R Markdown's `{r setup, echo=FALSE}` is no attribute list, so pandoc would set the code as prose. */
function chunkFences({ scan, text }: SectionText): Splice[] {
  return scan.blocks.flatMap(({ kind, start, end }) => {
    const [written, fence = '', language = ''] =
      (kind === 'code' && CHUNK_FENCE.exec(text.slice(start, end))) || [];
    if (!written || attributesAt(text, start + fence.length)) return [];
    return { start: start + fence.length, end: start + written.length, text: language };
  });
}

/** In `[@a][@b]` and `[@a][^1]` pandoc sees a link without a target, and prints the first brackets. */
function adjoiningBrackets({ scan, text }: SectionText): Splice[] {
  if (!text.includes('][')) return [];
  return findInlines(scan, 'citation')
    .filter(({ bracketed, end }) => bracketed && text[end] === '[')
    .map(({ end }) => ({ start: end, end, text: '<!---->' }));
}

/** biblatex's `ids` gives an entry further keys, which citeproc does not know. */
async function aliasesOf(job: Job): Promise<Map<string, string>> {
  const paths = bibliographiesOf(job);
  if (!paths.some((path) => /\bids\s*=/i.test(readTextFile(path).text))) return new Map();
  const { entries } = (await import('../../references/bibliography.js')).readBibliographyKeys(paths);
  const aliases = new Map(entries.flatMap(({ key, aliases }) => aliases.map((alias) => [alias, key])));
  for (const { key } of entries) aliases.delete(key);
  return aliases;
}

function aliasedKeys({ scan }: SectionText, aliases: ReadonlyMap<string, string>): Splice[] {
  return findInlines(scan, 'citation')
    .flatMap(({ keys }) => keys)
    .flatMap(({ key, start, end }) =>
      aliases.has(key) ? { start, end, text: `@{${aliases.get(key)}}` } : [],
    );
}
