import { requireProject } from '../../project/project.js';
import { openInApplication } from '../../tools/open.js';
import type { Input } from '../input.js';
import { buildWithProgress, reportBuild } from './build.js';
import type { Io } from '../io.js';

export async function run({ format = 'pdf', dir, scripts }: Input<'preview'>, io: Io): Promise<void> {
  const project = requireProject(dir);
  io.warn(...project.warnings);
  const result = await buildWithProgress(project, io, {
    formats: [format],
    scripts: scripts ? undefined : false,
  });
  reportBuild(result, io);
  if (!result.ok) return io.fail();
  await openInApplication(result.formats[0]!.outputs[0]!);
}
