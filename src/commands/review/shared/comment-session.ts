// `rev comments -i` and `-t`: the pending comments one by one. Nothing is written until the end.
import { count } from '../../../base/words.js';
import { saveAnswers } from '../../../review/actions.js';
import type { Answer } from '../../../review/answer.js';
import { pendingOf, type MarkedProject, type NumberedThread } from '../../../review/marked.js';
import { noTerminal, type Io } from '../../io.js';
import { requireName } from '../../shared/signing.js';
import { keyHelp, readKey } from './keys.js';
import { followAnswers } from './follow.js';
import { replyLine, threadCard } from './show.js';

const KEYS = {
  r: 'reply',
  m: 'resolve',
  s: 'skip',
  A: 'resolve rest',
  n: 'next',
  p: 'previous',
  u: 'undo',
  q: 'save, quit',
} as const;
const BAR_WIDTH = 24;

/** All that a key can change, so that undoing is going back to an earlier one. */
interface State {
  readonly index: number;
  readonly answers: ReadonlyMap<NumberedThread, Answer>;
}

type Draw = (lines: readonly string[]) => void;

export async function answerByKeys(
  io: Io,
  opened: MarkedProject,
  options: { author?: string; tui?: boolean },
): Promise<void> {
  const author = await requireName(io, options.author);
  const threads = pendingOf(opened.threads);
  if (threads.length === 0) return io.report({ comments: [] }, () => 'No pending comments.');
  if (!io.interactive) throw noTerminal('Use `rev reply` and `rev resolve` with -n.');
  const session = (draw: Draw): Promise<Answer[]> => askForAnswers(io, threads, author, draw);
  const given = await (options.tui
    ? io.fullScreen(session)
    : session((lines) => io.print(`\n${lines.join('\n')}`)));
  const answers = followAnswers(io, opened, given);
  io.warn(...(await saveAnswers(opened, answers)).warnings);
  const replies = count(answers.filter(({ reply }) => reply).length, 'reply', 'replies');
  const resolved = answers.filter((one) => one.resolved).length;
  const summary = `Saved ${replies} and resolved ${count(resolved, 'comment')}; ${threads.length - resolved} pending.`;
  io.print(answers.length > 0 ? summary : 'Nothing was changed.');
}

async function askForAnswers(
  io: Io,
  threads: readonly NumberedThread[],
  author: string,
  draw: Draw,
): Promise<Answer[]> {
  const history: State[] = [];
  let state: State = { index: 0, answers: new Map() };
  while (state.index < threads.length) {
    const { index, answers } = state;
    draw(screen(io, threads, state));
    const key = await readKey(io, KEYS);
    if (key === 'q') break;
    if (key === 'u') state = history.pop() ?? state;
    else if (key === 'p') state = { answers, index: Math.max(0, index - 1) };
    else if (key === 'n' || key === 's') state = { answers, index: index + 1 };
    else {
      const text = key === 'r' ? await io.ask(`Reply as ${author} (Enter cancels):`) : undefined;
      if (text === '') continue;
      const end = key === 'A' ? threads.length : index + 1;
      const added = text === undefined ? { resolved: true } : { reply: { author, text } };
      const updated = threads
        .slice(index, end)
        .map((thread) => [thread, { ...answers.get(thread), thread, ...added }] as const);
      history.push(state);
      state = { answers: new Map([...answers, ...updated]), index: end };
    }
  }
  return [...state.answers.values()];
}

function screen(io: Io, threads: readonly NumberedThread[], { index, answers }: State): string[] {
  const thread = threads[index]!;
  const { reply, resolved = false } = answers.get(thread) ?? {};
  const filled = Math.round((BAR_WIDTH * (index + 1)) / threads.length);
  const bar = io.style.green('█'.repeat(filled)) + io.style.dim('░'.repeat(BAR_WIDTH - filled));
  return [
    `${io.style.bold(`Comment ${index + 1}/${threads.length}`)} ${bar} ${answers.size} answered`,
    ...threadCard(io, { ...thread, resolved }),
    ...(reply ? [`  ${replyLine(io, reply)}`] : []),
    '',
    keyHelp(io, KEYS),
  ];
}
