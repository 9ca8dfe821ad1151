import { resolve } from 'node:path';
import { count } from '../../base/words.js';
import { openProject } from '../../project/project.js';
import { mergeReviews } from '../../sync/merge.js';
import type { Strategy } from '../../sync/settle.js';
import { askForWording, conflictLines, settledLine } from '../shared/conflicts.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { describeReview } from '../shared/review-summary.js';

export async function run(input: Input<'merge'>, io: Io): Promise<void> {
  const project = openProject();
  const { base, again, dryRun, strategy } = input;
  const output = input.sections || input.output === undefined ? undefined : resolve(input.output);
  const ask: Strategy = (conflict) => (io.interactive && !dryRun ? askForWording(conflict, io) : 'stop');
  const { reviews, settled, open, warnings } = await mergeReviews(project, input.docx, {
    ...{ base, again, dryRun, output, granularity: input.diffLevel },
    names: input.names?.split(',').map((name) => name.trim()),
    strategy: strategy === 'interactive' ? ask : strategy,
  });
  io.warn(...project.warnings, ...warnings, ...reviews.flatMap((review) => review.warnings));

  const written = output === undefined ? [] : [`Wrote ${io.path(output)}`];
  io.done({ reviews, settled, open, output: output ?? null, dryRun: input.dryRun ?? false }, () => [
    ...reviews.flatMap((report) => describeReview(report, io, false)),
    ...settled.map(settledLine),
    ...open.flatMap((conflict) => ['', ...conflictLines(conflict, io)]),
    ...(open.length > 0
      ? ['', `${count(open.length, 'conflict')} open. \`rev merge-resolve\` settles them.`]
      : []),
    ...(input.dryRun ? ['Dry run: nothing was written.'] : written),
  ]);
}
