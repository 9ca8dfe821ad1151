// A manuscript as a PDF through the embedded Typst.
import { join } from 'node:path';
import { RevError, warning } from '../../base/diagnostics.js';
import { readBytes } from '../../project/files.js';
import { embeddedPandoc, pandocInfo, type Pandoc } from '../../tools/pandoc/index.js';
import { charactersWithoutGlyph, compileTypst, type TypstMessage } from '../../tools/typst.js';
import { convert } from '../convert.js';
import { crossrefSettings } from '../../project/crossref.js';
import { buildFile, luaFilter } from '../lua.js';
import { markdownOf, type Manuscript } from '../manuscript.js';
import { warnOfUnusedEdits } from '../postprocess/index.js';
import { scratchFile } from '../scratch.js';
import { placeOfSetting } from '../settings.js';
import { tablesFilter } from '../tables/index.js';
import { warnOfShrunkTables } from '../tables/too-wide.js';
import type { Job } from '../types.js';
import type { StagedImages } from './images.js';
import { findText, locate } from './locate.js';
import { typstNotes, type MarginNote } from './notes.js';
import { settingSources, textSources, warnOfMissingGlyphs } from './sources.js';
import { takeHeaders, typstSettings, typstTemplate } from './typst-settings.js';
import { unusualCharacters } from './unicode.js';

/** Older writers use names of symbols that our Typst has dropped. */
const OLDEST_WRITER = [3, 8] as const;

export async function paperInTypst(
  manuscript: Manuscript,
  images: StagedImages,
  notes?: readonly MarginNote[],
): Promise<Buffer> {
  const { job } = manuscript;
  const { root } = job.project;
  warnOfUnusedEdits(job, 'a PDF made with Typst');
  const header = takeHeaders(manuscript);
  const body = (
    await convert(manuscript, { args: typstArguments(manuscript, images), pandoc: await writer() })
  ).toString();
  const own = [
    typstSettings(job, notes !== undefined),
    ...['pdf/paper.typ', 'pdf/fit.typ', 'tables/tables.typ'].map(buildFile),
    /#rev-(?:turned|table-note)/.test(body) ? buildFile('layout/layout.typ') : '',
  ];
  const source = [...own, notes ? typstNotes(notes) : '', header, body].join('\n');
  const files = new Map([...images.values()].map((name) => [name, readBytes(join(job.scratch, name))]));
  const result = await compileTypst({ source, root, files });
  if ('failure' in result) throw explain(job, source, result.failure, images);
  warnOfShrunkTables(manuscript, result.notes.join('\n'));
  for (const { message } of result.warnings) warnOfFont(job, message);
  warnOfMissingGlyphs(job, await charactersWithoutGlyph(unusualCharacters(source), root));
  // What raw Typst reads is not known, so the manuscript's own files stand for it.
  for (const [, name] of (markdownOf(manuscript) + header).matchAll(/"([^"\n]+\.\w{3,4})"/g))
    job.inputs.add(join(root, name!));
  return result.pdf;
}

async function writer(): Promise<Pandoc> {
  const pandoc = await pandocInfo();
  const [major = 0, minor = 0] = pandoc.version.split('.').map(Number);
  return (major - OLDEST_WRITER[0] || minor - OLDEST_WRITER[1]) >= 0 ? pandoc : embeddedPandoc();
}

function typstArguments(manuscript: Manuscript, images: StagedImages): string[] {
  const { job, labels, metadata } = manuscript;
  const { figureTitle, tableTitle, titleDelim } = crossrefSettings(job);
  const captionOf = (kind: string, number: string): string =>
    `${kind === 'fig' ? figureTitle : tableTitle} ${number}${titleDelim.trimEnd()} `;
  const raw = job.options.crossref === false ? [] : labels.filter(({ latex }) => latex);
  if (job.config.keywords.length > 0) metadata['rev-keywords'] = [metadata['keywords']].flat().join(', ');
  return [
    '--standalone',
    '--wrap=preserve',
    `--template=${typstTemplate(job) ?? scratchFile(job, '.typ', buildFile('pdf/template.typ'))}`,
    ...(job.config.pdf.toc ? ['--toc'] : []),
    tablesFilter(manuscript),
    luaFilter(job, ['pdf/images.lua', 'pdf/typst.lua'], {
      images: Object.fromEntries(images),
      captions: Object.fromEntries(raw.map(({ anchor, kind, number }) => [anchor, captionOf(kind, number)])),
    }),
  ];
}

function warnOfFont(job: Job, message: string): void {
  const family = /^unknown font family: (.*)/.exec(message)?.[1];
  const key = (['mainfont', 'sansfont', 'monofont'] as const).find(
    (name) => family !== undefined && job.config.pdf[name]?.toLowerCase() === family,
  );
  if (!key) return;
  const details = { ...placeOfSetting(job, 'pdf', key), remedy: 'Install the font, or name another.' };
  job.diagnostics.push(
    warning('missing-font', `the font "${job.config.pdf[key]}" is not installed`, details),
  );
}

function explain(
  job: Job,
  source: string,
  { message, file, line }: TypstMessage,
  images: StagedImages,
): RevError {
  const sources = [...textSources(job), ...settingSources(job)];
  const generated = source.split('\n')[(line ?? 0) - 1] ?? '';
  const image = /image/i.test(message)
    ? [...images].find(([, name]) => generated.includes(name))?.[0]
    : undefined;
  const culprit = image ?? /^unknown variable: (\S+)|"(@preview.+?)"/.exec(message)?.slice(1).find(Boolean);
  const place = file
    ? { file, line }
    : (findText(image ?? '', sources) ?? locate(source, { line, culprit }, sources));
  return new RevError('typst', `Typst: ${message}`, {
    ...place,
    remedy: 'Correct the text there, or build with LaTeX.',
  });
}
