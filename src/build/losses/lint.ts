// `rev lint`: the checks, and the self-check of a Word build that writes nothing and runs no code of the project's.
import { diagnosticOf, type Diagnostic } from '../../base/diagnostics.js';
import { inReadingOrder, type Finding } from '../../checks/document.js';
import { checkAndFix, type Checked } from '../../checks/fixes.js';
import { lint } from '../../checks/lint.js';
import { openManuscript, type CheckedFiles } from '../../checks/manuscript.js';
import { readSections, type Project, type Section } from '../../project/project.js';
import { renderDocx } from '../docx/render.js';
import { chooseTool } from '../render/tool.js';
import { withJob } from '../side-job.js';
import { LOSS_RULES } from './types.js';

/** What pandoc itself says that it leaves out. The checks have rules of their own for citations, labels and figures. */
const RULES: readonly string[] = [...LOSS_RULES, 'pandoc', 'math'];

export function lintProject(project: Project, { fix = false } = {}): Promise<Checked> {
  return checkAndFix(openManuscript(project, readSections(project)), lintWithBuild, { command: 'lint', fix });
}

export async function lintWithBuild(manuscript: CheckedFiles): Promise<Finding[]> {
  const { project, documents, all } = manuscript;
  const unasked = new Set(
    all.filter((document) => !documents.includes(document)).map(({ file }) => file.path),
  );
  const losses = await lossesOf(
    project,
    all.map(({ file }) => file),
  );
  return inReadingOrder(
    [...lint(manuscript), ...losses.filter(({ file = '' }) => !unasked.has(file))],
    documents,
  );
}

async function lossesOf(project: Project, sections: readonly Section[]): Promise<Diagnostic[]> {
  if (
    chooseTool(
      project.root,
      project.config,
      sections.map(({ name }) => name),
    )
  )
    return [];
  const { translateRawFigures, affiliationNewline } = project.config.docx;
  const docx = { translateRawFigures, affiliationNewline, keepComments: false, toc: false };
  const config = {
    ...project.config,
    docx,
    bibliography: [],
    pandocArgs: undefined,
    'pandoc-args': undefined,
  };
  const plan = { project, config, format: 'docx', sections, greyPictures: true } as const;
  try {
    const { diagnostics } = await withJob(plan, async (job) => ({ docx: await renderDocx(job) }));
    return diagnostics.filter(({ rule }) => RULES.includes(rule));
  } catch (error) {
    return [{ ...diagnosticOf(error), severity: 'warning' }];
  }
}
