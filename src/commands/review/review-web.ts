// `rev review --web`: serves the review page until it is interrupted.
import { diagnosticOf, RevError } from '../../base/diagnostics.js';
import { openInApplication } from '../../tools/open.js';
import { serveReview } from '../../web/server.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { openScope } from '../shared/scope.js';

export async function reviewInBrowser({ file, port, open }: Input<'review'>, io: Io): Promise<void> {
  const { project, files } = openScope(io, file);
  if (files.length === 0) {
    throw new RevError('no-sections', `there is no manuscript in ${project.root}`, {
      remedy: 'Go to a project, or start one from the Word file with `rev import`.',
    });
  }
  const server = await serveReview(project.root, { file: file && files[0]?.path, port });
  const stopped = new Promise((stop) =>
    ['SIGINT', 'SIGTERM'].forEach((signal) => process.once(signal, stop)),
  );
  io.report({ url: server.url }, () => server.url);
  io.note('Every action on the page is saved at once. Ctrl-C stops.');
  try {
    if (open) await openInApplication(new URL(server.url));
  } catch (error) {
    io.warn({ ...diagnosticOf(error), severity: 'warning' });
  }
  await stopped;
  await server.close();
}
