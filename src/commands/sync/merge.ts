import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { nameIn, openProject } from '../../project/project.js';
import type { Conflict } from '../../sync/conflict-store.js';
import { openConflicts } from '../../sync/conflicts.js';
import type { Desk } from '../../sync/desk.js';
import { commitMerge, landReviews } from '../../sync/merge.js';
import { openDesk } from '../../sync/sync.js';
import { conflictLines, settleConflicts } from '../shared/conflicts.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { describeReview } from '../shared/review-summary.js';

export async function run(input: Input<'merge'>, io: Io): Promise<void> {
  const project = openProject();
  const { desk } = openDesk(project);
  const output = input.sections || input.output === undefined ? undefined : resolve(input.output);
  if (output !== undefined) refuseInUse(output, desk);
  const isNew = newSince(desk.conflicts.conflicts);
  const names = input.names?.split(',').map((name) => name.trim());
  const reports = await landReviews(desk, input.docx, {
    base: input.base,
    names,
    grain: input.diffLevel,
    again: input.again,
  });
  io.warn(...project.warnings, ...desk.warnings, ...reports.flatMap(({ warnings }) => warnings));

  const toSettle = input.dryRun && input.strategy === 'interactive' ? [] : openConflicts(desk).filter(isNew);
  const settled = await settleConflicts(desk, input.strategy, io, toSettle);
  const open = openConflicts(desk).filter(isNew);
  if (output !== undefined)
    for (const conflict of [...desk.conflicts.conflicts.filter(isNew), ...open])
      conflict.file = nameIn(project.root, output);
  if (!input.dryRun) await commitMerge(desk, input.docx, output);

  const written = output === undefined ? [] : [`Wrote ${io.path(output)}`];
  io.done({ reviews: reports, settled, open, output: output ?? null, dryRun: input.dryRun ?? false }, () => [
    ...reports.flatMap((report) => describeReview(report, io, false)),
    ...settled.map(({ id, chosen }) => `${id}: ${chosen}’s wording is the pending change.`),
    ...open.flatMap((conflict) => ['', ...conflictLines(conflict, io)]),
    ...(open.length > 0
      ? ['', `${count(open.length, 'conflict')} open. \`rev merge-resolve\` settles them.`]
      : []),
    ...(input.dryRun ? ['Dry run: nothing was written.'] : written),
  ]);
}

/** Only a Markdown file that is no section, such as an earlier merged one, may be replaced. */
function refuseInUse(output: string, desk: Desk): void {
  const isSpare = /\.md$/i.test(output) && !desk.sections.some(({ path }) => path === output);
  if (isSpare || !existsSync(output)) return;
  throw new RevError('output-in-use', 'the merged text would replace this file', {
    file: output,
    remedy: 'Give -o another name.',
  });
}

/** A conflict is new if it was not there before, or has gained a wording since. */
function newSince(earlier: readonly Conflict[]): (conflict: Conflict) => boolean {
  const wordings = new Map(earlier.map(({ id, changes }) => [id, changes.length]));
  return ({ id, changes }) => wordings.get(id) !== changes.length;
}
