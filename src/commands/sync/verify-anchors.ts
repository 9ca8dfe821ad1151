import { count, excerpt } from '../../base/words.js';
import { openProject } from '../../project/project.js';
import { openWorkingCopy } from '../../sync/sync.js';
import { QUALITIES, verifyAnchors } from '../../sync/verify-anchors.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { locate } from '../shared/paths.js';

export async function run(input: Input<'verify-anchors'>, io: Io): Promise<void> {
  const project = openProject(input.dir);
  const file = locate(input.file, input.dir, project.root) ?? input.file;
  const { report, warnings } = await verifyAnchors(openWorkingCopy(project, input.config).copy, file);
  io.warn(...project.warnings, ...warnings);
  const doubtful = report.comments
    .filter(({ quality }) => quality !== 'clean')
    .map(({ quality, section, author, anchor, text }) => [
      io.style.yellow(quality),
      section,
      author,
      `“${excerpt(anchor, 30)}”`,
      excerpt(text, 40),
    ]);
  io.report(report, () => [
    `${report.file}: ${count(report.totalComments, 'comment')}`,
    ...(report.totalComments > 0
      ? io.table(
          QUALITIES.map((quality) => [`  ${quality}`, report.summary[quality]]),
          [1],
        )
      : []),
    ...(doubtful.length > 0 ? ['', ...io.table(doubtful)] : []),
  ]);
}
