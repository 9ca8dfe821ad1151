// From section files to the Markdown that pandoc reads.
import { markLayout } from './layout/index.js';
import { markNotes } from './passes/note-marks.js';
import { adaptPictures } from './pictures/index.js';
import { RevError } from '../base/diagnostics.js';
import { describeTool, toolOf } from './render/tool.js';
import { SectionText } from './section-text.js';
import type { Manuscript, Pass, Target } from './manuscript.js';
import { prependDefinitions } from './passes/definitions.js';
import { respellDialects } from './passes/dialects.js';
import { separateFigures } from './passes/figure-blocks.js';
import { findFigures } from './passes/figures.js';
import { separateFootnotes } from './passes/footnotes.js';
import { dropFrontMatter } from './passes/front-matter.js';
import { convertHtmlTables } from './passes/html-tables.js';
import { adoptLatexLabels } from './passes/latex-labels.js';
import { markLists } from './passes/lists.js';
import { expandMacros } from './passes/macros.js';
import { acceptMarks } from './passes/marks.js';
import { describeDocument } from './passes/metadata.js';
import { numberLabels } from './passes/numbers.js';
import { translateRawLatex } from './passes/raw-latex.js';
import { placeReferenceList } from './passes/reference-list.js';
import { respellInlines } from './passes/respell.js';
import { fillTemplateVariables } from './passes/variables.js';
import { markSlideBreaks } from './slides/syntax.js';
import type { Job } from './types.js';

/** In order. A pass that serves only some formats looks at `manuscript.target`. */
const PASSES: readonly Pass[] = [
  acceptMarks,
  dropFrontMatter,
  markSlideBreaks,
  describeDocument,
  fillTemplateVariables,
  expandMacros,
  respellInlines,
  convertHtmlTables,
  respellDialects,
  adoptLatexLabels,
  translateRawLatex,
  markLists,
  separateFigures,
  findFigures,
  adaptPictures,
  markLayout,
  separateFootnotes,
  markNotes,
  placeReferenceList,
  numberLabels,
  prependDefinitions,
];

/**
 * `texts` stand for the sections, one each. Marks in them are accepted and comments dropped,
 * so a caller that wants anything else resolves or rewrites the marks first.
 */
export async function prepare(job: Job, target: Target, texts?: readonly string[]): Promise<Manuscript> {
  const tool = toolOf(job);
  if (tool) {
    throw new RevError(
      'needs-tool',
      `${describeTool(tool)} builds this manuscript, and cannot make that document`,
      {
        remedy: 'Ask for a Word file, and save that as a PDF.',
      },
    );
  }
  const sections = job.sections.map(
    ({ name, path, text }, index) => new SectionText(name, path, texts?.[index] ?? text),
  );
  const manuscript = {
    job,
    target,
    sections,
    metadata: {},
    preamble: [],
    labels: [],
    macros: [],
    numberedSections: false,
  };
  for (const pass of PASSES) await pass(manuscript);
  return manuscript;
}
