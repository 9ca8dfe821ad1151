import { errorMessage, RevError, warning } from '../../base/diagnostics.js';
import { chooseFormats } from '../../build/formats.js';
import { watchProject } from '../../build/watch.js';
import { findRoot, requireProject } from '../../project/project.js';
import { openInApplication } from '../../tools/open.js';
import type { Input } from '../input.js';
import { buildWithProgress, reportBuild } from './build.js';
import type { Io } from '../io.js';

export async function run({ format = 'pdf', dir, open, scripts }: Input<'watch'>, io: Io): Promise<void> {
  const formats = chooseFormats(format.toLowerCase() === 'all' ? ['pdf', 'docx'] : [format]);
  // A rev.yaml that cannot be read yet is no reason to refuse: it is watched like the rest.
  const root = findRoot(dir) ?? requireProject(dir).root;
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  let toOpen = open;

  const build = async (onInputs: (paths: readonly string[]) => void): Promise<void> => {
    const project = requireProject(root);
    io.warn(...project.warnings);
    const result = await buildWithProgress(project, io, {
      formats,
      onInputs,
      scripts: scripts ? undefined : false,
    });
    if (stop.signal.aborted) return;
    reportBuild(result, io);
    const output = result.formats.find(({ status }) => status !== 'failed')?.outputs[0];
    if (!toOpen || output === undefined) return;
    toOpen = false;
    await openInApplication(output);
  };

  await watchProject(root, {
    signal: stop.signal,
    onProblem: (error) =>
      io.warn(warning('cannot-watch', `some changes may be missed: ${errorMessage(error)}`)),
    async build(changed, onInputs) {
      io.forgetWarnings();
      if (changed.length > 0)
        io.note(
          `\n${io.style.dim(new Date().toTimeString().slice(0, 8))} Changed: ${changed.map(io.path).join(', ')}`,
        );
      try {
        await build(onInputs);
      } catch (error) {
        io.warn(
          error instanceof RevError
            ? error.diagnostic
            : { severity: 'error', rule: 'build-failed', message: errorMessage(error) },
        );
      }
      if (!stop.signal.aborted) io.note(io.style.dim('Watching for changes. Ctrl-C stops.'));
    },
  });
}
