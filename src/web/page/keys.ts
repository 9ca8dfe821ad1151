// The keys, and the help that lists them.
import { inTurn } from './api.js';
import * as commands from './commands.js';
import { currentBlock, currentElement } from './places.js';
import { dialog, isDrawerOpen, notice, selected, selectedKey } from './store.js';

interface Binding {
  /** As `KeyboardEvent.key` names them. */
  readonly keys: readonly string[];
  readonly shown?: readonly string[];
  readonly help: string;
  readonly run: (event: KeyboardEvent, index: number) => unknown;
  /** Whether holding the key repeats it. No key that writes does. */
  readonly repeats?: boolean;
}

const verdict = (index: number): 'accept' | 'reject' => (index === 0 ? 'accept' : 'reject');

export const KEYS: Readonly<Record<string, readonly Binding[]>> = {
  Move: [
    {
      keys: ['j', 'k', 'n', 'p'],
      shown: ['j', 'k'],
      help: 'Next, previous change or comment',
      repeats: true,
      run: (_, n) => commands.step(n % 2 ? -1 : 1),
    },
    {
      keys: ['J', 'K'],
      help: 'Next, previous paragraph',
      repeats: true,
      run: (_, n) => commands.stepParagraph(n ? -1 : 1),
    },
    {
      keys: ['ArrowRight', 'ArrowLeft'],
      shown: ['→', '←'],
      help: 'Select a word; with Shift, more',
      repeats: true,
      run: (event, n) => commands.selectWord(n ? 'backward' : 'forward', event.shiftKey),
    },
    { keys: ['f'], help: 'Outline and filters', run: focusSidebar },
    { keys: ['v'], help: 'Next view', run: commands.showNextView },
    { keys: ['Escape'], shown: ['Esc'], help: 'Close, or select nothing', run: dismiss },
  ],
  Changes: [
    {
      keys: ['a', 'r'],
      help: 'Accept, reject',
      run: (_, n) => commands.decide(verdict(n), [selected.value]),
    },
    {
      keys: ['A', 'R'],
      help: 'The same for the whole paragraph',
      run: (_, n) => commands.decide(verdict(n), commands.changesIn(currentBlock())),
    },
    {
      keys: [...'123456789'],
      shown: ['1', '2'],
      help: 'Choose a conflict’s wording',
      run: (_, n) => commands.settle(selected.value, n),
    },
    { keys: ['e'], help: 'Edit the paragraph', run: () => commands.startEdit() },
    { keys: ['u'], help: 'Undo', run: () => commands.undo() },
  ],
  Comments: [
    { keys: ['Enter'], help: 'Reply; again to send', run: commands.focusReply },
    { keys: ['m'], help: 'Mark as resolved, or reopen', run: () => commands.toggleResolved(selected.value) },
    { keys: ['c'], help: 'Comment on the selection or paragraph', run: commands.startComment },
  ],
  // These take Shift, since a build runs the project's code and should not start by a slip.
  Files: [
    { keys: ['O'], help: 'Sync a reviewed Word file or PDF', run: commands.chooseReview },
    { keys: ['W'], help: 'Build the Word file', run: commands.buildWord },
    { keys: ['L'], help: 'Write the response letter', run: () => commands.buildLetter() },
    { keys: ['?'], help: 'This list', run: () => (dialog.value = 'keys') },
  ],
};

export function onKey(event: KeyboardEvent): void {
  const isIn = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  if (isIn('textarea, input[type=text], dialog') || event.altKey) return;
  const isUndo = event.key === 'z' && !event.shiftKey;
  if ((event.ctrlKey || event.metaKey) && !isUndo) return;
  const key = event.ctrlKey || event.metaKey ? 'u' : event.key;
  const isTheControls =
    key === 'Enter'
      ? isIn('button, a, summary')
      : key.startsWith('Arrow') && (isIn('input, .scrolls') || !currentElement());
  const binding = Object.values(KEYS)
    .flat()
    .find(({ keys }) => keys.includes(key));
  if (!binding || isTheControls) return;
  event.preventDefault();
  if (!event.repeat || binding.repeats) inTurn(() => binding.run(event, binding.keys.indexOf(key)));
}

export async function focusSidebar(): Promise<void> {
  isDrawerOpen.value = !isDrawerOpen.value;
  await new Promise(requestAnimationFrame);
  document.querySelector<HTMLElement>('.sidebar button')?.focus();
}

function dismiss(): void {
  if (isDrawerOpen.value) isDrawerOpen.value = false;
  else if (notice.value) notice.value = undefined;
  else selectedKey.value = undefined;
}
