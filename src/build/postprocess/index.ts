// Runs the steps under `postprocess`: the format's own, then those under `all`.
import { existsSync } from 'node:fs';
import { warning, type DiagnosticDetails } from '../../base/diagnostics.js';
import type { PostprocessStep } from '../../project/config-schema.js';
import { asList } from '../../project/config.js';
import { readBytes, writeGenerated } from '../../project/files.js';
import { recordOutput } from '../../project/outputs.js';
import { placeOfSetting } from '../settings.js';
import type { Job } from '../types.js';
import { applyEdit, withSingleBackslashes, type EditStep } from './edits.js';
import { runScript } from './scripts.js';

interface Placed<Step> {
  readonly step: Step;
  /** True under `all`, where a step need not suit every format. */
  readonly isShared: boolean;
  readonly where: DiagnosticDetails;
}

/** Acts on an output that has been written. A step that fails is reported, and the others still run. */
export async function runSteps(job: Job, path: string): Promise<void> {
  if (job.format === 'docx' || job.format === 'pptx') warnOfUnusedEdits(job, `a ${job.format} file`);
  for (const { step, ...place } of stepsOf(job)) {
    if (step.type === 'script') await runReportedScript(job, path, { step: step.path, ...place });
    else if ((job.format === 'tex' || job.format === 'html') && existsSync(path))
      writeGenerated(path, edited(job, readBytes(path).toString(), { step, ...place }));
    if (existsSync(path)) recordOutput(job.project.root, path);
  }
}

/** For a PDF, `replace` and `inject` act on the LaTeX before it is compiled. */
export function editLatex(job: Job, source: string): string {
  return editsOf(job).reduce((text, edit) => edited(job, text, edit), source);
}

/** `output` completes "it changes LaTeX or HTML, not …". */
export function warnOfUnusedEdits(job: Job, output: string): void {
  for (const { step, where } of editsOf(job).filter(({ isShared }) => !isShared || job.format === 'pdf')) {
    const message = `the ${step.type} step is skipped: it changes LaTeX or HTML, not ${output}`;
    job.diagnostics.push(warning('postprocess-skipped', message, { ...where, remedy: 'Use a script.' }));
  }
}

function stepsOf(job: Job): Placed<PostprocessStep>[] {
  return ([job.format, 'all'] as const).flatMap((key) => {
    const written = job.config.postprocess[key];
    return asList<string | PostprocessStep>(written)
      .map((step, index) => ({
        step: typeof step === 'string' ? ({ type: 'script', path: step } as const) : step,
        isShared: key === 'all',
        where: placeOfSetting(job, 'postprocess', key, ...(Array.isArray(written) ? [index] : [])),
      }))
      .filter(({ step }) => step.type !== 'script' || step.path !== '');
  });
}

function editsOf(job: Job): Placed<EditStep>[] {
  return stepsOf(job).filter((placed): placed is Placed<EditStep> => placed.step.type !== 'script');
}

function edited(job: Job, text: string, { step, isShared, where }: Placed<EditStep>): string {
  const result = applyEdit(text, job.format === 'html' ? step : withSingleBackslashes(step, text), where);
  if (result.diagnostic && (!isShared || result.diagnostic.severity === 'error'))
    job.diagnostics.push(result.diagnostic);
  return result.text;
}

async function runReportedScript(
  job: Job,
  file: string,
  { step: script, where }: Placed<string>,
): Promise<void> {
  const before = existsSync(file) ? readBytes(file) : undefined;
  job.options.onLog?.(`postprocess ${script}`);
  const { printed, problem } = await runScript(script, { root: job.project.root, format: job.format, file });
  if (printed.trim() !== '') job.options.onLog?.(printed.trimEnd());
  if (problem === undefined) return;
  // A script that stops halfway may leave half a file.
  if (before) writeGenerated(file, before);
  job.diagnostics.push({
    severity: 'error',
    rule: 'postprocess-failed',
    message: `the postprocess script ${script} ${problem}`,
    ...where,
    remedy: 'The document is kept as it was before the script. Paths count from the folder of rev.yaml.',
  });
}
