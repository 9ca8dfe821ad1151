import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { contains } from '../../base/ranges.js';
import type { Verdict } from '../../critic/resolve.js';
import { saveVerdicts } from '../../review/actions.js';
import { authorsOf } from '../../review/authors.js';
import { changeContext } from '../../review/context.js';
import { discardedBy, type Verdicts } from '../../review/decide.js';
import { Ledger } from '../../review/ledger.js';
import type { MarkedProject, NumberedChange } from '../../review/marked.js';
import { keyHelp, readKey } from './shared/keys.js';
import { openMarked } from './shared/open.js';
import { followVerdicts } from './shared/follow.js';
import { CARD_REACH, changeText, placeOf, threadRow } from './shared/show.js';
import type { Input } from '../input.js';
import { noTerminal, type Io } from '../io.js';

const KEYS = {
  a: 'accept',
  r: 'reject',
  s: 'skip',
  A: 'accept the rest',
  L: 'reject the rest',
  u: 'undo',
  q: 'quit',
} as const;
const VERDICTS: Readonly<Record<string, Verdict>> = { a: 'accept', A: 'accept', r: 'reject', L: 'reject' };

export async function run(input: Input<'review'>, io: Io): Promise<void> {
  if (input.web) return (await import('./review-web.js')).reviewInBrowser(input, io);
  if (input.port !== undefined || input.open === false)
    throw new RevError('usage', '--port and --no-open belong to the review page', { remedy: 'Add --web.' });
  const opened = openMarked(io, input.file);
  if (opened.changes.length === 0) return io.report({ changes: [] }, () => 'No pending changes.');
  if (!io.interactive) throw noTerminal('Use `rev accept` and `rev reject` with -n, -a or --author.');
  const decided = await askForVerdicts(io, opened);
  if (decided.size === 0 || !(await io.confirm(`\nSave ${tally(decided)}?`, true)))
    return io.print('Nothing was changed.');
  const verdicts = followVerdicts(io, opened, decided);
  io.warn(...(await saveVerdicts(opened, verdicts)));
  io.print(`Saved ${tally(verdicts)}. \`rev undo\` takes that back.`);
}

async function askForVerdicts(io: Io, opened: MarkedProject): Promise<Verdicts> {
  const { changes } = opened;
  const ledger = new Ledger(opened.project.root);
  const verdicts = new Map<NumberedChange, Verdict>();
  const visited: number[] = [];
  for (let index = 0; index < changes.length;) {
    const change = changes[index]!;
    io.print(['', ...card(io, opened, change, authorsOf(change, ledger)), '', keyHelp(io, KEYS)].join('\n'));
    const key = await readKey(io, KEYS);
    io.print(`> ${KEYS[key]}`);
    if (key === 'q') break;
    if (key === 'u') {
      index = visited.pop() ?? index;
      verdicts.delete(changes[index]!);
      continue;
    }
    const verdict = VERDICTS[key];
    const end = key === 'A' || key === 'L' ? changes.length : index + 1;
    if (verdict) for (const one of changes.slice(index, end)) verdicts.set(one, verdict);
    visited.push(index);
    // A change inside text that was just discarded is no longer a question.
    const isMoot = (next: NumberedChange | undefined): boolean =>
      verdict !== undefined && next?.file === change.file && contains(discardedBy(change, verdict), next);
    for (index = end; isMoot(changes[index]);) index++;
  }
  return verdicts;
}

function card(io: Io, opened: MarkedProject, change: NumberedChange, authors: readonly string[]): string[] {
  const { bold, cyan, dim } = io.style;
  const { before, after } = changeContext(change, CARD_REACH);
  const by = authors.length > 0 ? ` ${cyan(`[${authors.join(', ')}]`)}` : '';
  const remarks = opened.threads.filter(
    ({ file, start, anchor }) =>
      file === change.file &&
      ((change.start <= start && start <= change.end) || (anchor && contains(anchor, change))),
  );
  return [
    `${bold(`Change ${change.number}/${opened.changes.length}`)}${by} ${dim(placeOf(io, change))}`,
    '',
    `  ${dim(before)}${changeText(io, change, Infinity)}${dim(after)}`,
    ...remarks.map((thread) => `  ${threadRow(io, thread, Infinity)}`),
  ];
}

function tally(verdicts: Verdicts): string {
  const accepted = [...verdicts.values()].filter((verdict) => verdict === 'accept').length;
  return `${count(verdicts.size, 'decision')} (${accepted} accepted, ${verdicts.size - accepted} rejected)`;
}
