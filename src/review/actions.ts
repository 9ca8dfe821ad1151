// Replying, resolving, accepting and rejecting by number. Each is one write that `undo` takes back,
// and is refused if a file that it would change is no longer as it was read.
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { overlaps } from '../base/ranges.js';
import { count } from '../base/words.js';
import type { Verdict } from '../critic/resolve.js';
import { commit } from '../project/transaction.js';
import { answer, type Answer } from './answer.js';
import { changesBy } from './authors.js';
import { decide, type Verdicts } from './decide.js';
import { Ledger } from './ledger.js';
import { changeData, type ListedChanges } from './listing.js';
import {
  nameKey,
  pendingOf,
  pick,
  type MarkedProject,
  type NumberedChange,
  type NumberedThread,
  type Numbers,
} from './marked.js';

const CONFLICT = /^Conflict (c\d+): /;

export interface Saving {
  readonly dryRun?: boolean;
  /** What the undo history calls the write, after `rev`. */
  readonly label?: string;
}

export interface Answered {
  /** Of the threads that changed. */
  readonly numbers: number[];
  readonly replies: { number: number; author: string; content: string }[];
  readonly warnings: readonly Diagnostic[];
}

/** The threads that a reply to `numbers` goes to. `all` is each pending one in which another has the last word. */
export function threadsToAnswer(marked: MarkedProject, numbers: Numbers, author: string): NumberedThread[] {
  if (numbers !== 'all') return pick(marked.threads, numbers, 'comment', marked.command('comments'));
  return pendingOf(marked.threads).filter(
    ({ root, replies }) => nameKey((replies.at(-1) ?? root).author) !== nameKey(author),
  );
}

export async function replyToThreads(
  marked: MarkedProject,
  numbers: Numbers,
  { author, text, ...saving }: Saving & { readonly author: string; readonly text: string },
): Promise<Answered> {
  if (text.trim() === '')
    throw new RevError('no-message', 'the reply has no text', { remedy: 'Give it with -m "…".' });
  const answers = threadsToAnswer(marked, numbers, author).map((thread) => ({
    thread,
    reply: { author, text },
  }));
  return saveAnswers(marked, answers, { label: 'reply', ...saving });
}

/** `resolved: false` reopens them. */
export async function resolveThreads(
  marked: MarkedProject,
  numbers: Numbers,
  { resolved = true, ...saving }: Saving & { readonly resolved?: boolean } = {},
): Promise<Answered> {
  const answers = pick(marked.threads, numbers, 'comment', marked.command('comments'))
    .filter((thread) => thread.resolved !== resolved)
    .map((thread) => ({ thread, resolved }));
  return saveAnswers(marked, answers, { label: 'resolve', ...saving });
}

/** `author` keeps only that person's changes among the numbers. */
export async function decideChanges(
  marked: MarkedProject,
  verdict: Verdict,
  numbers: Numbers,
  { author, ...saving }: Saving & { readonly author?: string } = {},
): Promise<ListedChanges> {
  const ledger = new Ledger(marked.project.root);
  const numbered = pick(marked.changes, numbers, 'change', marked.command(verdict));
  const signed = new Set(author === undefined ? numbered : changesBy(author, marked.changes, ledger));
  const chosen = numbered.filter((change) => signed.has(change));
  const changes = chosen.map((change) => changeData(change, ledger));
  const verdicts = new Map(chosen.map((change) => [change, verdict]));
  const warnings = await saveVerdicts(marked, verdicts, { label: verdict, ...saving }, ledger);
  return { changes, warnings: [...warnings, ...conflictWarnings(marked, chosen)] };
}

/** Deciding the change that stands in a conflict does not settle the other reviewer's wording. */
function conflictWarnings({ threads }: MarkedProject, decided: readonly NumberedChange[]): Diagnostic[] {
  const open = threads.filter(({ root, resolved }) => !resolved && CONFLICT.test(root.text));
  const isDecided = ({ file, anchor }: NumberedThread): boolean =>
    decided.some((change) => change.file === file && anchor !== undefined && overlaps(change, anchor));
  const ids = new Set(open.map(({ root }) => CONFLICT.exec(root.text)?.[1]));
  if (!open.some(isDecided)) return [];
  const message = `${count(ids.size, 'conflict')} between reviewers ${ids.size === 1 ? 'is' : 'are'} still open (${[...ids].join(', ')})`;
  const remedy = '`rev conflicts` shows each wording, and `rev merge-resolve` chooses one.';
  return [warning('open-conflicts', message, { remedy })];
}

export async function saveAnswers(
  { project }: MarkedProject,
  answers: readonly Answer[],
  { label = 'comments', dryRun }: Saving = {},
): Promise<Answered> {
  const ledger = new Ledger(project.root);
  const writes = answer(answers, ledger);
  if (!dryRun) await commit(project.root, label, writes);
  const replies = answers.flatMap(({ thread: { number }, reply }) =>
    reply ? { number, author: reply.author, content: reply.text } : [],
  );
  return { numbers: answers.map(({ thread }) => thread.number), replies, warnings: ledger.warnings };
}

export async function saveVerdicts(
  { project }: MarkedProject,
  verdicts: Verdicts,
  { label = 'review', dryRun }: Saving = {},
  ledger = new Ledger(project.root),
): Promise<Diagnostic[]> {
  const { writes, warnings } = decide(verdicts, ledger);
  if (!dryRun) await commit(project.root, label, writes);
  return [...ledger.warnings, ...warnings];
}
