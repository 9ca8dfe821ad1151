// From section texts to a finished Word document in memory.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { warning } from '../../base/diagnostics.js';
import type { DocxPackage } from '../../docx/package.js';
import { GENERATED_BOOKMARK } from '../../docx/model.js';
import { hasLiveCitations } from '../citations.js';
import { convert } from '../convert.js';
import { SectionText } from '../section-text.js';
import { luaFilter } from '../lua.js';
import { markdownOf, type Manuscript } from '../manuscript.js';
import { prepare } from '../prepare.js';
import { toolOf } from '../render/tool.js';
import { passesReferenceDoc, placeOfSetting } from '../settings.js';
import { takeTitleBlock } from '../title-block.js';
import type { Job } from '../types.js';
import { fieldsOf, MARKERS } from './fields.js';

/**
 * Writes and stamps nothing. `texts` stand for the sections as in `prepare`; private-use characters in them
 * reach the document as text. To render without repeating warnings, pass `{ ...job, diagnostics: [] }`.
 */
export async function renderDocx(job: Job, texts?: readonly string[]): Promise<DocxPackage> {
  const tool = toolOf(job);
  if (tool) return (await import('../render/word.js')).renderWordWithTool(job, tool, texts);
  const manuscript = await prepare(job, 'docx', texts);
  prependTitleBlock(manuscript);
  const markdown = markdownOf(manuscript);
  const reference = await referenceDocument(job);
  const filter = luaFilter(
    job,
    [...(hasLiveCitations(job) ? ['filters/citations.lua'] : []), 'filters/word.lua'],
    {
      ...MARKERS,
      generated: GENERATED_BOOKMARK,
      labels: fieldsOf(manuscript),
      has: {
        liveCitations: hasLiveCitations(job),
        headings: manuscript.numberedSections,
        pageBreaks: /\\(?:newpage|clearpage|pagebreak)/.test(markdown),
      },
    },
  );
  const args = [
    filter,
    ...(reference ? [`--reference-doc=${reference}`] : []),
    ...(job.config.docx.toc ? ['--toc'] : []),
  ];
  const hasOwnStyles = reference !== undefined || passesReferenceDoc(job);
  // The XML and archive libraries load while pandoc works.
  const [bytes, { finishDocx }] = await Promise.all([
    convert(manuscript, { args }),
    setImmediate().then(() => import('./finish.js')),
  ]);
  return finishDocx(bytes, manuscript, hasOwnStyles);
}

/** Whatever is wrong in it is reported at the abstract's line of rev.yaml. */
function prependTitleBlock(manuscript: Manuscript): void {
  const block = takeTitleBlock(manuscript);
  if (!block) return;
  const { file = manuscript.job.project.root, line = 1 } = placeOfSetting(manuscript.job, 'abstract');
  const section = new SectionText('', file, '\n'.repeat(line - 1));
  section.edit([{ start: line - 1, end: line - 1, text: `::: {#${MARKERS.titleBlock}}\n${block}:::` }]);
  manuscript.sections.unshift(section);
}

async function referenceDocument(job: Job): Promise<string | undefined> {
  const { reference } = job.config.docx;
  if (!reference) return undefined;
  const path = resolve(job.project.root, reference);
  job.inputs.add(path);
  if (existsSync(path)) return (await import('./template.js')).readableTemplate(job, path);
  job.diagnostics.push(
    warning(
      'missing-reference-document',
      `the reference document "${reference}" does not exist, so the default style is used`,
      {
        ...placeOfSetting(job, ...(job.project.written.docx ? ['docx', 'reference'] : ['output', 'docx'])),
        remedy: 'Correct the path, which counts from the folder of rev.yaml.',
      },
    ),
  );
  return undefined;
}
