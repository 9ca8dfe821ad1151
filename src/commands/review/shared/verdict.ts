// `rev accept` and `rev reject`.
import { count } from '../../../base/words.js';
import type { Verdict } from '../../../critic/resolve.js';
import { decideChanges } from '../../../review/actions.js';
import { listChanges, type ChangeData } from '../../../review/listing.js';
import type { MarkedProject } from '../../../review/marked.js';
import type { Input } from '../../input.js';
import type { Io, CommandRunner } from '../../io.js';
import { warnOfOtherNumbers } from './numbering.js';
import { openMarked } from './open.js';
import { byFile, changeText, naming } from './show.js';

export function verdictCommand(verdict: Verdict): CommandRunner<Input<'accept' | 'reject'>> {
  return async ({ file, number, all, author, dryRun }, io) => {
    const opened = openMarked(io, file);
    const pending = opened.changes.length;
    if (pending > 0 && !number && !all && author === undefined) {
      const { changes, warnings } = listChanges(opened);
      io.warn(...warnings);
      const advice = `${count(pending, 'change')}. Choose with \`${opened.command(verdict)} -n 1,2\`, -a or --author.`;
      return io.report({ changes }, () => [...rows(io, opened, changes), '', advice]);
    }
    const chosen = number && !all ? number : 'all';
    if (!all) warnOfOtherNumbers(io, opened, 'changes', number);
    const { changes, warnings } = await decideChanges(opened, verdict, chosen, { author, dryRun });
    io.warn(...warnings);
    if (changes.length === 0) return io.report({ changes }, () => 'No pending changes.');
    const numbers = changes.map((change) => change.number);
    const did = dryRun ? `Would ${verdict}` : { accept: 'Accepted', reject: 'Rejected' }[verdict];
    const renumbers = !dryRun && numbers.some((decided) => decided <= pending - numbers.length);
    io.done({ verdict, dryRun: dryRun ?? false, changes }, () => [
      ...(dryRun || number ? rows(io, opened, changes) : []),
      `${did} ${naming(numbers, 'change')}.${renumbers ? ' Later changes have new numbers.' : ''}`,
    ]);
  };
}

function rows(io: Io, opened: MarkedProject, listed: readonly ChangeData[]): string[] {
  const { bold, cyan, dim } = io.style;
  const changes = listed.flatMap(({ number, authors }) => {
    const change = opened.changes[number - 1];
    return change ? { ...change, by: authors.length > 0 ? ` ${cyan(`[${authors.join(', ')}]`)}` : '' } : [];
  });
  return byFile(
    io,
    changes,
    (change) =>
      `${bold(`#${change.number}`)} ${dim(`L${change.line}`)} ${changeText(io, change)}${change.by}`,
  );
}
