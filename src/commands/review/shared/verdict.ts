// `rev accept` and `rev reject`.
import { count } from '../../../base/words.js';
import type { Verdict } from '../../../critic/resolve.js';
import { authorsOf, changesBy } from '../../../review/authors.js';
import { sidesOf } from '../../../review/context.js';
import { pick, type NumberedChange } from '../../../review/marked.js';
import type { Input } from '../../input.js';
import type { Io, Run } from '../../io.js';
import { openMarked } from './open.js';
import { openLedger, saveVerdicts } from './save.js';
import { byFile, changeText, naming } from './show.js';

export function verdictCommand(verdict: Verdict): Run<Input<'accept' | 'reject'>> {
  return async ({ file, number, all, author, dryRun }, io) => {
    const opened = openMarked(io, file);
    const ledger = openLedger(io, opened);
    const [listing, pending] = [opened.command(verdict), opened.changes];
    const numbered = number && !all ? pick(pending, number, 'change', listing) : pending;
    const signed = new Set(author === undefined ? pending : changesBy(author, pending, ledger));
    const chosen = numbered.filter((change) => signed.has(change));
    const changes = io.json ? chosen.map((change) => changeData(change, authorsOf(change, ledger))) : [];
    const rows = (): string[] =>
      byFile(io, chosen, (change) => changeRow(io, change, authorsOf(change, ledger)));

    if (chosen.length === 0) return io.report({ changes }, () => 'No pending changes.');
    if (!number && !all && author === undefined) {
      const advice = `${count(chosen.length, 'change')}. Choose with \`${listing} -n 1,2\`, -a or --author.`;
      return io.report({ changes }, () => [...rows(), '', advice]);
    }
    await saveVerdicts(io, opened, new Map(chosen.map((change) => [change, verdict])), {
      label: verdict,
      dryRun,
    });
    const did = dryRun ? `Would ${verdict}` : { accept: 'Accepted', reject: 'Rejected' }[verdict];
    const renumbers = !dryRun && chosen[0]!.number <= pending.length - chosen.length;
    io.done({ verdict, dryRun: dryRun ?? false, changes }, () => [
      ...(dryRun || number ? rows() : []),
      `${did} ${naming(chosen, 'change')}.${renumbers ? ' Later changes have new numbers.' : ''}`,
    ]);
  };
}

function changeData(change: NumberedChange, authors: readonly string[]): object {
  const { number, file, line, kind } = change;
  return { number, file: file.name, line, type: kind, ...sidesOf(change), authors };
}

function changeRow(io: Io, change: NumberedChange, authors: readonly string[]): string {
  const { bold, cyan, dim } = io.style;
  const by = authors.length > 0 ? ` ${cyan(`[${authors.join(', ')}]`)}` : '';
  return `${bold(`#${change.number}`)} ${dim(`L${change.line}`)} ${changeText(io, change)}${by}`;
}
