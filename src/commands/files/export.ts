import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { exportProject } from '../../archive/bundles.js';
import { slugOf } from '../../project/config.js';
import { isFolder } from '../../project/files.js';
import { openProject, requireProject, type Project } from '../../project/project.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { reportBundle, zipName } from './zips.js';

export async function run({ output, includeOutput, scripts }: Input<'export'>, io: Io): Promise<void> {
  const project = includeOutput ? requireProject() : openProject();
  io.warn(...project.warnings);
  const name = zipName(project.written.title ? slugOf(project.config.title) : 'project');
  const namesFolder = output === undefined || /[\\/]$/.test(output) || isFolder(output);
  const path = namesFolder ? resolve(output ?? project.root, name) : resolve(zipName(output));
  const built = includeOutput ? await build(project, io, scripts) : [];
  await reportBundle(io, () => exportProject(project, path, built));
}

async function build(project: Project, io: Io, scripts: boolean): Promise<string[]> {
  const { buildWithProgress } = await import('../build/build.js');
  const { ok, formats, diagnostics } = await buildWithProgress(project, io, {
    scripts: scripts ? undefined : false,
  });
  io.warn(...formats.flatMap((format) => format.diagnostics), ...diagnostics);
  if (ok) return formats.flatMap((format) => format.outputs);
  throw new RevError('build-failed', 'the build failed, so nothing was exported', {
    remedy: 'Correct what it reports, or export without --include-output.',
  });
}
