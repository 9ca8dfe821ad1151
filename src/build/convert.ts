// The one pandoc run that turns a prepared manuscript into a format.
import { warning } from '../base/diagnostics.js';
import { crossrefSettings } from '../project/crossref.js';
import { runPandoc, type Pandoc } from '../tools/pandoc/index.js';
import { citationArguments } from './citations.js';
import { layoutFilters, pandocForGrids } from './layout/index.js';
import { checkOutput } from './losses/index.js';
import { droppedRawCode, isRawCodeReport, rawCodeFilter } from './losses/raw-code.js';
import { reportLosses } from './losses/report.js';
import { luaFilter } from './lua.js';
import { markdownOf, type Manuscript } from './manuscript.js';
import { explainFailure, explainWarnings } from './pandoc-messages.js';
import { rawLatexFilter } from './passes/definitions.js';
import { listsFilter } from './passes/lists.js';
import { scratchFile } from './scratch.js';
import { userArguments } from './settings.js';
import type { Job } from './types.js';

/** Whatever filters/numbers.lua acts on. Without any of it, pandoc is spared a walk over the document. */
const NEEDS_NUMBERS = /rev-label=|\{\.(?:rr\}|rev\d)|\{=revtex\}|\\(?:text)?color/i;

const HTML_BREAK = /<br\s*\/?>/i;

export interface ConvertOptions {
  /** The format's own arguments. Its filters run after numbers and citations are resolved, and before the user's. */
  readonly args?: readonly string[];
  /** Extensions of the Markdown reader, such as `+lists_without_preceding_blankline`. */
  readonly extensions?: string;
  /** In place of the pandoc that would be chosen. */
  readonly pandoc?: Pandoc;
}

/** Adds pandoc's warnings, with their file and line, to the job's diagnostics. */
export async function convert(manuscript: Manuscript, conversion: ConvertOptions = {}): Promise<Buffer> {
  const { job, target, metadata, preamble } = manuscript;
  const input = markdownOf(manuscript);
  const pandoc = conversion.pandoc ?? (await pandocForGrids(manuscript));
  const citations = await citationArguments(manuscript);
  const source = input + JSON.stringify(metadata);
  const args = [
    `--metadata-file=${scratchFile(job, '.yaml', JSON.stringify(metadata))}`,
    ...rawLatexFilter(manuscript),
    ...(source.includes('{.r-') ? [luaFilter(job, 'filters/styles.lua')] : []),
    ...(NEEDS_NUMBERS.test(source) ? [numbersFilter(manuscript)] : []),
    ...(HTML_BREAK.test(source) ? [luaFilter(job, 'filters/breaks.lua')] : []),
    ...layoutFilters(manuscript, input),
    ...citations,
    ...(input.includes(' rev-works=') ? [luaFilter(job, 'filters/reference-lists.lua')] : []),
    ...listsFilter(manuscript, input),
    ...(input.includes('.rev-panels') && target !== 'pptx' ? [luaFilter(job, 'filters/panels.lua')] : []),
    ...(conversion.args ?? []),
    ...(preamble.length > 0 ? [`--include-in-header=${scratchFile(job, '.tex', preamble.join('\n'))}`] : []),
    ...withoutOurWork(job, citations.length > 0),
    ...rawCodeFilter(manuscript),
  ];
  const from = `markdown${conversion.extensions ?? ''}`;
  job.options.onLog?.(['pandoc', `--from=${from}`, `--to=${target}`, ...args].join(' '));
  const request = { input, from, to: target, args, cwd: job.project.root };
  const { output, warnings } = await runPandoc(request, pandoc).catch((error: unknown) => {
    throw explainFailure(manuscript, error);
  });
  job.diagnostics.push(
    ...explainWarnings(
      manuscript,
      warnings.filter((message) => !isRawCodeReport(message)),
    ),
  );
  reportLosses(job, droppedRawCode(manuscript, warnings.filter(isRawCodeReport)));
  // An archive is checked once it has been opened.
  if (target !== 'docx') checkOutput(manuscript, target === 'pptx' ? '' : output.toString());
  return output;
}

function numbersFilter({ job, labels, macros }: Manuscript): string {
  const { figureTitle, tableTitle, titleDelim, linkReferences } = crossrefSettings(job);
  return luaFilter(job, 'filters/numbers.lua', {
    enabled: job.options.crossref !== false,
    labels: labels.map(({ kind, number, anchor }) => ({ kind, number, anchor })),
    macros,
    titles: { fig: figureTitle, tbl: tableTitle },
    delimiter: titleDelim,
    link: linkReferences,
  });
}

/** The user's arguments, less those that would number or cite everything a second time, and those for the PDF engine, which we run. */
function withoutOurWork(job: Job, cites: boolean): string[] {
  const args = userArguments(job);
  const isCrossref = (arg = ''): boolean =>
    /^(?:--filter=|-F|[^-].*[\\/])?pandoc-crossref(?:\.exe)?$/.test(arg);
  const dropsCrossref = job.options.crossref !== false && args.some(isCrossref);
  if (dropsCrossref) {
    const remedy = 'Take it out of pandoc-args, or build with --no-crossref.';
    job.diagnostics.push(
      warning('pandoc-crossref', 'pandoc-crossref is left out, since rev does the numbering', { remedy }),
    );
  }
  return args.filter((arg, index) => {
    if (/^(?:--citeproc|-C)$/.test(arg)) return !cites;
    if (arg.startsWith('--pdf-engine') || /^--pdf-engine(?:-opt)?$/.test(args[index - 1] ?? '')) return false;
    return !(dropsCrossref && isCrossref(/^(?:--filter|-F)$/.test(arg) ? args[index + 1] : arg));
  });
}
