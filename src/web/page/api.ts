// Talking to rev: one thing at a time, so that each action is chosen on the result of the one before.
import { batch } from '@preact/signals';
import { UPLOAD_LIMIT_MB, type Action, type Notice, type Reply, type Request } from '../protocol.js';
import { colourOf, entries, notice, page, reviewersOf, trouble, view, working } from './store.js';

const POLL_MS = 400;
const STOPPED = 'rev has stopped. All that you did is saved. Run `rev review --web` to go on.';

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;
let stamp: string | undefined;

/** Runs `work` at once, or else when all that was asked before is done. */
export function inTurn(work: () => unknown): void {
  const result = waiting > 0 ? queue.then(drawn).then(work) : work();
  if (!(result instanceof Promise)) return;
  waiting++;
  queue = result.catch(reportError).finally(() => waiting--);
}

export function isBusy(): boolean {
  return waiting > 0;
}

/** Preact draws in a microtask, so the elements are there after this. */
export function drawn(): Promise<void> {
  return Promise.resolve().then().then();
}

/** Carries out an action and shows the files as they then are. `onDone` runs with that, unless the action failed. */
export async function act(action: Action, onDone?: () => void): Promise<void> {
  const known = new Map(page.value?.sections.map((section) => [section.hash, section]));
  const reply = await post({ action, view: view.value, known: [...known.keys()] });
  if (!reply) return;
  const { state, unreadable } = reply;
  stamp = state?.stamp ?? unreadable?.stamp;
  batch(() => {
    trouble.value = unreadable?.text;
    if (state) {
      const sections = state.sections.flatMap((sent) =>
        typeof sent === 'string' ? (known.get(sent) ?? []) : sent,
      );
      page.value = { ...state, sections };
      reviewersOf(entries.value).forEach(colourOf);
    }
    if (reply.notice)
      notice.value = {
        ...reply.notice,
        offer: reply.notice.rule || action.type === 'undo' ? undefined : 'undo',
      };
    if (!reply.notice?.rule) onDone?.();
  });
}

export function refresh(): void {
  inTurn(() => act({ type: 'read' }));
}

/** Building takes seconds, in which the review goes on. */
export function actAside(label: string, action: Action): Promise<void> {
  return whileWorking(label, async () => (await post({ action, view: view.value, known: [] }))?.notice);
}

export function upload(files: readonly File[]): Promise<void> {
  return whileWorking(`Syncing ${files.map(({ name }) => name).join(', ')}…`, async () => {
    const notices: Notice[] = [];
    for (const file of files) {
      const tooLarge = {
        rule: 'too-large',
        text: `${file.name} is over ${UPLOAD_LIMIT_MB} MB. Use \`rev sync\` for it.`,
      };
      const address = `review?name=${encodeURIComponent(file.name)}`;
      const result =
        file.size > UPLOAD_LIMIT_MB * 2 ** 20
          ? tooLarge
          : await ask<Notice>(address, { method: 'POST', body: file });
      if (result) notices.push(result);
    }
    return notices.length === 0
      ? undefined
      : {
          text: notices.map(({ text }) => text).join('\n'),
          details: [...new Set(notices.flatMap(({ details }) => details ?? []))],
          rule: notices.find(({ rule }) => rule)?.rule,
        };
  });
}

/** Asks now and then whether any file has changed. */
export async function followFiles(): Promise<never> {
  for (;;) {
    await new Promise((wake) => setTimeout(wake, POLL_MS));
    if (document.hidden || waiting > 0) continue;
    const asked = stamp;
    const now = await ask<string>('stamp');
    if (now !== undefined && asked === stamp && (now !== stamp || trouble.value === STOPPED)) refresh();
  }
}

async function whileWorking(label: string, work: () => Promise<Notice | undefined>): Promise<void> {
  if (working.value !== undefined)
    return void (notice.value = { rule: 'busy', text: 'rev is still at work. Try again in a moment.' });
  [working.value, notice.value] = [label, undefined];
  const result = await work();
  inTurn(async () => {
    await act({ type: 'read' });
    [working.value, notice.value] = [undefined, result && { details: [], ...result }];
  });
}

function post(request: Request): Promise<Reply | undefined> {
  return ask('action', { method: 'POST', body: JSON.stringify(request) });
}

async function ask<Answer>(address: string, options?: RequestInit): Promise<Answer | undefined> {
  try {
    const response = await fetch(address, options);
    if (response.ok) return (await response.json()) as Answer;
    // A new rev on the same port has a new key.
    if (response.status === 403) trouble.value = STOPPED;
    else notice.value = { rule: 'refused', text: await response.text() };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    trouble.value = STOPPED;
  }
  return undefined;
}
