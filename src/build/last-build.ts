// What each format was last built from, in `.rev/builds/<format>.json`, so that an unchanged build is skipped.
import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import * as v from 'valibot';
import type { Diagnostic } from '../base/diagnostics.js';
import { contentHash } from '../base/hash.js';
import { packageFile } from '../base/package-files.js';
import { asList } from '../project/config.js';
import { readBytes, writeGenerated } from '../project/files.js';
import { touchSnapshot } from '../project/snapshots.js';
import { encodeState, readState, statePath } from '../project/state.js';
import { preferredPandoc } from '../tools/pandoc/choose.js';
import { outputPath } from './destination.js';
import { userArguments } from './settings.js';
import type { FormatResult, Job } from './types.js';

const VERSION = 1;
const RecordSchema = v.object({
  key: v.string(),
  /** The fingerprint of each file that was read, and the hash of each that was written. */
  inputs: v.record(v.string(), v.string()),
  outputs: v.record(v.string(), v.string()),
  snapshots: v.array(v.string()),
  diagnostics: v.array(v.custom<Diagnostic>((value) => v.is(v.object({ message: v.string() }), value))),
});
/** A filter or a defaults file may read anything, so we cannot know that its result would be the same. */
const OPAQUE_ARGUMENT = /^(?:--(?:lua-filter|filter|defaults)|-[LFd])/;

export type Plan = Pick<Job, 'project' | 'config' | 'options' | 'format' | 'sections'>;

/** Stands for all that is known before a build starts. Absent when the build must always run. */
export function buildKey(plan: Plan): string | undefined {
  const { project, config, options, format, sections } = plan;
  const steps = [config.postprocess[format], config.postprocess.all].flatMap((value) => asList(value));
  if (steps.length > 0 || userArguments(plan).some((arg) => OPAQUE_ARGUMENT.test(arg))) return undefined;
  const texts = [project.configFile?.text ?? '', ...sections.map(({ text }) => text)];
  const files = [packageFile('dist', 'cli', 'all.cjs'), preferredPandoc().path];
  if (options.dual || options.showChanges || config.docx.keepComments)
    files.push(statePath(project.root, 'ledger.json'), join(homedir(), '.revrc'));
  if (options.reference) files.push(resolve(options.reference));
  return contentHash(
    JSON.stringify({
      root: project.root,
      destination: outputPath(plan),
      config,
      options: { ...options, formats: undefined, force: undefined, strict: undefined },
      sections: sections.map(({ name, bytes }) => [name, contentHash(bytes)]),
      day: texts.some((text) => /\{\{(?:date|year)|\\today/.test(text)) && new Date().toDateString(),
      files: files.map(fingerprint),
      programs: process.env['PATH'],
    }),
  );
}

/** The last build's result, when building again would give the same. */
export function reusableBuild(
  { project, format, options }: Plan,
  key: string | undefined,
): FormatResult | undefined {
  const last = readState(recordPath(project.root, format), VERSION, RecordSchema).value;
  const holds =
    last !== undefined &&
    last.key === key &&
    Object.entries(last.inputs).every(([path, print]) => fingerprint(path) === print) &&
    Object.entries(last.outputs).every(
      ([path, hash]) => existsSync(path) && contentHash(readBytes(path)) === hash,
    ) &&
    last.snapshots.every((id) => touchSnapshot(project.root, id));
  if (!holds) return undefined;
  options.onInputs?.(Object.keys(last.inputs));
  return { format, status: 'unchanged', outputs: Object.keys(last.outputs), diagnostics: last.diagnostics };
}

export interface Built {
  readonly key: string;
  /** When the job began, by the clock. */
  readonly started: number;
  readonly outputs: readonly string[];
  readonly snapshots: string[];
  /** Those to repeat when the build is skipped. */
  readonly diagnostics: Diagnostic[];
}

export function rememberBuild(job: Job, { key, started, outputs, snapshots, diagnostics }: Built): void {
  const inputs = [...job.inputs].filter((path) => !outputs.includes(path));
  // A file that was saved while we built may have been read before the change.
  if (inputs.some((path) => existsSync(path) && statSync(path).ctimeMs > started)) return;
  const record: v.InferOutput<typeof RecordSchema> = {
    key,
    inputs: Object.fromEntries(inputs.map((path) => [path, fingerprint(path)])),
    outputs: Object.fromEntries(outputs.map((path) => [path, contentHash(readBytes(path))])),
    snapshots,
    diagnostics,
  };
  const path = recordPath(job.project.root, job.format);
  writeGenerated(path, encodeState(path, VERSION, record));
}

/** The change time moves with every write, even one that puts back the size and the modification time. */
function fingerprint(path: string): string {
  if (!existsSync(path)) return 'absent';
  const { size, mtimeMs, ctimeMs } = statSync(path);
  return `${size} ${mtimeMs} ${ctimeMs}`;
}

function recordPath(root: string, format: string): string {
  return statePath(root, 'builds', `${format}.json`);
}
