// Builds one format: render, write, postprocess, stamp, record.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { diagnosticOf, RevError, type Diagnostic } from '../base/diagnostics.js';
import { isFile, isSameFile, readBytes, writeGenerated } from '../project/files.js';
import { recordOutput, writeOutput } from '../project/outputs.js';
import { statePath } from '../project/state.js';
import { withTemporaryFolder } from '../tools/temporary.js';
import { outputPath } from './destination.js';
import type { WriterChoice } from './formats.js';
import { rememberBuild, type Plan } from './last-build.js';
import { userArguments } from './settings.js';
import type { FormatResult, Job, Output } from './types.js';

interface Delivered {
  readonly path: string;
  readonly snapshot?: string;
}

/** `key` is what the build is remembered under; without one it is not. */
export function runJob(plan: Plan, key: string | undefined, writerOf: WriterChoice): Promise<FormatResult> {
  return withTemporaryFolder(async (scratch) => {
    const job: Job = { ...plan, scratch, diagnostics: [], inputs: new Set(filesInSettings(plan)) };
    const started = Date.now();
    const delivered: Delivered[] = [];
    let lasting: Diagnostic[] = [];
    try {
      const rendered = await (await writerOf(job)).render(job);
      lasting = [...job.diagnostics];
      for (const output of rendered) delivered.push(await deliver(job, output));
    } catch (error) {
      job.diagnostics.push(diagnosticOf(error));
    }
    plan.options.onInputs?.([...job.inputs]);
    const failed = job.diagnostics.some(({ severity }) => severity === 'error');
    const outputs = delivered.map(({ path }) => path);
    const snapshots = delivered.flatMap(({ snapshot }) => snapshot ?? []);
    if (key && !failed) rememberBuild(job, { key, started, outputs, snapshots, diagnostics: lasting });
    return { format: job.format, status: failed ? 'failed' : 'built', outputs, diagnostics: job.diagnostics };
  });
}

/** The files that the format's settings and pandoc's arguments name, such as a template. */
function filesInSettings(plan: Plan): string[] {
  const { config, format, project } = plan;
  const values: unknown[] = [config['header-includes'], ...Object.values(config[format])];
  const args = userArguments(plan).flatMap((arg) => [arg, arg.slice(2), arg.slice(arg.lastIndexOf('=') + 1)]);
  return [...values.flat(), ...args]
    .filter((value) => typeof value === 'string')
    .map((name) => resolve(project.root, name))
    .filter(isFile);
}

async function deliver(job: Job, output: Output): Promise<Delivered> {
  const { root } = job.project;
  const path = outputPath(job, output.suffix);
  refuseToReplaceInput(job, path);
  const write = (content: string | Uint8Array): void =>
    void job.diagnostics.push(...writeOutput(root, path, content));
  if ('content' in output) {
    write(output.content);
    await postprocess(job, path);
    return { path };
  }
  let { docx } = output;
  if (hasPostprocess(job)) {
    write(await docx.save());
    await postprocess(job, path);
    docx = await (await import('../docx/package.js')).DocxPackage.load(readBytes(path), path);
  }
  const { stampDocument } = await import('../docx/sent-text.js');
  const sources = job.sections.map(({ name, text }) => ({ name, text }));
  const snapshot = await stampDocument(root, docx, { sources, changes: output.changes });
  const bytes = await docx.save();
  write(bytes);
  if (!output.suffix) writeGenerated(statePath(root, 'base.docx'), bytes);
  return { path, snapshot };
}

function refuseToReplaceInput(job: Job, path: string): void {
  const inputs = [...job.inputs, ...job.sections.map((section) => section.path)];
  if (!inputs.some((input) => isSameFile(input, path))) return;
  throw new RevError('output-is-input', 'the output would replace a file that the build reads', {
    file: path,
    remedy: 'Give the output another name with -o, or under `output` in rev.yaml.',
  });
}

function hasPostprocess({ config, format }: Job): boolean {
  return Boolean(config.postprocess[format] ?? config.postprocess.all);
}

/** The one place where postprocess steps act on a written output. What they leave counts as ours. */
async function postprocess(job: Job, path: string): Promise<void> {
  if (!hasPostprocess(job)) return;
  await (await import('./postprocess/index.js')).runSteps(job, path);
  if (existsSync(path)) recordOutput(job.project.root, path);
}
